#!/bin/sh
# Succeed if the manuscript can be compiled, installing TeX first where apt is there.
#   install-tex.sh check        only tells whether TeX is there
#   install-tex.sh announce     says that it will be installed, and has sudo ask for its password now
#   install-tex.sh unattended   installs without asking, and speaks only when it is done or has failed
packages="latexmk texlive-latex-recommended texlive-fonts-recommended lmodern"

have_tex() {
    command -v latexmk >/dev/null && command -v kpsewhich >/dev/null &&
        kpsewhich microtype.sty lmodern.sty ptmr8t.tfm rsfs10.tfm >/dev/null
}

announce() {
    echo "TeX is missing. Installing it with ${as_root:+sudo }apt-get: $packages"
}

install() {
    $as_root apt-get update -qq
    # shellcheck disable=SC2086
    $as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends $packages
}

have_tex && exit 0
[ "${1-}" = check ] && exit 1

if command -v apt-get >/dev/null; then
    as_root=
    [ "$(id -u)" = 0 ] || as_root=sudo
    case ${1-} in
    announce)
        announce
        [ -z "$as_root" ] || sudo -v
        exit
        ;;
    unattended)
        as_root=${as_root:+sudo -n}
        if said=$(install 2>&1 </dev/null); then
            echo "TeX is installed."
            exit 0
        fi
        printf 'TeX could not be installed meanwhile. It will be tried again.\n%s\n' "$said" >&2
        exit 1
        ;;
    esac
    announce
    install
    have_tex && exit 0
fi

[ $# = 0 ] || exit 1
echo "The paper needs TeX: install TeX Live or MacTeX, with latexmk, and run make again." >&2
echo "On Debian and Ubuntu the packages are: $packages" >&2
exit 1
