"""Seats files of the kinds that people have: what is read, what is warned of, and what is asked."""

import random
import re
import warnings
from pathlib import Path

import pytest

import parlmodel as pm
from parlmodel.chambers.seats_file import read_seats
from parlmodel.readers.seats import tally

INPUTS = Path(__file__).parents[1] / "data" / "inputs"

CABINETS = """\
country_name,election_date,cabinet_name,caretaker,cabinet_party,prime_minister,seats,election_seats_total,\
party_name_short,party_name,party_name_english,cabinet_id
Norland,2019-05-26,Alder I,0,1,1,55,100,HP,Havnpartiet,Harbour Party,1
Norland,2019-05-26,Alder I,0,0,0,45,100,SF,Toppfronten,Summit Front,1
Norland,2023-10-01,Birch,0,0,0,40,101,HP,Havnpartiet,Harbour Party,2
Norland,2023-10-01,Birch,0,1,1,38,101,SF,Toppfronten,Summit Front,2
Norland,2023-10-01,Birch,0,1,0,20,101,ML,Englista,Meadow List,2
Norland,2023-10-01,Birch,0,0,0,,101,SF+ML,Alliansen,The Alliance,2
Norland,2023-10-01,Birch,0,0,0,3,101,none,utenfor,no party affiliation,2
Surland,2020-02-02,Alder I,0,1,1,30,50,PP,Puerto,Port Party,3
Surland,2020-02-02,Alder I,0,0,0,20,50,CU,Cumbre,Peak Union,3
"""


@pytest.fixture
def file(tmp_path):
    """A sample's path, or a file with this text, in which ' / ' ends a line."""

    def find(text):
        if re.fullmatch(r"[\w-]+\.\w+", text):
            return INPUTS / text
        (tmp_path / "seats.csv").write_text(text.replace(" / ", "\n"), encoding="utf-8")
        return tmp_path / "seats.csv"

    return find


def brief(chamber):
    """The parties as 'name seats coalition', then the independents."""
    parties = [f"{party.name} {party.seats} {party.coalition}".strip() for party in chamber.parties]
    return ", ".join(parties) + (f" + {chamber.independents}" if chamber.independents else "")


