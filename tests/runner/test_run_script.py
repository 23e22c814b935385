"""scripts/run, with the building left out."""

import shutil

from support import BUILD, DEPS, ROOT, RunnerTest


class RunScript(RunnerTest):
    def setUp(self):
        super().setUp()
        shutil.copytree(ROOT / "scripts", self.folder / "scripts")
        with open(self.folder / "scripts/lib/deps.sh", "a") as library:
            library.write("build_project() { :; }\n")
        for name in ("lavapipe-22.3.6", "lavapipe-24.9.9", "lavapipe-27.0.0", "swiftshader"):
            self.write(f"results/baselines/{name}.csv", "")

    def run_script(self, *arguments, **env):
        """Returns the baselines that the runner was given."""
        env = {"VK_DRIVER_FILES": "", "VKFEAT_DEPS": str(DEPS), "VKFEAT_BUILD_DIR": str(BUILD),
               "VKFEAT_DRIVER": "", **env}
        self.printed = self.vkfeat("profiles", *arguments, program="scripts/run", env=env)
        words = self.output().header["command_line"]
        return [word.split("/")[-1] for word in words if word.endswith(".csv")]

    def test_a_software_driver_gets_its_baseline(self):
        self.assertEqual(self.run_script(VKFEAT_DRIVER="swiftshader"), ["swiftshader.csv"])
        self.assertEqual(self.output().header["repeat_with"], "VKFEAT_DRIVER=swiftshader scripts/run")
        self.assertEqual(self.run_script(VKFEAT_DRIVER="lavapipe-22"), ["lavapipe-22.3.6.csv"])
        self.assertNotIn("nearest", self.printed)

    def test_a_version_without_a_baseline_gets_the_nearest(self):
        self.assertEqual(self.run_script(VKFEAT_DRIVER="lavapipe-25"), ["lavapipe-24.9.9.csv"])
        self.assertIn("has no baseline; using the nearest", self.printed)

    def test_the_user_s_own_baseline_or_driver_wins(self):
        mine = self.write("mine.csv", "")
        self.assertEqual(self.run_script("--baseline", mine, VKFEAT_DRIVER="lavapipe-25"), [mine])
        self.assertEqual(self.run_script(VK_DRIVER_FILES=str(DEPS / "swiftshader/icd.json")), [])

    def test_the_runner_alone_then_finds_the_software_driver(self):
        runner = shutil.copy(BUILD / "runner", self.folder)
        # The loader looks for the system's drivers in these folders.
        bare = {name: str(self.folder) for name in ("XDG_DATA_DIRS", "XDG_CONFIG_DIRS", "HOME")}
        bare["VK_DRIVER_FILES"] = None
        self.vkfeat("profiles", program=runner, env=bare, code=2)
        self.run_script(VKFEAT_BUILD_DIR=str(self.folder), **bare)
        for mode in ([], ["--no-isolate"]):
            printed = self.vkfeat("profiles", *mode, program=runner, env=bare)
            self.assertIn("fallback-driver.json", printed)
            self.assertIn("Mesa 25", printed)
        self.vkfeat("profiles", program=runner, env={**bare, "VK_DRIVER_FILES": "absent.json"}, code=2)
