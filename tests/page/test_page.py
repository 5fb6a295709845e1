import json
import subprocess
import time
import unittest

import fracvisco
import numpy as np
from browser import CLI, EXAMPLES, PageTest, cli
from selenium.webdriver.common.action_chains import ActionChains
from selenium.webdriver.common.by import By
from selenium.webdriver.common.keys import Keys
from selenium.webdriver.support.ui import Select, WebDriverWait

ALPHA = "material.0.relaxation.alpha"
BEAM = EXAMPLES / "cantilever.toml"


class Case(PageTest):
    def assert_picture_is(self, share, results, wanted, channel=0):
        """At those vertices of the picture that are points of the solver's grid."""
        places = np.reshape(self.value("stage.picture.mesh.positions"), (-1, 3))
        shown = np.array(self.value(f"[...stage.picture.valuesAt({share})[{channel}]]"))
        distances = np.abs(places[:len(shown), None] - results.points).max(axis=2)
        common = distances.min(axis=1) < 1e-5 * np.ptp(results.points)
        self.assertGreater(common.sum(), 20)
        self.assertLess(np.abs(shown - wanted[distances.argmin(axis=1)])[common].max(), 0.01 * self.peak)

    def test_sliders_show_the_runs_of_the_command_line(self):
        self.open(BEAM, "--slider", ALPHA + "=0.1,0.4,0.7", "--slider", "length=0.08,0.1", "--set", "view.field=velocity",
                  "--set", "view.component=y")
        order, length = self.browser.find_elements(By.CSS_SELECTOR, "#sliders input")
        self.tap_slider(order, 0.5)
        length.send_keys(Keys.HOME)
        self.settle()
        self.assertEqual([output.text for output in self.browser.find_elements(By.CSS_SELECTOR, "#sliders output")], ["0.4", "80 mm"])
        run = json.loads(cli("run", BEAM, "--set", ALPHA + "=0.4", "--set", "parameters.length=0.08", "--json"))
        Select(self.find("#plot")).select_by_visible_text("Displacement y")
        self.assertAlmostEqual(self.curve("tip")[-1]["y"] / run["probes"]["tip"]["displacement"][1], 1, 3)

        results = fracvisco.load(BEAM).run({ALPHA: 0.4, "parameters.length": 0.08}, frames=60)
        np.testing.assert_allclose(self.value("stage.picture.clip.times"), results.frames)
        for name, channel in (("velocity", 0), ("displacement", 2)):
            field = results.field(name)[:, :, 1]
            self.peak = np.abs(field).max()
            for frame in (3, len(field) - 1):
                self.assert_picture_is(frame / (len(field) - 1), results, field[frame], channel)

    def test_a_response_and_modes_play(self):
        self.open(BEAM, "--slider", ALPHA + "=0.2", "--set", "frequency={values=[20, 150]}", "--set", "analysis=frequency",
                  "--set", "view={field='displacement'}")
        chart = self.find("#figures canvas")
        ActionChains(self.browser).move_to_element_with_offset(chart, 0.4 * chart.size["width"], 0).click().perform()
        self.assertEqual(Select(self.find("#clip")).first_selected_option.text, "150 Hz")
        results = fracvisco.load(BEAM).harmonic({ALPHA: 0.2, "frequency.values": [20, 150]})
        shape = results.field("displacement")[1]
        self.peak = np.linalg.norm(shape, axis=1).max()
        self.assert_picture_is(0.05, results, np.linalg.norm((shape * np.exp(0.3j * np.pi)).real, axis=1))
        self.assertAlmostEqual(self.curve("tip")[1]["y"] / results.columns["tip.uy.abs"][1], 1, 3)

        self.open(BEAM, "--slider", ALPHA + "=0.2", "--set", "modes.count=3", "--set", "analysis=modes")
        modes = json.loads(cli("modes", BEAM, "--set", ALPHA + "=0.2", "--set", "modes.count=3", "--json"))["modes"]
        shown = [float(cell.text) for cell in self.browser.find_elements(By.CSS_SELECTOR, "#table td:first-child")]
        np.testing.assert_allclose(shown, [mode["frequency"] for mode in modes], 1e-4)

    def test_a_solid_plays_pauses_and_turns(self):
        self.open(EXAMPLES / "bonded-pad.toml", "--slider", "frequency=1")
        picture = "part('canvas').toDataURL()"
        first = self.value(picture)
        WebDriverWait(self.browser, 60).until(lambda _: self.value(picture) != first)
        self.click("#play")
        still = self.value(picture)
        time.sleep(0.3)
        self.assertEqual(self.value(picture), still)
        ActionChains(self.browser).drag_and_drop_by_offset(self.find("#canvas"), 80, 30).perform()
        self.settle()
        turned = self.value(picture)
        self.assertNotEqual(turned, still)
        self.find("#canvas").send_keys(Keys.ARROW_LEFT)
        self.settle()
        self.assertNotEqual(self.value(picture), turned)

    def test_text_stays_text_and_a_stop_that_fails_says_why(self):
        words = "</script></title><b id=bold>**a** & <!-- b"
        self.open(BEAM, "--slider", "material.0.density=-1,1000", "--set", f"title='{words}'", "--set", f"description='{words}'")
        self.assertEqual([self.browser.title, self.find("#title").text, self.find("#text").text], [words] * 3)
        self.assertEqual(self.browser.find_elements(By.ID, "bold"), [])
        self.find("#sliders input").send_keys(Keys.HOME)
        self.settle()
        self.assertIn("no run", self.find("#warnings").text)
        self.assertFalse(self.find("#canvas").is_displayed())


