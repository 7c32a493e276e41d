"""Figures that could mislead: those over several cells, the distance from the bound, and warnings."""

import html
import itertools
import json
import random
import re

from support import PLANT, ROOT, ProgramTest

TABLE = "--sources=t.csv"


class BusiestHour(ProgramTest):
    def test_it_covers_a_cell_that_has_no_budget(self):
        self.write("t.csv", "mean_service,cell,duty_cycle\n100ms,capped,1%\n100ms,free,\n100ms,free,\n")
        for options in ([], ["--runs=2", "--jobs=2"], ["--scheduler=rr"]):
            run = ("simulate", TABLE, "--pollTime=25ms", "--duration=2h", *options)
            result = self.json(*run)
            self.assert_close(result["base_busiest_hour"], 0.2, 1e-3)
            self.assert_close(result["sources"][1]["busiest_hour"], 0.4, 1e-3)
            self.assertRegex(self.aoi(*run).stdout, r"busiest hour 40(\.0\d)?% for the busiest node .* 20(\.0\d)?%")

    def test_it_is_absent_with_the_reason_if_one_cell_is_too_short(self):
        self.write("t.csv", "mean_service,drop_probability,cell\n1s,0.5,slow\n10ms,0,quick\n")
        run = ("simulate", TABLE, "--dutyCycle=0.2%", "--pollTime=1ms", "--duration=1000")
        result = self.json(*run)
        self.assertIsNotNone(result["cells"][0]["base_busiest_hour"])
        self.assertIsNone(result["base_busiest_hour"])
        self.assertIn("cell 'quick'", result["busiest_hour_withheld"])
        self.assertIn("busiest hour not known, as cell 'quick'", self.aoi(*run).stdout)


class Bounds(ProgramTest):
    def test_a_periodic_source_adds_as_much_to_the_bound_as_to_the_age(self):
        self.write("t.csv", "mean_service,sample_interval,sampling\n" + "5ms,100ms,periodic\n" * 4)
        for channels, on_demand in ((1, 0.015), (2, 0.01)):
            options = (TABLE, f"--channels={channels}")
            design, comparison = self.json("design", *options), self.json("compare", *options)
            for value in (design["weighted_aoi"], design["lower_bound"], comparison["lower_bound"]):
                self.assert_close(value, on_demand + 0.05)
            self.assertIn("the design is 0.0000% above it", self.aoi("design", *options).stdout)

    def test_the_interval_of_a_policy_allows_for_a_sampler_that_locks(self):
        self.write("t.csv", "mean_service,sample_interval,sampling\n" + "1,2,periodic\n" * 2)
        for run in range(1, 5):
            result = self.json("simulate", TABLE, "--scheduler=maf", "--transmissions=2000", f"--RngRun={run}")
            # Over all phases the age is that of round robin, 2, plus half the period.
            self.assertTrue(result["ci_low"] < 3 < result["ci_high"], result["simulated_weighted_aoi"])


class Warnings(ProgramTest):
    def assert_stored(self, least, *arguments, status=0):
        run = self.aoi(*arguments, "--format=json", "--report=page.html", status=status)
        self.write("result.json", run.stdout)
        self.aoi("report", "result.json", "--output=again.html")
        said = [line.removeprefix("aoi: ") for line in run.stderr.splitlines()]
        self.assertGreaterEqual(len(said), least)
        self.assertEqual(json.loads(run.stdout)["warnings"], said)
        for page in ("page.html", "again.html"):
            text = html.unescape(self.read(page))
            self.assertEqual([text.count(warning) for warning in said], [1] * len(said), said)

    def test_all_that_is_said_is_stored_and_shown(self):
        self.write("p.csv", "id,lat,lon,battery\na,45,5,3\na,45.001,5,3\nvan,,,3\n")
        unused = "--ns3::aoi::AdaptivePolicy::GiveUpAfter=3"
        options = ("--positions=p.csv", "--skipUnreachable", "--wakeUpMiss=1%", "--baseDutyCycle=1%", "--channels=2")
        self.assert_stored(7, "design", *options, "--scheduler=rr", unused)
        self.assert_stored(8, "compare", *options)
        self.assert_stored(1, "analyze", PLANT, "--pattern=1,2,3,4,5", "--dutyCycle=1%")
        self.assert_stored(7, "simulate", *options, "--scheduler=rr", "--transmissions=999", "--output=run.json")
        self.assert_stored(7, "merge", "run.json")

    def test_a_merge_that_fills_a_missing_run_drops_its_warning(self):
        for run in (1, 2):
            self.aoi("simulate", PLANT, "--transmissions=999", f"--RngRun={run}", f"--output={run}.json")
        first = json.loads(self.read("1.json"))
        self.write("1.json", json.dumps({**first, "missing_runs": [{"rng_run": 2, "reason": "its worker failed"}]}))
        self.assert_stored(2, "merge", "1.json", "--output=1.json", status=3)
        self.assertEqual(self.json("merge", "1.json", "2.json")["warnings"], [])


