"""The sweep script: what it runs, keeps and does again."""

import json
import os
import signal

from support import BIN, PLANT, ROOT, ProgramTest

SWEEP = ROOT / "utils/campaign/sweep"
SHORT = "--transmissions=2000"

# Runs each task of an array at once, as Slurm would later, and notes which it was asked for.
SBATCH = """#!/usr/bin/env bash
set -e
ranges=0-0
echo "$*" >>submitted
while [[ $1 == --* ]]; do
    [[ $1 != --array=* ]] || { ranges=${1#*=}; echo "$ranges" >>arrays; ranges=${ranges%\\%*}; }
    shift
done
for range in ${ranges//,/ }; do
    for task in $(seq "${range%-*}" "${range#*-}"); do SLURM_ARRAY_TASK_ID=$task "$@" >&2; done
done
echo 17
"""


class SweepTest(ProgramTest):
    def setUp(self):
        super().setUp()
        self.write_script("sbatch", SBATCH)
        self.write("my table.csv", "mean_service\n1ms\n2ms\n")
        self.environment = {
            **os.environ,
            "AOI": str(BIN / "aoi"),
            "PARALLEL_HOME": str(self.folder),
            "PATH": f"{self.folder}:{os.environ['PATH']}",
        }

    def write_script(self, name, text):
        self.write(name, text)
        (self.folder / name).chmod(0o755)

    def sweep(self, mode="parallel", runs=2, status=0, **variables):
        command = (SWEEP, mode, "points.txt", str(runs), "out")
        return self.run_program(*command, env={**self.environment, **variables}, status=status)

    def assert_result(self, point, *options, runs=2):
        expected = self.json("simulate", *options, f"--runs={runs}")
        self.assertEqual(json.loads(self.read(f"out/{point}.json")), expected)

    def written(self, pattern):
        """Which file each name stands for, and when it was written."""
        files = {path.name: path.stat() for path in self.folder.glob(pattern)}
        return {name: (file.st_ino, file.st_mtime_ns) for name, file in files.items()}


class Resuming(SweepTest):
    def test_a_killed_sweep_repeats_no_finished_run(self):
        length = "--transmissions=3e5"
        self.write("points.txt", f"# two\nrr '{PLANT}' --scheduler=rr {length}\nbest '{PLANT}' {length}\n")
        process = self.start(SWEEP, "parallel", "points.txt", "3", "out", "--jobs=1", env=self.environment)
        self.wait_for((self.folder / "out/runs/rr/2.json").exists)
        os.killpg(process.pid, signal.SIGTERM)
        process.communicate()
        self.assertFalse((self.folder / "out/best.json").exists())
        finished = self.written("out/runs/rr/[12].json")

        self.sweep(runs=3)
        self.assertEqual(self.written("out/runs/rr/[12].json"), finished)
        self.assert_result("best", PLANT, length, runs=3)
        self.assertIn("another sweep", self.sweep(runs=4, status=2).stderr)

    def test_an_edited_input_redoes_its_point_alone_and_keeps_the_old_result(self):
        options = ("--sources=my table.csv", "--assume=a.csv", "--pattern=p.txt", SHORT)
        self.write("a.csv", "mean_service\n1ms\n2ms\n")
        self.write("p.txt", "1,2\n")
        self.write("points.txt", f"own {' '.join(map(repr, options))}\nother '{PLANT}' {SHORT}\n")
        self.sweep(runs=1)
        other = self.written("out/runs/other/*")
        for mode, name, text in [
            ("parallel", "my table.csv", "mean_service\n1ms\n3ms\n"),
            ("slurm", "a.csv", "mean_service\n1ms\n4ms\n"),
            ("slurm", "p.txt", "1,2,1\n"),
        ]:
            with self.subTest(name):
                old = self.read("out/own.json")
                self.write(name, text)
                self.assertIn("point own has changed", self.sweep(mode, runs=1).stderr)
                self.assert_result("own", *options, runs=1)
                self.assertIn(old, [path.read_text() for path in self.folder.glob("out/earlier/*/own.json")])
        self.assertEqual(self.written("out/runs/other/*"), other)

    def test_a_deleted_run_is_done_again(self):
        self.write("points.txt", f"a '{PLANT}' {SHORT}\n")
        self.sweep("slurm", runs=4)
        kept = self.written("out/runs/a/2.json")
        for mode in ("slurm", "parallel"):
            for run in (1, 3, 4):
                (self.folder / f"out/runs/a/{run}.json").unlink()
            self.sweep(mode, runs=4)
            self.assert_result("a", PLANT, SHORT, runs=4)
        self.sweep("slurm", runs=4)
        self.assertEqual(self.read("arrays").split(), ["1-4", "1-1,3-4"])
        self.assertEqual(self.written("out/runs/a/2.json"), kept)

    def test_runs_of_unrecorded_inputs_are_kept_only_on_request(self):
        self.write("points.txt", f"a '{PLANT}' {SHORT}\n")
        (self.folder / "out/runs/a").mkdir(parents=True)
        self.write("out/points", self.read("points.txt"))
        self.write("out/count", "2\n")
        self.aoi("simulate", PLANT, SHORT, "--output=out/runs/a/1.json")
        first = self.written("out/runs/a/1.json")
        self.assertIn("AOI_ADOPT=1", self.sweep(status=2).stderr)
        self.sweep(AOI_ADOPT="1")
        self.assertEqual(self.written("out/runs/a/1.json"), first)
        self.assert_result("a", PLANT, SHORT)


