"""aoi simulate, one run at a time."""

import csv
import io
import struct
from decimal import Decimal

from support import PLANT, ProgramTest

SHORT = "--transmissions=2000"


class Simulate(ProgramTest):
    def test_every_scheduler_runs_in_both_scenarios(self):
        self.write("t.csv", "weight,mean_service,drop_probability\n4,1ms,0.2\n1,1ms,0.5\n")
        for scenario in ("uplink", "downlink"):
            rows = self.json(
                "compare", "--sources=t.csv", f"--scenario={scenario}", "--idealFeedback",
                "--transmissions=40000",
            )["schedulers"]
            unpolled = ["agree", "outside-model", "outside-model"] if scenario == "uplink" else []
            self.assertEqual([row["verdict"] for row in rows], 10 * ["agree"] + 4 * ["outside-model"] + unpolled)

    def test_the_same_run_gives_the_same_bytes(self):
        outputs = [self.aoi("simulate", PLANT, SHORT, "--format=json", f"--RngRun={run}").stdout for run in (3, 3, 4)]
        self.assertEqual(outputs[0], outputs[1])
        self.assertNotEqual(outputs[0], outputs[2])

    def test_check_passes_on_agree_alone(self):
        self.write("real.csv", "mean_service,drop_probability\n1ms,0.3\n1ms,0.1\n")
        self.write("assumed.csv", "mean_service,drop_probability\n1ms,0.1\n1ms,0.1\n")
        real = ("simulate", "--sources=real.csv", "--check")
        self.assertEqual(self.json(*real)["verdict"], "agree")
        self.assertEqual(self.json(*real, "--transmissions=50", status=1)["verdict"], "inconclusive")
        wrong = self.json(*real, "--assume=assumed.csv", "--transmissions=50000", status=1)
        self.assertEqual((wrong["verdict"], wrong["differing_rows"]), ("disagree", [1]))

    def test_the_ages_follow_from_the_trace_alone(self):
        result = self.json("simulate", PLANT, SHORT, "--trace=trace.csv")
        run = result["replications"][0]
        start, end = run["start"], run["start"] + run["duration"]
        rows = list(csv.DictReader(io.StringIO(self.read("trace.csv"))))
        self.assertEqual(Decimal(rows[0]["received"]).as_tuple().exponent, -9)
        for number, source in enumerate(result["sources"], 1):
            teeth = [(float(r["generated"]), float(r["received"])) for r in rows if r["source"] == str(number)]
            area = 0
            for (generated, received), (_, until) in zip(teeth, teeth[1:] + [(0, end)]):
                low, high = max(received, start), min(until, end)
                area += max(0, high - low) * ((low + high) / 2 - generated)
            self.assert_close(source["simulated_aoi"], area / run["duration"])

    def test_a_source_that_never_delivered_is_null(self):
        self.write("t.csv", "mean_service,drop_probability\n1ms,0\n1ms,0.999999999999\n")
        result = self.json("simulate", "--sources=t.csv", "--scheduler=rr", SHORT)
        self.assertIsNone(result["simulated_weighted_aoi"])
        self.assertEqual([result["sources"][1][key] for key in ("simulated_aoi", "delivered")], [None, 0])

    def test_wake_up_and_energy(self):
        self.write("t.csv", "mean_service\n7ms\n7ms\n")
        options = ("simulate", "--sources=t.csv", SHORT, "--pollTime=3ms", "--startUpTime=1ms")
        result = self.json(*options, "--energy=sx1276", "--quantiles=0.5", "--threshold=22ms")
        self.assertEqual(result["verdict"], "agree")
        self.assert_close(result["simulated_weighted_aoi"], 0.017)
        first = result["sources"][0]
        joules = 3 * (0.012 * 0.2e-6 + 0.001 * 9.9e-3 + 0.007 * 29e-3 + 0.020 * 1.7e-6)
        self.assert_close(first["joules_per_update"], joules, 1e-6)
        self.assert_close(first["battery_life"], 27000 / joules * 0.020, 1e-6)
        self.assert_close(first["quantile_0.5"], 0.017, 1e-3)
        self.assert_close(first["exceedance"], 0.25, 1e-6)

    def test_leaving_the_model_still_shows_prediction_and_difference(self):
        for cause, *options in [
            ("missed", "--ns3::aoi::Radio::WakeUpErrorModel=ns3::RateErrorModel[ErrorRate=0.1]", "--pollTime=1ms"),
            ("bursts", "--burstLength=100ms", "--ns3::aoi::GilbertElliottErrorModel::GoodLoss=0.3"),
            ("battery", "--energy=cc2420", "--battery=0.3"),
        ]:
            result = self.json("simulate", PLANT, SHORT, *options)
            self.assertEqual(result["verdict"], "outside-model")
            self.assertIn(cause, result["message"])
            self.assertGreater(result["difference"], 0.1)

    def test_pcap_and_ascii_hold_every_delivery(self):
        self.aoi(
            "simulate", PLANT, SHORT, "--trace=t.csv", "--pcap=t.pcap", "--ascii=t.tr",
            "--ns3::aoi::PollingApplication::PacketSize=40",
        )
        deliveries = len(self.read("t.csv").splitlines()) - 1
        pcap = (self.folder / "t.pcap").read_bytes()
        self.assertEqual(len(pcap), 24 + deliveries * (16 + 14 + 40))
        self.assertEqual(struct.unpack_from(">HB", pcap, 24 + 16 + 12), (0x88B5, 0xA1))
        lines = self.read("t.tr").splitlines()
        self.assertEqual({line[0] for line in lines}, set("+rd"))
        self.assertEqual(sum(line[0] == "r" and "UpdateHeader" in line for line in lines), deliveries)

    def test_reproduce_writes_data_and_plots(self):
        self.aoi("reproduce", "--figures=fig8", "--transmissions=3000")
        rows = list(csv.DictReader(io.StringIO(self.read("figures/fig8.csv"))))
        self.assertEqual(len(rows), 27)
        for row in rows:
            self.assertGreaterEqual(float(row["excess"]), 0)
            self.assert_close(float(row["simulated_weighted_aoi"]), float(row["weighted_aoi"]), 0.15)
        self.assertIn("sams3g", self.read("figures/fig8.svg"))
        self.assertEqual((self.folder / "figures/fig8.png").read_bytes()[1:4], b"PNG")
