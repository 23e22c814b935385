"""Shards, merge and diff."""

import shutil

from support import RunnerTest, drivers, fault

SELECTION = ["logicOp.pass", "limits.quick", "multi*"]


class Shards(RunnerTest):
    def test_shards_are_disjoint_whole_and_even(self):
        everything = self.listed()
        for count in (2, 4, 7):
            shards = [self.listed("--shard", f"{index + 1}/{count}") for index in range(count)]
            self.assertEqual(sorted(sum(shards, [])), everything)
            for group in ("", "limits.slow"):
                sizes = [sum(name.startswith(group) for name in shard) for shard in shards]
                self.assertLessEqual(max(sizes) - min(sizes), 4)

    def test_more_shards_than_cases(self):
        for shard in (1, 2):
            self.vkfeat("logicOp.pass", "--shard", f"{shard}/2", "--output", shard)
        self.vkfeat("merge", 1, 2, "--output", "all")
        self.assertEqual(self.output("all").statuses, {"logicOp.pass": "pass"})


class Merging(RunnerTest):
    def setUp(self):
        super().setUp()
        for shard in (1, 2):
            self.vkfeat(*SELECTION, "--shard", f"{shard}/2", "--output", shard)

    def assert_not_green(self, words, *inputs):
        self.assertIn(words, self.vkfeat("merge", *inputs, "--output", "all", code=1))
        self.assertIn(words, " ".join(self.output("all").run_problems()))

    def test_merged_shards_equal_a_single_run(self):
        self.vkfeat("merge", 2, "1/results.jsonl", "--output", "all")
        self.vkfeat(*SELECTION, "--output", "single")
        self.assertEqual(self.output("all").statuses, self.output("single").statuses)
        self.assertIn("0 cases changed, 205 did not", self.vkfeat("diff", "single", "all"))

    def test_a_missing_shard(self):
        self.assert_not_green("shard 2/2 is missing", 1)
        self.assert_not_green("cannot read nowhere", 1, 2, "nowhere")
        self.assertIn("incomplete", self.vkfeat("merge", "all", "--output", "again", code=1))

    def test_a_damaged_shard(self):
        whole = (self.folder / "2/results.jsonl").read_text()
        for words, content in [("2 was cut short", whole[:-20]),
                               ("2/results.jsonl:2: not JSON", whole.replace('\n{"', '\n{', 1)),
                               ("not those of the selected", whole.replace("quick.", "quack.", 1))]:
            self.write("2/results.jsonl", content)
            self.assert_not_green(words, 1, 2)

    def test_a_shard_of_another_run(self):
        self.vkfeat(*SELECTION, "--exclude", "*.007", "--shard", "2/2", "--output", "other")
        self.assert_not_green("another selection", 1, "other")
        self.vkfeat(*SELECTION, "--shard", "2/3", "--output", "other")
        self.assert_not_green("another number of shards", 1, 2, "other")
        self.vkfeat(*SELECTION, "--shard", "2/2", "--output", "other", env=drivers("swiftshader"))
        self.assert_not_green("shard 2/2 is missing", 1, "other")

    def test_refusals(self):
        shutil.copytree(self.folder / "1", self.folder / "copy")
        self.assert_refused("hold the same run", "merge", 1, "copy", "--output", "all")
        self.assert_refused("is also an input", "merge", 1, 2, "--output", "./2/")
        self.assert_refused("cannot read nowhere", "merge", "nowhere", "--output", "all")


class Devices(RunnerTest):
    def test_devices_stand_side_by_side(self):
        for driver in ("lavapipe-25", "lavapipe-22"):
            self.vkfeat("logicOp.pass", "logicOp.picture", "--output", driver, env=drivers(driver),
                        code=1)
        self.vkfeat("merge", "lavapipe-25", "lavapipe-22", "--output", "both", code=1)
        self.vkfeat("merge", "both", "--output", "again", code=1)
        output = self.output("again")
        self.assertEqual([line["run"] for line in output.lines], [0, 0, 1, 1])
        self.assertEqual(len(output.junit()), 4)
        images = {image for line in output.lines for image in line.get("images", [])}
        self.assertEqual((len(images), len(list(output.folder.glob("images/*")))), (6, 6))

    def test_a_requirement_is_judged_over_all_shards(self):
        for shard in (1, 2):
            self.vkfeat("logicOp.skip", "multi*", "--require", "logicOp", "--shard", f"{shard}/2",
                        "--output", shard)
        self.assertIn("--require logicOp", self.vkfeat("merge", 1, 2, "--output", "all", code=1))

    def test_diff(self):
        self.vkfeat("multi*", "logicOp.pass", "--output", "old")
        self.vkfeat("multi*", "logicOp.warn", "--output", "new", env=fault("hostile.crash"), code=1)
        printed = self.vkfeat("diff", "old", "new", code=1)
        for words in ("Newly failing (1):\n  multiDrawIndirect.buffer.001: pass -> crash\n",
                      "Only in the old run (1):\n  logicOp.pass",
                      "Only in the new run (1):\n  logicOp.warn"):
            self.assertIn(words, printed)
        self.assertIn("Fixed (1)", self.vkfeat("diff", "new", "old", code=1))
        self.write("flaky.jsonl",
                   (self.folder / "new/results.jsonl").read_text().replace("crash", "flake"))
        self.assertIn("Otherwise changed (1)", self.vkfeat("diff", "new", "flaky.jsonl", code=1))
        self.vkfeat("multi*", "logicOp.pass", "--output", "new", env=drivers("lavapipe-22"))
        self.assertRegex(self.vkfeat("diff", "old", "new", code=1),
                         "No longer advertised:\n  VK_VERSION_1_4")
