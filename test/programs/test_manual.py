"""Runs the commands that the manual shows, and compares the output and figures that it shows with them."""

import csv
import io
import os
import re
import shlex

from support import BIN, PLANT, ROOT, ProgramTest
from test_sweep import SBATCH

PAGES = sorted(ROOT.glob("doc/*.rst"))
# The stages "installed" and "contrib" of .ci/run run these pages' commands, but for waf's and the fuzzer's.
BUILDING = {"install.rst", "architecture.rst"}


def shown_commands(page):
    """Each command in a page's blocks, with its output. One without a prompt shows none."""
    text = re.sub(r"\\\n +", "", page.read_text())
    for block in re.findall(r"^(?! *\.\. ).*::\n\n((?:   .*\n|\n)+)", text, re.MULTILINE):
        lines = "".join(line[3:] + "\n" for line in block.strip("\n").splitlines())
        if lines.startswith("$ "):
            for part in re.split(r"^\$ ", lines, flags=re.MULTILINE)[1:]:
                command, *output = part.splitlines()
                yield command, output
        else:
            yield from ((command, ["..."]) for command in lines.splitlines())


def as_regex(lines):
    """Three dots stand for any lines."""
    return "".join(r"(.*\n)*" if line == "..." else re.escape(line + "\n") for line in lines)


def shown_row(page, label):
    """The figures in the row of a table that opens with this label."""
    (row,) = re.findall(rf"^{re.escape(label)} +(\d.*)", (ROOT / "doc" / page).read_text(), re.MULTILINE)
    return re.findall(r"(?<![(\d,.])\d[\d,.]*", row)