class LessonOnAPhone(PageTest):
    phone = True

    def solve_task(self):
        for control in self.browser.find_elements(By.CSS_SELECTOR, "#sliders input, #sliders select"):
            is_list = control.tag_name == "select"
            stops = len(Select(control).options) if is_list else int(control.get_attribute("max")) + 1
            for stop in range(stops):
                Select(control).select_by_index(stop) if is_list else self.tap_slider(control, stop / (stops - 1))
                self.settle()
                if "That is it" in self.find("#reading").text:
                    return
        self.fail("no stop meets the task of " + self.find("#title").text)

    def test_a_whole_lesson_is_taken_kept_and_handed_in(self):
        self.open(2)
        self.assertTrue(self.find("#cover").is_displayed())
        self.assertTrue(self.find("#text .katex").is_displayed())
        self.click("#text a")
        self.assertEqual(self.find("#glossary dt").text, "Boltzmann superposition")
        self.click("#glossary button")
        steps = self.value("page.steps.length")
        for _ in range(steps):
            self.assertFalse(self.find("#controls").is_displayed())
            self.click("#prediction button")
            self.assertIn("Not there yet", self.find("#reading").text)
            self.solve_task()
            self.assertLessEqual(self.value("document.documentElement.scrollWidth"), 375)
            self.click("#next")
        self.browser.refresh()
        self.settle()
        self.click("#open-answers")
        self.find("#name").send_keys("A. <Student>")
        self.click("#save")
        sheet = WebDriverWait(self.browser, 60).until(lambda _: list(self.folder.glob("*-answers.txt")))[0].read_text()
        self.assertIn("Name: A. <Student>\n", sheet)
        self.assertEqual((sheet.count("   Chose: "), sheet.count("   Solved: ")), (steps, steps))
        self.assertRegex(sheet, r"Solved: Now \(s\) = [\d.]+; Stress now: 0\.(4[89]|5[01])")


class Refusals(unittest.TestCase):
    def test_bad_requests_are_named(self):
        for words, remedy in (([BEAM], "--out"), ([BEAM, "--out", BEAM], ".html"), (["--course", BEAM, "--out", "x"], "--course"),
                              ([BEAM, "--slider", "width", "--out", "x.html"], "not a number of this case"),
                              ([BEAM, "--slider", "length=1:1:3000", "--out", "x.html"], "fewer")):
            done = subprocess.run([CLI, "page", *words], capture_output=True, text=True)
            self.assertEqual(done.returncode, 2, words)
            self.assertIn(remedy, done.stderr)
