"""The benchmark's instruments, on a few cases. Usage: test_bench.py BUILD-FOLDER"""

import subprocess
import sys
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
sys.path.insert(0, str(ROOT / "scripts" / "lib"))
BUILD = Path(sys.argv.pop(1))

from measure import run_suite  # noqa: E402


class Instruments(unittest.TestCase):
    def test_time_is_divided_between_vkfeat_and_the_driver(self):
        run = run_suite(BUILD, ["robustImageAccess.load.2d.*"])
        self.assertEqual({result["status"] for result in run.results}, {"pass"})
        self.assertEqual(run.total("pipelines"), 3)
        self.assertGreater(run.worker_seconds, 0)
        self.assertLess(run.worker_seconds, run.driver_seconds)
        self.assertGreater(run.supervisor_mib, 0)
        self.assertGreater(run.worker_mib, run.supervisor_mib)

    def test_a_run_that_goes_wrong_gives_no_figure(self):
        with self.assertRaisesRegex(SystemExit, "noSuchFeature"):
            run_suite(BUILD, ["noSuchFeature"])

    def test_an_unknown_measure_is_named(self):
        done = subprocess.run([ROOT / "scripts" / "bench", "sped"], capture_output=True, text=True)
        self.assertEqual(done.returncode, 2)
        self.assertIn("sped", done.stderr)


unittest.main()