def case(text, *expected, **options):
    return pytest.param(text, options, *expected, id=f"{text[:70]} {options or ''}")


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize(
    ("text", "options", "expected"),
    [
        # The samples
        case("labels.csv", "Harbour 48, Summit 35, Independent Farmers 4 + 6"),
        case("suffix.csv", "Harbour Party - HP 52, Summit Front - SF 40 + 5"),
        case("spanish.csv", "Puerto 44 Gobierno, Huerto 19 Gobierno, Cumbre 47 + 10"),
        case("flag.csv", "Harbour 41 Government, Orchard 26 Government, Summit 32, Meadow 17 + 4"),
        case("below-total.csv", "Harbour 60, Summit 30, Meadow 10"),
        case(
            "headings.csv",
            "Harbour 41 Government, Orchard 26 Government, Summit 32 Opposition, Meadow 17 Opposition",
        ),
        case("results-table.csv", "Harbour 58, Summit 41 + 2"),
        case("of-total.md", "Harbour 70, Summit 50"),
        case(
            "many-years.csv",
            "HP 40, SF 38 Government, ML 22 Government",
            where={"year": 2023, "house": "Lower"},
        ),
        case("many-years.csv", "HP 55 Government, SF 45", where={"Year": "2019"}),
        case("roster.csv", "Harbour 3, Summit 2 + 2", roster=True),
        case("vacant.csv", "Harbour 50, Summit 40 + 7", independents=["others"], skip="Vacant"),
        case(CABINETS, "HP 40, SF 38 Government, ML 20 Government + 3", where={"cabinet_name": "Birch"}),
        case("ind-brazil.csv", "Harbour 50, Summit 44 + 6"),
        case("ind-japanese.csv", "Harbour 50, Summit 44 + 6"),
        case("ind-polish.csv", "Harbour 50, Summit 44 + 6"),
        case("정당,의석 / a,5 / 무소속,2 / 합계,7", "a 5 + 2"),
        case("party,seats / a,5 / Bağımsız,1 / निर्दलीय,2 / Posłowie niezrzeszeni,4", "a 5 + 7"),
        # Workbooks
        case("escape.xlsx", "ČSSD 50, Blue 40, Green 10"),
        case("hidden-sheet.xlsx", "Red 50, Blue 40"),
        case("hidden-sheet.xlsx", "Red 5, Blue 4", where={"sheet": "old"}),
        case("merged-single-quotes.xlsx", "Red 50, Blue 40 Opp, Green 10 Opp"),
        case("date-builtin31.xlsx", "Red 50, Blue 40", where={"date": "2021-09-26"}),
        # Headers
        case(
            "Parti;Sièges;Gouvernement / a;3;oui / b;2;Oui / c;4;non", "a 3 Government, b 2 Government, c 4"
        ),
        case("Partij,Zetels 2023,Coalitie / a,3,x / b,2,x / c,4,", "a 3 Government, b 2 Government, c 4"),
        case("party,seats,coalition / a,3,TRUE / b,2,FALSE / c,4,FALSE", "a 3 Government, b 2, c 4"),
        case("party,seats,coalition / a,3,X / b,2,Y / c,4,X", "a 3 X, b 2 Y, c 4 X"),
        case("party,seats,coalition / a,3,1 / b,2, / c,4,1", "a 3 1, b 2, c 4 1"),
        case("party,seats,coalition / a,3,– / b,2,– / c,4,none", "a 3, b 2, c 4"),
        case("party,seats,cabinet / a,3,Birch / b,2,Birch", "a 3, b 2"),
        case("Party,Seats %,Seats +/-,Seats[1] / a,60,2,3 / b,40,1,2", "a 3, b 2"),
        case("Party,Party.1,Seats / ,a,3 / ,b,2 / Total,Total,5", "a 3, b 2"),
        case('"","seats" / "a",3 / "b",2', "a 3, b 2"),
        case("party seats / 1 a 3 / 2 b 2", "a 3, b 2"),
        case("STRANA;X;KRESLA / a;9;3", "a 3", columns={"party": "strana", "seats": "KRESLA"}),
        case("Party,Seats,Seats / a,1,3", "a 3", columns={"seats": 3}),
        case("party,seats,bloc / a,3,l / b,2,l", "a 3, b 2", columns={"coalition": ""}),
        case(
            "|Party|Seats| / |-|-| / |[a](https://example.org/a)|3| / |b|2| / |**Total**|**5**|", "a 3, b 2"
        ),
        # Labels and counts
        case("party,seats / a,3 / Fraktionslos,1 / Independents (IND),2 / sans etiquette,4", "a 3 + 7"),
        case(
            "party_short,party_long,seats / IND,Island Democrats,3 / I,Independent,1",
            "Island Democrats 3 + 1",
            columns={"party": "party_long"},
        ),
        case("party_name_short,party_name,seats / a,Aa,3 / none,utenfor,1", "a 3 + 1"),
        case("party,member,seats / a,,3 / Independent,Ash,1 / Independent,Elm,1", "a 3 + 2"),
        case(
            "party,seats / a†,58* / b[note 2],7² / c,9 (+4) / d,0 / e,— / f,1 200",
            "a 58, b 7, c 9, d 0, f 1200",
        ),
        case("```csv / party,seats / a,５８ / Ｉｎｄ,2 / ```", "a 58 + 2"),
        case("party_short,party_long,seats / SUM,Summit,3 / b,Bay,2", "SUM 3, b 2"),
        case("party,affiliation,seats / a,Non-attached,3 / b,Left,2", "a 3, b 2"),
        case("party,seats / a,72 / SPOLU,72 / Razem,7", "a 72, SPOLU 72, Razem 7"),
        case("n_ind,party,coalition,seats / 0,'+a,,9 / 4,'+a,,5", "+a 5 + 4", where={"n_ind": 4}),
        # Sums
        case("party,seats / a,50 / b,30 / c,20", "a 50, b 30, c 20"),
        case(
            "party,seats / Government,60 / Opposition,40 / Independents,20",
            "Government 60, Opposition 40 + 20",
        ),
        case(
            "party,seats / Total,20 / a,1 / b,2 / Left total,3 / c,4 / d,13 / Subtotal,17 / Chamber total,20",
            "a 1, b 2, c 4, d 13",
        ),
        case("party,seats / a,1 / b,2 / Total Reform,5", "a 1, b 2, Total Reform 5"),
        case("party,seats / a,1 / b,2 / Total,3 / c,4 / Total,7", "a 1, b 2, c 4"),
        case("bloc,party,seats / L,a,4 / L,b,2 / L total,,6 / ,c,1", "a 4 L, b 2 L, c 1"),
        case("party,seats / a,4 / b,2 / Razem,6", "a 4, b 2"),
        case("party,seats / a,4 / b,2 / ,6", "a 4, b 2"),
        case("party,seats / a,4 / b, / Total,4 / Source: the clerk,see note / Turnout,71.2%", "a 4"),
        case("party,seats / a,4 / of which a1,3 / b,2", "a 4, b 2"),
        case("party,seats / a,4 / Speaker,1 / Total,5", "a 4", skip=["speaker"]),
        case("party,seats / a,4 / Speaker,1 / Total,4", "a 4", skip=["speaker"]),
        case("party,seats / Up,5 / a,3 / b,2 / c,4 / Total,9", "a 3 Up, b 2 Up, c 4"),
        case(
            "party,seats / Up,5 / a,3 / b,2 / Down,7 / c,4 / d,3 / Total,24",
            "Up 5, a 3, b 2, Down 7, c 4, d 3",
        ),
        case("party,seats / HM Government,5 / a,5 / Opposition,4 / b,4", "a 5 HM Government, b 4 Opposition"),
        # Rosters
        case("Name;Party / Ash;a / Elm;A / Fir;b / Total;", "a 2, b 1", roster=True),
        case("Party / a / b / a", "a 2, b 1", roster=True),
        case(
            "name,party,government / Ash,a,1 / Elm,b,1 / Fir,a,1 / Oak,c,0",
            "a 2 Government, b 1 Government, c 1",
            roster=True,
        ),
        case("name,party,active / Ash,a,yes / Elm,b,no", "a 1", roster=True, where={"active": True}),
        case("name,party,left / Ash,a, / Elm,b,2021", "a 1", roster=True, where={"left": ""}),
        case("name,party / Ash,a / Elm,", "a 1 + 1", roster=True, independents=[""]),
    ],
)
def test_clear_files_are_read_without_a_word(text, options, expected, file):
    assert brief(pm.read_chamber(file(text), **options)) == expected


