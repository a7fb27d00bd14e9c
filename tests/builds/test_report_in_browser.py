"""The report as a reader meets it, checked against the release's own tables."""

import re

import pyarrow as pa
import pyarrow.compute as pc
import pytest
from browser import Reader, chromium
from edited_releases import (
    HOSTILE_LABEL,
    HOSTILE_POINTS,
    HOSTILE_REGION,
    HOSTILE_TITLE,
    edited_release,
    hostile_release,
)

pytestmark = pytest.mark.xdist_group("browser")

PAGES = ("overview", "points", "energy", "checks", "terms")
LEAKED_VALUE = re.compile(r"\b(undefined|null|NaN|Infinity|false|object Object)\b|could not be drawn")


@pytest.fixture(scope="module")
def browser():
    with chromium() as browser:
        yield browser


@pytest.fixture(scope="module")
def demo_reader(browser, demo):
    """Loading the chart library is the slow part, so the demo's tests share a tab."""
    return Reader(browser, demo.release)


@pytest.fixture
def reader(demo_reader):
    yield demo_reader
    faults, demo_reader.faults = demo_reader.faults, []
    assert faults == []


@pytest.fixture
def read(browser):
    readers = []

    def read(release, **view):
        readers.append(Reader(browser, release, **view))
        return readers[-1]

    yield read
    for reader in readers:
        reader.page.close()
        assert reader.faults == []


def figure(text):
    return float(text.replace(",", "").replace("\N{MINUS SIGN}", "-").rstrip("%"))


def forecast(built, point, season, scenario, poe):
    sql = """select non_coincident_mw from fct_max_demand
        where connection_point = ? and season = ? and scenario = ? and poe = ? order by year"""
    return built.query(sql, point, season, scenario, poe)["non_coincident_mw"].tolist()


def assert_reads_well(reader, **view):
    reader.open(**view)
    assert not LEAKED_VALUE.search(reader.text()), view
    assert reader.charts() == reader.page.locator(".plot").count(), view


def test_a_reader_searches_opens_a_point_and_switches_season(reader, demo):
    reader.open()
    assert reader.text("h1") == "Maximum demand forecast"
    assert reader.charts() == 3

    reader.click("link", "Points")
    assert len(reader.rows("Connection points")) == len(demo.query("from dim_connection_point"))
    reader.page.get_by_label("Search points").fill("coast ALD")
    assert [row["Point"] for row in reader.rows("Connection points")] == ["Alder Bay"]

    reader.click("link", "Alder Bay")
    for season, scenario in (("summer", "medium"), ("winter", "medium"), ("winter", "high")):
        reader.click("radio", season.capitalize())
        reader.click("radio", scenario.capitalize())
        assert reader.charts() == 9
        drawn, listed = reader.series("History and forecast"), reader.rows("The forecast in figures")
        for poe in (10, 50, 90):
            expected = forecast(demo, "Alder Bay", season, scenario, poe)
            assert drawn[f"Forecast POE{poe}"] == pytest.approx(expected, abs=0.001)
            assert [figure(row[f"POE{poe}, MW"]) for row in listed] == pytest.approx(expected, abs=0.051)

    assert reader.page.url.endswith("#point=Alder+Bay&season=winter&scenario=high")


def test_every_page_and_every_kind_of_point_draws(reader):
    for page in PAGES:
        assert_reads_well(reader, page=page, season="winter", region="Inland")
    # An override, a constant load, a generator, a spike, a retired point, one not yet built, and a sum.
    for point in (
        "Kestrel Rise",
        "Granite Smelter",
        "Ivy Mill",
        "Elm Junction",
        "Juniper Flat",
        "Maple Quay",
        "City BSP",
    ):
        assert_reads_well(reader, point=point)
        assert reader.text("h1") == point


