"""The explorer: as a file, and in a real browser."""

import base64
import html
import json
import re
import shutil
import zlib
from contextlib import contextmanager
from dataclasses import fields
from itertools import accumulate

import altair as alt
import pandas as pd
import pytest
import vl_convert
from support import RESULTS, TINY

import parlmodel as pm
from parlmodel.study.explorer.choices import affords_pairs, varied_choices
from parlmodel.study.readings import OF_THE_MODEL

PAGE = "paper/quick/explorer.html"
BROWSER = shutil.which("chromium") or shutil.which("chromium-browser") or shutil.which("google-chrome")
SEATS = 200
METRICS = {"acceptance": 1, "welfare": 3, "efficiency": 2}  # with the decimals that the page shows
VARIATIONS = [setting.name for setting in fields(pm.Variation)]


def in_a_browser(test):
    return pytest.mark.slow(pytest.mark.skipif(BROWSER is None, reason="Chromium is not installed")(test))


def data_in(path):
    [packed] = re.findall(r'id="contents">(.*?)</script>', path.read_text())
    return json.loads(zlib.decompress(base64.b64decode(packed)))["data"]


def model_and_variation(controls):
    """What these values of the page's controls mean, in the library's terms."""
    model = pm.Model(seats=SEATS, **{name: controls[name] for name in OF_THE_MODEL if name in controls})
    return model, pm.Variation(**{name: controls[name] for name in VARIATIONS if name in controls})


def test_explorer(built):
    page = (built / PAGE).read_text()
    assert len(page.encode()) < 4e6 and "no forecast" in page and "Astudillo" in page
    markup = re.sub(r"(<script[^>]*>).*?</script>", r"\1", page, flags=re.DOTALL)
    assert not re.findall(r"<(?:script|link|img)[^>]* (?:src|href)=\"(?!data:)", markup)


def test_every_choice_holds_the_exact_means_of_its_controls(built):
    data = data_in(built / PAGE)
    quorums = [quorum["q"] for quorum in data["quorums"]]
    every_tenth = slice(None, None, 10)
    for choice in data["choices"]:
        model, variation = model_and_variation(choice["controls"])
        first_p = data["shares"][0]["p"]
        exact = pm.expected(model, first_p, quorums[0], data["n_ind"][every_tenth], variation=variation)
        for metric in ("acceptance", "efficiency"):
            units = list(accumulate(choice["columns"][metric]["exact"]))[: len(data["n_ind"])]
            assert units[every_tenth] == pytest.approx(list(exact[metric] * 10 ** METRICS[metric]), abs=0.501)
    offered = pd.DataFrame(choice["controls"] for choice in data["choices"])
    assert not offered.duplicated().any()
    assert (offered[[*VARIATIONS, "party_vote", "independents", "centres"]].nunique() > 1).all()


def test_pairs_of_changes_are_for_runs_of_the_default_size_or_less():
    assert affords_pairs(seats=1000, curves=52)
    assert not affords_pairs(seats=10000, curves=52) and not affords_pairs(seats=1000, curves=400)


def test_any_variation_on_the_page_can_be_undone_alone():
    own, other = pm.Model(), pm.Model(party_vote="per_voter")
    choices = list(varied_choices(own, [own, other], pairs=True))
    held = {(choice.model, choice.variation) for choice in choices}
    held |= {(own, pm.Variation()), (other, pm.Variation())}
    for model, variation in choices:
        for undone in (["leniency"], ["private_error"], ["shared_error"], ["citizens", "citizens_quorum"]):
            rest = {name: getattr(variation, name) for name in VARIATIONS if name not in undone}
            assert (model, pm.Variation(**rest)) in held


