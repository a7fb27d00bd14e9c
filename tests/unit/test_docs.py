import re
import runpy

import pytest
from studies import ROOT

from peakcast.catalogue import catalogue
from peakcast.gate.suites import builtin_suites

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def read(page):
    return (ROOT / "docs" / page).read_text(encoding="utf-8")


def anchors(page):
    headings = re.findall(r"^#+ (.+)", read(page), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


def test_reference_lists_are_up_to_date():
    generator = runpy.run_path(str(ROOT / "docs" / "generate.py"))
    shown = [name for page in PAGES for _, name, _ in generator["BLOCK"].findall(read(page))]
    assert sorted(shown) == sorted(generator["LISTS"])
    stale = [page.name for page in PAGES if generator["refreshed"](read(page)) != read(page)]
    assert stale == [], "run `make docs`"


def test_every_published_column_is_listed_under_its_table():
    sections = dict(section.split("\n", 1) for section in read("tables.md").split("\n### ")[1:])
    for name, table in catalogue().items():
        listed = " ".join(re.findall(r"^- ([^:\n]+)", sections[name], re.MULTILINE))
        assert sorted(re.findall(r"`(\w+)`", listed)) == sorted(table.columns)


def test_the_gates_page_names_every_warning():
    warnings = {
        check.name for suite in builtin_suites() for check in suite.checks if check.severity == "warning"
    }
    assert len(warnings) > 20
    assert warnings - set(re.findall(r"`(\w+)`", read("gate.md"))) == set()


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_and_model_names_exist(page):
    text = read(page)
    for file, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", text):
        target = page.parent / (file or page.name)
        assert target.exists()
        assert not anchor or anchor in anchors(target)
    models = {path.stem for folder in ("models", "python_models") for path in (ROOT / folder).rglob("*.*")}
    assert set(re.findall(r"`((?:int|fct|dim|stg|audit)_[a-z_]*[a-z])`", text)) - models == set()


def test_the_methods_overview_names_the_models_behind_its_steps():
    assert len(set(re.findall(r"`((?:int|fct|dim)_\w+)`", read("method.md")))) > 50