def test_the_report_opens_on_the_constraints_in_order_and_maps_them(reader, demo):
    reader.open(page="overview")
    assert reader.page.locator("h2").all_inner_texts()[:2] == [
        "Where capacity runs out",
        "When each point runs out",
    ]
    expected = demo.query(
        """select connection_point, label from fct_constraint_outlook
        join (select *, year as first_year from dim_season_year) using (season, first_year)
        where scenario = 'medium'
        qualify starts_on = min(starts_on) over (partition by connection_point, limit_kind)
        order by starts_on, highest_excess_mva desc"""
    )
    reader.card("Where capacity runs out").get_by_role("button", name="Show all").click()
    rows = reader.rows("Where capacity runs out")
    assert [row["Point"] for row in rows] == expected["connection_point"].tolist()
    assert [row["First over"].split()[1][:4] for row in rows] == expected["label"].str[:4].tolist()

    marks = reader.page.locator(".map circle").evaluate_all(
        "(marks) => marks.map((mark) => [mark.textContent, mark.cx.baseVal.value, mark.cy.baseVal.value])"
    )
    places = {text.partition(":")[0]: (x, y) for text, x, y in marks}
    assert len(places) == 15
    assert min(places, key=lambda name: places[name][0]) == "Granite Smelter"
    assert max(places, key=lambda name: places[name][1]) == "Cedar Park"
    assert "Hazel Central: Firm limit passed in summer 2027\N{EN DASH}28" in [text for text, *_ in marks]
    reader.page.locator(".map circle", has_text="Larch Creek").click()
    reader.settle()
    assert reader.text("h1") == "Larch Creek"


def test_a_point_shows_its_limits_its_family_and_its_days(reader, demo):
    reader.open(point="Dune Point", season="summer")
    hours = demo.query(
        """select hours_over + shoulder_hours_over as hours from fct_constraints
        where (connection_point, season, scenario, poe, limit_kind)
            = ('Dune Point', 'summer', 'medium', 90, 'reverse') order by year"""
    )
    shown = [figure(row["Hours over it"]) for row in reader.rows("Limits by year")]
    assert shown == pytest.approx(hours["hours"].tolist(), abs=0.051)
    day = reader.series("The minimum day")
    assert min(day["Delivered, 2033\N{EN DASH}34"]) < 0 < min(day["Delivered, 2024\N{EN DASH}25"])
    assert min(day["Rooftop PV"]) < -10
    assert re.search(
        r"The minimum moves from 0\d:\d0 .* to 1[123]:\d0", reader.card("The minimum day").inner_text()
    )
    reader.click("link", "North Head BSP")
    assert "the sum of the half hours of Alder Bay, Dune Point, Maple Quay" in reader.text(".family")


def test_the_peak_is_said_to_move_to_another_hour_and_season(read, demo, tmp_path):
    def later_winters_rise(name, table):
        if name != "fct_future_seasons":
            return table
        rows = table.to_pandas()
        rows.loc[(rows["year"] >= 2030) & (rows["season"] == "winter"), ["peak_mw", "peak_time"]] = [
            999,
            "07:30",
        ]
        return pa.Table.from_pandas(rows, table.schema)

    reader = read(
        edited_release(demo.release, tmp_path, later_winters_rise), point="Birch Hill", season="winter"
    )
    text = reader.card("The peak day").inner_text()
    assert "to 07:30 by 2030. The year's peak moves from summer to winter in 2030." in text


def test_the_overview_agrees_with_the_tables(reader, demo):
    reader.open(page="overview", season="summer", region="Harbour")
    system = demo.query(
        """select demand_mw from fct_system_demand
        where region = 'Harbour' and season = 'summer' and scenario = 'medium' and poe = 10 order by year"""
    )
    assert reader.series("System peak")["Forecast POE10"] == pytest.approx(
        system["demand_mw"].tolist(), abs=0.01
    )

    loadings = demo.query(
        """select connection_point, max(utilisation) as utilisation from fct_capacity
        where season = 'summer' and scenario = 'medium' and poe = 10 and rating_mva is not null
        group by all order by utilisation desc"""
    )
    reader.card("Points nearest their rating").get_by_role("button", name="Show all").click()
    nearest = reader.rows("Points nearest their rating")
    assert [row["Point"] for row in nearest] == loadings["connection_point"].tolist()
    assert f"{(loadings['utilisation'] > 1).sum()} point" in reader.text(".tile:has-text('Over rating')")

    (error,) = demo.query(
        """select cleaned_pmae from fct_accuracy
        where season = 'summer' and is_published_method and (first_horizon, last_horizon) = (1, 5)"""
    )["cleaned_pmae"]
    assert figure(reader.text(".tile:has-text('Backtest') .figure")) == pytest.approx(100 * error, abs=0.051)
    shares = demo.query("select share_below from fct_calibration where season = 'summer' order by poe")
    above = [figure(row["In history"]) for row in reader.rows("Calibration")]
    assert above == pytest.approx((100 - 100 * shares["share_below"]).tolist(), abs=0.51)