def test_the_page_has_the_notices_of_the_versions_that_it_bundles(built):
    """If this fails after an upgrade of vl-convert or Altair, renew workflow/explorer/licences.txt."""
    [notices] = re.findall(r'id="licences">.*?<pre>(.*?)</pre>', (built / PAGE).read_text(), re.DOTALL)
    notices = html.unescape(notices)
    assert notices == (built / "workflow/explorer/licences.txt").read_text()
    assert f"vega {vl_convert.get_vega_version()}" in notices
    assert f"vega-embed {vl_convert.get_vega_embed_version()}" in notices
    assert f"vega-themes {vl_convert.get_vega_themes_version()}" in notices
    major, minor, _ = alt.SCHEMA_VERSION.removeprefix("v").split(".")
    assert f"vega-lite {major}.{minor}." in notices
    for holder in ("University of Washington", "Mike Bostock", "Joachim Wester", "Isaac Z. Schlueter"):
        assert holder in notices


@pytest.mark.slow
def test_the_page_has_the_same_bytes_on_each_build(built, checkout):
    (checkout / PAGE).unlink()
    checkout.run("explorer", *TINY)
    assert (checkout / PAGE).read_bytes() == (built / PAGE).read_bytes()


class Reader:
    """Moves the page's controls, and checks what it then shows against the library and the run's table."""

    def __init__(self, page, smooth):
        self.page, self.smooth = page, smooth
        self.p, self.n_ind, self.quorums = 0.6, 56, ["1/2", "2/3"]
        self.controls = {}
        self.welfare, self.efficiency = "welfare", "efficiency"

    def menu(self, name):
        return self.page.locator(f"select[name={name}]")

    def choose(self, **values):
        for name, value in values.items():
            self.menu(name).select_option(value)
            if name in ("welfare", "efficiency"):
                setattr(self, name, value)
            else:
                self.controls[name] = value
            if self.controls.get("citizens") == "0":
                self.controls.pop("citizens_quorum", None)
            self.assert_shown()

    def assert_disabled(self, name, reason):
        """The menu is disabled, and is described by a visible text that holds `reason`."""
        note = self.page.locator("#" + self.menu(name).get_attribute("aria-describedby"))
        assert self.menu(name).is_disabled() and note.is_visible() and reason in note.inner_text()

    def assert_shown(self):
        from playwright.sync_api import expect

        model, variation = model_and_variation(self.controls)
        varied = [] if variation.is_neutral else self.quorums
        expect(self.page.locator("#values tr.article")).to_have_count(len(self.quorums))
        expect(self.page.locator("#values tr.varied")).to_have_count(len(varied))
        lines = self.page.locator("#efficiency .mark-line path")
        expect(lines).to_have_count(len(self.quorums) + len(varied))
        expect(self.page.locator("#line-key")).to_be_visible(visible=not variation.is_neutral)
        expect(self.page.locator("#majority")).to_have_text(str(model.party_seats(self.p, self.n_ind)[0]))

        averages = (self.welfare, self.efficiency) if variation.is_neutral else ("pooled", "efficiency")
        assert (self.menu("welfare").input_value(), self.menu("efficiency").input_value()) == averages
        for kind, quorums, its_variation in (("article", self.quorums, None), ("varied", varied, variation)):
            for q, row in zip(quorums, self.page.locator(f"#values tr.{kind}").all(), strict=True):
                label, votes, phase, *numbers = row.locator("td").all_text_contents()
                assert label == (q if kind == "article" else f"{q} ours")
                assert (int(votes), phase) == (model.votes_needed(q), self.phase(model, its_variation, q))
                wanted = self.means(model, its_variation, q, *averages)
                for text, value, decimals in zip(numbers, wanted, METRICS.values(), strict=True):
                    if pd.isna(value):
                        assert text == "none"
                    else:
                        assert float(text) == pytest.approx(value, abs=0.501 / 10**decimals)
        in_table = self.page.locator("#values td:last-child").all_text_contents()
        assert sorted(drawn(self.page, "mark-symbol", "Efficiency")) == sorted(map(float, in_table))

    def phase(self, model, variation, q):
        try:
            return pm.phase(SEATS, self.p, q, self.n_ind, model=model, variation=variation)
        except ValueError:
            return "–"

    def means(self, model, variation, q, welfare, efficiency):
        [exact] = pm.expected(model, self.p, q, self.n_ind, variation=variation).itertuples()
        if welfare == "pooled":
            pooled = exact.efficiency / exact.acceptance if exact.acceptance >= 0.01 else None
            return exact.acceptance, pooled, exact.efficiency
        cell = {name: getattr(model, name) for name in OF_THE_MODEL}
        cell |= {"p": self.p, "q": q, "n_ind": self.n_ind}
        [sampled] = self.smooth.query(" and ".join(f"{k} == {v!r}" for k, v in cell.items()))[welfare]
        if efficiency == "product_of_means":
            return exact.acceptance, sampled, 0 if pd.isna(sampled) else exact.acceptance * sampled
        return exact.acceptance, sampled, exact.efficiency


