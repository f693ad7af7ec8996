"""A rule that a user adds behaves as Snakemake's manual says."""

import json
import os
import re

import pytest
from support import RESULTS, TINY, Checkout, needs_tex

slow = pytest.mark.slow

STOCK_RULES = """
rule by_shell:
    output: temp("mine/temporary.txt")
    message: "Saying hello"
    shell: "echo hello > {output}"

rule by_run:
    input: "mine/temporary.txt"
    output: "mine/{name}.{format}.run"
    run: Path(output[0]).write_text(Path(input[0]).read_text() + wildcards.name)

rule by_script:
    output: "mine/script.txt"
    params: place=Path("somewhere")
    script: "plain.py"

rule by_shell_script:
    output: "mine/bash.txt"
    script: "plain.sh"

rule folder:
    output: directory("mine/folder")
    shell: "mkdir {output}; echo $PYTHONPATH > {output}/path.txt"

rule in_shadow:
    output: "mine/shadow.txt"
    shadow: "minimal"
    params: word=os.getenv("WORD", "one")
    shell: "touch litter; echo {params.word} > {output}"

rule mine:
    input: "mine/any.kind.run", "mine/script.txt", "mine/bash.txt", "mine/folder", "mine/shadow.txt"
"""
THEIR_PATH = {"PYTHONPATH": "their/modules"}


@pytest.fixture(scope="module")
def stock(tmp_path_factory):
    checkout = Checkout.fresh(tmp_path_factory.mktemp("stock"))
    checkout.add("Snakefile", STOCK_RULES)
    checkout.add("plain.py", "open(snakemake.output[0], 'w').write(snakemake.params.place.name)")
    checkout.add("plain.sh", 'echo bash > "${snakemake_output[0]}"')
    checkout.printed = checkout.run("mine", env=THEIR_PATH)
    return checkout


def test_every_kind_of_rule_runs_once(stock):
    made = {"any.kind.run": "hello\nany", "script.txt": "somewhere", "bash.txt": "bash\n"}
    assert {name: (stock / "mine" / name).read_text() for name in made} == made
    assert (stock / "mine/shadow.txt").exists() and not (stock / "litter").exists()
    assert not (stock / "mine/temporary.txt").exists()
    assert "Nothing to be done" in stock.run("mine")


def test_their_jobs_and_messages_are_shown(stock):
    assert "Saying hello" in stock.printed and "rule by_script:" in stock.printed


def test_their_pythonpath_is_kept(stock):
    assert (stock / "mine/folder/path.txt").read_text().split(os.pathsep)[-1] == "their/modules\n"


@slow
def test_rerun_triggers_and_touch_do_what_they_say(stock, tmp_path):
    checkout, changed = stock.copy(tmp_path / "copy"), {"WORD": "two"}
    assert "Params have changed" in checkout.run("mine", "--dry-run", env=changed)
    assert "Nothing to be done" in checkout.run("mine", "--rerun-triggers", "mtime", env=changed)
    checkout.run("mine", "--touch", env=changed)
    assert "Nothing to be done" in checkout.run("mine", env=changed)
    assert (checkout / "mine/shadow.txt").read_text() == "one\n"


RECORDED_RULE = """
rule total:
    input: "unnamed.txt", folder="numbers", STAMP
    output: total="total.txt"
    params: place=Path("somewhere")
    script: "workflow/scripts/total.py"
"""
RECORDED_SCRIPT = """
from pathlib import Path
from helpers import more
from parlmodel.study.records import jobs

def main(folder, total, place):
    files = [Path("unnamed.txt"), *Path(folder).iterdir()]
    Path(total).write_text(str(sum(int(file.read_text()) for file in files) + more.MORE))

jobs.run(main, snakemake)
"""


@slow
@pytest.mark.parametrize("stamp", ["", 'stamp=stamp("total")'])
def test_a_rule_that_calls_jobs_run_follows_all_its_inputs(tmp_path, stamp):
    checkout = Checkout.fresh(tmp_path)
    checkout.add("Snakefile", RECORDED_RULE.replace("STAMP", stamp))
    checkout.add("workflow/scripts/total.py", RECORDED_SCRIPT)
    checkout.add("workflow/scripts/helpers/__init__.py", "from . import more")
    checkout.add("workflow/scripts/helpers/more.py", "MORE = 0")
    checkout.add("unnamed.txt", "1")
    checkout.add("numbers/a", "2")

    edits = [("unnamed.txt", "", 3), ("unnamed.txt", "0", 12), ("numbers/b", "4", 16)]
    if stamp:  # which sees more than Snakemake does
        edits += [("numbers/b", "0", 52), ("workflow/scripts/helpers/more.py", " + 100", 152)]
    for file, addition, total in edits:
        checkout.add(file, addition)
        checkout.run("total.txt")
        assert (checkout / "total.txt").read_text() == str(total)
    assert "Nothing to be done" in checkout.run("total.txt")


@slow
def test_a_rule_may_inherit_from_ours(checkout):
    checkout.add(
        "workflow/rules/plot.smk", 'use rule style as my_style with:\n    output: style="mine.json"\n'
    )
    checkout.run("mine.json", *TINY)
    assert (checkout / "mine.json").read_bytes() == (checkout / RESULTS / "style.json").read_bytes()


@slow
@needs_tex
@pytest.mark.parametrize("targets", [["mine"], ["figures", "mine"]])
def test_a_target_that_includes_the_paper_gets_its_provenance(checkout, targets):
    provenance = f"{RESULTS}/provenance.json"
    checkout.add("Snakefile", f'rule mine:\n    input: "{provenance}", "paper/quick/paper.pdf"\n')
    checkout.run("figures", *TINY)
    assert "paper/quick/paper.pdf" not in json.loads((checkout / provenance).read_text())["files"]
    printed = checkout.run(*targets, *TINY)
    assert "paper/quick/paper.pdf" in json.loads((checkout / provenance).read_text())["files"]
    assert re.search(r"^The paper is paper/quick/paper.pdf", printed, re.M)


@slow
def test_jobs_in_conda_environments_are_given_the_package(tmp_path):
    checkout = Checkout.fresh(tmp_path / "it's {a} dir")
    as_in_conda = """
        os.environ.pop("PYTHONPATH", None)
        shell("printenv PYTHONPATH > path.txt")
        """
    checkout.add("Snakefile", as_in_conda)
    checkout.run("--list-rules", "--software-deployment-method", "conda")
    assert (checkout / "path.txt").read_text() == f"{checkout / 'src'}\n"
