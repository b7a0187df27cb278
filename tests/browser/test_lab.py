import pytest
from browsing import chromium, lab, move, run_notebook
from playwright.sync_api import expect


@pytest.fixture(scope="module")
def visit(tmp_path_factory):
    home = tmp_path_factory.mktemp("lab")
    with chromium() as page, lab(home / "course", home) as url:
        yield page, url
        assert page.outside == []


def test_lab_opens_at_the_first_lesson_and_its_slider_works(visit):
    page, url = visit
    explorer = run_notebook(page, url).first
    assert "00-start-here" in page.url
    before, after = move(page, explorer)
    assert "52.51 €/MWh" in before
    assert "LCOE: 52.47 €/MWh" in after  # one step more wind
    explorer.get_by_role("button", name="Reset").click()
    expect(explorer).to_contain_text("LCOE: 52.51 €/MWh")
