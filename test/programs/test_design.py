"""aoi design, analyze and compare."""

import csv
import io
import json

from support import PLANT, ProgramTest

FIGURE_2 = "weight,mean_service,drop_probability\n5,1,0.2\n3,2,0.5\n2,3,0.1\n"


class Design(ProgramTest):
    def test_analyze_gives_the_exact_ages_by_both_methods(self):
        self.write("t.csv", FIGURE_2)
        for method in ("mgf", "mc"):
            result = self.json(
                "analyze", "--sources=t.csv", "--pattern=1,2,1,2,3", f"--method={method}",
                "--pollTime=250ms",
            )
            self.assert_close(result["weighted_aoi"], 7.292538956639566)
            self.assertEqual((result["format_version"], result["pattern_size"]), (1, 5))
            first = result["sources"][0]
            self.assertEqual((first["name"], first["weight"], first["appearances"]), ("1", 0.5, 2))
            self.assert_close(first["peak_aoi"], 7.40625)

    def test_a_saved_design_analyses_the_same(self):
        designed = self.json("design", PLANT, "--output=p.txt", "--maxPatternSize=30")
        analysed = self.json("analyze", PLANT, "--pattern=p.txt")
        self.assertEqual(designed["scheduler"], "best")
        self.assertLessEqual(designed["pattern_size"], 30)
        self.assertEqual({**designed, "scheduler": "given"}, analysed)

    def test_sams_parameters_reach_the_scheduler(self):
        table = ("--preset=ms2", "--nodes=20")
        self.assertEqual(
            self.json("design", *table, "--scheduler=sams3", "--epsilons=0", "--iterations=1")["pattern"],
            self.json("design", *table, "--scheduler=sams1")["pattern"],
        )

    def test_compare_ranks_best_first_and_says_what_it_left_out(self):
        result = self.json("compare", PLANT)
        ages = {row["scheduler"]: row["weighted_aoi"] for row in result["schedulers"]}
        self.assertEqual(set(ages), {"best", "sams1", "sams2", "sams3", "sams3g", "is", "rr", "pgaw"})
        self.assertEqual(ages["best"], min(ages.values()))
        reasons = {row["name"]: row["reason"] for row in result["skipped"]}
        self.assertIn("two sources", reasons["nots"])
        self.assertIn("deterministic", reasons["eywa"])

    def test_names_stay_text(self):
        name = '=cmd|"a",`touch x`\\'
        self.write("t.csv", 'name,mean_service\n"' + name.replace('"', '""') + '",1ms\n007,1ms\n')
        self.assertEqual([s["name"] for s in self.json("design", "--sources=t.csv")["sources"]], [name, "007"])
        rows = csv.DictReader(io.StringIO(self.aoi("design", "--sources=t.csv", "--format=csv").stdout))
        self.assertEqual(next(rows)["name"], "'" + name)
        self.aoi("simulate", "--sources=t.csv", "--transmissions=100", "--sawtooth=s.plt")
        self.run_program("gnuplot", "s.plt")
        self.assertEqual({path.name for path in self.folder.iterdir()}, {"t.csv", "s.plt", "s.png"})

    def test_a_pattern_may_be_names_or_a_result(self):
        by_rows = self.json("analyze", PLANT, "--pattern=1,4,3,1,2,5")
        names = [by_rows["sources"][row - 1]["name"] for row in by_rows["pattern"]]
        self.write("result.json", json.dumps(by_rows))
        for pattern in (",".join(names), "result.json"):
            self.assertEqual(self.json("analyze", PLANT, f"--pattern={pattern}"), by_rows)

    def test_an_attribute_of_an_unused_type_gets_a_warning(self):
        disc = ("--discRadius=100", "--nodes=2")
        short = "--transmissions=10"
        for warned, *arguments in [
            (True, "design", *disc, "--ns3::FriisPropagationLossModel::Frequency=1e9"),
            (False, "design", *disc, "--ns3::LogDistancePropagationLossModel::Exponent=2"),
            (True, "design", PLANT, "--ns3::LogDistancePropagationLossModel::Exponent=2"),
            (True, "design", PLANT, "--ns3::aoi::PollingApplication::PacketSize=40"),
            (False, "design", PLANT, "--ns3::aoi::AgeTracer::Threshold=60ms"),
            (False, "design", PLANT, "--wakeUpMiss=0.1", "--ns3::aoi::PollingNetDevice::Timeout=1ms"),
            (True, "design", PLANT, "--ns3::aoi::AgeTracer::WarmUp=1s"),
            (False, "simulate", PLANT, short, "--ns3::aoi::PollingApplication::PacketSize=40"),
            (False, "simulate", PLANT, short, "--ns3::RandomVariableStream::Antithetic=true"),
            (True, "simulate", PLANT, short, "--ns3::aoi::GilbertElliottErrorModel::GoodLoss=0.1"),
            (True, "simulate", PLANT, short, "--ns3::ExponentialRandomVariable::Bound=1"),
        ]:
            with self.subTest(arguments):
                self.assertEqual("has no effect" in self.aoi(*arguments).stderr, warned)

    def test_a_radio_that_wakes_in_no_time_gets_a_warning(self):
        self.assertIn("in no time", self.aoi("design", PLANT, "--wakeUp").stderr)
        self.assertEqual(self.aoi("design", PLANT, "--wakeUpRadio=802.11ba").stderr, "")
        self.assertGreater(self.json("design", PLANT, "--wakeUpRadio=802.11ba")["poll_time"], 1e-4)


