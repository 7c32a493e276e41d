"""--report and aoi report, with the pages as headless Chromium shows them."""

import csv
import html
import json
import os
import re
import shlex
import shutil
from pathlib import Path
from urllib.parse import quote, unquote

from support import PLANT, ROOT, ProgramTest

HERE = Path(__file__).resolve().parent
VINEYARD = [
    f"--positions={ROOT / 'examples/tables/vineyard.csv'}", "--wakeUpRadio=868mhz", "--dutyCycle=1%",
    "--energy=sx1276", "--batteryLife=5y", "--channels=2", "--maxPatternSize=64",
]
SHORT = "--transmissions=20000"
ODD_NAMES = ["<script>x()</script>", "`touch made`", "a'b\"c\\ &amp; @x", "~0~ $d0 %s_{1}^2", "温度 é"]


class Report(ProgramTest):
    def browse(self, *names):
        """What Chromium shows of each page. All must be sound, and log nothing."""
        browser = shutil.which("chromium") or shutil.which("chromium-browser")
        self.assertTrue(browser, "this test needs chromium on the PATH")
        addresses = quote(json.dumps([(self.folder / name).as_uri() for name in names]))
        shown = self.run_program(
            browser, "--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-sync",
            "--disable-background-networking", "--disable-component-update", "--allow-file-access-from-files",
            "--host-resolver-rules=MAP * ~NOTFOUND", f"--user-data-dir={self.folder / 'profile'}",
            *(["--no-sandbox"] if os.geteuid() == 0 else []),
            "--enable-logging=stderr", "--dump-dom", f"{(HERE / 'report-probe.html').as_uri()}#{addresses}",
            timeout=300,
        )
        console = [line for line in shown.stderr.splitlines() if ":CONSOLE" in line]
        self.assertEqual(['"probed"' in line for line in console], [True], console)
        pages = json.loads(unquote(re.findall(r'<pre id="found">(.*?)</pre>', shown.stdout)[0]))
        for name, page in zip(names, pages):
            self.assertLess((self.folder / name).stat().st_size, 5e6)
            self.assertEqual((page["active"], page["repeatedIds"]), (0, 0), name)
            for figure in page["figures"].values():
                self.assertEqual(figure["saved"], figure["texts"], name)
        return pages

    def marks(self, page, figure, series, count):
        """A series' marks without the one in the key, which is the highest."""
        marks = page["figures"][figure]["series"][series]
        self.assertIn(len(marks) - count, (0, 1), f"{figure}: {series}")
        if len(marks) > count:
            marks.remove(max(marks, key=lambda mark: mark["y"]))
        return marks

    def assert_drawn_at(self, marks, axis, values):
        """The marks stand along the axis in proportion to the values, in any order."""
        places, values = sorted(mark[axis] for mark in marks), sorted(values)
        self.assertGreater(places[-1] - places[0], 0.1)
        for place, value in zip(places, values):
            self.assertAlmostEqual(
                (place - places[0]) / (places[-1] - places[0]),
                (value - values[0]) / (values[-1] - values[0]),
                delta=0.005,
            )

    def repeat(self, result):
        """The JSON of the command that a stored result's page shows, run on the tables that it offers."""
        self.aoi("report", result, "--output=page.html")
        page = self.read("page.html")
        for name, table in re.findall(r'download="(\w+\.csv)" href="data:[^,]*,([^"]*)"', page):
            self.write(name, unquote(table))
        again = self.json(*shlex.split(html.unescape(re.findall("<pre>(.*)</pre>", page)[0]))[1:])
        self.assertNotIn("has no effect", str(again["warnings"]))
        return again

    def test_aloha_and_its_measured_trace_have_their_pages(self):
        self.aoi("simulate", "--preset=ms2", "--nodes=4", "--scheduler=aloha", SHORT, "--trace=t.csv", "--report=run.html")
        measured = self.json("measure", "--log=t.csv", "--quantiles=0.5,0.9", "--threshold=30", "--report=log.html")
        run, log = self.browse("run.html", "log.html")
        self.assertEqual((list(run["figures"]), run["warnings"]), (["agreement", "difference", "ages", "tail"], []))
        self.assertEqual(log["cards"]["Measured age"], f"{measured['weighted_aoi']:.5g} s")
        self.marks(log, "tail", "measured", 4 * 3 + 4)  # With a key for each source
        self.assertIn("--log=t.csv", log["commands"][0])

    def test_each_plot_of_a_run_has_its_data(self):
        command = ["simulate", *VINEYARD, SHORT, "--quantiles=0.5,0.9", "--output=r.json", "--report=my page.html"]
        self.aoi(*command)
        self.aoi("merge", "r.json", "--report=merged.html")
        self.aoi("report", "r.json", "--output=stored.html")
        self.aoi("analyze", PLANT, "--pattern=1,2,+10ms,3,4,5", "--dutyCycle=50%", "--report=design.html")
        compared = self.json("compare", PLANT, "--maxPatternSize=30", "--quantiles=0.9", "--threshold=50ms", "--report=compare.html")
        run, merged, stored, design, comparison = self.browse(
            "my page.html", "merged.html", "stored.html", "design.html", "compare.html"
        )
        result = json.loads(self.read("r.json"))
        sources = result["sources"]
        self.assertIn("cannot tell", run["headlines"][0])
        self.assertEqual(run["cards"]["Simulated age"], f"{result['simulated_weighted_aoi']:.5g} s")
        self.assertEqual(shlex.split(run["commands"][0]), ["aoi", *command])
        self.assertEqual([row[0] for row in run["rows"]], [source["name"] for source in sources])
        for page in run, merged, stored:
            self.assertEqual(
                list(page["figures"]), ["agreement", "difference", "ages", "tail", "duty", "battery", "map", "pattern"]
            )
        points = self.marks(run, "agreement", "sources", 8)
        self.assert_drawn_at(points, "x", [source["aoi"] for source in sources])
        self.assert_drawn_at(points, "y", [source["simulated_aoi"] for source in sources])
        self.assert_drawn_at(
            self.marks(run, "difference", "sources", 8), "y", [row["simulated_aoi"] / row["aoi"] for row in sources]
        )
        for figure, count in ("ages", 8), ("tail", 6), ("duty", 8), ("battery", 8):
            self.marks(run, figure, "analytic", count)
            self.marks(run, figure, "measured", count)
        self.assertIn("budget", run["figures"]["duty"]["texts"])
        self.assertIn("must last", run["figures"]["battery"]["texts"])
        self.assertLessEqual({"cell 1", "cell 2", "pause"}, set(run["figures"]["pattern"]["texts"]))
        for k, axis in enumerate("xy"):
            places = [place[k] for place in result["positions"]["nodes"]]
            self.assert_drawn_at(self.marks(merged, "map", "nodes", 8), axis, places)
        self.marks(merged, "map", "stations", 1)

        self.assertEqual(list(design["figures"]), ["ages", "tail", "duty", "pattern"])
        self.marks(design, "tail", "analytic", 25)
        slots = self.marks(design, "pattern", "slots", 48)
        self.assert_close(slots[1]["width"] / slots[0]["width"], 4 / 2, 0.05)  # The door's and the boiler's times
        self.assert_close(self.marks(design, "pattern", "pauses", 10)[0]["width"] / slots[1]["width"], 10 / 4, 0.05)

        ages = [row["weighted_aoi"] for row in compared["schedulers"]]
        self.assert_drawn_at(self.marks(comparison, "schedulers", "analytic", len(ages)), "x", ages)
        self.assertIn("lower bound", comparison["figures"]["schedulers"]["texts"])
        best = compared["schedulers"][0]
        worst = ["best", f"{1e3 * best['highest_quantile_0.9']:.5g} ms", f"{100 * best['highest_exceedance']:.3g}%"]
        self.assertIn(worst, comparison["rows"])

    def test_a_page_shows_the_objective_and_each_deadline(self):
        # Under round robin the ages run from 1 to 5.
        self.write("t.csv", "name,mean_service,deadline,tolerance\na,1,4.5,20%\nb,1,3,10%\nc,1,4,30%\nd,1,,\n")
        goal = "--sources=t.csv", "--objective=deadline"
        self.aoi("simulate", *goal, "--pattern=1,2,3,4", SHORT, "--report=late.html", "--output=r.json")
        self.aoi("design", *goal, "--channels=auto", "--report=met.html")
        compared = self.json("compare", PLANT, "--objective=max", "--effort=quick", "--report=max.html")
        late, met, ranked = self.browse("late.html", "met.html", "max.html")
        self.assertEqual(
            late["rows"][:3],
            [["b", "3 s", "10%", "50%", "50%", "no"], ["c", "4 s", "30%", "25%", "25%", "yes"], ["a", "4.5 s", "20%", "12.5%", "12.5%", "yes"]],
        )
        self.assert_drawn_at(self.marks(late, "deadlines", "analytic", 3), "x", [50, 25, 12.5])
        self.assert_drawn_at(self.marks(late, "deadlines", "limit", 3), "x", [10, 30, 20])
        self.assertNotIn("Lower bound", late["cards"])
        self.assertEqual(met["headlines"][0], "Every deadline is met")
        values = [row["objective_value"] for row in compared["schedulers"]]
        self.assert_drawn_at(self.marks(ranked, "schedulers", "analytic", len(values)), "x", values)
        self.assertIn(f"{1e3 * values[0]:.5g} ms, with best", ranked["headlines"][0])
        first, again = json.loads(self.read("r.json")), self.repeat("r.json")
        for key in "objective", "deadline_stretch", "simulated_late_sources":
            self.assertEqual(again[key], first[key])

    def test_stored_results_of_every_kind_and_size(self):
        with open(self.folder / "odd.csv", "w", encoding="utf-8", newline="") as table:
            csv.writer(table).writerows([["name", "mean_service", "cell"], *([n, 1, n] for n in ODD_NAMES)])
        self.aoi("simulate", "--sources=odd.csv", SHORT, "--report=odd.html")

        rows = [{"name": f"n{n}", "aoi": 1 + n / 1e4, "simulated_aoi": 1 + n / 1e4} for n in range(10000)]
        rows[7777]["simulated_aoi"] = 2.5
        rows[123]["simulated_aoi"] *= 1.001
        large = {"verdict": "disagree", "differing_rows": [124], "weighted_aoi": 2, "sources": rows}
        self.write("large.json", json.dumps({**large, "lower_bound": 1, "tight_bound": 1.5}))
        heard = {"name": "heard", "aoi": 0.25, "stale": 3, "quantile_0.9": 0.5, "longest_silence": 2, "silent_for": 1}
        silent = {"name": "mute", "aoi": None, "delivered": 0, "longest_silence": 9, "silent_for": 9}
        log = {"kind": "measure", "weighted_aoi": 0.25, "warnings": ["a <clock> is off"], "sources": [heard, silent]}
        self.write("log.json", json.dumps(log))
        for nodes in 2, 3, 8:
            design = self.json("design", "--preset=ms1", f"--nodes={nodes}", "--scheduler=rr")
            self.write(f"{nodes}.json", json.dumps(design))
        self.aoi("report", "large.json", "--output=large.html")
        self.aoi("report", "log.json", "--output=log.html")
        self.aoi("report", "8.json", "2.json", "3.json", "--output=sweep.html")
        self.aoi("report", HERE / "format-1/result.json", "log.json", "--output=old.html")
        odd, large, log, sweep, old = self.browse("odd.html", "large.html", "log.html", "sweep.html", "old.html")

        self.assertEqual([row[0] for row in odd["rows"]], ODD_NAMES)
        for figure in "agreement", "ages", "pattern":
            self.assertLessEqual(set(ODD_NAMES), set(odd["figures"][figure]["texts"]))
        self.assertFalse((self.folder / "made").exists())

        self.assertIn("disagrees", large["headlines"][0])
        self.assertEqual((large["cards"]["Lower bound"], large["rows"][0][0]), ("1.5 s", "n123"))
        difference = large["figures"]["difference"]
        self.assertLessEqual({"n123", "n7777"}, set(difference["texts"]))
        self.assertLess(len(difference["series"]["sources"]), 1200)
        self.assertEqual(sum(0.5 < mark["y"] < 0.9 for mark in difference["series"]["sources"]), 1)

        self.assertEqual(log["cards"], {"Measured age": "250 ms"})
        self.assertEqual(list(log["figures"]), ["ages", "tail", "silence"])
        self.assertIn("mute", log["figures"]["silence"]["texts"])
        self.assertIn("a <clock> is off", log["warnings"])

        # A round robin of N slots of 1 s has the age N / 2 + 1.
        self.assertEqual([row[3] for row in sweep["rows"][:3]], ["5 s", "2 s", "2.5 s"])
        self.assert_drawn_at(self.marks(sweep, "across", "analytic", 3), "x", [2, 3, 8])
        self.marks(old, "across", "measured", 2)
        self.assertEqual(old["figures"]["r1-difference"]["series"]["interval"], [], "intervals hide no points")
        self.marks(old, "r1-agreement", "sources", 5)

    def test_the_rebuilt_command_repeats_the_run(self):
        self.write("hoped.csv", "mean_service,weight\n" + "".join(f"3ms,{n}\n" for n in range(1, 6)))
        for options in (
            [*VINEYARD, SHORT, "--battery=9000"],
            [PLANT, SHORT, "--scheduler=maf", "--scenario=downlink", "--RngRun=4", "--runs=2", "--idealFeedback"],
            [PLANT, SHORT, "--scheduler=pgaw", "--wakeUpMiss=0.1", "--pollTime=1ms", "--timeout=5ms"],
            [VINEYARD[0], SHORT, "--access=timed", "--guardTime=20ms", "--startUpTime=1ms", "--energy=sx1276"],
            [PLANT, SHORT, "--scheduler=rr", "--burstLength=20ms", "--RngSeed=3"],
            [PLANT, "--duration=20s", "--assume=hoped.csv", "--scheduler=rr", "--threshold=50ms", "--warmUp=1s"],
            None,
        ):
            with self.subTest(options):
                if options:
                    self.aoi("simulate", *options, "--output=a result.json")
                else:
                    shutil.copy(HERE / "format-1/result.json", self.folder / "a result.json")
                again = self.repeat("a result.json")
                first = json.loads(self.read("a result.json"))
                for key in "aoi", "simulated_aoi", "delivered", "exceedance", "battery_life":
                    for one, other in zip(first["sources"], again["sources"]):
                        self.assert_close(other.get(key) or 0, one.get(key) or 0)

    def test_the_rebuilt_command_repeats_a_design_a_comparison_or_a_log(self):
        tails = ["--quantiles=0.5,0.9", "--threshold=50ms"]
        self.aoi("simulate", PLANT, SHORT, "--scheduler=rr", "--trace=log.csv")
        for rows, *command in (
            ("sources", "design", *VINEYARD, "--battery=9000"),
            ("sources", "design", PLANT, "--scheduler=pgaw", "--scenario=downlink", "--wakeUpMiss=0.1", *tails),
            ("sources", "analyze", PLANT, "--pattern=1,2,+10ms,3,4,5", "--pollTime=1ms", "--burstLength=9ms"),
            ("schedulers", "compare", "--preset=ms2", "--nodes=3", "--access=timed", "--guardTime=0.1"),
            ("schedulers", "compare", *VINEYARD[:-2], "--within=5%", "--epsilons=0,3", "--iterations=1"),
            ("schedulers", "compare", PLANT, "--effort=quick", "--channels=2"),
            ("schedulers", "compare", PLANT, "--effort=quick", "--objective=peak"),
            ("schedulers", "compare", PLANT, "--maxPatternSize=20", "--transmissions=900", "--RngRun=5", *tails),
            ("sources", "measure", "--log=log.csv", *tails),
            ("sources", "measure", "--log=log.csv", "--timeUnit=ms", "--columns=source:Source,generated:Generated"),
            ("sources", "measure", "--log=log.csv", "--from=2", PLANT.replace("sources", "weights")),
        ):
            with self.subTest(command):
                first = self.json(*command)
                self.write("stored.json", json.dumps(first))
                for one, other in zip(first[rows], self.repeat("stored.json")[rows]):
                    self.assertEqual(list(other), list(one))
                    for key, value in one.items():
                        if isinstance(value, float):
                            self.assert_close(other[key], value)

    def test_a_page_says_what_flatters_its_figures(self):
        self.write("t.csv", "name,mean_service,pdr\na,1,1\nb,1,0\nc,1,0.5\n")
        self.write("hoped.csv", "name,mean_service\na,1\nc,1\n")
        table = ["--sources=t.csv", "--skipUnreachable", "--maxPatternSize=9"]
        self.aoi("simulate", *table, SHORT, "--wakeUp", "--assume=hoped.csv", "--output=r.json")
        stored = HERE / "format-1-additions/result-left-out.json"
        for command in ("design", *table), ("compare", *table), ("merge", stored), ("merge", "r.json"):
            self.assertEqual(self.json(*command, "--report=page.html")["left_out"], ["b"])
            self.assertIn("left out 1 unreachable of 3 nodes, so that row numbers count the rest: b", self.read("page.html"))
        self.assertIn("assumed another table", self.read("page.html"))
        self.assertIn("wake in no time", self.read("page.html"))

    def test_several_results_keep_their_tables_apart(self):
        for name, option in ("a", "--pollTime=0"), ("b", "--pollTime=1ms"), ("c", "--burstLength=50ms"):
            self.write(f"{name}.json", json.dumps(self.json("design", PLANT, "--scheduler=rr", option)))
        for last, differ in ("a.json", False), ("c.json", True):
            self.aoi("report", "b.json", last, "--output=page.html")
            page = self.read("page.html")
            self.assertEqual("different tables" in page, differ)
            self.assertEqual(re.findall(r'download="(\w+\.csv)"', page), ["sources1.csv", "sources2.csv"])
            self.assertEqual(re.findall(r"--sources=(\S+)", page), ["sources1.csv", "sources2.csv"])

    def test_a_bound_on_an_exceedance_is_never_rounded_down(self):
        row = {"scheduler": "rr", "weighted_aoi": 1, "highest_exceedance_at_most": 1.004e-9}
        self.write("c.json", json.dumps({"schedulers": [row]}))
        self.aoi("report", "c.json", "--output=page.html")
        self.assertIn("< 1.01e-07%", html.unescape(self.read("page.html")))

    def test_defaults_from_the_environment_are_repeated_there(self):
        setting = "ns3::aoi::AgeTracer::WarmUp=1s"
        self.aoi("simulate", PLANT, SHORT, "--output=r.json", env={**os.environ, "NS_ATTRIBUTE_DEFAULT": setting})
        self.aoi("report", "r.json", "--output=page.html")
        self.assertIn(f"<pre>env NS_ATTRIBUTE_DEFAULT={setting} aoi simulate", self.read("page.html"))

    def test_stored_samples_keep_their_commands(self):
        for name, rows in ("design-settings.json", "sources"), ("comparison.json", "schedulers"):
            path = HERE / "format-1-additions" / name
            key = "aoi" if rows == "sources" else "weighted_aoi"
            for stored, again in zip(json.loads(path.read_text())[rows], self.repeat(path)[rows]):
                self.assert_close(again[key], stored[key])
        self.aoi("report", HERE / "format-1-additions/pattern-result.json", "--output=page.html")
        self.assertIn("does not record", self.read("page.html"))

    def test_a_stored_result_gives_the_page_of_its_run(self):
        tails = ["--quantiles=0.9", "--threshold=50ms"]
        self.aoi("simulate", PLANT, SHORT, "--scheduler=rr", "--trace=log.csv")
        for command in ("simulate", *VINEYARD, SHORT), ("compare", PLANT), ("measure", "--log=log.csv"):
            self.write("r.json", json.dumps(self.json(*command, *tails, "--report=live.html")))
            self.aoi("report", "r.json", "--output=stored.html")
            live, stored = (self.read(page).split("To repeat this")[0] for page in ("live.html", "stored.html"))
            self.assertEqual(stored.replace("r.json · ", ""), live)

    def test_a_report_changes_no_other_output(self):
        command = ["simulate", PLANT, SHORT, "--scheduler=rr"]
        self.assertEqual(self.json(*command, "--report=page.html"), self.json(*command))

    def test_positions_are_those_of_the_nodes_that_are_kept(self):
        self.write("nodes.csv", "x,y\n110,20\n9e6,0\n100,-30\n")
        result = self.json("design", "--positions=nodes.csv", "--baseStation=100,5", "--skipUnreachable")
        self.assertEqual(result["positions"], {"nodes": [[110, 20], [100, -30]], "base_stations": [[100, 5]]})
        # At the equator, a thousandth of a degree is 110.574 m to the north and 111.319 m to the east.
        self.write("nodes.csv", "lat,lon\n0.001,30\n")
        self.write("stations.csv", "lat,lon\n0,30\n0,30.001\n")
        result = self.json("design", "--positions=nodes.csv", "--baseStations=stations.csv")
        self.assertEqual(result["positions"], {"nodes": [[0, 110.574]], "base_stations": [[0, 0], [111.319, 0]]})

    def test_what_cannot_work_is_refused_before_the_run(self):
        endless = ["simulate", PLANT, "--transmissions=1e11"]
        nothing = {**os.environ, "PATH": str(self.folder)}
        self.assert_refused("gnuplot-nox", *endless, "--report=page.html", env=nothing, timeout=120)
        self.assert_refused("no/page.html", *endless, "--report=no/page.html", timeout=120)
        self.assert_refused("would overwrite", *endless, "--report=x", "--output=x", timeout=120)
        self.assert_refused("no result files", "report", "--output=page.html")
        for cause, text in (
            ("truncated", self.aoi("design", PLANT, "--format=json").stdout[:300]),
            ("not a result", "[1]"),
            ("--format=json", "1,2,3\n"),
            ("2, which is not a row", '{"sources": [{"name": "a"}], "pattern": [2]}'),
            ("format_version is 2", '{"sources": [{"name": "a"}], "format_version": 2}'),
        ):
            self.write("bad.json", text)
            self.assert_refused(cause, "report", "bad.json", "--output=page.html")
        self.assert_refused("--output", "report", "bad.json")
        self.assert_refused("would overwrite", "report", "bad.json", "--output=./bad.json")
        self.assertEqual(os.listdir(self.folder), ["bad.json"])
