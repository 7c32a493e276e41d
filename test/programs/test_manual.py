"""Runs the commands that the manual shows, and compares the output that it shows with them."""

import re

from support import BIN, ROOT, ProgramTest

COMMAND = re.compile(r" +(\$ |(?=\./run (design|analyze|simulate|compare|merge|measure|report) ))(.*)")


def shown_commands(page):
    """Each command of a page, with the lines below it. One without a prompt shows no output."""
    lines = re.sub(r"\\\n +", "", page.read_text()).splitlines()
    for k, line in enumerate(lines):
        if match := COMMAND.fullmatch(line):
            output = []
            for below in lines[k + 1 :] if match[1] else []:
                if COMMAND.fullmatch(below) or below[:1].strip():
                    break
                output.append(below[3:])
            yield match[3], "\n".join(output).strip().splitlines() if match[1] else ["..."]


def as_regex(lines):
    """Three dots stand for any lines."""
    return "".join(r"(.*\n)*" if line == "..." else re.escape(line + "\n") for line in lines)


class Manual(ProgramTest):
    def setUp(self):
        super().setUp()
        (self.folder / "examples").symlink_to(ROOT / "examples")
        (self.folder / "run").symlink_to(BIN / "aoi")

    def test_each_command_prints_what_is_shown(self):
        count = 0
        for page in sorted(ROOT.glob("doc/*.rst")):
            for command, shown in shown_commands(page):
                count += 1
                with self.subTest(page=page.name, command=command):
                    printed = self.run_program("sh", "-c", command).stdout
                    self.assertTrue(re.fullmatch(as_regex(shown), printed), printed)
        self.assertGreater(count, 10)

    def test_the_readme_shows_the_output_of_the_main_job(self):
        shown = re.search(r"```\n(sources .*?)```", (ROOT / "README.md").read_text(), re.DOTALL)[1]
        self.assertIn(shown, self.aoi("simulate", "--sources=examples/tables/city-1024.csv").stdout)

    def test_every_option_is_in_the_help_under_a_topic_and_in_the_manual(self):
        manual = "".join(page.read_text() for page in ROOT.glob("doc/*.rst"))
        for command in ("simulate", "compare", "measure", "reproduce"):
            blocks = self.aoi(command, "--help").stdout.split("\n\n")[1:-1]
            for options in (re.findall(r"^  (--\w+)", block, re.MULTILINE) for block in blocks):
                self.assertTrue(1 <= len(options) <= 10, options)
                for option in options:
                    self.assertRegex(manual, option + r"\b", option)
