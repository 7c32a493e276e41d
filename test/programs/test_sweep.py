"""The sweep script: what it runs, keeps and does again."""

import json
import os
import signal

from support import BIN, PLANT, ROOT, ProgramTest


class Sweep(ProgramTest):
    def test_a_killed_sweep_resumes_from_its_job_log(self):
        self.write("points.txt", f"# two points\nrr '{PLANT}' --scheduler=rr --transmissions=3e5\nbest '{PLANT}' --transmissions=3e5\n")
        sweep = (ROOT / "utils/campaign/sweep", "parallel", "points.txt", "3", "out", "--jobs=1")
        environment = {**os.environ, "AOI": str(BIN / "aoi"), "PARALLEL_HOME": str(self.folder)}
        log = self.folder / "out/joblog"

        process = self.start(*sweep, env=environment)
        self.wait_for(lambda: log.exists() and len(log.read_text().splitlines()) > 2)
        os.killpg(process.pid, signal.SIGTERM)
        process.communicate()
        self.assertFalse((self.folder / "out/best.json").exists())

        self.run_program(*sweep, env=environment)
        tasks = [line.split()[0] for line in log.read_text().splitlines()]
        self.assertEqual((tasks.count("1"), tasks.count("2"), tasks.count("6")), (1, 1, 1))
        self.assertEqual(
            json.loads(self.read("out/best.json")),
            self.json("simulate", PLANT, "--transmissions=3e5", "--runs=3"),
        )
        changed = self.run_program(*sweep[:3], "4", "out", env=environment, status=2)
        self.assertIn("another sweep", changed.stderr)
