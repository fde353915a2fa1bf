"""Opens reports in headless Chromium. .ci/steps/70-report.sh makes them, and runs this.

REPORTS names a folder that holds two: hostile/, of a real screen, and large/, of 1,000 families.
"""

import csv
import json
import os
import shutil
import tempfile
import unittest
from pathlib import Path
from typing import Any, Dict, List
from xml.etree import ElementTree

from selenium import webdriver
from selenium.webdriver.chrome.service import Service
from selenium.webdriver.common.by import By
from selenium.webdriver.support.wait import WebDriverWait

REPORTS = Path(os.environ["REPORTS"]).absolute()
COLUMNS = 20  # of each family in hostile/
FLAGS = """--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking
    --disable-component-update --disable-sync --window-size=1280,900""".split()
READ_ROWS = """
    const [head, ...rows] = Array.from(document.getElementById('pairs').rows,
        (row) => Array.from(row.cells, (cell) => cell.textContent));
    return rows.map((row) => Object.fromEntries(row.map((text, i) => [head[i], text])));"""


def start_chromium(downloads: str) -> Any:
    options: Any = webdriver.ChromeOptions()
    options.binary_location = shutil.which("chromium") or "chromium"
    for flag in FLAGS + (["--no-sandbox"] if os.geteuid() == 0 else []):
        options.add_argument(flag)
    options.add_experimental_option("prefs", {"download.default_directory": downloads})
    options.set_capability("goog:loggingPrefs", {"browser": "ALL", "performance": "ALL"})
    service = Service(shutil.which("chromedriver") or "chromedriver")
    return webdriver.Chrome(service=service, options=options)


