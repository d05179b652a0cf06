"""The page, in headless Chromium."""

import os
import shutil

import pytest

import exactsweep as xs
from exactsweep.cli import main
from exactsweep.kernel.stages import STAGES
from exactsweep.tracing.recording import ARGUMENTS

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
    traces = [*(traced(GRID, run) for run in runs), traced([], "l2 skyum")]
    traces.append(xs.trace(GRID, radii=[at % 3 for at in range(len(GRID))]))
    for number, trace in enumerate(traces):
        trace.save(path := tmp_path / f"{number}.html")
        browser.get(path.as_uri())
        assert text(browser, "sentence") == trace.steps[0].sentence
        if len(trace.points):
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


def test_a_phone_shows_the_whole_sentence_and_a_pinch_zooms(browser, tmp_path):
    trace = xs.trace([*GRID, (0, 0)])
    trace.save(path := tmp_path / "a.html")
    longest = max(range(len(trace.steps)), key=lambda at: len(trace.steps[at].sentence))
    bounds = "return document.querySelector(arguments[0]).getBoundingClientRect().toJSON()"
    try:
        for width, height in ((320, 568), (360, 640)):
            screen = {"width": width, "height": height, "deviceScaleFactor": 2, "mobile": True}
            browser.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", screen)
            browser.get(f"{path.as_uri()}#{longest}")
            sentence, footer, canvas = (
                browser.execute_script(bounds, each) for each in ("#sentence", "footer", "canvas")
            )
            assert canvas["height"] > 200 and sentence["right"] <= width
            assert canvas["bottom"] <= sentence["top"] < sentence["bottom"] <= footer["top"]
            assert footer["bottom"] <= height + 1
        for kind, apart in (("touchStart", 20), ("touchMove", 40), ("touchMove", 60)):
            fingers = [{"x": 180 + way * apart, "y": 150, "id": way + 1} for way in (-1, 1)]
            browser.execute_cdp_cmd(
                "Input.dispatchTouchEvent", {"type": kind, "touchPoints": fingers}
            )
        browser.execute_cdp_cmd("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})
        assert browser.execute_script("return view.zoom") == pytest.approx(3, abs=0.1)
    finally:
        browser.execute_cdp_cmd("Emulation.clearDeviceMetricsOverride", {})


def test_the_page_explains_itself_and_its_address_follows_the_step(browser, tmp_path):
    trace = xs.trace([(0, 0), (10, 1), (20, 0), (9, 6), (11, 7)], method="wavefront")
    trace.save(path := tmp_path / "a.html")
    browser.get(path.as_uri())
    assert (
        "Γ" in text(browser, "words") and "Answer" in browser.find_element("tag name", "thead").text
    )
    assert browser.execute_script("return covered(data.steps[0]).length") == 4  # it has no area
    browser.find_element("id", "next").click()
    press(browser, " ")  # on a focused button it presses that button
    assert text(browser, "play") == "Play" and text(browser, "count").startswith("step 2 ")
    wait = pytest.importorskip("selenium.webdriver.support.wait").WebDriverWait(browser, 5, 0.05)
    wait.until(lambda _: browser.current_url.endswith("#2"))
    marks = browser.execute_script(
        "return data.steps.map((_, at) => (show(at), canvas.dataset.vertex))"
    )
    assert {"marked", "hinted"} <= {*marks}
    assert list(map(bool, marks)) == [step.event == "spike" for step in trace.steps]
    words = browser.execute_script("return Object.keys(WORDS)")
    assert {*ARGUMENTS, *STAGES[1:]} <= {*words}
