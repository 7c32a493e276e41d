"""The examples, run as SEM runs them: every default of --PrintHelp passed back, in an empty folder."""

import csv
import io
import json
import os
import re

from support import BIN, ROOT, ProgramTest


def numbers(line):
    return [float(text) for text in re.findall(r"(?<![\w.])\d+\.?\d*(?:e-?\d+)?(?![\w%])", line)]


class Examples(ProgramTest):
    def example(self, name, **changes):
        usage = self.run_program(BIN / name, "--PrintHelp").stdout
        lines = usage.partition("Program Options:")[2].partition("General Arguments:")[0].strip().splitlines()
        values = {}
        for line in lines:
            self.assertEqual(line.count("--"), 1, line)
            option, default = re.fullmatch(r"\s*--(\w+):.*\[(.*)\]", line).groups()
            values[option] = changes.pop(option, default)
        self.assertFalse(changes)
        self.assertEqual(values["output"], "none")
        values["output"] = "my result.json"
        arguments = [f"--{option}={float(value) if str(value).isdigit() else value}" for option, value in values.items()]
        output = self.run_program(BIN / name, *arguments, "--RngRun=1").stdout
        self.assertGreater(self.json("merge", values["output"])["simulated_weighted_aoi"], 0)
        (self.folder / values["output"]).unlink()
        return output

    def test_an_error_ends_each_with_a_message_and_status_2(self):
        for path in (ROOT / "examples").glob("*.cc"):
            result = self.run_program(BIN / path.stem, "--output=no/folder.json", status=2)
            self.assertRegex(result.stderr, r"\Ano/folder.json: .*\n\Z")

    def test_a_duration_that_would_never_end_is_refused(self):
        timed = [path.stem for path in (ROOT / "examples").glob("*.cc") if '"duration"' in path.read_text()]
        self.assertGreater(len(timed), 10)
        for name in timed:
            for duration in (-1, 1e30):
                result = self.run_program(BIN / name, f"--duration={duration}", status=2)
                self.assertIn("the duration must be", result.stderr)
        self.assertIn("period", self.run_program(BIN / "aoi-sixlowpan", "--period=1e-12", status=2).stderr)

    def test_by_default_nothing_is_saved(self):
        self.run_program(BIN / "aoi-uplink", "--duration=1", "--output=none")
        self.assertEqual(list(self.folder.iterdir()), [])

    def test_the_sweep_runs_an_example(self):
        self.write("points.txt", "near --farLoss=0.1 --duration=5\nfar --farLoss=0.7 --duration=5\n")
        environment = {**os.environ, "AOI": str(BIN / "aoi"), "AOI_PROGRAM": str(BIN / "aoi-downlink")}
        self.run_program(ROOT / "utils/campaign/sweep", "parallel", "points.txt", "3", "my results", env=environment)
        near, far = (json.loads(self.read(f"my results/{name}.json")) for name in ("near", "far"))
        self.assertEqual((near["runs"], far["runs"]), (3, 3))
        self.assertGreater(far["simulated_weighted_aoi"], 2 * near["simulated_weighted_aoi"])

    def test_the_sweep_runs_a_study_one_run_at_a_time(self):
        environment = {**os.environ, "AOI": str(BIN / "aoi"), "AOI_PROGRAM": str(BIN / "aoi-study")}
        sweep = (ROOT / "utils/campaign/sweep", "parallel", "points.txt", "2", "out")
        for runs in (2, 10):
            self.write("points.txt", f"study --runs={runs}\n")
            self.assertIn("take them out", self.run_program(*sweep, env=environment, status=2).stderr)
        self.write("points.txt", "study --runs=1 --transmissions=5000\n")
        self.run_program(*sweep, env=environment)
        self.run_program(BIN / "aoi-study", "--runs=2", "--transmissions=5000", "--output=whole.json")
        swept, whole = (json.loads(self.read(name)) for name in ("out/study.json", "whole.json"))
        self.assertEqual((swept["runs"], swept["simulated_weighted_aoi"]), (2, whole["simulated_weighted_aoi"]))

    def test_a_study_takes_any_scheduler(self):
        self.assertRegex(self.example("aoi-study"), "verdict +agree")
        self.assertRegex(self.example("aoi-study", scheduler="whittle", transmissions=5000), "4 runs")

    def test_the_factory_meets_its_deadlines_on_two_channels(self):
        self.assertRegex(self.example("aoi-factory"), r"(?s)verdict +agree.*deadlines +met.*channels +2 ")

    def test_each_example_is_listed_and_tested(self):
        names = {path.stem for path in (ROOT / "examples").glob("*.cc")}
        for listing in ("examples/examples.txt", "test/examples-to-run.py", "test/programs/test_examples.py"):
            self.assertEqual(set(re.findall(r"aoi-[\w-]+(?![\w.-])", (ROOT / listing).read_text())), names)

    def test_the_basic_ones_agree(self):
        for name in ("aoi-uplink", "aoi-downlink", "aoi-own-pattern"):
            self.assertRegex(self.example(name), "verdict +agree")
        self.assertRegex(self.example("aoi-massive", nodes=128), "verdict +agree")

    def test_a_users_policy_beats_the_best_pattern(self):
        ages = dict(line.split(": ") for line in self.example("aoi-own-policy").splitlines())
        self.assertLess(numbers(ages["SquareRootPolicy"])[0], numbers(ages["best cyclic pattern"])[0])

    def test_learning_the_loss_rates_lowers_the_age_while_nodes_come_and_go(self):
        output = self.example("aoi-learning")
        (_, _, learning), (_, blind, _) = map(numbers, output.splitlines()[-2:])
        self.assertLess(learning, 0.8 * blind)
        self.assertNotRegex(output, "left out|warning")

    def test_wake_up_radios_outlast_listening_ones(self):
        output = self.example("aoi-wake-up-energy")
        self.assertEqual(len(re.findall("verdict +agree", output)), 2)
        waking, listening = map(float, re.findall(r"battery life +(\S+)", output))
        self.assert_close(listening, 27000 / (3 * 0.0188) / 86400, 0.01)
        self.assertGreater(waking, 20 * listening)

    def test_a_timed_uplink_runs_over_a_toy_radio(self):
        output = self.example("aoi-own-radio")
        self.assertRegex(output, "verdict +agree")
        self.assert_close(float(re.search(r"simulated age +(\S+)", output)[1]), 0.05 + 0.52 * 1.2 / 0.8 / 2, 0.02)

    def test_the_disc_is_plotted(self):
        self.assertEqual(len(re.findall("verdict +agree", self.example("aoi-lora-disc", nodes=100))), 2)
        self.run_program("gnuplot", "aoi-lora-disc.plt")
        self.assertGreater((self.folder / "aoi-lora-disc.png").stat().st_size, 0)

    def test_the_error_grows_with_the_burst_length(self):
        rows = list(csv.DictReader(io.StringIO(self.example("aoi-bursty-loss", duration=200))))
        self.assertEqual([row["verdict"] for row in rows[:3]], 3 * ["agree"])
        for row in rows:
            self.assert_close(float(row["simulated"]), float(row["analytic"]), 0.15)
        self.assertGreater(float(rows[-1]["analytic"]), 9 * float(rows[-1]["independent"]))

    def test_a_longer_battery_life_costs_age(self):
        rows = list(csv.DictReader(io.StringIO(self.example("aoi-battery-life", nodes=5, transmissions=20000))))
        for row in rows:
            self.assertGreater(float(row["shortest_simulated_life"]), 0.999 * float(row["years"]))
            self.assert_close(float(row["simulated"]), float(row["lower_bound"]), 0.05)
        self.assertGreater(float(rows[-1]["simulated"]), 5 * float(rows[0]["simulated"]))

    def test_tracing_writes_its_files(self):
        self.assertRegex(self.example("aoi-tracing"), r"door: median 0\.01")
        self.assertLessEqual({"aoi-2-0.pcap", "aoi.tr", "aoi-sawtooth.plt"}, {path.name for path in self.folder.iterdir()})

    def test_the_queue_has_the_mm1_age(self):
        _, low, high = numbers(self.example("aoi-mm1-queue", duration=200).splitlines()[1])
        self.assertTrue(0.0034 < low < (1 + 1 / 0.5 + 0.5**2 / 0.5) / 1000 < high < 0.0036, (low, high))

    def test_fragmented_reports_have_the_age_of_their_own_stamps(self):
        ages = []
        for size in (40, 300):
            traced, stamped = self.example("aoi-sixlowpan", size=size, duration=60).splitlines()
            self.assertEqual(numbers(traced), numbers(stamped))
            ages.append(numbers(traced)[0])
        self.assertTrue(0.5 < ages[0] < ages[1] < 0.7, ages)

    def test_fresh_queues_and_polling_cure_an_overloaded_wifi(self):
        light, *_, heavy = csv.DictReader(io.StringIO(self.example("aoi-fresh-queues")))
        # Without a backlog, the age is half the period of 20 ms and one frame of 0.8 ms.
        self.assert_close(float(light["first_come"]), 0.0108, 0.01)
        self.assert_close(float(light["keep_newest"]), 0.0108, 0.01)
        self.assertTrue(0.4 < float(heavy["first_come"]) < 0.6 and 0.01 < float(heavy["keep_newest"]) < 0.06, heavy)
        self.assert_close(float(heavy["polled"]), 0.0051, 0.03)
        self.run_program("gnuplot", "aoi-fresh-queues.plt")
        self.assertGreater((self.folder / "aoi-fresh-queues.png").stat().st_size, 0)

    def test_a_survey_of_wifi_leads_to_a_verdict(self):
        for downlink in ("false", "true"):
            self.assertRegex(self.example("aoi-wifi", nodes=3, duration=2, downlink=downlink), "verdict +agree")
        self.aoi("design", "--sources=aoi-wifi-sources.csv", "--scenario=downlink")
        self.assertRegex(self.example("aoi-wifi", nodes=3, duration=1.5, interferer="true"), "verdict +disagree")

    def test_a_survey_of_802_15_4_leads_to_a_verdict(self):
        for downlink in ("false", "true"):
            small = {"nodes": 4, "spacing": 16, "duration": 30, "downlink": downlink}
            self.assertRegex(self.example("aoi-lr-wpan", **small), "verdict +agree")
            self.assertRegex(self.example("aoi-lr-wpan", **small, interferer="true"), "verdict +disagree")

    def test_retries_are_not_predicted_in_silence(self):
        for name, duration, timeout, cause in [
            ("aoi-wifi", 0.1, 0.0006, "timeout is shorter"),
            ("aoi-wifi", 0.1, 0.05, "contention or retries"),
            ("aoi-lr-wpan", 2, 0.005, "timeout is shorter"),
            ("aoi-lr-wpan", 2, 0.1, "contention or retries"),
        ]:
            result = self.run_program(BIN / name, "--retries", f"--duration={duration}", f"--timeout={timeout}")
            self.assertIn(cause, result.stderr)
