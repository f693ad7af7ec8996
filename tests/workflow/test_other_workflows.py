"""Our workflow as a module, included in another, and run from Python."""

import json
import subprocess
import sys
import textwrap

import pytest
import yaml
from snakemake.utils import update_config
from support import ROOT, Checkout

from parlmodel.study.config.loading import settings_of_workflow
from parlmodel.study.records.record import Record

slow = pytest.mark.slow
MEANS = "results/expected.csv"
SMALL = {"seats": 200, "grid": {"p": 0.6, "q": "1/2"}}


@pytest.fixture
def theirs(tmp_path):
    """An empty workflow, with our checkout in its folder `ours`."""
    Checkout.fresh(tmp_path / "ours")
    return Checkout(tmp_path)


def module(*lines):
    body = "".join(f"    {line}\n" for line in ['snakefile: "ours/Snakefile"', *lines])
    return f"module ours:\n{body}use rule * from ours as our_*\n"


def seats(checkout, path=MEANS):
    return set(checkout.table(path)["seats"])


def test_a_module_gets_its_config_and_its_prefix(theirs):
    theirs.add("Snakefile", module(f"config: {SMALL}", 'prefix: "sub"'))
    run = [f"sub/{MEANS}", "sub/figures/fig2.pdf", "--cores", "1", "--config", "their_key=1", "seats=300"]
    theirs.run(*run)
    assert seats(theirs, f"sub/{MEANS}") == {200}
    assert "Nothing to be done" in theirs.run(*run)
    assert "rule our_typeset:" in theirs.run("our_paper", "--dry-run")


@slow
def test_a_module_without_a_config_takes_the_command_line_s(theirs):
    theirs.add("Snakefile", module())
    theirs.run("results/007/expected.csv", "--cores", "1", "--config", "name=007", "seats=300")
    assert seats(theirs, "results/007/expected.csv") == {300}


@slow
def test_a_module_s_outputs_do_not_go_stale(theirs):
    theirs.add("Snakefile", module(f"config: {SMALL}"))
    theirs.run(MEANS, "--cores", "1")
    theirs.edit("Snakefile", "200", "300")
    theirs.run(MEANS, "--cores", "1", "--rerun-triggers", "mtime")
    assert seats(theirs) == {300}


@slow
def test_an_including_workflow_keeps_its_config_its_target_and_its_handler(theirs):
    theirs.add("theirs.json", json.dumps(SMALL))
    theirs.add(
        "Snakefile",
        f"""
        configfile: "theirs.json"
        config["radius"] = 0.3
        onsuccess: print("Their handler")
        include: "ours/Snakefile"
        rule all:
            input: "{MEANS}"
        """,
    )
    assert "Their handler" in theirs.run("--cores", "1")
    model = Record.read(str(theirs / MEANS)).recipe.settings["grid"]["model"]
    assert (model["seats"], model["radius"]) == (200, 0.3)


@slow
@pytest.mark.parametrize(
    ("snakefile", "message"),
    [
        (module('config: {"sead": 2}'), "unknown key 'sead'. Did you mean 'seed'?"),
        ('include: "ours/Snakefile"\nconfig["seed"] = 2\n', "seed is changed after"),
    ],
)
def test_a_config_that_cannot_be_honoured_is_refused(theirs, snakefile, message):
    theirs.add("Snakefile", snakefile)
    assert message in theirs.run(MEANS, "--dry-run", succeeds=False)


def python(checkout, program):
    """Run a program that can call `build(snakefile, target, **config)`."""
    start = """
        from pathlib import Path
        from snakemake.api import SnakemakeApi
        from snakemake.settings.types import ConfigSettings, DAGSettings, ResourceSettings

        def build(snakefile, target, **config):
            with SnakemakeApi() as api:
                settings = ResourceSettings(cores=1), ConfigSettings(config)
                workflow = api.workflow(*settings, snakefile=snakefile)
                workflow.dag(DAGSettings(targets={target})).execute_workflow()

        def edit(file, old, new):
            assert old in Path(file).read_text()
            Path(file).write_text(Path(file).read_text().replace(old, new))
        """
    command = [sys.executable, "-c", textwrap.dedent(start) + textwrap.dedent(program)]
    done = subprocess.run(command, cwd=checkout.path, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr[-4000:]


@slow
def test_a_second_call_from_python_sees_edits(theirs):
    python(
        theirs,
        """
        import parlmodel

        build("ours/Snakefile", "figures/fig2.pdf", seed=2)
        edit("ours/src/parlmodel/plotting/theme.py", '"axes.titlepad": 4', '"axes.titlepad": 9')
        edit("ours/src/parlmodel/study/catalogue.py", "Who votes yes", "Who says yes")
        build("ours/Snakefile", "figures/fig2.pdf", seed=2)

        import sys
        assert sys.modules["parlmodel"] is parlmodel
        """,
    )
    assert json.loads((theirs / "results/style.json").read_text())["axes.titlepad"] == 9
    assert "Who says yes" in (theirs / "results/logs/plot/fig2.pdf.log").read_text()


@slow
def test_another_workflow_in_the_same_process_is_left_alone(theirs):
    theirs.add(
        "Snakefile", 'rule count:\n    output: "{name}.txt"\n    shell: "echo ran >> runs; touch {output}"'
    )
    python(
        theirs,
        """
        from snakemake.shell import shell

        shell.prefix("echo prefix >> runs; ")
        build("ours/Snakefile", "results/style.json")
        Path("runs").unlink()
        build("Snakefile", "theirs.txt")
        build("Snakefile", "theirs.txt")
        """,
    )
    assert (theirs / "runs").read_text() == "prefix\nran\n"


def test_values_from_files_are_read_as_text_and_all_others_as_they_are(tmp_path):
    (tmp_path / "mine.yaml").write_text("name: 007\ngrid: {n_ind: 10:59:1}\nseats: 60")
    defaults = ROOT / "config/config.yaml"
    config = yaml.safe_load(defaults.read_text())
    update_config(config, yaml.safe_load((tmp_path / "mine.yaml").read_text()))
    assert (config["name"], config["grid"]["n_ind"]) == (7, 39541)
    config["grid"]["p"] = [0.7]  # as an including workflow may
    settings = settings_of_workflow(config, defaults, [tmp_path / "mine.yaml"], [], {})
    assert (settings.name, settings.n_ind, float(*settings.grid.p)) == ("007", range(10, 60), 0.7)
