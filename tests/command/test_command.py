import io
import re
import subprocess
import sys

import pandas as pd
import pytest
from support import ROOT, assert_fonts_embedded, compile_tex, needs_tex, pdf_pages
from typer.testing import CliRunner

import parlmodel as pm
from parlmodel.cli import app
from parlmodel.files.results import as_csv

ODD_NAMES = ["R&D_50% $x$", "=1+1", r"[a] \input{b} ~^#", "_hidden $", "Ñandú Ωμέγα"]


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    rows = [f"{name},{seats}," for seats, name in enumerate(ODD_NAMES, 10)]
    (tmp_path / "seats.csv").write_text(
        "\n".join(["party,seats,coalition", *rows, "Independents,3,"]), "utf-8"
    )
    return tmp_path


def run(line, status=0):
    result = CliRunner().invoke(app, line.split(), catch_exceptions=False)
    assert result.exit_code == status, result.output
    return result


def test_simulate_is_the_librarys_with_every_reading_a_flag():
    flags = "--party-vote per_voter --independents normal --members disc --pass-rule at_least --radius 0.3"
    result = run(
        f"simulate --seats 50 --acts 20 --p 0.5 --p 70% --q 1/2 --q 2/3 --n-ind 0:20:10 "
        f"--legislatures 1e1 --seed 3 {flags}"
    )
    model = pm.Model(50, 20, 0.3, "per_voter", "normal", "disc", "at_least")
    assert result.stdout == as_csv(
        pm.simulate(model, [0.5, 0.7], ["1/2", "2/3"], [0, 10, 20], legislatures=10, seed=3)
    )
    assert result.stderr == ""


def test_expected_writes_and_plots(folder):
    assert run("expected --q 2/3 --n-ind 0 --n-ind 5 --out exact.csv --plot exact.pdf").stdout == ""
    assert (folder / "exact.csv").read_text() == as_csv(pm.expected(pm.Model(), 0.6, "2/3", [0, 5]))
    assert_fonts_embedded(folder / "exact.pdf")


def test_thresholds_on_our_curves_and_on_bare_ones(folder):
    run("simulate --p 0.6 --p 0.7 --n-ind 0:1000:10 --legislatures 300 --out curves.csv")
    curve = pm.read_curves("curves.csv").query("p == 0.6")
    ours = pd.read_csv(io.StringIO(run("thresholds curves.csv --plot found.svg").stdout))
    assert list(ours["n_ind"][:2]) == list(pm.detect_thresholds(curve)["n_ind"][:2])
    assert (len(ours), ours["analytic"][0]) == (8, 165)

    curve[["n_ind", "acceptance", "efficiency", "welfare"]].to_csv(
        "theirs.csv", sep=";", decimal=",", index=False
    )
    assert (
        run("thresholds theirs.csv --seats 1000 --p 0.6 --q 1/2").stdout
        == run("thresholds curves.csv --p 0.6").stdout
    )
    assert "--seats" in run("thresholds theirs.csv").stderr
    assert "no_break" in run("thresholds theirs.csv --detector min_break=5").stdout

    pd.concat(curve.assign(label=name) for name in ODD_NAMES[:2]).to_csv("named.csv")
    assert "\n'=1+1,1000,0.6,1/2,A," in run("thresholds named.csv --plot named.pdf").stdout
    assert ODD_NAMES[0] in pdf_pages(folder / "named.pdf")[0]


def test_thresholds_without_a_curve_are_the_formulas():
    assert "1000,0.6,1/2,A,165.0\n" in run("thresholds --p 0.6 --q 1/2").stdout


def test_chamber_gives_a_table_and_a_summary(folder):
    line = "chamber seats.csv --q 1/2 --q 2/3 --n-ind 0:30:10 --legislatures 50 --seed 2"
    piped, saved = run(line), run(f"{line} --out curve.csv")
    table = pm.simulate_chamber(
        pm.read_chamber("seats.csv"), ["1/2", "2/3"], [0, 10, 20, 30], legislatures=50, seed=2
    )
    assert piped.stdout == (folder / "curve.csv").read_text() == as_csv(table)
    assert piped.stderr == saved.stdout
    assert re.search(r"1/2 +32 .*\n *2/3 +43 ", saved.stdout)
    assert "stylised model, not a forecast" in saved.stdout


def test_names_stay_text_in_plots_and_csv(folder):
    run("chamber seats.csv --legislatures 5 --plot chamber.pdf --seats-out allotted.csv")
    page = pdf_pages(folder / "chamber.pdf")[0]
    assert all(name in page for name in [*ODD_NAMES, "today"])
    assert list(pd.read_csv("allotted.csv")["party"][:2]) == [ODD_NAMES[0], "'=1+1"]


@needs_tex
def test_names_stay_text_in_latex(folder):
    run("chamber seats.csv --legislatures 5 --latex summary.tex")
    packages = r"\usepackage[T1]{fontenc}\usepackage{lmodern,booktabs}"
    (folder / "main.tex").write_text(
        rf"\documentclass{{article}}{packages}\begin{{document}}\input{{summary}}\end{{document}}"
    )
    compile_tex(folder, "main.tex")
    page = pdf_pages(folder / "main.pdf")[0]
    assert all(name in page for name in [*ODD_NAMES[:4], "Ñandú [U+03A9]"])


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("simulate --q 1.5", "q must be a fraction"),
        ("simulate --n-ind 0:1e12:1", "at most 100001 values"),
        ("simulate --party-vote block", "one of bloc, per_voter"),
        ("simulate --legislatures 1e8 --plot x.doc", "--plot must be a file that ends in .pdf"),
        ("simulate --legislatures 1e8 --out absent/x.csv", "in a folder that exists"),
        ("chamber absent.csv", "cannot read absent.csv"),
        ("chamber seats.csv --n-ind 0:200:10", "n_ind must be a whole number from 0 to 63, not 70"),
        ("chamber seats.csv --out ./seats.csv", "would overwrite the input"),
        ("thresholds seats.csv", "no header row"),
        ("thresholds", "give a file of curves"),
    ],
)
def test_mistakes_get_one_line_and_lose_nothing(line, message, folder):
    before = (folder / "seats.csv").read_bytes()
    result = run(line, status=2)
    assert result.stderr.startswith("Error: ") and message in result.stderr and result.stderr.count("\n") == 1
    assert [path.read_bytes() for path in folder.iterdir()] == [before]


@pytest.mark.parametrize(
    ("flags", "shown"),
    [("--help", "Examples:"), ("chamber --help", "Example:"), ("--version", pm.__version__)],
)
def test_help_and_version_load_nothing_heavy(flags, shown):
    command = [
        sys.executable,
        "-X",
        "importtime",
        "-c",
        "from parlmodel.cli import app; app()",
        *flags.split(),
    ]
    done = subprocess.run(command, capture_output=True, text=True, check=True)
    assert shown in done.stdout and "numpy" not in done.stderr


def test_the_tutorial_runs_and_shows_its_true_output(folder):
    blocks = re.findall(r"```(\w+)\n(.*?)```", (ROOT / "docs" / "tutorial.md").read_text(), re.DOTALL)
    launcher = 'set -e; parlmodel() { "$0" -c "from parlmodel.cli import app; app()" "$@"; }\n'
    shell = launcher + "".join(code for language, code in blocks if language == "sh")
    printed = subprocess.check_output(["bash", "-c", shell, sys.executable], text=True)
    for language, code in blocks:
        if language == "python":
            subprocess.run([sys.executable, "-c", code], check=True)
        elif language == "text":
            assert code in printed
    assert (folder / "chamber.png").read_bytes().startswith(b"\x89PNG")
