"""The suite as CTest tests, spread over two devices."""

import json

from support import DEPS, HERE, ROOT, SCRIPTED, RunnerTest, drivers

PROJECT = f"""
cmake_minimum_required(VERSION 3.21)
project(areas NONE)
enable_testing()
include("{ROOT}/cmake/area_tests.cmake")
add_area_tests("{SCRIPTED}" "{HERE}/cases")
"""
TWO_GPUS = {"version": {"major": 1, "minor": 0}, "local": [{"gpus": [{"id": "0"}, {"id": "1"}]}]}


class Areas(RunnerTest):
    def test_a_plain_build_has_one_labelled_test_for_each_area(self):
        self.vkfeat("-S", ROOT, "-B", "build", "-G", "Ninja", program="cmake",
                    env={"VULKAN_SDK": str(DEPS / "sdk")})
        shown = json.loads(self.vkfeat("--test-dir", "build", "--show-only=json-v1", program="ctest"))
        labels = {test["name"]: entry["value"] for test in shown["tests"] for entry in test["properties"]
                  if entry["name"] == "LABELS"}
        areas = {source.relative_to(ROOT).parts[1] for source in ROOT.glob("cases/*/**/*.c")}
        self.assertEqual(labels, {f"area.{area}": sorted(["area", area]) for area in areas})

    def test_areas_spread_over_the_devices(self):
        self.write("CMakeLists.txt", PROJECT)
        self.write("gpus.json", json.dumps(TWO_GPUS))
        for gpu in (0, 1):
            self.write(f"skips-{gpu}", "features\nlogicOp.(fail|crash|picture)\n")
        self.vkfeat("-B", "build", "-G", "Ninja", "-DVKFEAT_AREA_ARGUMENTS=--skips ../skips-<gpu>",
                    program="cmake")
        ctest = {"program": "ctest", "env": drivers("lavapipe-25", "lavapipe-22")}
        self.vkfeat("--test-dir", "build", "-j2", "--resource-spec-file", self.folder / "gpus.json",
                    **ctest)
        outputs = [self.output(f"build/results/{area}") for area in ("steady", "troubled")]
        self.assertEqual({output.header["device"]["index"] for output in outputs}, {0, 1})
        for output in outputs:
            self.assertIn(f"../skips-{output.header['device']['index']}", output.header["command_line"])
        self.assertEqual(sorted(name for output in outputs for name in output.results), self.listed())

        self.write("skips-0", "")
        self.assertIn("area.troubled (Failed)",
                      self.vkfeat("--test-dir", "build", "-L", "troubled", code=8, **ctest))