@pytest.mark.parametrize(
    ("text", "options", "expected", "message"),
    [
        case(
            "vacant.csv", "Harbour 50, Summit 40, Others 7", "'Others' is counted as one party.*--skip Others"
        ),
        case("vacant.csv", "Harbour 50, Summit 40, Others 7", r"vacant seats \(3\) are left out"),
        case("party,seats / a,4 / Vacant,1 / Total,5", "a 4", "vacant"),
        case(
            "party,seats / a,4 / Speaker,1", "a 4, Speaker 1", "--independents-label Speaker .`independents`"
        ),
        case("party,seats / a,4 / none,1", "a 4, none 1", "'none' is counted as one party"),
        case("party,seats / a,4 / Others and independents,2", "a 4, Others and independents 2", "one party"),
        case("party,seats / a,4 / b,1", "a 4, b 1", "no row is named 'bb'.*Did you mean 'b'", skip=["bb"]),
        case(
            "party,seats / a,4 / b,2 / Total,6 / Women,3",
            "a 4, b 2",
            "under the total.*'Women'.*--skip Total",
        ),
        case("Party|Seats / -|- / a|3 /  / Party|Seats / -|- / b|2", "a 3", "only the one from row 1"),
        case(
            "party,seats,bloc / a,3,Government / b,2,Government (junior)",
            "a 3 Government, b 2 Government (junior)",
            "separate coalitions",
        ),
        case(
            "party_short,party_long,seats / a,Aa,4 / S,Speaker,1", "a 4, S 1", "'S' is counted as one party"
        ),
        case("party,party_2019 / a,a / a,Independent", "a 2", "--column party=party_2019", roster=True),
        case("party,seats / a,9 / b,3 / c,2 / Total,5", "a 9, b 3, c 2", "sum to 14, and all are counted"),
        case("party,seats / a,4 / Total,4 / Independents,3", "a 4 + 3", "under the total but is counted"),
        case("party,seats / a,1 / b,2 / c,3 / Jami,6", "a 1, b 2, c 3, Jami 6", "equals the sum above it"),
        case("party,seats / a/b,9 / a,7 / b,2 / c,1", "a/b 9, a 7, b 2, c 1", "sum of the 2 rows under it"),
        case(
            "party,seats / Up,5 / a,3 / b,2 / Down,7 / c,4 / d,3",
            "a 3 Up, b 2 Up, c 4 Down, d 3 Down",
            "heading",
        ),
        case("party,seats / Government, / a,3 / b,2", "a 3, b 2", "if it heads a coalition"),
        case("party,seats / a,3 / b,2 / Government total,5 / c,1", "a 3, b 2, c 1", "form no coalition"),
        case("party,votes,seats / a,9,3 / b,1,", "a 3", "no seats are given for 'b'"),
        case("party,seats / a,7/20 / b,5/20", "a 7, b 5", "hold 12 seats, but the file gives the chamber 20"),
        case("party,seats,seats_total / a,7,20 / b,5,20", "a 7, b 5", "gives the chamber 20"),
        case("party,count / a,7", "a 7", "'count' is taken for the seats; --column seats=count"),
        case("party,seats before,seats won / a,5,2 / b,4,1", "a 2, b 1", "and not .seats before."),
        case("party,seats,total seats / a,1,7 / b,2,5", "a 1, b 2", "of 'seats', 'total seats', the first"),
        case("house,party,seats / Lower,a,7 / Upper,b,5", "a 7, b 5", "one chamber.*--where house=Lower"),
        case("year,party,seats / 2019,a,7 / ,b,5", "a 7", "an empty year follow", where={"year": 2019}),
        case("party,seats,gov_2021 / a,1,1 / b,2,1 / c,4,0", "a 1, b 2, c 4", "--column coalition=gov_2021"),
        case("party,seats,role / a,1,Government / b,2,Government / c,4,", "a 1, b 2, c 4", "coalition=role"),
        case(
            "party,seats,alliance / a,1,Others / b,2,Others / c,4,N",
            "a 1 Others, b 2 Others, c 4 N",
            "'Others' form",
        ),
        case("party,seats,coalition / a,1,Côte / b,2,Cote", "a 1 Côte, b 2 Cote", "spell them alike"),
        case(
            "coalition,party,seats / L,a,1 / ,b,2 / R,c,4 / ,d,9", "a 1 L, b 2, c 4 R, d 9", "name it in each"
        ),
        case(
            "party,seats,government / a,4,1 / Ind,2,1", "a 4 Government + 2", "independents join no coalition"
        ),
        case("name,party / Ash,a / Elm, / Fir,-", "a 1 + 2", "no party given.*--skip ''", roster=True),
        case("name,party / Ash,a / Vacant,a / Vacancy,", "a 1", r"vacant seats \(2\)", roster=True),
        case("name,party,type / Ash,a,rep / Elm,a,sen", "a 2", "--where type=rep", roster=True),
        case("name,party / Ash,a / Ash,a / Elm,b", "a 2, b 1", "only 2 names", roster=True),
        case("party,group / a,G / b,G", "a 1, b 1", "--column party=group", roster=True),
        case("party,seats / a,4 / b,2", "a 1, b 1", "whatever 'seats' says", roster=True),
    ],
)
def test_a_guess_that_changes_the_answer_warns(text, options, expected, message, file):
    with warnings.catch_warnings(record=True, action="always") as caught:
        reading = read_seats(file(text), **options)
    assert brief(reading.chamber) == expected
    assert reading.doubts == tuple(str(warning.message) for warning in caught)
    assert any(re.search(message, doubt) for doubt in reading.doubts), reading.doubts
    assert {warning.filename for warning in caught} == {__file__}


