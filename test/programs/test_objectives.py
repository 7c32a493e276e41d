"""--objective, --tolerance and --channels=auto, from the table to the exit status."""

import csv
import io
import json
import random
import re

from support import PLANT, ROOT, ProgramTest

FACTORY = f"--sources={ROOT / 'examples/tables/factory.csv'}"
STORED = ROOT / "test/programs/format-1-additions"
DEADLINE = "--objective=deadline"
SHORT = "--transmissions=20000"


class Deadlines(ProgramTest):
    def table(self, text):
        self.write("t.csv", text)
        return "--sources=t.csv"

    def pinwheel(self, *periods):
        return self.table("mean_service,deadline\n" + "".join(f"1,{period + 1}\n" for period in periods))

    def test_a_given_pattern_is_judged(self):
        table = self.pinwheel(2, 4, 4)
        for pattern, status, stretch, late in ("1,2,1,3", 0, 1, []), ("1,2,3", 1, 4 / 3, ["1"]):
            result = self.json("analyze", table, f"--pattern={pattern}", DEADLINE, "--check", status=status)
            self.assertEqual((result["deadlines_met"], result["warnings"]), (not late, []))
            self.assertEqual([row["name"] for row in result["sources"] if not row["deadline_met"]], late)
            self.assert_close(result["deadline_load"], 1)
            self.assert_close(result["deadline_stretch"], stretch, 1e-3)
            # Without the objective the figures are the same, and nothing fails.
            plain = self.json("analyze", table, f"--pattern={pattern}")
            for key in "deadline_load", "deadlines_met", "deadline_stretch", "deadline_answer":
                self.assertEqual(plain[key], result[key])

    def test_check_fails_on_deadlines_only_if_they_are_the_objective(self):
        table = self.pinwheel(2, 2, 4)
        result = self.json("simulate", table, DEADLINE, SHORT, "--check", "--output=r.json", status=1)
        self.assertEqual((result["verdict"], result["deadline_answer"]), ("agree", "impossible"))
        self.assert_close(result["deadline_load"], 1.25)
        self.assertIn("1 (50%), 2 (50%), 3 (25%)", result["deadline_message"])
        self.aoi("merge", "r.json", "--check", status=1)
        self.aoi("design", table, DEADLINE, "--check", status=1)
        self.aoi("design", table, DEADLINE)
        self.assertFalse(self.json("simulate", table, "--tolerance=0", SHORT, "--check")["deadlines_met"])

    def test_an_age_that_touches_its_deadline_is_validated(self):
        table = self.table("mean_service,deadline\n0.1ms,0.3ms\n0.1ms,0.5ms\n0.1ms,0.5ms\n")
        result = self.json("simulate", table, DEADLINE, SHORT, "--check")
        self.assertEqual(result["simulated_late_sources"], 0)

    def test_a_row_comes_before_the_options(self):
        table = self.table("mean_service,deadline,tolerance\n1,3,0\n1,3,\n1,,30%\n1,,\n")
        options = "--pattern=1,2,3,4", "--tolerance=60%", "--threshold=4"
        rows = self.json("analyze", table, *options, "--exportSources=out.csv")["sources"]
        # The age runs from 1 to 5.
        self.assertEqual(
            [(row["deadline"], row["tolerance"], row["deadline_met"]) for row in rows],
            [(3, 0, False), (3, 0.6, True), (4, 0.3, True), (4, 0.6, True)],
        )
        self.assertEqual(self.json("analyze", "--sources=out.csv", options[0])["sources"], rows)
        self.assertIn("none is given for '3';", self.aoi("analyze", table, options[0]).stderr)

    def test_an_assumed_table_takes_the_goals_that_it_lacks(self):
        table = self.table("mean_service,deadline,tolerance\n1,2,60%\n1,2,60%\n")
        self.write("hoped.csv", "mean_service,tolerance\n1,\n1,40%\n")
        result = self.json("simulate", table, "--assume=hoped.csv", "--pattern=1,2", DEADLINE, SHORT)
        self.assertEqual([row["deadline_met"] for row in result["sources"]], [True, False])
        self.assertIsNone(result["configuration"]["assumed_sources"])
        self.assertIn("tolerances or duty cycles for '2';", result["warnings"][0])

    def test_a_run_that_differs_from_its_analysis_meets_nothing(self):
        # In a round robin of two, the age passes 5 s after two losses in a row.
        columns = "mean_service,drop_probability,deadline,tolerance\n"
        self.write("hoped.csv", columns + "1,1%,5,1%\n1,1%,5,1%\n")
        table = self.table(columns + "1,50%,5,1%\n1,1%,5,1%\n")
        command = "simulate", table, "--assume=hoped.csv", "--pattern=1,2", DEADLINE, SHORT
        result = self.json(*command, "--report=r.html", "--output=r.json")
        self.assertEqual((result["verdict"], result["warnings"]), ("disagree", []))
        for shown in result, self.json("merge", "r.json"):
            self.assertEqual((shown["deadline_answer"], shown["deadlines_met"]), ("not found", False))
            self.assertRegex(
                shown["deadline_message"], "analysis meets every deadline, but the run differs.* missed 1 "
            )
            self.assertEqual([row["deadline_met"] for row in shown["sources"]], [False, None])
        self.assertRegex(self.aoi(*command).stdout, r"(?s)deadlines +not found.* no .* unproven ")
        words = re.findall(r"Deadlines “[^”]*”|(?<=<td>)(?:yes|no|unproven)\b", self.read("r.html"))
        self.assertEqual(words, ["Deadlines “not found”", "no", "unproven"])
        self.write("earlier.json", self.read("r.json").replace('"not found"', '"met"'))
        self.aoi("report", "earlier.json", "--output=earlier.html")
        self.assertTrue("Deadlines “not found”" in self.read("earlier.html"))

    def test_a_schedule_over_its_budget_meets_nothing(self):
        table = self.table("mean_service,deadline\n" + "0.1ms,0.4ms\n" * 3)
        for limit, answer in (34, "met"), (10, "impossible"):
            options = "--pattern=1,2,3", f"--dutyCycle={limit}%", DEADLINE, "--check"
            result = self.json("analyze", table, *options, status=int(answer != "met"))
            self.assertEqual((result["deadline_answer"], "over_budget" in result), (answer, answer != "met"))
            self.assertEqual([row["deadline_met"] for row in result["sources"]], [answer == "met" or None] * 3)
        # Pauses would keep both the budget and these deadlines.
        options = self.pinwheel(20, 20), "--pattern=1,2", "--dutyCycle=10%", DEADLINE, "--check"
        result = self.json("analyze", *options, status=1)
        self.assertEqual(result["deadline_answer"], "not found")
        self.assertIn("budget", result["deadline_message"])

    def test_what_cannot_work_is_refused(self):
        self.write("cells.csv", "mean_service,deadline,cell\n1,9,a\n1,9,b\n")
        self.write("sampled.csv", "mean_service,sample_interval\n1,9\n")
        for cause, *command in (
            ("needs deadlines", "design", PLANT, DEADLINE),
            ("needs deadlines", "design", PLANT, "--tolerance=1%"),
            ("% sign", "design", FACTORY, "--tolerance=1"),
            ("mean, peak, max, deadline", "design", PLANT, "--objective=worst"),
            ("--objective=deadline", "design", FACTORY, "--channels=auto"),
            ("--objective=deadline", "design", FACTORY, "--check"),
            ("no --pattern", "analyze", PLANT, "--threshold=9", "--pattern=1,2,3,4,5", DEADLINE, "--channels=auto"),
            ("fixes the split", "design", "--sources=cells.csv", DEADLINE, "--channels=auto", "--stationDutyCycle=1%"),
            ("--objective=mean", "design", PLANT, "--objective=max", "--channels=2", "--ownSplit"),
            ("--objective", "analyze", "--sources=sampled.csv", "--pattern=1", "--objective=peak"),
        ):
            with self.subTest(command):
                self.assert_refused(cause, *command)

    def test_no_number_of_channels_is_an_answer_too(self):
        table = self.table("name,mean_service,deadline\na,1,3\nb,1,3\nslow,5,8\n")
        result = self.json("design", table, DEADLINE, "--channels=auto", "--check", status=1)
        self.assertEqual(
            (result["deadline_answer"], result["channels"], result["channel_floor"]), ("impossible", 2, None)
        )
        self.assertIn("source slow misses", result["warnings"][0])

    def test_failed_designs_correct_a_load_that_is_too_low(self):
        # Under bursts, the press and the robots need far more than their loads. By those alone it takes five channels.
        options = "design", FACTORY, DEADLINE, "--burstLength=5ms", "--effort=quick", "--check"
        found = self.json(*options, "--channels=auto")
        self.assertLessEqual(found["channels"], 4)
        self.assertEqual(self.json(*options, f"--channels={found['channels']}"), found)

    def test_a_policy_is_not_proven_but_measured(self):
        result = self.json("simulate", self.pinwheel(2, 4, 4), DEADLINE, "--scheduler=maf", SHORT)
        self.assertEqual((result["deadlines_met"], result["simulated_late_sources"]), (None, 1))
        self.assertIn("only best designs", result["warnings"][0])

    def test_several_base_stations_get_the_channels_of_the_busiest(self):
        self.write("nodes.csv", "x,y\n" + "".join(f"{x},50\n" for x in (0, 10, 20, 30, 40, 90000)))
        self.write("stations.csv", "name,x,y\nwest,0,0\neast,90000,0\n")
        options = "--positions=nodes.csv", "--baseStations=stations.csv", "--threshold=250ms", "--tolerance=1%"
        result = self.json("design", *options, DEADLINE, "--channels=auto", "--check")
        self.assertEqual([cell["name"] for cell in result["cells"]], ["west/1", "west/2", "west/3", "east/1"])
        self.assertIn("suits the mean age", result["warnings"][0])

    def test_seeded_mixes_meet_their_deadlines_in_the_simulation(self):
        draw = random.Random(22)
        for columns, cells, *options in (
            ("scov", ["0", "0.5"], "--pollTime=0.2ms"),
            ("burst_length", ["", "3ms"], "--access=timed", "--guardTime=0.2ms"),
            ("miss_probability,timeout", [",", "0.1,0.5ms"], "--dutyCycle=30%"),
            ("sample_interval", ["", "3ms"], "--scenario=downlink", "--baseDutyCycle=60%"),
        ):
            ranges = (1, 4), (1, 2), (2, 25), (30, 70)
            rows = [
                "{},{}ms,{}%,{}ms,{}\n".format(*(draw.randint(*ends) for ends in ranges), draw.choice(cells))
                for _ in range(14)
            ]
            table = self.table(f"weight,mean_service,drop_probability,deadline,{columns}\n" + "".join(rows))
            goal = table, *options, DEADLINE, "--tolerance=2%", "--effort=quick", "--check"
            with self.subTest(columns):
                run = self.json("simulate", *goal, "--channels=auto", "--transmissions=300000")
                self.assertLessEqual(run["channel_floor"], run["channels"])
                self.assertNotIn("over_budget", run)
                for row in run["sources"]:
                    self.assertLess(row["exceedance"], 0.02 * 1.3)
                if run["channels"] > 1:
                    self.aoi("design", *goal, f"--channels={run['channels'] - 1}", status=1)

    def test_stored_results_open_whole_and_pool_only_with_their_like(self):
        path = STORED / "result-deadlines.json"
        stored, merged = json.loads(path.read_text()), self.json("merge", path)
        for key in "configuration", "objective", "deadlines_met", "deadline_answer", "channels", "channel_floor":
            self.assertEqual(merged[key], stored[key])
        for key in "objective_value", "deadline_load", "deadline_stretch":
            self.assert_close(merged[key], stored[key], 1e-3)
        table = f"--sources={STORED / 'sources-deadlines.csv'}"
        again = "simulate", table, f"--pattern={path}", "--duration=1d", "--RngRun=2"
        for cause, *options in ("objective", "--tolerance=2%"), ("tolerance", DEADLINE, "--tolerance=3%"):
            self.aoi(*again, *options, "--output=other.json")
            self.assert_refused(cause, "merge", path, "other.json")
        self.aoi(*again, DEADLINE, "--tolerance=2%", "--output=same.json")
        self.assertEqual(self.json("merge", path, "same.json")["runs"], 2)