def test_the_pipeline_sets_counted_against_requested_load(reader):
    reader.open(page="overview", season="summer", region="Inland")
    first = reader.rows("Counted of requested MW")[0]
    assert (first["Summer"][:4], first["All loads"]) == ("2026", "3.0 of 6.0")


def test_the_waterfall_shows_the_planted_data_centre_and_adds_up(reader, demo):
    reader.open(point="Hazel Central", season="summer")
    reader.page.get_by_label("Level").select_option("POE10")
    described = reader.card("From last peak to forecast").locator(".plot").get_attribute("aria-label")
    *steps, total = [figure(text) for text in re.findall(r"(\S+) MW", described)]
    assert "Block loads +25.00 MW" in described
    assert total == pytest.approx(forecast(demo, "Hazel Central", "summer", "medium", 10)[-1], abs=0.011)
    assert sum(steps) == pytest.approx(total, abs=0.06)


def test_decisions_and_absences_are_explained(reader, demo):
    reader.open(point="Kestrel Rise")
    (reason,) = demo.query("select reason from fct_overrides where connection_point = 'Kestrel Rise'")[
        "reason"
    ]
    assert reason in reader.card("The trend").inner_text()
    reader.open(point="Elm Junction")
    assert ("12\xa0Feb\xa02020", "Spike") in [
        (row["When"], row["What"]) for row in reader.rows("Detected events")
    ]
    reader.open(point="Juniper Flat")
    assert "Its last load was on 2019-10-15." in reader.text(".notice")
    reader.open(point="Nowhere", season="autumn")
    assert reader.text("h1") == "No such point"


def test_the_list_sorts_and_opens_by_keyboard(reader, demo):
    reader.open(page="points", season="summer")
    # The tab is shared, and the list remembers its last search.
    reader.page.get_by_label("Search points").fill("")
    keyboard = reader.page.keyboard
    reader.page.get_by_role("button", name="Highest loading").focus()
    for is_descending in (True, False):
        keyboard.press("Enter")
        loadings = [row["Highest loading at POE10"] for row in reader.rows("Connection points")]
        assert loadings[-1] == "\N{EN DASH}"
        figures = [figure(text) for text in loadings[:-1]]
        assert figures == sorted(figures, reverse=is_descending)

    reader.page.get_by_label("Search points").focus()
    keyboard.type("dune")
    keyboard.press("Enter")
    reader.settle()
    reader.page.get_by_role("radio", name="Summer").focus()
    for key, season in (("ArrowRight", "Winter"), ("ArrowLeft", "Summer")):
        keyboard.press(key)
        reader.settle()
        assert (reader.text("h1"), reader.text(".heading p")[:6]) == ("Dune Point", season)
    reader.click("link", "Points")
    assert reader.page.get_by_label("Search points").input_value() == "dune"
    reader.page.get_by_label("Search points").fill("")


def test_nothing_overflows_a_phone_or_a_printed_page(reader):
    page = reader.page
    overflow = "document.documentElement.scrollWidth - document.documentElement.clientWidth"
    reader.open(point="Dune Point")
    page.evaluate("dispatchEvent(new Event('beforeprint'))")
    page.emulate_media(media="print")
    page.set_viewport_size({"width": 700, "height": 900})
    assert page.evaluate(overflow) == 0
    assert not page.get_by_role("navigation").is_visible()
    page.emulate_media(media="screen")
    page.set_viewport_size({"width": 360, "height": 700})
    for view in ({"page": "overview"}, {"page": "points"}, {"point": "Fern Valley"}):
        reader.open(**view)
        assert page.evaluate(overflow) == 0, view
    page.set_viewport_size({"width": 1280, "height": 900})