@contextmanager
def opened(built, path, width=1280):
    """A reader of the page, offline. A complaint in the console, or any request, fails the test."""
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=BROWSER)
        page = browser.new_page(viewport={"width": width, "height": 900}, offline=True)
        complaints = []
        page.on("console", lambda message: complaints.append(message.text))
        page.on("pageerror", lambda error: complaints.append(str(error)))
        page.on("request", lambda request: request.is_navigation_request() or complaints.append(request.url))
        page.goto(path.as_uri())
        page.wait_for_selector("#values tr")
        yield Reader(page, built.table(f"{RESULTS}/smooth-curves.csv"))
        assert page.evaluate("document.documentElement.scrollWidth <= window.innerWidth")
        browser.close()
    assert complaints == []


@pytest.fixture(scope="module")
def page_with_pairs(built, tmp_path_factory):
    """The page as a run that is not quick builds it."""
    return built.call_script(PAGE, tmp_path_factory.mktemp("explorer"), quick=False)


@pytest.fixture(params=[1280, 375], ids=["desktop", "phone"])
def reader(built, page_with_pairs, request):
    with opened(built, page_with_pairs, request.param) as reader:
        yield reader


def drawn(page, marks, title):
    """The value with this title at which each of these marks lies in the chart of efficiency."""
    page.evaluate("new Promise(requestAnimationFrame)")
    labels = page.locator(f"#efficiency .role-mark.{marks} > [aria-label]").evaluate_all(
        "marks => marks.map(mark => mark.getAttribute('aria-label'))"
    )
    return [float(re.search(rf"{title}: ([^;]+)", label)[1].replace("−", "-")) for label in labels]


@in_a_browser
def test_the_sliders_quorums_and_pointer_show_the_tables_values(reader):
    from playwright.sync_api import expect

    page = reader.page
    reader.assert_shown()
    letters = page.locator("#phases .role-mark text").filter(has_text=re.compile("^[A-D]$"))
    expect(letters).to_have_text(list("ABCDCD"))
    outline = page.locator("#efficiency .mark-line path").first.get_attribute("d")
    page.get_by_role("slider", name="Share of the larger party", exact=True).press("ArrowRight")
    reader.p = 0.65
    reader.assert_shown()
    expect(page.locator("#efficiency .mark-line path").first).not_to_have_attribute("d", outline)

    page.check("[name=q][value='3/5']")
    page.uncheck("[name=q][value='1/2']")
    reader.quorums = ["3/5", "2/3"]
    reader.assert_shown()

    chart = page.locator("#acceptance")
    left, right = 46, chart.bounding_box()["width"] - 16
    chart.evaluate("chart => chart.scrollIntoView({block: 'center'})")
    chart.hover(position={"x": (left + right) / 2, "y": 50})
    reader.n_ind = 100
    reader.assert_shown()
    page.get_by_role("slider", name="Independents", exact=True).press("End")
    reader.n_ind = 200
    reader.choose(welfare="welfare_zero_filled")
    reader.choose(welfare="pooled")

    page.uncheck("[name=q][value='3/5']")
    page.uncheck("[name=q][value='2/3']")
    reader.quorums = []
    reader.choose(leniency="0.3")
    assert page.locator("#efficiency svg [aria-label]").count() > 1


