"""The page, in headless Chromium."""

import os
import shutil

import pytest

import exactsweep as xs
from exactsweep.cli import main

from .test_steps import GRID, scattered, traced

webdriver = pytest.importorskip("selenium.webdriver")
pytestmark = pytest.mark.once
QUIET = "headless disable-gpu disable-quic no-first-run disable-background-networking "
QUIET += "disable-component-update disable-sync disable-dev-shm-usage window-size=1200,760"
HOSTILE = '</script><img src=x onerror="window.hacked=1"><!--'


def start_browser():
    options = webdriver.ChromeOptions()
    options.binary_location = shutil.which("chromium")
    for flag in QUIET.split() + ["no-sandbox"] * (os.geteuid() == 0):
        options.add_argument("--" + flag)
    options.set_capability("goog:loggingPrefs", {"browser": "ALL"})
    return webdriver.Chrome(options, webdriver.ChromeService(shutil.which("chromedriver")))


@pytest.fixture(scope="module")
def browser():
    if not (shutil.which("chromium") and shutil.which("chromedriver")):
        (pytest.fail if os.environ.get("CI") else pytest.skip)("no chromium or no chromedriver")
    with start_browser() as driver:
        yield driver


def text(browser, name):
    return browser.find_element("id", name).get_attribute("textContent")


def picture(browser):
    return browser.execute_script("return document.getElementById('picture').toDataURL()")


def press(browser, *keys):
    webdriver.ActionChains(browser).send_keys(*keys).perform()


def test_each_sweep_steps_zooms_and_logs_no_error(browser, tmp_path):
    runs = "l2 skyum", "l1 shute", "moscow wavefront", "linf two-sweep", "l1 over linf wavefront"
    for number, (run, points) in enumerate([*((run, GRID) for run in runs), ("l2 skyum", [])]):
        trace = traced(points, run)
        trace.save(path := tmp_path / f"{number}.html")
        browser.get(path.as_uri())
        assert text(browser, "sentence") == trace.steps[0].sentence
        if points:
            first = picture(browser)
            press(browser, webdriver.Keys.RIGHT, webdriver.Keys.RIGHT, webdriver.Keys.LEFT)
            assert text(browser, "sentence") == trace.steps[1].sentence
            second = picture(browser)
            press(browser, "+")
            assert len({first, second, picture(browser)}) == 3
        counts = browser.execute_script(
            """const slider = document.getElementById("slider");
            return Array.from({length: +slider.max + 1}, (_, at) => {
                slider.value = at;
                slider.dispatchEvent(new Event("input"));
                return +document.getElementById("picture").dataset.edges;
            })"""
        )
        assert counts == [len(step.edges) for step in trace.steps]
        assert browser.get_log("browser") == []


def test_it_plays_to_the_end_and_names_stay_text(browser, tmp_path):
    rows = zip([HOSTILE.replace('"', '""'), "b"], scattered(2), strict=True)
    (tmp_path / "a.csv").write_text(
        "name,x,y\n" + "".join(f'"{n}",{x},{y}\n' for n, (x, y) in rows)
    )
    assert main(["trace", str(tmp_path / "a.csv"), "-o", str(tmp_path / "a.html")]) == 0
    browser.get((tmp_path / "a.html").as_uri())
    browser.find_element("id", "play").click()
    assert text(browser, "play") == "Pause"
    pytest.importorskip("selenium.webdriver.support.wait").WebDriverWait(browser, 30, 0.1).until(
        lambda _: text(browser, "play") == "Play"
    )
    assert text(browser, "sentence") == xs.trace(scattered(2)).steps[-1].sentence
    state = "return [data.names[0], window.hacked, performance.getEntriesByType('resource')]"
    assert browser.execute_script(state) == [HOSTILE, None, []]
    assert browser.get_log("browser") == []
