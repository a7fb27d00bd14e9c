import re
import runpy

import pytest
from studies import ROOT

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


@pytest.mark.parametrize("page", ["tables.md", "settings.md"])
def test_reference_pages_are_up_to_date(page):
    write = runpy.run_path(str(ROOT / "docs" / "generate.py"))["PAGES"][page]
    assert (ROOT / "docs" / page).read_text() == write(), "run `make docs`"


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_and_model_names_exist(page):
    text = page.read_text()
    links = re.findall(r"\]\((?!https?:)([^)#]+)", text)
    assert [link for link in links if not (page.parent / link).exists()] == []
    models = {path.stem for folder in ("models", "python_models") for path in (ROOT / folder).rglob("*.*")}
    assert set(re.findall(r"`((?:int|fct|dim|stg|audit)_[a-z_]*[a-z])`", text)) - models == set()


def test_every_model_in_the_methods_overview_exists():
    models = {path.stem for folder in ("models", "python_models") for path in (ROOT / folder).rglob("*")}
    named = set(re.findall(r"`((?:int|fct|dim)_\w+)`", (ROOT / "docs" / "method.md").read_text()))
    assert len(named) > 60
    assert named <= models