class Manual(ProgramTest):
    def setUp(self):
        super().setUp()
        (self.folder / "build").mkdir()
        for name, target in {"run": BIN / "aoi", "build/bin": BIN, **{n: ROOT / n for n in ("examples", "utils")}}.items():
            (self.folder / name).symlink_to(target)
        self.write("sbatch", SBATCH)
        (self.folder / "sbatch").chmod(0o755)
        path = f"{self.folder}:{BIN}:{os.environ['PATH']}"
        self.environment = {**os.environ, "PATH": path, "PARALLEL_HOME": str(self.folder)}

    def assert_rounds_to(self, value, shown):
        decimals = len(shown.partition(".")[2])
        self.assertEqual(f"{value:,.{decimals}f}", shown)

    def test_each_command_prints_what_is_shown(self):
        count = 0
        for page in PAGES:
            for command, shown in shown_commands(page) if page.name not in BUILDING else []:
                count += 1
                with self.subTest(page=page.name, command=command):
                    printed = self.run_program("sh", "-c", command, env=self.environment).stdout
                    self.assertTrue(re.fullmatch(as_regex(shown), printed), printed)
        self.assertGreater(count, 20)

    def test_each_command_within_a_sentence_runs(self):
        """One with no value is only named, and a word in capitals is a placeholder."""
        text = "".join(page.read_text() for page in PAGES)
        commands = re.findall(r"``(?:aoi|\./run) (\w+\s+--[^`]*=[^`]*)``", text)
        commands = [command for command in commands if not re.search(r"=[A-Z]+\b", command)]
        self.assertGreater(len(commands), 2)
        for command in commands:
            self.assertTrue(self.aoi(*shlex.split(command)).stdout, command)

    def test_the_readme_shows_the_output_of_the_main_job(self):
        shown = re.search(r"```\n(sources .*?)```", (ROOT / "README.md").read_text(), re.DOTALL)[1]
        self.assertIn(shown, self.aoi("simulate", "--sources=examples/tables/city-1024.csv").stdout)

    def test_the_tables_of_the_presets_are_what_design_gives(self):
        def designs(nodes, option):
            return [self.json("design", f"--preset=ms{k}", f"--nodes={nodes}", option) for k in range(1, 5)]

        rows = {f"``{name}``": f"--scheduler={name}" for name in ("sams3", "sams3g", "best")}
        rows.update({f"``best``, {size:,} slots": f"--maxPatternSize={size}" for size in (32768, 8192)})
        for label, option in rows.items():
            shown = shown_row("schedulers.rst", label)
            for k, design in enumerate(designs(1024, option)):
                self.assert_rounds_to(100 * design["excess"], shown[k])
        for nodes in 128, 256, 512, 1024:
            sizes = [f"{design['pattern_size']:,}" for design in designs(nodes, "--scheduler=sams3")]
            self.assertEqual(sizes, shown_row("paper.rst", f"{nodes:,}"))

    def test_the_tables_of_the_examples_are_what_they_print(self):
        rows = list(csv.DictReader(io.StringIO(self.run_program(BIN / "aoi-bursty-loss").stdout)))
        labels = {"independent": "age if losses were independent", "analytic": "analytic age (ms)", "simulated": "simulated age"}
        for column, label in labels.items():
            for k, shown in enumerate(shown_row("links.rst", label)):
                self.assert_rounds_to(1e3 * float(rows[k][column]), shown)
        printed = self.run_program(BIN / "aoi-wake-up-energy").stdout
        for k, label in enumerate(("wake-up radio", "always listening")):
            age, _, life = shown_row("energy.rst", label)
            self.assert_rounds_to(float(re.findall(r"simulated age +(\S+)", printed)[k]), age)
            self.assert_rounds_to(float(re.findall(r"battery life +(\S+)", printed)[k]), life)

    def test_every_option_is_in_the_help_under_a_topic_and_in_the_manual(self):
        manual = "".join(page.read_text() for page in PAGES)
        for command in ("simulate", "compare", "measure", "reproduce"):
            blocks = self.aoi(command, "--help").stdout.split("\n\n")[1:-1]
            for options in (re.findall(r"^  (--\w+)", block, re.MULTILINE) for block in blocks):
                self.assertTrue(1 <= len(options) <= 10, options)
                for option in options:
                    self.assertRegex(manual, option + r"\b", option)

    def test_every_field_is_in_the_manual(self):
        manual = "".join(page.read_text() for page in PAGES)
        table = [PLANT, "--quantiles=0.9", "--threshold=50ms", "--transmissions=900", "--maxPatternSize=9"]
        self.aoi("simulate", *table, "--trace=log.csv")
        goal = "--objective=deadline", "--tolerance=20%", "--effort=quick"
        run = self.json("simulate", *table, *goal, "--energy=cc2420", "--channels=2")
        comparison = self.json("compare", *table, *goal)
        log = self.json("measure", "--log=log.csv", *table[1:3])
        rows = run["sources"][0], run["cells"][0], comparison["schedulers"][0], log["sources"][0]
        for key in {key for holder in (run, comparison, log, *rows) for key in holder}:
            name = re.sub(r"^joules_(?!per_update).*", "joules_STATE", key.replace("0.9", "LEVEL"))
            self.assertTrue(f"``{name}``" in manual, name)

    def test_messages_name_only_options_that_exist_and_always_with_their_dashes(self):
        commands = re.findall(r"^  (\w+)", self.aoi("--help").stdout, re.MULTILINE)
        helps = "".join(self.aoi(command, "--help").stdout for command in set(commands) - {"aoi"})
        options = set(re.findall(r"^  --(\w+)", helps, re.MULTILINE))
        # These are no settings: ns-3's own options, placeholders in the usage, and an option of gnuplot.
        others = {"help", "version", "ns3", "Print", "PrintAttributes", "PrintHelp", "PrintVersion"}
        others |= {"option", "name", "default"}
        camel_case = "|".join(name for name in options if name[0].islower() and not name.islower())
        named = set()
        for folder in ("model", "helper", "utils/command"):
            for path in [*(ROOT / folder).rglob("*.cc"), *(ROOT / folder).rglob("*.h")]:
                code = re.sub(r"^ *(//|/?\*).*|'\\?\"'", "", path.read_text(), flags=re.MULTILINE)
                for text in re.findall(r'"((?:[^"\\\n]|\\.)*)"', code):
                    names = set(re.findall(r"(?<!var\()--([A-Za-z]\w*)", text))
                    self.assertLessEqual(names, options | others, f"{path}: {text}")
                    self.assertNotRegex(text, rf" ({camel_case})\b", path)
                    named |= names
        self.assertIn("maxPatternSize", named)

    def test_the_readme_leads_to_every_page(self):
        linked = set(re.findall(r"\(doc/(\w+\.rst)", (ROOT / "README.md").read_text()))
        self.assertEqual(linked, {page.name for page in PAGES} - {"index.rst"})
