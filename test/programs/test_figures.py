"""Figures that could mislead: those over several cells, the distance from the bound, and warnings."""

from support import ProgramTest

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
