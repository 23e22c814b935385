"""Drivers that crash, hang, exit or shout: tests/layer/faults/hostile.c."""

from support import RunnerTest, fault

TARGET = "multiDrawIndirect.buffer.001"
SELECTION = ["multiDrawIndirect", "robustImageAccess"]
# Long enough for a healthy case on a busy machine.
TIMEOUT = ["--timeout", 1.5]


class HostileTest(RunnerTest):
    def attack(self, name, *arguments, code, turns=None):
        env = fault(f"hostile.{name}")
        if turns:
            env.update(VKFEAT_HOSTILE_TURNS=turns, VKFEAT_HOSTILE_COUNTER=f"{name}.count")
        self.printed = self.vkfeat(*SELECTION, *arguments, env=env, code=code)
        self.assert_no_process_left()

    def harmed(self):
        """Checks that the reports are whole, and returns the results that are no passes."""
        output = self.output()
        self.assertEqual(list(output.results), self.listed(*SELECTION))
        self.assertEqual(list(output.junit()), list(output.results))
        self.assertTrue((output.folder / "report.html").read_text().endswith("</script>\n"))
        return [result for result in output.lines if result["status"] != "pass"]

    def assert_costs_one_case(self, status, words, name=TARGET):
        (result,) = self.harmed()
        self.assertEqual((result["name"], result["status"]), (name, status))
        self.assertIn(words, result["message"])


class OneCase(HostileTest):
    def test_the_process_ends(self):
        for name, words in [("crash", "signal 11"), ("exit", "exited with code 0"),
                            ("orphan", "signal 6"),
                            ("lost_device", "VK_ERROR_DEVICE_LOST")]:
            with self.subTest(name):
                self.attack(name, code=1)
                self.assert_costs_one_case("crash", words)

    def test_the_process_never_answers(self):
        for name in ("hang", "endless_flood"):
            with self.subTest(name):
                self.attack(name, *TIMEOUT, "--no-rerun", code=1)
                self.assert_costs_one_case("timeout", "no answer within 1.5 s")
                self.assertLess(len(self.printed), 20000)

    def test_a_flood_that_ends_costs_nothing(self):
        self.attack("flood", code=0)
        self.assertEqual(self.harmed(), [])
        self.assertLess(len(self.printed), 2000)

    def test_out_of_memory_skips(self):
        self.attack("out_of_memory", code=0)
        self.assert_costs_one_case("skip", "VK_ERROR_OUT_OF_DEVICE_MEMORY")

    def test_trouble_that_does_not_recur_is_a_flake(self):
        for name, words in [("crash", "1 pass, 1 crash"), ("hang", "1 pass, 1 timeout")]:
            self.attack(name, *TIMEOUT, turns="1", code=0)
            self.assert_costs_one_case("flake", words)

    def test_text_stays_text(self):
        self.attack("text", code=1)
        self.assert_costs_one_case("crash", "</script><img src=x")
        self.assertIn(r"\x1b[2J\x0d\x0a\xff\xc0\xef\xbf\xbf", self.output().header["device"]["name"])
        listing = self.vkfeat("--list-devices", env=fault("hostile.text"))
        self.assertEqual(len(listing.splitlines()), 1)
        self.assertNotRegex(self.printed + listing, "[\x00-\x09\x0b-\x1f]")
        self.assertNotIn("[[ATTACHMENT", (self.output().folder / "junit.xml").read_text())
        self.assertNotIn("<img src=x", (self.output().folder / "report.html").read_text())

    def test_a_lost_device_ends_a_run_in_one_process(self):
        self.attack("lost_device", "--no-isolate", code=1)
        self.assertIn("--no-isolate cannot recover", self.output().run_problems()[0])


class Starting(HostileTest):
    def second_workers_case(self):
        return self.listed("robustImageAccess")[0]

    def test_device_creation_fails(self):
        self.attack("device_fails", code=1)
        self.assertEqual([(result["name"][:5], result["status"]) for result in self.harmed()],
                         [("multi", "fail")] * 4)

    def test_a_feature_that_always_hangs_does_not_end_the_run(self):
        self.attack("device_hangs", *TIMEOUT, "--no-rerun", "--jobs", 2, code=1)
        self.assertEqual([(result["name"][:5], result["status"]) for result in self.harmed()],
                         [("multi", "timeout")] * 4)

    # The first instance finds the device and serves the first worker; the second is the next one's.
    def test_a_worker_gets_no_instance(self):
        for name in ("instance_fails", "instance_crashes"):
            self.attack(name, "--jobs", 2, turns="2 3", code=1)
            self.assert_costs_one_case("crash", "creating the Vulkan instance",
                                       self.second_workers_case())

    def test_a_worker_hangs_in_its_instance(self):
        self.attack("instance_hangs", *TIMEOUT, "--jobs", 2, "--no-rerun", turns="2", code=1)
        self.assert_costs_one_case("timeout", "creating the Vulkan instance",
                                   self.second_workers_case())

    def test_the_search_for_a_device_gets_a_second_chance(self):
        self.attack("instance_hangs", *TIMEOUT, turns="1", code=0)
        self.assertEqual(self.harmed(), [])

    def test_no_instance_at_all(self):
        for name, words in [("instance_fails", "INITIALIZATION_FAILED"),
                            ("instance_crashes", "signal 11")]:
            self.attack(name, code=2)
            self.assertIn(words, self.printed)

    def test_a_driver_that_hangs_on_every_case_ends_the_run_early(self):
        self.attack("always_hangs", "robustBufferAccess", "--timeout", 0.3, "--jobs", 2, code=1)
        self.assertIn("hangs on every case", self.printed)
        self.assertIn("hangs on every case", self.output().run_problems()[0])
        self.assertLess(len(self.output().lines), 10)

    def test_a_crash_while_closing_is_told(self):
        printed = self.vkfeat("logicOp.pass", env=fault("hostile.crashes_when_closing"))
        self.assertIn("while closing the driver, a worker was killed by signal 11", printed)
