"""Holds the manual's table of scope and limitations against what the command does."""

import re

from support import PLANT, ROOT, ProgramTest

COLUMNS = "weight,mean_service,drop_probability"
# For each row of the table that a source table can express: further columns, their values, and any options.
FEATURES = {
    "Random service times and loss": ("scov", "1", "0.5"),
    "Poll time, misses and timeouts": ("miss_probability,timeout", "0.1,0.5", "0.2,0.5"),
    "Bursty loss": ("burst_length", "3", ""),
    "Sources that sample on their own": ("sample_interval,sampling", "2,poisson", "3,poisson"),
    "A remote monitor": ("monitor_delay,monitor_loss", "3,0.3", "1,0.1"),
    "Budgets and pauses": ("duty_cycle", "0.1", "0.1"),
    "Several cells": ("cell", "a", "b"),
    "Timed access": ("scov", "0", "0", "--access=timed", "--guardTime=0.1"),
}
# How the table names a strategy, where that is not its name between backticks.
FAMILIES = {"SAMS": {"sams1", "sams2", "sams3", "sams3g"}}
# These take no notice of a link's loss, or send no polls.
UNWARNED = {"rr", "maf", "aloha", "threshold-aloha", "pure-aloha"}


def shown_rows():
    """The cells of each row after the first one, by the feature's name."""
    text = (ROOT / "doc/aoi.rst").read_text().partition("Scope and limitations")[2].partition("\nDesign\n")[0]
    rows = [[" ".join(cell.split()) for cell in row.split("\n     -")] for row in text.split("\n   * -")[2:]]
    return {feature: cells for feature, *cells in rows}


def named(sentence):
    families = (names for family, names in FAMILIES.items() if family in sentence)
    return set(re.findall(r"``([\w-]+)``", sentence)).union(*families)


class Scope(ProgramTest):
    def simulate(self, feature, *options):
        columns, first, second, *own = FEATURES[feature]
        self.write("table.csv", f"{COLUMNS},{columns}\n1,1,0.2,{first}\n2,1,0.1,{second}\n")
        return self.json("simulate", "--sources=table.csv", "--transmissions=20000", "--quantiles=0.9", *own, *options)

    def assert_row(self, cells, result):
        quantiles = [source.get("analytic_quantile_0.9") is not None for source in result["sources"]]
        found = [
            "Yes" if result["verdict"] == "agree" else "No" if result["verdict"] == "outside-model" else "?",
            "Yes" if all(quantiles) else "Only" if any(quantiles) else "No",
            "No" if result["tight_bound"] is None else "Yes",
        ]
        self.assertEqual([re.match(r"\w+", cell)[0] for cell in cells], found[: len(cells)])

    def test_the_analysis_covers_what_the_table_says(self):
        rows = list(shown_rows().items())
        self.assertEqual([feature for feature, _ in rows[:-3]], list(FEATURES))
        for feature, cells in rows[:-3]:
            with self.subTest(feature):
                self.assert_row(cells[:3], self.simulate(feature))
        policies, cells = rows[-3]
        for name in named(policies) | {"whittle"}:
            with self.subTest(name):
                self.assert_row(cells[:2], self.simulate("Several cells", f"--scheduler={name}"))

    def test_a_scheduler_warns_unless_the_table_says_that_it_allows_for_a_feature(self):
        refusal = self.aoi("simulate", PLANT, "--scheduler=none", status=2).stderr
        strategies = set(refusal.rpartition("one of ")[2].strip().split(", "))
        self.assertIn("whittle", strategies)
        rows = shown_rows()
        for feature in "Poll time, misses and timeouts", "Bursty loss":
            allowing = named(re.split(r" do(?:es)?\b", rows[feature][3])[0])
            for name in strategies - UNWARNED:
                with self.subTest(feature=feature, scheduler=name):
                    warnings = self.simulate(feature, f"--scheduler={name}")["warnings"]
                    warns = any(line.startswith(name + " ") for line in warnings)
                    self.assertEqual(warns, name not in allowing, warnings)
