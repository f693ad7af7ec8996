"""The script that sets up TeX, against stand-ins for the system's commands."""

import shutil
import subprocess

import pytest
from support import ROOT

INSTALLS = 'echo "apt-get $*"; case $1 in install) cp "$PATH/ready" "$PATH/latexmk" ;; esac'


def set_up(folder, **commands):
    for name, body in {"ready": "", "kpsewhich": "", **commands}.items():
        (folder / name.replace("_", "-")).write_text(f"#!/bin/sh\n{body}\n")
        (folder / name.replace("_", "-")).chmod(0o755)
    for tool in ("cp", "env"):
        (folder / tool).symlink_to(shutil.which(tool))
    script = ["/bin/sh", ROOT / "envs" / "install-tex.sh"]
    return subprocess.run(script, env={"PATH": str(folder)}, capture_output=True, text=True)


def test_nothing_happens_where_tex_is(tmp_path):
    done = set_up(tmp_path, latexmk="", apt_get=INSTALLS)
    assert (done.returncode, done.stdout) == (0, "")


@pytest.mark.parametrize(("user", "sudos"), [(0, 0), (1000, 2)])
def test_apt_installs_it_after_saying_so(tmp_path, user, sudos):
    done = set_up(tmp_path, apt_get=INSTALLS, id=f"echo {user}", sudo='echo "as root"; "$@"')
    assert done.returncode == 0 and done.stdout.startswith("TeX is missing")
    assert "apt-get install" in done.stdout and done.stdout.count("as root") == sudos


@pytest.mark.parametrize("commands", [{}, {"apt_get": INSTALLS, "id": "echo 1000", "sudo": "exit 1"}])
def test_otherwise_it_says_what_to_install(tmp_path, commands):
    done = set_up(tmp_path, **commands)
    assert done.returncode == 1 and "install TeX Live" in done.stderr
