from pathlib import Path

import pytest

from parlmodel.study.records import provenance
from parlmodel.study.records import record as records
from parlmodel.study.records.record import Recipe, Record, digest, why_stale

SETTINGS = {"seed": 1, "parts": 2, "model": {"radius": 0.2}}


def recipe(inputs=("a", "b"), output="out", **settings):
    return Recipe.of(Path("script.py"), SETTINGS | settings, {"tables": inputs}, {"table": output})


def make(output="out", inputs=("a", "b"), numpy="2.0"):
    Path(output).write_text("".join(Path(path).read_text() for path in inputs))
    Record(digest(output), recipe(inputs, output), {"c": digest("c")}, {"numpy": numpy}).write(output)


@pytest.fixture(autouse=True)
def made(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name in ("script.py", "a", "b"):
        Path(name).write_text(name)
    make()
    assert why_stale(recipe()) is None


@pytest.mark.parametrize(
    ("file", "text", "why"),
    [
        ("out", "edited", "out is not the file that its record describes"),
        ("a", "edited", "inputs have changed: a"),
        ("c", "appeared", "inputs have changed: c"),
        (".records/out.json", "", "out has no record"),
        (".records/out.json", "[1]", "out has no record"),
        (".records/out.json", '{"version": 2}', "out has no record"),
    ],
)
def test_a_changed_file_is_named(file, text, why):
    Path(file).write_text(text)
    assert why_stale(recipe()) == why


def test_settings_count_by_name_and_inputs_in_order():
    assert why_stale(recipe(seed=2, parts=1)) == "settings have changed: seed, parts"
    assert why_stale(recipe(model={"radius": 0.3})) == "settings have changed: radius"
    assert why_stale(recipe(more=None)) == "settings have changed: more"
    assert why_stale(recipe(("b", "a"))) == "inputs have changed: tables"


def test_a_record_does_not_speak_for_another_file():
    Path("other").write_text("ab")
    records.record_path("out").rename(records.record_path("other"))
    assert why_stale(recipe(output="other")) == "the job's outputs have changed"


def test_provenance_names_the_versions_that_made_the_files():
    make("paper", ["out"], numpy="2.1")
    facts = provenance.describe(["paper"], {"seed": 1}, "commit")
    assert (list(facts["files"]), facts["versions"]) == (["out", "paper"], {"numpy": "2.0, 2.1"})


def test_an_output_knows_when_what_it_rests_on_is_rebuilt():
    make("paper", ["out"])
    assert records.inputs_are_unchanged("paper")
    make("out", ["b"])
    assert not records.inputs_are_unchanged("paper")


def test_a_folder_counts_by_the_names_and_contents_of_its_files():
    Path("folder/inner").mkdir(parents=True)
    seen = [digest("folder")]
    for name, text in [("inner/a", "1"), ("inner/a", "2"), ("b", "")]:
        Path("folder", name).write_text(text)
        seen.append(digest("folder"))
    Path("folder/.snakemake_timestamp").touch()
    assert len(set(seen)) == 4 and digest("folder") == seen[-1]


def test_lists_of_files_come_back_from_being_flattened():
    files = {"one": "a", "single": ["b"], "many": [str(number) for number in range(12)], "none": []}
    assert records.flattened(files)["many.11"] == "11"
    assert records.regrouped(records.flattened(files)) == files