@in_a_browser
def test_each_reading_shows_its_own_values(reader):
    reader.choose(centres="whole")
    reader.assert_disabled("party_vote", "no curves")
    reader.choose(efficiency="product_of_means", welfare="welfare_zero_filled", centres="inner")
    reader.choose(party_vote="per_voter", independents="normal", welfare="pooled")
    reader.assert_disabled("centres", "no curves")
    reader.assert_disabled("leniency", "one more change at most")


@in_a_browser
def test_each_variation_shows_its_exact_means_beside_the_articles(reader):
    reader.assert_disabled("citizens_quorum", "no second chamber")
    reader.choose(efficiency="product_of_means", leniency="-0.3")
    reader.assert_disabled("welfare", "only exact means")
    reader.assert_disabled("efficiency", "only exact means")
    reader.choose(private_error="1")
    reader.assert_disabled("shared_error", "one more change at most")
    reader.assert_disabled("party_vote", "no curves")
    reader.choose(leniency="0", shared_error="0.5", private_error="0", citizens="100", citizens_quorum="1/3")
    key = reader.page.locator("#line-key").inner_text()
    assert "not the article’s: a shared error of sd 0.5 and a second chamber of 100 with quorum 1/3" in key
    reader.choose(shared_error="0", centres="whole")
    reader.choose(centres="inner", independents="normal", citizens="0")  # the product of means is back


@in_a_browser
def test_phases_follow_the_variation_or_go(reader):
    page = reader.page
    page.uncheck("[name=q][value='2/3']")
    reader.quorums = ["1/2"]
    reader.choose(leniency="0.15")
    formulas = pm.analytic_thresholds(SEATS, 0.6, "1/2", variation=pm.Variation(leniency=0.15))
    assert drawn(page, "mark-rule", "Independents") == pytest.approx(list(formulas.values()), abs=0.5)
    assert page.locator("#phases").is_visible() and page.locator("#why-no-phases").is_hidden()

    def assert_no_phases():
        assert page.locator("#phases").is_hidden() and page.locator("#why-no-phases").is_visible()
        assert drawn(page, "mark-rule", "Independents") == []

    reader.choose(shared_error="1")
    assert_no_phases()
    reader.choose(shared_error="0", citizens="20")
    assert_no_phases()
    page.locator("[name=p]").press("Home")
    reader.p = 0.5
    reader.choose(citizens="0", leniency="0.6")  # 60% of the independents back a neutral law
    assert_no_phases()
    reader.choose(leniency="0")
    assert page.locator("#phases").is_visible()


@in_a_browser
def test_the_page_opens_with_the_runs_averages_and_a_quick_one_has_single_variations(built, tmp_path):
    averages = {"welfare": "welfare_zero_filled", "efficiency": "product_of_means"}
    with opened(built, built.call_script(PAGE, tmp_path, **averages)) as reader:
        reader.welfare, reader.efficiency = averages.values()
        reader.assert_shown()
        assert "mean acceptance times mean welfare" in reader.page.locator("#charts").inner_text()
        reader.choose(shared_error="1")
        reader.assert_disabled("leniency", "one variation at a time")


@in_a_browser
def test_the_policy_under_which_the_page_draws_forbids_eval(built):
    from playwright.sync_api import expect

    with opened(built, built / PAGE) as reader:
        reader.assert_shown()
        probe = "try { new Function(''); document.title = 'ran' } catch (e) { document.title = e.name }"
        # In a timer, as the policy does not bind code while the test's driver is running it.
        reader.page.add_script_tag(content=f"setTimeout(() => {{ {probe} }})")
        expect(reader.page).to_have_title("EvalError")