class ReportTest(unittest.TestCase):
    browser: Any
    downloads: str

    @classmethod
    def setUpClass(cls) -> None:
        cls.downloads = tempfile.mkdtemp(dir=REPORTS)
        cls.browser = start_chromium(cls.downloads)
        cls.addClassCleanup(cls.browser.quit)

    def open(self, name: str) -> None:
        self.page = (REPORTS / name / "report.html").as_uri()
        self.browser.get("about:blank")
        self.browser.get_log("performance")
        self.browser.get(self.page)

    def tearDown(self) -> None:
        """No test may leave a script error, or have asked for anything but the page."""
        self.assertEqual(self.browser.get_log("browser"), [])
        log = self.browser.get_log("performance")
        events = [json.loads(entry["message"])["message"] for entry in log]
        urls = [event["params"]["request"]["url"] for event in events
                if event["method"] == "Network.requestWillBeSent"]
        self.assertEqual([url for url in urls if not url.startswith("data:")], [self.page])

    def find(self, selector: str) -> Any:
        return self.browser.find_element(By.CSS_SELECTOR, selector)

    def rows(self) -> List[Dict[str, str]]:
        return list(self.browser.execute_script(READ_ROWS))

    def column(self, title: str) -> List[float]:
        return [float(row[title].replace(",", "").lstrip("<")) for row in self.rows()]

    def sort(self, title: str) -> None:
        self.browser.find_element(By.XPATH, f"//*[@id='pairs']//th[.='{title}']").click()

    def search(self, text: str) -> str:
        self.find("#search").clear()
        self.find("#search").send_keys(text)
        return str(self.find("#showing").text)

    def test_table_is_the_ranking_with_its_names_as_text(self) -> None:
        self.open("hostile")
        with open(REPORTS / "hostile" / "ranking.tsv", encoding="utf-8", newline="") as file:
            lines = [line.replace("\uffff", "\ufffd") for line in file]  # XML forbids the first
        ranking = list(csv.DictReader(lines, delimiter="\t"))
        self.assertEqual(len(self.rows()), len(ranking))
        for row, pair in zip(self.rows(), ranking):
            self.assertEqual(row["Family A"], pair["family_a"])
            self.assertEqual(row["Family B"], pair["family_b"])
            self.assertAlmostEqual(float(row["Score"]), float(pair["score"]), delta=0.00051)
            self.assertEqual(row["Sequences"].replace(",", ""), pair["sequences"])
            self.assertIn(pair["note"], row["Warning"])
            self.assertEqual(row["Warning"].startswith("shallow"),
                             float(pair["effective_sequences"]) < 2 * COLUMNS)
            if pair["q_value"] == "NA":
                self.assertEqual(row["q-value"], "–")
            else:
                q_value = float(pair["q_value"])
                self.assertAlmostEqual(float(row["q-value"].lstrip("<")), q_value,
                                       delta=q_value / 100 + 1e-300)
        self.assertEqual(self.browser.execute_script(
            "return [document.scripts.length, document.querySelectorAll('img, [onerror]').length,"
            " typeof broken, document.documentElement.scrollWidth <= innerWidth]"),
            [2, 0, "undefined", True])

    def test_a_click_on_any_name_finds_its_pairs(self) -> None:
        self.open("hostile")
        names = {row[side] for row in self.rows() for side in ("Family A", "Family B")}
        for name in names:
            self.search(" ")
            self.browser.execute_script(
                "[...document.querySelectorAll('.family')]"
                ".find((button) => button.textContent === arguments[0]).click()", name)
            found = [name in (row["Family A"], row["Family B"]) for row in self.rows()]
            self.assertEqual(found, [True] * (len(names) - 1), name)

    def test_figures_are_svg_files_and_can_be_saved_from_the_page(self) -> None:
        self.open("hostile")
        shown = self.browser.execute_script(
            "return Array.from(document.querySelectorAll('figure'), (each) => each.dataset.name)")
        files = list((REPORTS / "hostile" / "figures").iterdir())
        self.assertCountEqual([f"{name}.svg" for name in shown], [file.name for file in files])
        self.find("[data-name=network] .save").click()
        saved = Path(self.downloads) / "network.svg"
        WebDriverWait(self.browser, 60, 0.1).until(lambda _: saved.exists())
        for file in [*files, *(REPORTS / "large" / "figures").iterdir(), saved]:
            self.assertEqual(ElementTree.parse(file).getroot().tag,
                             "{http://www.w3.org/2000/svg}svg")

    def test_half_a_million_pairs_sort_search_and_page(self) -> None:
        self.open("large")
        self.assertEqual(self.find("#showing").text, "1–25 of 125,000")
        self.assertLess((REPORTS / "large" / "report.html").stat().st_size, 10_000_000)
        self.assertGreater(len(self.browser.find_elements(By.CSS_SELECTOR, ".complex")), 100)
        self.assertLess(self.browser.execute_script("return document.all.length"), 20000)
        self.find("#next").click()
        self.assertEqual(self.column("Rank"), list(range(26, 51)))

        self.sort("Sequences")
        self.assertEqual(self.column("Sequences"), [2999] * 25)
        self.sort("Sequences")
        self.assertEqual(self.column("Sequences"), [200] * 25)
        self.sort("Family B")
        self.assertEqual(self.rows()[0]["Family B"], "fam2")  # not fam10

        def count(text: str) -> int:
            return int(self.search(text).split()[-1].replace(",", ""))

        first = self.rows()[0]
        self.assertEqual(count('"{Family A}" "{Family B}"'.format_map(first)), 1)
        self.assertEqual(count("FAM77 fam5"), count("fam5 fam77"))
        self.assertGreater(count("FAM77"), 5 * count('"fam77"'))  # fam770 and so on
        self.assertTrue(all("fam77" in (row["Family A"], row["Family B"]) for row in self.rows()))
        self.sort("Score")
        self.assertEqual(self.column("Score"), sorted(self.column("Score"), reverse=True))
        self.assertEqual(self.search("fam(.*"), "No pair matches")

        self.search(" ")
        self.find("#only-significant").click()
        called = self.find(".finding strong").text.split()[0]
        self.assertEqual(self.find("#showing").text, f"1–25 of {called}")
        self.sort("q-value")
        self.sort("q-value")
        self.assertTrue(0.01 < max(self.column("q-value")) <= 0.1)


if __name__ == "__main__":
    unittest.main()
