"""Options, selection, devices and coverage."""

import os
import pty
import re

from support import NO_DRIVER, SCRIPTED, RunnerTest, drivers

BUFFERS = [f"multiDrawIndirect.buffer.00{index}" for index in range(4)]


class Selection(RunnerTest):
    def test_list_is_sorted_and_needs_no_driver(self):
        names = self.listed()
        self.assertEqual(names, sorted(set(names)))
        self.assertIn("logicOp.pass", names)
        self.assertEqual(list(self.folder.iterdir()), [])

    def test_ways_to_name_a_group(self):
        for arguments in (["multiDrawIndirect"], ["MULTIdraw*"], ["--filter", "multi*.buffer"],
                          ["--filter=multiDrawIndirect.buffer.00?"], ["--", "*Indirect"], BUFFERS):
            self.assertEqual(self.listed(*arguments), BUFFERS, arguments)

    def test_filters_caselists_areas_and_excludes_combine(self):
        caselist = self.write("list.txt", "multiDrawIndirect\nlogicOp.pass\nlimits.slow.001\n")
        self.assertEqual(self.listed("--caselist", caselist, "multi*", "logicOp", "--exclude", "*.003"),
                         ["logicOp.pass", *BUFFERS[:3]])
        self.assertEqual(self.listed("--caselist", caselist, "--area", "troubled"), ["logicOp.pass"])

    def test_a_glob_left_unquoted(self):
        printed = self.vkfeat("-c", f"{SCRIPTED} --list --filter robust*", program="sh")
        self.assertEqual(printed.split(), self.listed("robustBufferAccess", "robustImageAccess"))

    def test_mistakes_are_refused_with_advice(self):
        self.write("robust.log", "")
        for advice, *arguments in [
            ("did you mean --filter?", "--fitler", "x"),
            ("did you mean multiDrawIndirect?", "multiDrawIndrect"),
            ("robustBufferAccess or robustImageAccess", "robust"),
            ("did you mean logicOp.pass?", "logicOp.passs"),
            ("no case matches 'zzz'", "logicOp", "zzz"),
            ("put the glob in quotes", "robust.log"),
            ("features.wideLines checks", "wideLines"),
            ("did you mean steady?", "--area", "stedy"),
            ("did you mean multiDrawIndirect?", "--require", "multiDrawIndirekt"),
            ("did you mean profiles.met?", "--profile", "mett"),
            ("nothing is selected", "logicOp", "--exclude", "*"),
            ("--jobs needs a whole number", "--jobs", "0"),
            ("--jobs needs a whole number", "--jobs", "2x"),
            ("--jobs needs a value", "--jobs", "--list"),
            ("--timeout needs a number", "--timeout", "nan"),
            ("--shard needs K/N", "--shard", "0/4"),
            ("--shard needs K/N", "--shard", "5/4"),
            ("--list takes no value", "--list=yes"),
            ("cannot go with --jobs", "--no-isolate", "--jobs", "2"),
            ("--jobs does not apply to 'merge'", "merge", "--jobs", "2"),
            ("usage: vkfeat merge", "merge", "a"),
            ("usage: vkfeat diff", "diff", "a"),
        ]:
            with self.subTest(arguments):
                self.assert_refused(advice, *arguments)
        self.assertFalse((self.folder / "results").exists())


class Devices(RunnerTest):
    def test_choice_by_index_name_and_uuid(self):
        both = drivers("lavapipe-25", "mock")
        listing = self.vkfeat("--list-devices", env=both)
        index, uuid = re.search(r"^(\d): llvmpipe.* UUID (\S+)$", listing, re.M).groups()
        for wanted in (index, "LLVMpipe", uuid, uuid.replace("-", "").upper()):
            self.vkfeat("logicOp.pass", "--device", wanted, env=both)
            self.assertIn("llvmpipe", self.output().header["device"]["name"])
        self.assertIn(f"--device {index}", self.output().header["repeat_with"])

    def test_unknown_and_ambiguous_devices(self):
        both = drivers("lavapipe-25", "lavapipe-22")
        self.assert_refused("The devices are:\n0: ", "--device", "7", env=both)
        self.assert_refused("more than one device", "--device", "llvm", env=both)

    def test_hardware_is_preferred_and_software_is_announced(self):
        self.assertIn("No hardware device", self.vkfeat("depthBiasClamp"))
        self.vkfeat("profiles.unmet", env=drivers("lavapipe-25", "mock"))
        self.assertIn("Mock", self.output().header["device"]["name"])

    def test_no_driver(self):
        self.assert_refused("mesa-vulkan-drivers", env=NO_DRIVER)

    def test_no_loader(self):
        self.write("lib/libvulkan.so.1", "not a library")
        broken = {"LD_LIBRARY_PATH": str(self.folder / "lib")}
        self.assert_refused("libvulkan1", env=broken)
        self.assertIn("logicOp.pass", self.vkfeat("--list", env=broken))


class Display(RunnerTest):
    def test_a_terminal_gets_a_bar_with_time_left(self):
        reader, terminal = pty.openpty()
        self.addCleanup(os.close, reader)
        self.vkfeat("limits.slow", "--jobs", 1, stdout=terminal, env={"TERM": "xterm"})
        shown = os.read(reader, 65536).decode()
        os.close(terminal)
        self.assertRegex(shown, r"\r\[#+ *\] \d+/16 cases, 0 unexpected, about \d+:\d\d left")

    def test_a_log_gets_plain_lines(self):
        printed = self.vkfeat("limits.slow", "--verbose")
        self.assertNotRegex(printed, "[\r\x1b]")
        self.assertEqual(len(re.findall(r"^pass +limits\.slow", printed, re.M)), 16)

    def test_coverage(self):
        printed = self.vkfeat("coverage", env=NO_DRIVER)
        for line in ("robustBufferAccess +behaviour tested +16 +0 +1", "depthBiasClamp +reporting only",
                     "shadingRateImage +written but never run +0 +1",
                     "wideLines +reporting only +0 +0 +1",
                     r"\d+ features: 5 behaviour tested, 1 written but never run"):
            self.assertRegex(printed, f"(?m)^{line}")
        self.assertIn("\n1 features: 1 behaviour tested", self.vkfeat("coverage", "logicOp"))
        self.assert_refused("did you mean logicOp", "coverage", "logikOp")
