"""A million results."""

import os
import subprocess

from support import SCRIPTED, Output, RunnerTest, write_shards

GITLAB_LIMIT = 30_000_000


class Scale(RunnerTest):
    def merge(self, count):
        """Returns the processor seconds and the kilobytes that it took."""
        folder = self.folder / str(count)
        shards = write_shards(folder, count, 8, lambda index: ("pass" if index else "fail", ""))
        # A process that this large one starts itself would inherit its peak of memory.
        self.vkfeat("-q", "-f", "%U %S %M", "-o", "cost", SCRIPTED, "merge", *shards,
                    "--output", folder / "all", program="time", code=1, stdout=subprocess.DEVNULL)
        user, system, kilobytes = map(float, (self.folder / "cost").read_text().split())
        print(f"{count} results: {user + system:.2f} s, {kilobytes / 1024:.0f} MiB")
        return user + system, kilobytes

    def test_merging_is_linear(self):
        small, large = self.merge(125_000), self.merge(1_000_000)
        # Eight times the results; the margin on time is for a busy machine.
        self.assertLess(large[0], 16 * small[0])
        self.assertLess(large[1], 9 * small[1])
        merged = self.folder / "1000000/all"
        with open(merged / "results.jsonl", "rb") as results:
            self.assertEqual(sum(1 for _ in results), 1_000_001)
        junit = (merged / "junit.xml").read_text()
        self.assertLess(len(junit), GITLAB_LIMIT)
        self.assertEqual((junit.count("<testcase"), junit.count("<failure")), (1, 1))

    def test_long_messages_are_shortened_to_fit_gitlab(self):
        shards = write_shards(self.folder, 3000, 1, lambda index: ("fail", "x" * 12000))
        printed = self.vkfeat("merge", *shards, "--output", "all", code=1)
        self.assertIn("shortened messages", printed)
        self.assertLess(os.path.getsize(self.folder / "all/junit.xml"), GITLAB_LIMIT)
        self.assertEqual(len(Output(self.folder / "all").junit()), 3000)
