"""The package away from the checkout."""

import os
import site
import subprocess
import sys
import zipfile

import pytest
from support import Checkout

import parlmodel as pm
from parlmodel.files.results import as_csv

TINY = "simulate --seats 9 --acts 9 --legislatures 9 --n-ind 3"


def call(*command, **how):
    return subprocess.run(
        list(map(str, command)), check=True, stdout=subprocess.PIPE, text=True, **how
    ).stdout


def wheel(project):
    call(sys.executable, "-m", "build", "--wheel", "--no-isolation", cwd=project)
    [built] = (project / "dist").iterdir()
    with zipfile.ZipFile(built) as archive:
        metadata = archive.read(f"parlmodel-{pm.__version__}.dist-info/METADATA").decode()
    snakemake = [line for line in metadata.splitlines() if line.startswith("Requires-Dist: snakemake")]
    assert snakemake and all("extra ==" in line for line in snakemake)
    return built


def git_url(project):
    for step in ("init -q", "add .", "-c user.name=test -c user.email=test@example.org commit -qm sources"):
        call("git", *step.split(), cwd=project)
    return f"git+{project.as_uri()}"


@pytest.mark.parametrize("source", [wheel, git_url])
def test_an_installed_command_simulates_detects_and_plots(source, tmp_path):
    package, home = source(Checkout.fresh(tmp_path / "project").path), tmp_path / "environment"
    call(sys.executable, "-m", "venv", "--without-pip", home)
    python, command = home / "bin" / "python", home / "bin" / "parlmodel"
    # The dependencies are borrowed, so that no network is needed; the checkout's own link is not.
    [packages] = home.glob("lib/*/site-packages")
    (packages / "borrowed.pth").write_text("\n".join(site.getsitepackages()))
    call(
        python,
        "-m",
        "pip",
        "install",
        "--no-deps",
        "--no-index",
        "--no-build-isolation",
        "--ignore-installed",
        package,
    )
    assert str(home) in call(python, "-c", "import parlmodel; print(parlmodel.__file__)", cwd=tmp_path)

    call(
        command,
        "simulate",
        "--n-ind",
        "0:1000:10",
        "--legislatures",
        "300",
        "--out",
        "curve.csv",
        cwd=tmp_path,
    )
    found = call(command, "thresholds", "curve.csv", "--plot", "found.png", cwd=tmp_path)
    assert (
        found.splitlines()[1].startswith("1000,0.6,1/2,A,165.0,1") and (tmp_path / "found.png").stat().st_size
    )


def tiny_runs(source, count, **variables):
    """What several processes, started at once on this source, print. Numba says what it saves and loads."""
    command = [sys.executable, "-c", "from parlmodel.cli import app; app()", *TINY.split()]
    environment = {key: value for key, value in os.environ.items() if key != "NUMBA_CACHE_DIR"}
    environment |= {"PYTHONPATH": str(source), "NUMBA_DEBUG_CACHE": "1", **variables}
    children = [
        subprocess.Popen(command, env=environment, stdout=subprocess.PIPE, text=True) for _ in range(count)
    ]
    outputs = [child.communicate()[0] for child in children]
    table = as_csv(pm.simulate(pm.Model(seats=9, acts=9), 0.6, "1/2", 3, legislatures=9))
    assert all(table in output for output in outputs)
    return "".join(outputs)


def test_many_processes_on_an_empty_cache_compile_each_kernel_once(tmp_path):
    assert tiny_runs(Checkout.fresh(tmp_path) / "src", 6).count("data saved") == 2


def test_nothing_needs_to_be_writable(tmp_path):
    """Plain files stand where the caches would go, which stops even root."""
    source, wall = Checkout.fresh(tmp_path) / "src", tmp_path / "wall"
    for path in (wall, source / "parlmodel" / "engine" / "__pycache__"):
        path.touch()
    assert "data saved" not in tiny_runs(source, 1, HOME=str(wall), XDG_CACHE_HOME=str(wall))