class Options(SweepTest):
    def submit(self, folder, *options):
        self.write("submitted", "")
        self.run_program(SWEEP, "slurm", "points.txt", "2", folder, *options, env=self.environment)
        return [line.split(f" {SWEEP} ")[0].split() for line in self.read("submitted").splitlines()]

    def test_only_the_runs_are_an_array_and_only_the_first_job_waits_for_others(self):
        self.write("points.txt", f"a '{PLANT}' {SHORT}\n")
        for k, array in enumerate((["--array=%1"], ["-a", "1-2%1"], ["--array", "%1"])):
            runs, merge = self.submit(f"out{k}", *array, "--dependency", "afterok:5", "--time=10")
            self.assertLessEqual({"--array=1-2%1", "--dependency=afterok:5", "--time=10"}, set(runs))
            given = [option for option in merge if option.startswith(("--array", "--dependency", "--time"))]
            self.assertEqual(given, ["--dependency=afterok:17", "--time=10"])
        (merge,) = self.submit("out0", "--array=%1", "--dependency=afterok:5")
        self.assertEqual(merge[-1], "--dependency=afterok:5")

    def test_the_folder_may_have_what_slurm_or_parallel_would_replace(self):
        self.write("points.txt", f"a '{PLANT}' {SHORT}\n")
        self.run_program(SWEEP, "parallel", "points.txt", "2", "p {} {.} {#} 5%a", env=self.environment)
        self.assertEqual(json.loads(self.read("p {} {.} {#} 5%a/a.json"))["runs"], 2)
        self.submit("5%a{}")
        self.assertIn("/5%%a{}/slurm-%a.log", self.read("submitted"))
        self.assertIn("/5%%a{}/merge.log", self.read("submitted"))


class Outputs(SweepTest):
    def test_each_run_writes_files_of_its_own(self):
        kinds = ("trace", "pcap", "ascii", "sawtooth", "exportSources")
        self.write("points.txt", f"a '{PLANT}' {SHORT} {' '.join(f'--{kind}=sub/f' for kind in kinds)}\n")
        self.sweep()
        (self.folder / "out/runs/a/2-trace-f").unlink()
        self.sweep("slurm")
        self.assertEqual(self.read("arrays").split(), ["2-2"])
        for run in (1, 2):
            self.aoi("simulate", PLANT, SHORT, f"--RngRun={run}", *(f"--{kind}={kind}" for kind in kinds))
            for kind in ("trace", "pcap", "ascii", "exportSources"):
                swept = self.folder / f"out/runs/a/{run}-{kind}-f"
                self.assertEqual(swept.read_bytes(), (self.folder / kind).read_bytes(), swept)
            self.assertIn(f"{run}-sawtooth-f.png", self.read(f"out/runs/a/{run}-sawtooth-f"))


class OwnProgram(SweepTest):
    def write_program(self, *lines, scheduler="rr"):
        command = f"'{BIN / 'aoi'}' simulate '{PLANT}' {SHORT} --scheduler={scheduler} \"$1\" \"$2\""
        self.write_script("mine", "\n".join(["#!/bin/sh -e", command, *lines, ""]))

    def test_it_runs_as_the_command_does_and_again_once_it_is_edited(self):
        self.write("points.txt", "bare\nlogged {run}.log --pcap=true\n")
        for mode, scheduler in [("parallel", "rr"), ("slurm", "sams1")]:
            self.write_program('[ -z "$3" ] || echo "$1 $4" >"$3"', scheduler=scheduler)
            self.sweep(mode, AOI_PROGRAM="./mine")
            self.assert_result("bare", PLANT, SHORT, f"--scheduler={scheduler}")
            self.assertEqual(self.read("out/runs/logged/2.log"), "--RngRun=2 --pcap=true\n")

    def test_a_doubtful_run_is_not_kept(self):
        self.write("points.txt", "a 'my table.csv'\n")
        for line, cause in [
            ("exit 1", "some runs failed"),
            ('rm "${2#*=}"', "wrote no result"),
            ('echo 3ms >>"$3"', "changed during the sweep"),
        ]:
            self.write_program(line)
            self.assertIn(cause, self.sweep(runs=1, status=2, AOI_PROGRAM="./mine").stderr)
            self.assertEqual(list(self.folder.glob("out/**/[!.]*.json")), [])
        self.assertIn("cannot run", self.sweep(status=2, AOI_PROGRAM="./none").stderr)