class Text(ProgramTest):
    def test_a_printed_pattern_keeps_its_budget_when_it_is_pasted_back(self):
        rng = random.Random(1)
        for _ in range(6):
            rows = "".join(f"{rng.uniform(1, 9)},{rng.uniform(1, 9)}ms\n" for _ in range(3))
            self.write("t.csv", "weight,mean_service\n" + rows)
            budget = (TABLE, "--pollTime=458us", "--dutyCycle=1%")
            printed = re.search(r"pauses: (\S+)", self.aoi("design", *budget, "--maxPatternSize=8").stdout)[1]
            pasted = self.json("analyze", *budget, f"--pattern={printed}")
            self.assertNotIn("over_budget", pasted)
            self.assertEqual(pasted["pauses"], self.json("design", *budget, "--maxPatternSize=8")["pauses"])

    def test_the_window_is_shown(self):
        self.write("t.csv", "mean_service\n1\n1\n")
        run = ("simulate", TABLE, "--warmUp=10", "--duration=100")
        self.assertIn("window         100 s, from 10 s to 110 s\n", self.aoi(*run).stdout)
        self.assertIn("window         200 s over all runs", self.aoi(*run, "--runs=2").stdout)
        self.assertIn("window         100 s or more in each cell", self.aoi(*run, "--channels=2").stdout)

    def test_merge_names_the_setting_and_not_what_follows_from_it(self):
        self.write("t.csv", (ROOT / "examples/tables/plant.csv").read_text().replace("0.35", "0.25"))
        run = ("simulate", "--transmissions=3000")
        self.aoi(*run, PLANT, "--output=a.json")
        for options, difference in [
            ([TABLE], "sources, row 2, drop_probability (0.25 against 0.35)"),
            ([PLANT, "--pollTime=1ms"], "poll_time (0.001 against 0.0)"),
            ([PLANT, "--dutyCycle=1%"], "budget, duty_cycle (0.01 against none)"),
            ([PLANT, "--channels=2"], "channels (2 against none)"),
            ([PLANT, "--scheduler=rr"], "scheduler ('rr' against 'best')"),
            ([PLANT, "--maxPatternSize=10"], "pattern (10 entries against 22 entries)"),
            ([PLANT, "--transmissions=4400"], "the run's length, cycles (200 against 136)"),
        ]:
            self.aoi(*run, *options, "--RngRun=2", "--output=b.json")
            self.assert_refused(f"differs from that of a.json in {difference}\n", "merge", "a.json", "b.json")


class Pauses(ProgramTest):
    def test_one_variable_source_pauses_as_the_closed_form_says(self):
        self.write("t.csv", "mean_service,scov\n1,15\n")
        plain, paused = self.json("design", TABLE), self.json("design", TABLE, "--allowPauses")
        # With a cycle of T, the age is 1 + (15 + T^2) / 2T, which is least at T^2 = 15.
        self.assert_close(plain["weighted_aoi"], 9)
        self.assert_close(paused["weighted_aoi"], 1 + 15**0.5, 1e-8)
        self.assert_close(paused["lower_bound"], 1 + 15**0.5, 1e-8)
        self.assertEqual(paused["warnings"], [])
        for result in (plain, self.json("analyze", TABLE, "--pattern=1"), self.json("compare", TABLE)):
            self.assertIn("pauses would lower the weighted age to 4.87298 s", result["warnings"][0])
        comparison = self.json("compare", TABLE, "--allowPauses")
        self.assertEqual((comparison["lower_bound"], comparison["tight_bound"]), (paused["lower_bound"], None))
        self.assert_close(comparison["schedulers"][1]["excess"], 9 / (1 + 15**0.5) - 1, 1e-8)
        self.assertEqual(self.json("simulate", TABLE, "--allowPauses")["verdict"], "agree")


