"""Setting up TeX and the environment, against stand-ins for the system's commands."""

import runpy
import shutil
import subprocess
import sys
import venv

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


def first_make(folder, **commands):
    """`make` without TeX, where Python, Snakemake, apt and sudo are stand-ins. Apt waits for the figures."""
    wait = "for _ in $(seq 200); do [ -e figures ] && break; sleep 0.05; done; [ -e figures ] || exit 9"
    stand_ins = {
        "bin/apt-get": f"{wait}; case $1 in install) cp bin/kpsewhich bin/latexmk ;; esac",
        "bin/kpsewhich": "",
        "bin/id": "echo 1000",
        "bin/sudo": 'case $1 in -v) read -r word; echo "$word" > password; exit ;; -n) shift ;; esac; "$@"',
        ".venv/bin/python": 'if [ "$1" = -m ]; then echo "built $3"; : > "$3"; fi',
    }
    for name, body in (stand_ins | {f"bin/{name}": body for name, body in commands.items()}).items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(f"#!/bin/sh\n{body}\n")
        (folder / name).chmod(0o755)
    for tool in ("cp", "env", "make", "seq", "sh", "sleep"):
        (folder / "bin" / tool).symlink_to(shutil.which(tool))
    shutil.copytree(ROOT / "envs", folder / "envs")
    shutil.copy(ROOT / "Makefile", folder)
    path = {"PATH": str(folder / "bin")}
    return subprocess.run("make", cwd=folder, env=path, input="secret\n", capture_output=True, text=True)


def test_make_asks_for_the_password_and_then_builds_while_tex_installs(tmp_path):
    done = first_make(tmp_path)
    assert (done.returncode, (tmp_path / "password").read_text()) == (0, "secret\n")
    assert done.stdout.splitlines()[1:] == ["built figures", "TeX is installed.", "built paper"]


def test_make_tells_why_tex_could_not_be_installed(tmp_path):
    done = first_make(tmp_path, **{"apt-get": "echo 'E: no such package' >&2; exit 100"})
    assert "E: no such package" in done.stderr and "install TeX Live" in done.stderr
    assert done.stdout.endswith("but not the paper: install TeX Live with latexmk.\n")
    assert not (tmp_path / "paper").exists()


@pytest.fixture
def prepare(tmp_path, monkeypatch):
    """envs/prepare.py in a scratch checkout. It notes in `calls` what it would create and install."""
    shutil.copytree(ROOT / "envs", tmp_path / "here/envs")
    shutil.copy(ROOT / "pyproject.toml", tmp_path / "here")
    calls = []

    def create(folder, **options):
        assert options["clear"]
        shutil.rmtree(folder, ignore_errors=True)
        folder.mkdir()
        calls.append("create")

    def run(folder="here", failing=()):
        def pip_install(*arguments):
            calls.append(arguments[-1])
            return "ERROR: No matching distribution found for numba" if arguments[-1] in failing else ""

        calls.clear()
        main = runpy.run_path(tmp_path / folder / "envs/prepare.py")["main"]
        main.__globals__["pip_install"] = pip_install
        main()
        return calls

    monkeypatch.setattr(venv, "create", create)
    return run


PINS, RANGES = "envs/requirements.txt", ".[test,slurm]"


def test_the_environment_is_made_again_after_a_move_or_for_another_python(prepare, tmp_path, monkeypatch):
    assert prepare() == ["create", PINS, "."]
    assert prepare() == []
    (tmp_path / "here").rename(tmp_path / "there")
    assert prepare("there") == ["create", PINS, "."]
    monkeypatch.setattr(sys, "base_prefix", "another")
    assert prepare("there") == ["create", PINS, "."]
    (tmp_path / "there" / PINS).write_text("numba==1")
    assert prepare("there") == [PINS, "."]


def test_pins_without_wheels_give_way_to_the_ranges_or_to_the_cause(prepare, capsys):
    with pytest.raises(SystemExit, match=r"found for numba\nThe packages cannot be installed for Python 3"):
        prepare(failing=[PINS, RANGES])
    assert prepare(failing=[PINS]) == [PINS, RANGES]
    assert "Using the ranges in pyproject.toml" in capsys.readouterr().out


def test_clean_spares_named_runs_and_sources(tmp_path):
    built = [
        "results/curves.csv",
        "results/raw/grid/0.npz",
        "figures/quick/fig1.pdf",
        "paper/paper.pdf",
        ".venv/x",
    ]
    kept = ["results/mine/curves.csv", "figures/README.md", "paper/paper.tex", "src/a.py", "workflow/a.py"]
    for name in built + kept:
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).touch()
    subprocess.run(["make", "--file", ROOT / "Makefile", "clean"], cwd=tmp_path, check=True)
    assert [name for name in built + kept if (tmp_path / name).exists()] == kept
