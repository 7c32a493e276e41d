"""Replications, merging, stored results, and what survives when something goes wrong."""

import json
import os
import pty
import resource
import signal
from pathlib import Path

from support import BIN, PLANT, ROOT, ProgramTest

SHORT = ("simulate", PLANT, "--transmissions=5000")
ENDLESS = (BIN / "aoi", "simulate", PLANT, "--transmissions=1e10", "--format=json")


def children(process):
    return Path(f"/proc/{process.pid}/task/{process.pid}/children").read_text().split()


class Replications(ProgramTest):
    def test_jobs_and_merging_change_nothing(self):
        options = (*SHORT, "--energy=cc2420", "--quantiles=0.9", "--threshold=30ms")
        alone = self.json(*options, "--runs=4", "--RngRun=5")
        self.assertEqual(self.json(*options, "--runs=4", "--RngRun=5", "--jobs=3"), alone)
        self.aoi(*options, "--RngRun=5", "--runs=2", "--output=a.json")
        self.aoi(*options, "--RngRun=7", "--output=b.json")
        self.write("c.json", self.aoi(*options, "--RngRun=8", "--format=json").stdout)
        self.assertEqual(self.json("merge", "c.json", "a.json", "b.json"), alone)

    def test_a_result_keeps_the_test_that_it_was_made_for(self):
        def advice(result):
            return int(result["message"].split("measure about ")[1].split()[0])

        # The third source takes a sample once in 60,000 slots.
        self.write("t.csv", "mean_service,scov,weight,sample_interval\n1ms,1,1,0\n1ms,1,1,0\n1ms,1,1e-12,60\n")
        run = ("simulate", "--sources=t.csv", "--scheduler=rr", "--transmissions=3000")
        grouped, singly = self.json(*run), self.json(*run, "--everySource", "--RngRun=2")
        self.assertAlmostEqual(advice(grouped), 20_000_000, delta=1)
        self.assertGreater(advice(singly), 100_000_000)
        self.assertEqual((grouped["tested_singly"], singly["configuration"]["every_source"]), (2, True))
        self.write("grouped.json", json.dumps(grouped))
        self.write("singly.json", json.dumps(singly))
        del singly["configuration"]["every_source"]
        self.write("earlier.json", json.dumps(singly))
        for files, like in (
            (["grouped.json"], grouped),
            (["earlier.json"], singly),
            (["grouped.json", "earlier.json"], singly),
            (["singly.json", "grouped.json"], singly),
        ):
            with self.subTest(files):
                self.assertEqual(advice(self.json("merge", *files, "--output=all.json")), advice(like))
                self.aoi("report", "all.json", "--output=page.html")
                self.assertEqual("--everySource" in self.read("page.html"), like is singly)

    def test_a_stored_request_for_every_source_opens(self):
        path = ROOT / "test/programs/format-1-additions/result-every-source.json"
        stored = json.loads(path.read_text())
        self.assert_holds(self.json("merge", path), {**stored, "software": {}})
        self.assertEqual((stored["configuration"]["every_source"], stored["tested_singly"]), (True, 2))

    def test_merge_refuses_what_does_not_belong_together(self):
        self.aoi(*SHORT, "--output=a.json")
        self.aoi(*SHORT, "--RngRun=2", "--pollTime=1ms", "--output=other.json")
        self.write("cut.json", self.read("a.json")[:-40])
        self.write("design.json", self.aoi("design", PLANT, "--format=json").stdout)
        self.write("future.json", self.read("a.json").replace('"format_version": 1', '"format_version": 2'))
        for cause, name in [
            ("RngRun 1 is repeated", "a.json"),
            ("configuration differs", "other.json"),
            ("truncated", "cut.json"),
            ("not a result", "design.json"),
            ("format_version is 2", "future.json"),
        ]:
            self.assert_refused(cause, "merge", "a.json", name)

    def test_a_file_that_lacks_a_setting_is_pooled_only_where_that_is_off(self):
        older = self.json(*SHORT, "--pollTime=1ms")
        del older["configuration"]["wake_up"]
        self.write("older.json", json.dumps(older))
        self.aoi(*SHORT, "--pollTime=1ms", "--RngRun=2", "--output=off.json")
        self.aoi(*SHORT, "--pollTime=1ms", "--RngRun=2", "--wakeUp", "--output=on.json")
        self.assertEqual(self.json("merge", "older.json", "off.json")["runs"], 2)
        self.assert_refused("wake_up", "merge", "older.json", "on.json")

    def test_a_poll_time_of_zero_is_not_pooled_with_the_default(self):
        for run, cell in (1, "0"), (2, ""):
            self.write("t.csv", f"mean_service,poll_time\n1,{cell}\n1,\n")
            options = "--sources=t.csv", "--pollTime=1", "--pattern=1,2", "--transmissions=900"
            self.aoi("simulate", *options, f"--RngRun={run}", f"--output={run}.json")
        self.assert_refused("poll_time", "merge", "1.json", "2.json")

    def test_a_source_without_counted_attempts_has_a_dash(self):
        result = self.json(*SHORT)
        del result["replications"][0]["sources"][0][8:]
        self.write("r.json", json.dumps(result))
        heading, first, second = (line.split() for line in self.aoi("merge", "r.json").stdout.splitlines()[-6:-3])
        self.assertEqual([heading[-1], first[-1], second[-1]], ["attempts", "-", str(result["sources"][1]["attempts"])])

    def test_the_delay_is_that_of_the_trace_and_unknown_if_a_pooled_run_lacks_it(self):
        result = self.json(*SHORT, "--trace=log.csv", "--report=page.html")
        start = result["replications"][0]["start"]
        rows = [list(map(float, line.split(","))) for line in self.read("log.csv").splitlines()[1:]]
        logged = self.json("measure", "--log=log.csv", f"--from={start}")["sources"]
        for n, source in enumerate(result["sources"]):
            delays = [received - generated for row, generated, received in rows if row == n + 1 and received > start]
            self.assert_close(source["mean_delay"], sum(delays) / len(delays))
            self.assert_close(logged[n]["mean_delay"], source["mean_delay"])
        self.assertIn("mean delay", self.read("page.html"))
        del result["replications"][0]["sources"][0][12:]
        self.write("older.json", json.dumps(result))
        self.aoi(*SHORT, "--RngRun=2", "--output=newer.json")
        pooled = self.json("merge", "older.json", "newer.json")["sources"]
        self.assertEqual([source["mean_delay"] is None for source in pooled[:2]], [True, False])

    def test_files_of_format_1_open_whole(self):
        stored = ROOT / "test/programs/format-1"
        result = json.loads((stored / "result.json").read_text())
        self.assert_holds(self.json("merge", stored / "result.json"), {**result, "software": {}})
        analysed = self.json(
            "analyze", f"--sources={stored / 'sources.csv'}", f"--pattern={stored / 'pattern.txt'}",
            "--pollTime=1ms",
        )
        self.assert_close(analysed["weighted_aoi"], result["weighted_aoi"])

    def test_a_stored_result_keeps_its_delays_and_presence(self):
        path = ROOT / "test/programs/format-1-additions/result-presence.json"
        stored = json.loads(path.read_text())
        self.assert_holds(self.json("merge", path, "--report=page.html"), {**stored, "software": {}})
        self.assertIn(">present<", self.read("page.html"))
        stored["replications"][0]["sources"][0][13] = 1.5
        self.write("damaged.json", json.dumps(stored))
        self.assert_refused("presence is 1.5", "merge", "damaged.json")

    def assert_holds(self, value, stored):
        """Whether all that was stored is still there. Later releases may add keys."""
        if isinstance(stored, dict):
            for key, part in stored.items():
                self.assert_holds(value[key], part)
        elif isinstance(stored, list):
            self.assertEqual(len(value), len(stored))
            for pair in zip(value, stored):
                self.assert_holds(*pair)
        elif isinstance(stored, float):
            self.assert_close(value, stored)
        else:
            self.assertEqual(value, stored)


