#!/bin/sh
# Succeed if the manuscript can be compiled, installing TeX first where apt is there.
packages="latexmk texlive-latex-recommended texlive-fonts-recommended lmodern"

have_tex() {
    command -v latexmk >/dev/null && command -v kpsewhich >/dev/null &&
        kpsewhich microtype.sty lmodern.sty ptmr8t.tfm rsfs10.tfm >/dev/null
}

have_tex && exit 0

if command -v apt-get >/dev/null; then
    as_root=
    [ "$(id -u)" = 0 ] || as_root=sudo
    echo "TeX is missing. Installing it with ${as_root:+sudo }apt-get: $packages"
    $as_root apt-get update -qq
    # shellcheck disable=SC2086
    $as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends $packages
    have_tex && exit 0
fi

echo "The paper needs TeX: install TeX Live or MacTeX, with latexmk, and run make again." >&2
echo "On Debian and Ubuntu the packages are: $packages" >&2
exit 1