def test_the_policy_refuses_a_script_that_is_not_the_reports(reader):
    has_run = reader.page.evaluate(
        """() => {
            const script = document.createElement("script");
            script.text = "window.hasRun = true";
            document.body.append(script);
            return window.hasRun === true;
        }"""
    )
    assert not has_run
    assert "Content Security Policy" in reader.faults.pop()


def test_hostile_names_stay_text(read, demo, tmp_path):
    reader = read(hostile_release(demo.release, tmp_path))
    markup = reader.page.locator("body img, body b, body r, a[href='x'], main script, .plot a")
    assert reader.text(".study") == HOSTILE_TITLE
    assert reader.text("h2:has-text('System peak')") == f"System peak: {HOSTILE_REGION}"
    # The seasons' labels are the one text in the tables that reaches the chart library.
    assert reader.page.locator(".xtick text").first.text_content().endswith(HOSTILE_LABEL)
    for page in ("overview", "energy", "checks", "points"):
        reader.open(page=page)
        assert markup.count() == 0
    assert {row["Point"] for row in reader.rows("Connection points")} >= set(HOSTILE_POINTS.values())

    links = dict(
        reader.page.locator("tbody a").evaluate_all("(all) => all.map((a) => [a.textContent, a.href])")
    )
    for original, name in list(HOSTILE_POINTS.items())[:6]:
        reader.page.goto(links[name])
        reader.settle()
        assert (reader.text("h1"), reader.page.title()) == (name, f"{name} · {HOSTILE_TITLE}")
        drawn = reader.series("History and forecast")["Forecast POE50"]
        assert drawn == pytest.approx(forecast(demo, original, "summer", "medium", 50), abs=0.01)
        assert markup.count() == 0


def test_a_wild_reading_is_stated_and_a_gap_is_not_drawn_across(read, demo, tmp_path):
    fault = {"metered_actual_mw": 9000.0, "normalised_mw": None, "left_out_reason": "too_little_data"}

    def edit(name, table):
        if name != "fct_normalised_demand":
            return table
        rows = [row | fault if row["year"] == 2015 else row for row in table.to_pylist()]
        return pa.Table.from_pylist(rows, table.schema)

    reader = read(edited_release(demo.release, tmp_path, edit), point="Alder Bay", season="winter")
    card, drawn = reader.card("History and forecast"), reader.series("History and forecast")
    assert "The metered peak of 2015, 9,000 MW, is far above the chart" in card.inner_text()
    assert max(drawn["Metered peak"]) < 100
    # The line is drawn in two runs, and this is the later one.
    assert len(drawn["Normalised POE50"]) == len(range(2016, 2024))
    card.get_by_text("1 winter could not be normalised").click()
    assert reader.rows("1 winter could not be normalised") == [{"Winter": "2015", "Why": "Too little data."}]


def only(*kept):
    return lambda name, table: table if name in kept else table.slice(0, 0)


def test_a_forecast_with_no_evidence_says_why_each_part_is_absent(read, demo, tmp_path):
    essentials = only(
        *("dim_connection_point", "dim_season_year", "fct_forecast_status", "fct_quality_checks"),
        *("fct_max_demand", "fct_system_demand", "fct_capacity", "fct_waterfall"),
    )

    def summer_only(name, table):
        table = essentials(name, table)
        is_cut = "season" in table.column_names and name != "fct_forecast_status"
        return table.filter(pc.field("season") == "summer") if is_cut else table

    reader = read(edited_release(demo.release, tmp_path, summer_only))
    assert "There is no backtest" in reader.card("Accuracy in the backtest").inner_text()
    assert "No point has a rating" in reader.card("Where capacity runs out").inner_text()
    assert reader.page.get_by_role("link", name="Energy").count() == 0
    for season in ("summer", "winter"):
        for view in ({"page": "points"}, {"page": "checks"}, {"point": "Alder Bay"}, {"page": "overview"}):
            assert_reads_well(reader, season=season, **view)
    assert "There is no winter forecast." in reader.text(".notice")