class BadInput(ProgramTest):
    def test_each_gets_one_message_with_its_cause(self):
        self.write("p.csv", "mean_service,drop_probability\n1,0\n1,1\n")
        self.write("tiny.csv", "mean_service\n0.1ns\n")
        self.write("skewed.csv", "mean_service,weight\n1,1e22\n1,1\n")
        preset = ("--preset=ms1", "--nodes=3")
        for cause, *arguments in [
            ("unknown command", "desing"),
            ("--sources=FILE", "design"),
            ("p.csv: row 2 (line 3), column drop_probability", "design", "--sources=p.csv"),
            ("none.csv: cannot read", "design", "--sources=none.csv"),
            ("would overwrite", "design", "--sources=tiny.csv", "--output=tiny.csv"),
            ("nearest is --scheduler", "design", *preset, "--sheduler=rr"),
            ("--RngRun chooses", "simulate", *preset, "--seed=3"),
            ("goes with simulate", "design", *preset, "--runs=3"),
            ("goes with simulate, merge, design, analyze", "compare", *preset, "--check"),
            ("--help lists", "design", *preset, "--rxPower=3"),
            ("kind of ns3::Scheduler", "simulate", *preset, "--SchedulerType=ns3::Node"),
            ("kind of ns3::SimulatorImpl", "simulate", *preset, "--SimulatorImplementationType=x"),
            ("q.png", "simulate", *preset, "--sawtooth=q.png"),
            ("802.11ba", "design", *preset, "--wakeUpRadio=none"),
            ("unknown value 'fifo'", "design", *preset, "--scheduler=fifo"),
            ("'3x'", "design", "--preset=ms1", "--nodes=3x"),
            ("4000000", "design", "--preset=ms1", "--nodes=1e9"),
            ("negative", "design", *preset, "--pollTime=-1"),
            ("two sources", "design", *preset, "--scheduler=nots"),
            ("no pattern", "design", *preset, "--scheduler=maf"),
            ("hours", "design", *preset, "--scheduler=is", "--insertionSize=100000"),
            ("above the limit", "design", "--sources=skewed.csv", "--scheduler=sams3"),
            ("row 2 is missing", "analyze", *preset, "--pattern=1,3"),
            ("count from 0", "analyze", *preset, "--pattern=0,1,2"),
            ("below the clock's tick", "simulate", "--sources=tiny.csv"),
            ("past the clock's end", "simulate", *preset, "--transmissions=1e11"),
            ("--idealFeedback", "simulate", *preset, "--scheduler=maf", "--scenario=downlink"),
            ("has 1 rows", "simulate", *preset, "--assume=tiny.csv"),
            ("no such attribute", "simulate", *preset, "--ns3::aoi::AgeTracer::Warm=1s"),
            ("cannot be", "simulate", *preset, "--ns3::aoi::AgeTracer::WarmUp=soon"),
            ("from 0 to 1", "simulate", *preset, "--quantiles=50"),
        ]:
            with self.subTest(cause):
                self.assert_refused(cause, *arguments)