class Mishaps(ProgramTest):
    def test_a_dead_worker_is_reported_and_the_other_runs_are_kept(self):
        process = self.start(BIN / "aoi", "simulate", PLANT, "--runs=3", "--format=json")
        os.kill(int(self.wait_for(lambda: children(process))[0]), signal.SIGKILL)
        output, errors = process.communicate()
        result = json.loads(output)
        self.assertEqual((process.returncode, result["partial"], result["runs"]), (3, True, 2))
        self.assertIn("died of signal 9", errors)

    def test_a_terminal_shows_the_time_left_and_ctrl_c_gives_a_partial_result(self):
        for options in [(), ("--runs=3", "--jobs=2", "--transmissions=1e8")]:
            screen, terminal = pty.openpty()
            process = self.start(*ENDLESS, *options, stderr=terminal)
            shown = b""
            while b"left" not in shown.partition(b"simulating")[2]:
                shown += os.read(screen, 1000)
            os.killpg(process.pid, signal.SIGINT)
            result = json.loads(process.communicate()[0])
            self.assertEqual((process.returncode, result["partial"]), (130, True))
            self.assert_close(result["simulated_weighted_aoi"], result["weighted_aoi"], 0.1)
            os.close(screen)
            os.close(terminal)

    def test_a_failed_write_is_an_error_and_keeps_the_earlier_file(self):
        def small_files():
            resource.setrlimit(resource.RLIMIT_FSIZE, (500, 500))

        self.write("kept", "earlier")
        for option in ("output", "trace", "pcap", "ascii", "sawtooth"):
            with self.subTest(option):
                self.assert_refused("cannot write", *SHORT, f"--{option}=kept", preexec_fn=small_files)
                self.assertEqual([path.read_text() for path in self.folder.iterdir()], ["earlier"])
        self.assert_refused("cannot write", *SHORT, "--output=no/such/folder")
        with open("/dev/full", "w", encoding="utf-8") as full:
            self.assert_refused("cannot write to stdout", *SHORT, stdout=full)
