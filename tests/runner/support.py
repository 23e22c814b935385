"""Starts the runner and reads what it wrote. CTest puts these tests on lavapipe 25."""

import json
import os
import subprocess
import tempfile
import time
import unittest
from pathlib import Path
from xml.etree import ElementTree

HERE = Path(__file__).resolve().parent
ROOT = HERE.parent.parent
BUILD = Path(os.environ.get("VKFEAT_BUILD", ROOT / "build"))
SCRIPTED = BUILD / "tests/runner/scripted_runner"
DEPS = Path(os.environ.get("VKFEAT_DEPS", ROOT / ".deps"))
NO_DRIVER = {"VK_DRIVER_FILES": "/nonexistent.json"}


def drivers(*names):
    return {"VK_DRIVER_FILES": ":".join(str(DEPS / name / "icd.json") for name in names)}


def fault(name):
    layers = f"{BUILD}/tests/layer/manifest:{os.environ.get('VK_ADD_LAYER_PATH', '')}"
    return {"VKFEAT_FAULTS": name, "VK_INSTANCE_LAYERS": "VK_LAYER_VKFEAT_faults",
            "VK_ADD_LAYER_PATH": layers}


def wait_until(condition, what, seconds=60):
    deadline = time.monotonic() + seconds
    while not condition():
        assert time.monotonic() < deadline, f"gave up waiting until {what}"
        time.sleep(0.01)


def digest(names):
    value = 0xcbf29ce484222325
    for byte in "".join(name + "\0" for name in names).encode():
        value = (value ^ byte) * 0x100000001b3 & 0xffffffffffffffff
    return f"{value:016x}"


def write_shards(folder, count, shards, outcome=lambda index: ("pass", "")):
    """Writes the results of a made-up run of `count` cases, and returns the shards' folders."""
    names = [f"feature{index // 1000:04}.case.{index % 1000:03}" for index in range(count)]
    selection = {"digest": digest(names), "cases": count}
    folders = [folder / f"shard-{shard + 1}" for shard in range(shards)]
    for shard, path in enumerate(folders):
        indices = range(shard, count, shards)
        path.mkdir(parents=True)
        with open(path / "results.jsonl", "w") as file:
            print(json.dumps({"format": 1, "vkfeat": "0", "device": {"name": "made up"},
                              "started": "2000-01-01T00:00:00", "host": "node", "cases": len(indices),
                              "selection": selection, "shard": {"index": shard + 1, "count": shards}}),
                  file=file)
            line = '{"name":"%s","seconds":0.001,"status":"%s","message":"%s"}\n'
            file.writelines(line % (names[index], *outcome(index)) for index in indices)
    return folders


class Output:
    """A run's folder."""

    def __init__(self, folder):
        self.folder = folder
        lines = (folder / "results.jsonl").read_text(encoding="utf-8").splitlines()
        self.header, *self.lines = map(json.loads, lines)
        self.results = {line["name"]: line for line in self.lines}
        self.statuses = {name: line["status"] for name, line in self.results.items()}

    def junit(self):
        """Validates junit.xml and returns its cases by name."""
        path = self.folder / "junit.xml"
        check = subprocess.run(["xmllint", "--noout", "--schema", HERE / "junit.xsd", path],
                               capture_output=True, text=True, errors="replace")
        assert check.returncode == 0, check.stderr
        root = ElementTree.parse(path).getroot()
        for suite in root:
            for count, tag in [("tests", ""), ("failures", "/failure"), ("errors", "/error"),
                               ("skipped", "/skipped")]:
                assert int(suite.get(count)) == len(suite.findall("testcase" + tag)), count
        return {case.get("name"): case for case in root.iter("testcase")}

    def run_problems(self):
        return [case.find("error").text for case in self.junit().values()
                if case.get("classname") == "vkfeat"]


class RunnerTest(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory(prefix="vkfeat-")
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name).resolve()

    def environment(self, extra):
        inherited = {name: value for name, value in os.environ.items()
                     if name not in ("CI_PROJECT_DIR", "VKFEAT_COMMAND", "NO_COLOR")}
        merged = {**inherited, "TEST_FOLDER": str(self.folder), **(extra or {})}
        return {name: value for name, value in merged.items() if value is not None}

    def start(self, *arguments, env=None, program=SCRIPTED, **options):
        options = {"stdout": subprocess.PIPE, "stderr": subprocess.STDOUT, "cwd": self.folder, **options}
        process = subprocess.Popen([program, *map(str, arguments)], env=self.environment(env), **options)
        self.addCleanup(process.wait)
        self.addCleanup(process.kill)
        return process

    def finish(self, process, code):
        """Returns what the process printed, which must be valid UTF-8."""
        printed = (process.communicate(timeout=200)[0] or b"").decode()
        self.assertEqual(process.returncode, code, printed[-4000:])
        return printed

    def vkfeat(self, *arguments, code=0, **options):
        return self.finish(self.start(*arguments, **options), code)

    def assert_refused(self, words, *arguments, **options):
        self.assertIn(words, self.vkfeat(*arguments, code=2, **options))

    def listed(self, *arguments):
        return self.vkfeat("--list", *arguments, env=NO_DRIVER).split()

    def output(self, name="results/latest"):
        return Output(self.folder / name)

    def write(self, name, content):
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return name

    def processes(self):
        """Those that this test started, however indirectly, and that still live."""
        found = []
        for path in Path("/proc").glob("[0-9]*/environ"):
            try:
                if f"TEST_FOLDER={self.folder}\0".encode() in path.read_bytes():
                    found.append(int(path.parent.name))
            except OSError:
                pass
        return found

    def assert_no_process_left(self):
        wait_until(lambda: not self.processes(), "no process is left", seconds=10)