@pytest.mark.parametrize(
    ("text", "options", "message"),
    [
        case(
            "many-years.csv", r"year \(2019.0, 2023.0\); house \(Lower, Upper\).*--where year=2019.0 .`where`"
        ),
        case("many-years.csv", r"apart: house \(Lower, Upper\)\.", where={"year": 2023}),
        case("many-years.csv", "no row with year = 2017.*2019.0, 2023.0", where={"year": 2017}),
        case("many-years.csv", "no column 'yr' for --where", where={"yr": 2017}),
        case("roster.csv", "--roster .`roster` in Python or the config"),
        case("roster.csv", "no column 'Club'", roster=True, columns={"party": "Club"}),
        case(CABINETS, "--where 'cabinet_name=Alder I'"),
        case(CABINETS, "several sizes.*--where country_name=Norland", where={"cabinet_name": "Alder I"}),
        case(
            "Results / KLUBY;KRESLA / a;1",
            "--column party=HEADER --column seats=HEADER.*found: KLUBY, KRESLA$",
        ),
        case("Party,Won,Leading,Total / a,5,2,7", "could be in any of 'Won', 'Total'.*--column seats=Won"),
        case("Party,Seats 2019,Seats 2023 / a,5,2", "could be in any of"),
        case(
            "party,seats,Seats,Total seats / a,1,2,3", "two columns named seats.* seats, Seats, Total seats"
        ),
        case(
            "party,seats,bloc,government / a,1,l,1 / b,2,l,0 / c,4,r,0",
            "coalitions could be in any of 'bloc', 'government'",
        ),
        case("name,party,coalition / Ash,a,l / Elm,a,r", "row 3: the members of 'a' differ", roster=True),
        case("party,seats / a,1 / b,2 /  A ,3", "row 4: 'A' is a duplicate of row 2"),
        case("party,seats / a,1 / Independent,2 / independents,3", "row 4.*duplicate"),
        case("party,seats / a,1 /  / b,-2", "row 4: seats must be a whole number.*'-2'"),
        case("party,seats / a,1 / b,2.5", "row 3: seats must be a whole number"),
        case("party,seats / a,1 / b,5 (3)", "row 3: seats must be a whole number"),
        case("party,seats / a,1 / b,", "row 3: seats is missing"),
        case("party,seats / a,1 / b,100%", "row 3: seats must be a plain count"),
        case("party,seats / a,1/2 / b,1/3", "out of 2, 3"),
        case("party,seats / a,1 / ,2", "row 3: party is missing"),
        case("party,seats / a,1.000", "row 2: seats '1.000' may hold a decimal mark or a thousands mark"),
        case("party,seats / a,1 / b,2 / Total,4", "row 4: the total is 4, but the rows sum to 3"),
        case("coalition,party,seats / Left,, / ,a,1", "row 2: a coalition stands alone"),
        case(
            "party,seats / Government,5 / a,5 / Opposition,4 / b,4 / Total,18",
            "total is 18, but the rows sum to 9",
        ),
        case("party,seats / Independents,4", "number of parties"),
        case("party,seats / ", "no rows"),
        case("party,seats\n" + "a,1\n" * (tally.MAX_ROWS + 1), "more than 20,000 rows.*--where"),
    ],
)
def test_a_refusal_asks_its_question_and_lists_the_columns(text, options, message, file):
    with pytest.raises(ValueError, match=message) as refusal:
        pm.read_chamber(file(text), **options)
    assert "Columns found: " in str(refusal.value)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"columns": {"parties": "Name"}}, "a key of columns must be one of party, seats, coalition"),
        ({"columns": "party=Name"}, "columns must be a mapping"),
        ({"where": {"year": [2019, 2023]}}, "must be one value"),
        ({"skip": 5}, "skip must be a list of names"),
        ({"roster": "maybe"}, "roster must be true or false"),
    ],
)
def test_bad_options_are_named(options, message):
    with pytest.raises(ValueError, match=message):
        pm.read_chamber(INPUTS / "labels.csv", **options)


