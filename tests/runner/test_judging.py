"""Statuses, reports, baselines, skips, flakes and requirements."""

import shlex
from pathlib import Path

from support import RunnerTest, fault

LOGIC_OP = {"logicOp.pass": "pass", "logicOp.warn": "warn", "logicOp.skip": "skip",
            "logicOp.fail": "fail", "logicOp.picture": "fail", "logicOp.crash": "crash"}


class Reports(RunnerTest):
    def test_every_status_reaches_every_report(self):
        printed = self.vkfeat("logicOp", "features.error", "features.flake", "--junit", "ci/out.xml",
                              env={"SCRIPTED_MARKER": "marker"}, code=1)
        output = self.output()
        self.assertEqual(output.statuses,
                         {**LOGIC_OP, "features.error": "error", "features.flake": "flake"})
        self.assertEqual((output.header["format"], output.header["complete"]), (1, True))
        self.assertEqual(output.header["command_line"][1], "logicOp")
        cases = output.junit()
        tags = {name.split(".")[1]: [child.tag for child in case] for name, case in cases.items()}
        self.assertEqual(tags, {"pass": [], "warn": ["system-out"], "flake": ["system-out"],
                                "skip": ["skipped"], "fail": ["failure"], "crash": ["error"],
                                "picture": ["failure", "system-out"], "error": ["error"]})
        self.assertEqual(cases["logicOp.fail"].get("classname"), "logicOp")
        for text in (printed, cases["logicOp.fail"].find("failure").text):
            self.assertRegex(text, r"is 41.*expected 42.*\n *Rule: https://.*\n *Repeat: .*logicOp.fail")
        self.assertEqual((self.folder / "ci/out.xml").read_bytes(),
                         (output.folder / "junit.xml").read_bytes())

    def test_the_printed_command_repeats_the_failure(self):
        printed = self.vkfeat("logicOp.fail", "logicOp.pass", "--timeout", 7, code=1)
        program, *arguments = shlex.split(printed.split("Repeat: ")[1].splitlines()[0])
        self.assertEqual(arguments[:2], ["--timeout", "7"])
        self.vkfeat(*arguments, program=program, code=1)
        self.assertEqual(self.output().statuses, {"logicOp.fail": "fail"})

    def test_images_are_attached_as_each_server_wants(self):
        for env, absolute in [({}, True), ({"CI_PROJECT_DIR": str(self.folder)}, False)]:
            self.vkfeat("logicOp.picture", env=env, code=1)
            tags = self.output().junit()["logicOp.picture"].find("system-out").text.split()
            paths = [Path(tag.removeprefix("[[ATTACHMENT|").removesuffix("]]")) for tag in tags]
            self.assertEqual([(path.is_absolute(), (self.folder / path).read_bytes()[1:4])
                              for path in paths], [(absolute, b"PNG")] * 3)

    def test_verdicts(self):
        printed = self.vkfeat("logicOp.fail", "multi*", "depthBias*", "shading*", "features.*.*", code=1)
        for line in ("failed +logicOp", "verified +multiDrawIndirect", "reporting only +depthBiasClamp",
                     "not supported +shadingRateImage", "failed +depthClamp +misreported",
                     "1 are supported and 0 are not"):
            self.assertRegex(printed, line)

    def test_one_process_and_validation_give_the_same_results(self):
        for option in ("--no-isolate", "--validate"):
            self.vkfeat("logicOp", "--exclude", "*.crash", option, code=1)
            self.assertEqual({**self.output().statuses, "logicOp.crash": "crash"}, LOGIC_OP)

    def test_cases_with_equal_needs_share_a_device(self):
        self.vkfeat("robust*", "multi*", "--jobs", 1)
        self.assertEqual(sum(line["devices"] for line in self.output().lines), 3)


