"""Misses, bursts, sampling and the age's distribution, through the command."""

import csv
import io
import json
import math

from support import PLANT, ROOT, ProgramTest

STORED = ROOT / "test/programs/format-1-additions"
FIELD = f"--sources={STORED / 'sources-real-links.csv'}"


class RealLinks(ProgramTest):
    def rows(self, name):
        return list(csv.DictReader(io.StringIO(self.read(name))))

    def test_a_cell_wins_over_an_option_even_if_it_is_zero(self):
        self.write("t.csv", "mean_service,drop_probability,miss_probability,burst_length\n1,.1,,\n1,.1,0,0\n1,.1,.3,7\n")
        options = ("--wakeUpMiss=20%", "--burstLength=5", "--timeout=2", "--pollTime=1")
        age = self.json("design", "--sources=t.csv", *options, "--exportSources=all.csv")["weighted_aoi"]
        columns = [[row[key] for key in ("miss_probability", "burst_length", "timeout")] for row in self.rows("all.csv")]
        self.assertEqual(columns, [["0.2", "5", "2"], ["0", "0", "0"], ["0.3", "7", "2"]])
        self.assertEqual(self.json("design", "--sources=all.csv", "--pollTime=1")["weighted_aoi"], age)

    def test_a_monitor_is_read_stored_and_simulated(self):
        options = (f"--sources={STORED / 'sources-monitor.csv'}", "--monitorDelay=7", "--monitorLoss=50%", "--scheduler=rr")
        result = self.json("simulate", *options, "--transmissions=60000", "--exportSources=t.csv", "--output=r.json")
        columns = [(row["monitor_delay"], row["monitor_loss"]) for row in self.rows("t.csv")]
        self.assertEqual(columns, [("0.25", "0.2"), ("0", "0"), ("7", "0.5")])
        self.assertEqual(result["verdict"], "agree")
        self.assertAlmostEqual(result["weighted_aoi"], (2 * (30.25 + 39 * 1.28 / 0.72) + 36 + 39 * 1.25 / 0.75 + 19 + 39 * 3) / 4)
        self.assertEqual(self.json("merge", "r.json")["weighted_aoi"], result["weighted_aoi"])
        self.aoi("report", "r.json", "--output=r.html")
        self.assertIn("ages at a remote monitor", self.read("r.html"))
        self.assertIn("ages at a remote monitor", self.aoi("merge", "r.json").stdout)
        self.assertNotIn("remote monitor", self.aoi("design", PLANT, "--scheduler=rr").stdout)
        self.assert_refused("for the uplink", "design", PLANT, "--monitorDelay=1", "--scenario=downlink")
        self.assert_refused("--monitorLoss must", "design", PLANT, "--monitorLoss=1")

    def test_an_exported_table_is_the_same_table(self):
        first = self.json("design", FIELD, "--exportSources=t.csv")
        self.assertEqual(self.json("design", "--sources=t.csv"), first)
        self.assertEqual([row["peak_aoi"] is None for row in first["sources"]], [False, False, True, True])

    def test_bad_cells_are_named(self):
        for column, cell, cause in [
            ("miss_probability", "1", "below 1"), ("timeout", "-1", "timeout"), ("sampling", "often", "poisson or"),
            ("sampling", "periodic", "needs a sample_interval"), ("deadline", "soon", "deadline"),
            ("poll_time", "-1", "poll_time"), ("lost_answers", "2", "0 to 1"), ("surveyed_as", "up", "uplink, downlink"),
            ("surveyed_slots", "-1", "positive"), ("monitor_delay", "-1", "monitor_delay"), ("monitor_loss", "1", "below 1"),
        ]:
            self.write("t.csv", f"mean_service,{column}\n1,{cell}\n")
            self.assert_refused(cause, "design", "--sources=t.csv")
            self.aoi("design", "--sources=t.csv", f"--ignoreColumns={column}")

    def test_a_timeout_counts_in_the_uplink_only(self):
        # A slot delivers with chance 1/2; a miss lasts 3 s or, in the downlink, 1 s.
        self.write("t.csv", "mean_service,miss_probability,timeout\n1,0.5,3\n")
        for scenario, age in [("uplink", 1 + 34 / 8), ("downlink", 1 + 6 / 4)]:
            result = self.json("simulate", "--sources=t.csv", f"--scenario={scenario}", "--precision=3%", "--check")
            self.assert_close(result["weighted_aoi"], age)

    def test_the_tail_of_a_lossy_link_is_geometric(self):
        self.write("t.csv", "mean_service,drop_probability\n1,0.5\n")
        options = ("--sources=t.csv", "--threshold=4", "--quantiles=0.75,1")
        row = self.json("analyze", "--pattern=1", *options)["sources"][0]
        self.assert_close(row["analytic_exceedance"], 1 / 8)
        self.assert_close(row["analytic_quantile_0.75"], 3, 1e-6)
        self.assertIsNone(row["analytic_quantile_1"])
        self.assert_close(self.json("compare", *options)["schedulers"][0]["highest_exceedance"], 1 / 8)
        row = self.json("simulate", *options, "--transmissions=100000", "--check")["sources"][0]
        self.assert_close(row["exceedance"], row["analytic_exceedance"], 0.05)

    def test_the_tail_of_a_bursty_link_follows_its_outages(self):
        # The age is above 4 s if three packets in a row are lost.
        self.write("t.csv", "mean_service,drop_probability,burst_length,deadline\n1,0.5,2,4\n")
        for access in "polled", "timed":
            options = ("--sources=t.csv", f"--access={access}", "--transmissions=100000", "--check")
            row = self.json("simulate", *options)["sources"][0]
            self.assert_close(row["analytic_exceedance"], (1 + math.exp(-1)) ** 2 / 8)
            self.assert_close(row["exceedance"], row["analytic_exceedance"], 0.05)

    def test_a_source_that_never_delivers_keeps_its_analytic_exceedance(self):
        self.write("t.csv", "name,mean_service,drop_probability\na,1,0.1\nb,1,0.999\n")
        options = ("--sources=t.csv", "--pattern=1,2", "--threshold=5", "--transmissions=200", "--warmUp=1")
        self.assertIn("the highest, of source b", self.aoi("simulate", *options, "--output=r.json").stdout)
        for result in self.json("simulate", *options), self.json("merge", "r.json"):
            row = result["sources"][1]
            self.assertEqual((row["delivered"], row["deadline"]), (0, 5))
            # The age is 1 at a delivery, and passes 5 if the next two slots are lost.
            self.assert_close(row["analytic_exceedance"], 0.999**2)

    def test_a_scheduler_that_is_left_out_gets_no_caveat(self):
        warnings = self.aoi("compare", "--preset=ms2", "--nodes=3", "--burstLength=5", "--maxPatternSize=9").stderr
        self.assertEqual([line[:22] for line in warnings.splitlines() if "pgaw" in line], ["aoi: pgaw is left out:"])

    def test_a_probability_too_small_to_trust_is_only_bounded(self):
        options = ("design", "--preset=ms4", "--nodes=2", "--threshold=200")
        row = self.json(*options)["sources"][0]
        self.assertIsNone(row["analytic_exceedance"])
        self.assertLess(row["analytic_exceedance_at_most"], 1e-6)
        self.assertRegex(self.aoi(*options).stdout, r"exceedance +<")

    def test_what_does_not_cover_bursts_says_so(self):
        bursts = (PLANT, "--burstLength=10ms")
        self.assertIn("bursts", self.json("design", *bursts, "--threshold=1")["distribution_withheld"])
        self.assert_refused("does not cover bursty", "design", *bursts, "--method=mc")
        self.assertIn("bursty", self.aoi("design", *bursts, "--scheduler=pgaw", status=2).stderr)
        self.assertIn("burst lengths", self.aoi("design", *bursts, "--scheduler=sams3").stderr)
        self.assertIn("so mgf", self.aoi("simulate", *bursts, "--method=mc", "--duration=1").stderr)
        result = self.json("simulate", *bursts, "--scheduler=pgaw", "--duration=1", "--scenario=downlink")
        self.assertEqual((result["verdict"], result["weighted_aoi"]), ("outside-model", None))

    def test_runs_merge_as_they_pool(self):
        options = ("simulate", FIELD, "--duration=300", "--quantiles=0.9")
        for run in (1, 2):
            self.aoi(*options, f"--RngRun={run}", f"--output={run}.json")
        self.assertEqual(self.json("merge", "1.json", "2.json"), self.json(*options, "--runs=2", "--jobs=2"))

    def test_each_source_keeps_its_own_poll_time(self):
        # The slots last 2 + 1, 0 + 1 and 5 + 1 s, so each age is 1 + 10 / 2 s.
        options = ("--pollTime=2", "--scheduler=rr")
        table = f"--sources={STORED / 'sources-poll-times.csv'}"
        design = self.json("design", table, *options, "--exportSources=t.csv")
        self.assert_close(design["weighted_aoi"], 6)
        self.assertEqual([row["poll_time"] for row in self.rows("t.csv")], ["", "0", "5"])
        self.assertIn("poll time 0 to 5 s", self.aoi("design", "--sources=t.csv", *options).stdout)
        merged = self.json("merge", STORED / "result-poll-times.json")
        self.assertEqual([row.get("poll_time") for row in merged["configuration"]["sources"]], [None, 0, 5])
        self.assertEqual(merged["verdict"], "agree")
        self.assert_close(merged["weighted_aoi"], 6)
        self.assert_refused("start-up time", "design", table, "--startUpTime=1ms")

    def test_an_assumed_table_takes_no_poll_times_from_the_real_one(self):
        self.write("real.csv", "mean_service,poll_time\n10ms,30ms\n10ms,\n")
        self.write("hoped.csv", "mean_service\n10ms\n10ms\n")
        tables = "--sources=real.csv", "--assume=hoped.csv", "--pollTime=2ms", "--pattern=1,2"
        result = self.json("simulate", *tables, "--transmissions=9000")
        self.assert_close(result["weighted_aoi"], 0.010 + 0.024 / 2)
        self.assert_close(result["simulated_weighted_aoi"], 0.010 + 0.052 / 2)
        self.assertEqual(result["verdict"], "disagree")

    def test_a_stored_survey_keeps_its_error(self):
        path, table = STORED / "result-survey.json", STORED / "sources-survey.csv"
        stored, merged = json.loads(path.read_text()), self.json("merge", path)
        self.assertEqual(merged["replications"], stored["replications"])
        self.assertEqual((merged["verdict"], merged["configuration"]), ("agree", stored["configuration"]))
        self.assertIn("error of the survey", merged["message"])
        self.aoi("design", f"--sources={table}", "--exportSources=t.csv")
        self.assertEqual(self.read("t.csv"), table.read_text())
        self.assert_refused("surveyed_as", "design", f"--sources={table}", "--scenario=downlink")
        self.assertEqual(merged["warnings"], [])
        again = self.json("simulate", f"--sources={table}", "--transmissions=900", "--scheduler=rr")
        self.assertIn("not those of the surveyed devices", again["warnings"][-1])

    def test_a_stored_result_opens_whole(self):
        path = STORED / "result-real-links.json"
        stored, merged = json.loads(path.read_text()), self.json("merge", path)
        self.assertEqual(merged["replications"], stored["replications"])
        self.assertEqual(merged["configuration"], stored["configuration"])
        self.assert_close(merged["weighted_aoi"], stored["weighted_aoi"])
        self.assert_close(merged["sources"][0]["analytic_exceedance"], stored["sources"][0]["analytic_exceedance"], 1e-3)
