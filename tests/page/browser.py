"""Debian's Chromium, worked by real clicks and keys, on pages that the command line writes."""
import json
import os
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path

from selenium import webdriver
from selenium.webdriver.chrome.service import Service
from selenium.webdriver.common.action_chains import ActionChains
from selenium.webdriver.common.by import By
from selenium.webdriver.support.ui import WebDriverWait

ROOT = Path(__file__).resolve().parents[2]
CLI = Path(os.environ.get("FRACVISCO_BUILD", ROOT / "build")) / "bin" / "fracvisco-cli"
EXAMPLES = ROOT / "resources" / "examples"


def cli(*words):
    return subprocess.run([CLI, *map(str, words)], check=True, capture_output=True, text=True).stdout


def start_chromium(downloads, phone=False):
    options = webdriver.ChromeOptions()
    options.binary_location = shutil.which("chromium")
    for flag in ("headless", "disable-gpu", "disable-quic", "no-first-run", "disable-background-networking",
                 "disable-component-update", "disable-sync", "disable-dev-shm-usage", "window-size=1366,860"):
        options.add_argument("--" + flag)
    if hasattr(os, "geteuid") and os.geteuid() == 0:
        options.add_argument("--no-sandbox")
    options.add_experimental_option("prefs", {"download.default_directory": str(downloads)})
    if phone:
        options.add_experimental_option("mobileEmulation", {"deviceMetrics": {"width": 375, "height": 720, "pixelRatio": 2}})
    options.set_capability("goog:loggingPrefs", {"browser": "ALL"})
    return webdriver.Chrome(service=Service(shutil.which("chromedriver")), options=options)


@unittest.skipUnless(shutil.which("chromedriver"), "there is no chromedriver")
class PageTest(unittest.TestCase):
    phone = False

    def setUp(self):
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.folder = Path(scratch.name)
        self.browser = start_chromium(self.folder, self.phone)
        self.addCleanup(self.browser.quit)

    def tearDown(self):
        self.assertEqual([entry["message"] for entry in self.browser.get_log("browser") if entry["level"] == "SEVERE"], [])

    def open(self, *words):
        cli("page", *words, "--out", self.folder / "page.html")
        self.browser.get((self.folder / "page.html").as_uri())
        self.settle()

    def value(self, script):
        return self.browser.execute_script("return " + script)

    def settle(self):
        WebDriverWait(self.browser, 60, 0.02).until(lambda _: self.value("stage.asked === stage.answered"))
        self.browser.execute_async_script("requestAnimationFrame(() => requestAnimationFrame(arguments[0]))")

    def find(self, selector):
        return self.browser.find_element(By.CSS_SELECTOR, selector)

    def click(self, element):
        element = self.find(element) if isinstance(element, str) else element
        self.browser.execute_script("arguments[0].scrollIntoView({block: 'center'})", element)
        element.click()
        self.settle()

    def tap_slider(self, slider, share):
        """Clicks where the middle of its thumb would be."""
        self.browser.execute_script("arguments[0].scrollIntoView({block: 'center'})", slider)
        ActionChains(self.browser, 0).move_to_element_with_offset(slider, (share - 0.5) * (slider.size["width"] - 16), 0).click().perform()
        self.settle()

    def curve(self, name):
        return self.value(f"stage.plots.charts[0].data.datasets.find(set => set.label === {json.dumps(name)}).data")