class Expectations(RunnerTest):
    def test_failures_csv_is_a_baseline_for_its_own_folder(self):
        self.vkfeat("logicOp", code=1)
        listing = "logicOp.crash,Crash\nlogicOp.fail,Fail\nlogicOp.picture,Fail\n"
        for _ in range(2):
            self.assertEqual((self.output().folder / "failures.csv").read_text(), listing)
            self.vkfeat("logicOp", "--baseline", "results/latest/failures.csv")
        self.assertEqual(self.output().statuses, LOGIC_OP)
        self.assertIn("Known failure", self.output().junit()["logicOp.crash"].find("skipped").text)

    def test_a_baseline_excuses_only_what_it_lists(self):
        baseline = self.write("known.csv", "logicOp.pass,Fail\nlogicOp.crash,Fail\nlogicOp.skip,Fail\n"
                                           "features.error,Fail\ngone.case,Fail\n")
        printed = self.vkfeat("logicOp", "features.error", "--baseline", baseline, code=1)
        self.assertIn("warning: known.csv:5: there is no case named gone.case", printed)
        output = self.output()
        self.assertEqual({name for name, result in output.results.items() if result["expected"]},
                         {"logicOp.skip", "logicOp.warn"})
        self.assertIn("expects fail", output.junit()["logicOp.pass"].find("failure").get("message"))

    def test_skips_are_not_run(self):
        self.write("lists/more.txt", "picture$\n")
        self.vkfeat("logicOp", "--skips", self.write("lists/skips", "Op\\.(fail|crash)\nmore.txt\n"))
        result = self.output().results["logicOp.picture"]
        self.assertEqual((result["status"], result["message"]), ("skip", "Listed in lists/more.txt:1"))

    def test_known_flakes_run_but_do_not_fail_the_run(self):
        flakes = self.write("flakes", "logicOp\nerror\n")
        self.vkfeat("logicOp.fail", "logicOp.pass", "--flakes", flakes)
        self.assertEqual(self.output().statuses, {"logicOp.fail": "flake", "logicOp.pass": "pass"})
        self.vkfeat("features.error", "--flakes", flakes, code=1)

    def test_no_rerun_keeps_the_first_result(self):
        self.vkfeat("features.flake", "--no-rerun", env={"SCRIPTED_MARKER": "marker"}, code=1)

    def test_repeat_finds_a_rare_failure(self):
        self.vkfeat("features.third_use", "--repeat", 2)
        self.assertEqual(self.output().statuses, {"features.third_use": "pass"})
        self.vkfeat("features.third_use", "--repeat", 5)
        (result,) = self.output().lines
        self.assertEqual(result["status"], "flake")
        self.assertIn("5 runs: 4 pass, 1 fail", result["message"])


class Requirements(RunnerTest):
    def assert_unmet(self, words, *arguments, **options):
        self.assertIn(words, self.vkfeat(*arguments, code=1, **options))
        self.assertIn(words, self.output().run_problems()[0])

    def test_met(self):
        self.vkfeat("multi*", "--require", "MULTIDRAWINDIRECT", "--require", "VK_VERSION_1_3",
                    "--require", "VK_KHR_maintenance1", "--profile", "met")
        self.assertIn("profiles.met.all", self.output().results)

    def test_missing_feature(self):
        self.assert_unmet("does not support it", "logicOp.pass", "--require", "shadingRateImage")

    def test_unmet_profile(self):
        self.assert_unmet("does not meet it", "logicOp.pass", "--profile", "unmet")

    def test_a_skips_file_cannot_satisfy_it(self):
        self.assert_unmet("no case could test it", "logicOp.pass", "multi*", "--require", "logicOp",
                          "--skips", self.write("skips", "logicOp"))

    def test_a_driver_without_memory_cannot_satisfy_it(self):
        starved = fault("hostile.always_out_of_memory")
        for arguments in (["--require", "robustBufferAccess"], ["--require", "VK_VERSION_1_1"],
                          ["--require", "robustBufferAccess", "--shard", "1/2"]):
            self.assert_unmet("OUT_OF_DEVICE_MEMORY", "robustBufferAccess", *arguments, env=starved)