def test_an_energy_study_opens_on_its_sectors(read, demo, tmp_path):
    edit = only("fct_sector_energy", "fct_model_comparison", "fct_model_backcasts", "fct_quality_checks")
    reader = read(edited_release(demo.release, tmp_path, edit, settings={"outputs": ["energy"]}))
    assert reader.page.get_by_role("navigation").get_by_role("link").all_inner_texts() == ["Energy", "Checks"]
    expected = demo.query(
        """select gwh from fct_sector_energy
        where region = 'Harbour' and sector = 'residential' and scenario = 'medium' order by year"""
    )
    drawn = reader.series("Residential")
    assert drawn["Forecast"] == pytest.approx(expected["gwh"].tolist(), abs=0.1)
    assert len(drawn["Actual"]) > 10
    assert_reads_well(reader, page="checks")


def test_a_release_of_empty_tables_still_opens(read, demo, tmp_path):
    reader = read(edited_release(demo.release, tmp_path, only()))
    assert "There is no summer forecast." in reader.text()
    assert_reads_well(reader, page="checks")


def test_warnings_and_changes_link_to_their_points(read, demo, tmp_path):
    key = {"season": "summer", "year": 2030}
    change = {**key, "scenario": "medium", "poe": 50, "previous_mw": 50.0}
    rows = {
        "fct_forecast_changes": [
            {**change, "connection_point": "Alder Bay", "change_mw": 2.0, "change_ratio": 0.04},
            {**change, "connection_point": "Ivy Mill", "change_mw": -6.0, "change_ratio": -0.12},
            {**change, "connection_point": "Birch Hill", "change_mw": 0.0, "change_ratio": 0.0},
        ],
        "fct_release_errors": [
            {**key, "release_id": "0001_x", "poe": 50, "error_mw": error, "metered_actual_mw": 50.0}
            for error in (3.0, -1.0)
        ],
        "fct_review": [
            {**key, "check_name": "moved", "subject": "Ivy Mill", "value": -0.12, "beyond_limit": 0.02}
        ],
        "fct_quality_checks": [
            {
                "check_name": "own",
                "severity": "warning",
                "passed": False,
                "description": "It should be sound.",
                "offending_points": "Ivy Mill, Inland",
            },
            {
                "check_name": "moved",
                "severity": "warning",
                "passed": False,
                "description": "It should not move.",
            },
            {
                "check_name": "whole",
                "severity": "blocking",
                "passed": True,
                "description": "It must be whole.",
            },
        ],
    }

    def edit(name, table):
        return pa.Table.from_pylist(rows[name], table.schema) if name in rows else table

    reader = read(edited_release(demo.release, tmp_path, edit, previous_release_id="0001_x"))
    moves = [(row["Point"], figure(row["Change"])) for row in reader.rows("Largest changes")]
    assert moves == [("Ivy Mill", -12), ("Alder Bay", 4)]
    assert [(row["Error of POE50"], row["Bias"]) for row in reader.rows("Earlier releases")] == [
        ("4.0%", "+2.0%")
    ]
    assert "1 of 1 blocking checks; 2 warnings" in reader.text(".tiles")
    reader.card("Warnings").get_by_role("link", name="Ivy Mill").first.click()
    reader.settle()
    assert [row["Check"] for row in reader.rows("Warnings")] == ["It should not move.", "It should be sound."]
    reader.open(page="points", season="summer")
    reader.page.get_by_label("Show").select_option("With a warning")
    assert [(row["Point"], row["Remarks"]) for row in reader.rows("Connection points")] == [
        ("Ivy Mill", "2 warnings")
    ]


def test_sydney_reads_well(read, sydney):
    reader = read(sydney.release)
    for page in ("overview", "points", "checks"):
        assert_reads_well(reader, page=page)
    kinds = sydney.query(
        "select status, season, min(connection_point) as point from fct_forecast_status group by all"
    )
    for row in kinds.itertuples():
        assert_reads_well(reader, point=row.point, season=row.season)