class Splits(ProgramTest):
    def assert_same_design(self, design, *options):
        analysed = self.json("analyze", *options)
        for key in ("weighted_aoi", "lower_bound", "cells"):
            self.assertEqual(analysed[key], design[key])

    def test_a_pattern_file_holds_its_split(self):
        for options in ([PLANT], [PLANT, "--dutyCycle=20%", "--maxPatternSize=30"], ["--preset=ms3", "--nodes=2500"]):
            design = self.json("design", *options, "--channels=2", "--output=p.txt")
            self.write("p.json", json.dumps(design))
            self.write("sheet.txt", self.read("p.txt").replace(",", ";").replace("\n", ";;\r\n"))
            self.write("old.txt", self.read("p.txt").splitlines()[-1])
            given = [option for option in options if "maxPatternSize" not in option]
            for name in ("p.txt", "p.json", "sheet.txt"):
                self.assert_same_design(design, *given, f"--pattern={name}")
            for name in ("p.txt", "old.txt"):
                self.assert_same_design(design, *given, f"--pattern={name}", "--channels=2")
            self.assert_refused("for 2 channels", "analyze", *given, "--pattern=p.txt", "--channels=3")
        self.assertIn("read as one cell", self.aoi("analyze", *given, "--pattern=old.txt").stderr)

    def test_other_cells_than_those_of_the_file_are_refused(self):
        self.write("t.csv", "mean_service,cell\n1,A\n1,B\n2,A\n")
        self.write("other.csv", "mean_service,cell\n1,A\n1,B\n2,B\n")
        self.aoi("design", TABLE, "--output=p.txt")
        self.assert_refused("other cells", "analyze", "--sources=other.csv", "--pattern=p.txt")
        self.assert_refused("has no cells", "analyze", TABLE, "--ignoreColumns=cell", "--pattern=p.txt")
        self.write("cut.txt", self.read("p.txt").split("\n", 1)[1])
        self.assert_refused("row 1 into no cell", "analyze", TABLE, "--pattern=cut.txt")

    def test_comments_give_no_more_cells_than_channels(self):
        self.write("t.csv", "mean_service\n1\n1\n1\n")
        self.write("p.txt", "# aoi channels,2\n# aoi cell,1,1\n# aoi cell,2,2\n# aoi cell,3,3\n1,2,3\n")
        self.assert_refused("more cells than its 2 channels", "analyze", TABLE, "--pattern=p.txt")

    def test_a_comment_that_only_quotes_a_split_is_no_split(self):
        self.write("t.csv", "mean_service\n1\n1\n1\n")
        self.write("p.txt", "# old: # aoi cell,1,1,2\n1,2,3\n")
        self.assert_close(self.json("analyze", TABLE, "--pattern=p.txt")["weighted_aoi"], 2.5)

    def test_the_stored_file_has_the_ages_of_its_two_cells(self):
        stored = ROOT / "test/programs/format-1-additions/schedule-channels.txt"
        self.write("t.csv", "mean_service\n" + "1\n" * 5)
        result = self.json("simulate", TABLE, f"--pattern={stored}", "--duration=1200")
        for source, age in zip(result["sources"], (1 + 5 / 6, 3, 2.5, 2, 3)):
            self.assert_close(source["aoi"], age)
            self.assert_close(source["simulated_aoi"], age)

    def test_round_robin_gets_the_best_of_all_its_splits(self):
        rng = random.Random(2)
        for count, channels in ((6, 2), (7, 3), (13, 2)):
            rows = [(rng.uniform(1, 10), rng.uniform(1, 20), rng.uniform(0, 0.5)) for _ in range(count)]
            lines = "".join(f"{w},{s},{p}\n" for w, s, p in rows)
            self.write("t.csv", "weight,mean_service,drop_probability\n" + lines)

            def cost(cell):
                return sum(w * (s + sum(row[1] for row in cell) * (1 + p) / (1 - p) / 2) for w, s, p in cell)

            least = min(
                sum(cost([row for row, own in zip(rows, split) if own == c]) for c in range(channels))
                for split in itertools.product(range(channels), repeat=count)
            ) / sum(row[0] for row in rows)
            options = (TABLE, f"--channels={channels}", "--maxPatternSize=24")
            ages = {row["scheduler"]: row["weighted_aoi"] for row in self.json("compare", *options)["schedulers"]}
            self.assert_close(ages["rr"], least, 1e-9 if count <= 10 else 2e-3)
            for name in ("sams1", "rr", "pgaw"):
                shared = self.json("design", *options, f"--scheduler={name}")
                own = self.json("design", *options, f"--scheduler={name}", "--ownSplit")
                self.assertEqual(own["weighted_aoi"], ages[name])
                self.assertLessEqual(own["weighted_aoi"], shared["weighted_aoi"])
                self.assertEqual(len(shared["warnings"]), name != "sams1")


class Plots(ProgramTest):
    def test_gnuplot_shows_each_name_as_it_is_and_runs_nothing(self):
        names = ['rack "7"', '"`touch x`1 @a2', "a\\1\\", "b_c^2 {d} &e ~f", "it's #1; 5%"]
        cells = ['"' + name.replace('"', '""') + '"' for name in names]
        self.write("t.csv", "name,mean_service\n" + "".join(f"{cell},1ms\n" for cell in cells))
        self.aoi("simulate", TABLE, "--transmissions=99", "--sawtooth=s.plt", "--sawtoothRows=1,2,3,4,5")
        script = re.sub(r"set terminal \w+", "set terminal svg", self.read("s.plt"))
        self.run_program("gnuplot", input=script)
        drawn = html.unescape(self.read("s.png"))
        for name in names:
            self.assertIn(f">{name}<", drawn)
        self.assertFalse((self.folder / "x").exists())