def value_of(objective, rows, prefix=""):
    ages = [row["weight"] * row[prefix + ("peak_aoi" if objective == "peak" else "aoi")] for row in rows]
    return max(ages) if objective == "max" else sum(ages)


class Objectives(ProgramTest):
    def test_each_design_wins_by_its_own_objective(self):
        for options in [], ["--channels=2", "--dutyCycle=30%"]:
            runs = {
                name: self.json(
                    "simulate", PLANT, *options, "--effort=quick", f"--objective={name}", "--transmissions=200000"
                )
                for name in ("mean", "peak", "max")
            }
            for name, run in runs.items():
                with self.subTest(name, options=options):
                    self.assertEqual(run["objective"], name)
                    self.assertNotEqual(run["verdict"], "disagree")
                    self.assert_close(
                        run["objective_value"], min(value_of(name, other["sources"]) for other in runs.values())
                    )
                    self.assert_close(run["simulated_objective_value"], value_of(name, run["sources"], "simulated_"))
                    self.assertLessEqual(run["objective_bound"], run["objective_value"])

    def test_text_and_csv_show_the_bound_of_the_objective(self):
        command = "design", PLANT, "--objective=peak"
        result = self.json(*command)
        excess = 100 * (result["objective_value"] / result["objective_bound"] - 1)
        line = f"{result['objective_bound']:.6g} s for this objective  (the design is {excess:.4f}% above it)"
        self.assertIn(line, self.aoi(*command).stdout)
        row = next(csv.DictReader(io.StringIO(self.aoi(*command, "--format=csv").stdout)))
        self.assertEqual((row["objective"], float(row["objective_bound"])), ("peak", result["objective_bound"]))

    def test_compare_ranks_by_the_objective(self):
        for name in "peak", "max":
            rows = self.json("compare", PLANT, f"--objective={name}", "--effort=quick", "--transmissions=5000")[
                "schedulers"
            ]
            values = [row["objective_value"] or row["simulated_objective_value"] for row in rows]
            self.assertEqual(values, sorted(values))
            self.assertEqual([row["scheduler"] for row in rows if row["objective_value"]][0], "best")
        rows = self.json("compare", FACTORY, DEADLINE, "--effort=quick", "--channels=auto")["schedulers"]
        self.assertEqual(
            (rows[0]["scheduler"], rows[0]["deadlines_met"], rows[-1]["deadlines_met"]), ("best", True, False)
        )
        stretches = [max(1, row["deadline_stretch"]) for row in rows]
        self.assertEqual(stretches, sorted(stretches))
