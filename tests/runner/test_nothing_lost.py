"""Signals, --resume, and folders that cannot be written or are not ours."""

import os
import resource
import signal

from support import SCRIPTED, RunnerTest, drivers, fault, wait_until

# The second case of this selection hangs, which holds the run at a known point.
SELECTION = ["multiDrawIndirect", "--jobs", 1]


class Interruptions(RunnerTest):
    def start_stuck_run(self, *arguments):
        journal = self.folder / "results/latest/results.jsonl"
        journal.unlink(missing_ok=True)
        process = self.start(*SELECTION, *arguments, env=fault("hostile.hang"))
        wait_until(lambda: journal.exists() and journal.read_bytes().count(b"\n") == 2, "a case is done")
        return process

    def kill_a_run(self):
        process = self.start_stuck_run()
        process.kill()
        self.finish(process, -signal.SIGKILL)
        self.assert_no_process_left()

    def test_a_signal_leaves_whole_reports_that_say_so(self):
        for number in (signal.SIGINT, signal.SIGTERM):
            folder = self.folder / "results/latest"
            for name in ("junit.xml", "failures.csv", "report.html"):
                (folder / name).unlink(missing_ok=True)
            process = self.start_stuck_run()
            for pid in self.processes():  # as a scheduler does
                os.kill(pid, number)
            self.assertIn(f"1 of 4 cases: it was interrupted by {number.name}", self.finish(process, 1))
            self.assert_no_process_left()
            output = self.output()
            self.assertEqual((output.header["complete"], len(output.lines)), (False, 1))
            self.assertIn("incomplete", output.run_problems()[0])
            self.assertIn("# The run is incomplete", (folder / "failures.csv").read_text())
            self.assertIn("The run is incomplete", (folder / "report.html").read_text())

    def test_resume_runs_only_what_is_missing(self):
        self.kill_a_run()
        (kept,) = self.output().lines
        with open(self.output().folder / "results.jsonl", "a") as journal:
            journal.write('{"name":"multiDrawIndirect.buffer.001","sta')
        printed = self.vkfeat(*SELECTION, "--resume", "--verbose")
        self.assertIn("Running 3 cases", printed)
        self.assertNotIn(kept["name"], printed)
        output = self.output()
        self.assertEqual((output.lines[0], len(output.junit()), output.header["complete"]),
                         (kept, 4, True))

    def test_resume_keeps_failures_and_their_images(self):
        self.vkfeat("logicOp.picture", "--resume", code=1)
        self.assertIn("Running 0 cases", self.vkfeat("logicOp.picture", "--resume", code=1))
        self.assertEqual(len(list(self.output().folder.glob("images/*.png"))), 3)

    def test_resume_refuses_another_driver_or_selection(self):
        self.kill_a_run()
        before = (self.output().folder / "results.jsonl").read_bytes()
        for driver in ("swiftshader", "lavapipe-22"):
            self.assert_refused("device or its driver has changed", *SELECTION, "--resume",
                                env=drivers(driver))
        self.assert_refused("another selection", "logicOp", "--resume")
        self.assert_refused("another --shard", *SELECTION, "--resume", "--shard", "1/2")
        self.assertEqual((self.output().folder / "results.jsonl").read_bytes(), before)

    def test_a_killed_run_leaves_no_older_green_report(self):
        self.vkfeat("logicOp.pass", "--junit", "out.xml")
        process = self.start(*SELECTION, "--junit", "out.xml", env=fault("hostile.hang"))
        wait_until(lambda: not (self.folder / "out.xml").exists(), "the old report is gone")
        process.kill()
        self.finish(process, -signal.SIGKILL)
        self.assertEqual(list(self.folder.glob("results/latest/*.*ml")), [])

    def test_two_runs_cannot_share_a_folder(self):
        process = self.start_stuck_run()
        self.assert_refused("another run is writing", "logicOp.pass")
        process.terminate()
        self.finish(process, 1)


class Folders(RunnerTest):
    def test_a_folder_that_cannot_be_made(self):
        self.write("file", "")
        self.assert_refused("cannot create the folder file/out: Not a directory", "--output", "file/out")
        self.assert_refused("cannot create the folder file", "--junit", "file/out.xml")
        self.assert_refused("Is a directory", "--junit", ".")

    def test_a_read_only_folder(self):
        (self.folder / "out/images").mkdir(parents=True)
        (self.folder / "out").chmod(0o555)
        # Root would write there anyway.
        unprivileged = ["--bounding-set=-dac_override"] if os.geteuid() == 0 else []
        self.assert_refused("cannot write out/results.jsonl: Permission denied", *unprivileged, SCRIPTED,
                            "logicOp.pass", "--output", "out", program="setpriv")

    def test_a_full_disk_at_the_end(self):
        self.assert_refused("cannot write /dev/full: No space left", "logicOp.pass", "--junit",
                            "/dev/full")
        self.assertEqual(self.output().statuses, {"logicOp.pass": "pass"})

    def test_space_runs_out_during_the_run(self):
        def limit_files():
            resource.setrlimit(resource.RLIMIT_FSIZE, (30000, 30000))

        self.assert_refused("cannot write results/latest/results.jsonl: File too large", "limits.quick",
                            preexec_fn=limit_files, env={"MESA_SHADER_CACHE_DISABLE": "true"})
        self.assertRegex(self.vkfeat("limits.quick", "--resume"), r"Resuming: [1-9]\d+ of 200")
        self.assertEqual(len(self.output().lines), 200)

    def test_only_our_own_files_are_removed(self):
        self.vkfeat("logicOp.picture", "--output", "out", code=1)
        for name in ("notes.txt", "images/holiday.png"):
            self.write(f"out/{name}", "mine")
        self.vkfeat("logicOp.pass", "--output", "out")
        self.assertEqual([path.name for path in self.folder.glob("out/images/*")], ["holiday.png"])
        self.assertEqual((self.folder / "out/notes.txt").read_text(), "mine")

    def test_a_flake_leaves_no_stray_image(self):
        self.vkfeat("logicOp.picture", "--flakes", self.write("flakes", "picture"))
        self.vkfeat("logicOp.pass")
        self.assertEqual(list(self.folder.glob("results/latest/images/*")), [])

    def test_another_tool_s_report_is_not_overwritten(self):
        for name in ("results.jsonl", "junit.xml", "failures.csv", "report.html"):
            self.write(f"{name}.d/{name}", "mine")
            self.assert_refused("was not written by vkfeat", "logicOp.pass", "--output", f"{name}.d")
            self.assertEqual((self.folder / f"{name}.d/{name}").read_text(), "mine")