def test_the_account_says_what_was_read_and_left_out(file):
    assert read_seats(file(CABINETS), where={"cabinet_name": "Birch"}).describe().splitlines() == [
        "Read 101 seats from seats.csv.",
        "  Coalition 'Government' (58): SF 38, ML 20",
        "  In no coalition (40): HP 40",
        "  Independents (3): from 'none'",
        "  Columns: party = 'party_name_short', seats, coalition = 'cabinet_party'",
        "  Columns left out: country_name, election_date, caretaker, prime_minister, election_seats_total,",
        "    party_name, party_name_english, cabinet_id",
        "  Rows with cabinet_name = Birch; 4 others left out",
        "  Rows left out (no seats): SF+ML",
    ]


def test_the_account_of_a_large_chamber_fits_a_terminal(file):
    rows = "".join(f"Party {number},{1000 - number}\n" for number in range(500))
    lines = read_seats(file(f"party,seats\n{rows}")).describe().splitlines()
    assert len(lines) < 12 and max(map(len, lines)) <= 100 and "and 470 more" in " ".join(lines)


@pytest.mark.filterwarnings("ignore::UserWarning")
def test_dressing_a_table_does_not_change_its_chamber(file):
    rng = random.Random(1)
    for _ in range(150):
        seats = sorted((rng.randint(1, 40) for _ in range(rng.randint(2, 9))), reverse=True)
        parties = [pm.Party(f"P{i}", n, rng.choice(["Government", ""])) for i, n in enumerate(seats)]
        chamber = pm.Chamber(parties, rng.randint(1, 9))
        yes, no = rng.choice([("1", "0"), ("yes", "no"), ("ja", "-"), ("1.0", "0.0"), ("✓", "")])
        count = rng.choice(["{}", "{}[a]", "{}.0", f"{{}}/{chamber.seats}", "{} (−2)"]).format
        rows = [[party.name, count(party.seats), yes if party.coalition else no] for party in parties]
        label = rng.choice(["Ind.", "Independents[b]", "Non-inscrits", "NIEZALEŻNI"])
        rows.insert(rng.randint(0, len(rows)), [label, count(chamber.independents), no])
        rows += [["Lantern", "–", ""], ["Total", str(chamber.seats), ""], ["Majority", "51", ""]][
            : rng.randint(0, 3)
        ]
        header = rng.choice([["Party", "MPs", "In government"], ["Partito", "Seggi", "Governo"]])
        order, delimiter = rng.sample(range(3), 3), rng.choice(",;\t")
        text = "\n".join(delimiter.join(row[i] for i in order) for row in [header, *rows])
        assert pm.read_chamber(file(text)) == chamber, text
