"""Runs the suite with and without faults, and reads what it reported."""

import fcntl
import json
import os
import signal
import subprocess
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Callable, Optional

ROOT = Path(__file__).resolve().parents[2]
BASELINES = {"lavapipe-22": "lavapipe-22.3.6", "lavapipe-25": "lavapipe-25.0.7",
             "lavapipe-26": "lavapipe-26.1.6", "swiftshader": "swiftshader"}
POLL_SECONDS = 0.01
GOOD = ("pass", "warn", "skip")

Result = dict[str, Any]


class CheckFailed(Exception):
    pass


@dataclass
class Fault:
    kind: str
    name: str
    driver: str
    caught_by: str
    filter: str
    reason: str

    def groups(self) -> list[str]:
        return self.caught_by.split() or [self.name.split(".")[0]]


def baseline(driver: str) -> Path:
    if driver not in BASELINES:
        raise CheckFailed(f"unknown driver '{driver}'; choose one of: {', '.join(BASELINES)}")
    return ROOT / "results" / "baselines" / f"{BASELINES[driver]}.csv"


def without_known_failures(driver: str) -> list[str]:
    """Runner arguments that leave out the baseline's cases: they prove nothing, and some hang."""
    lines = baseline(driver).read_text().splitlines() if baseline(driver).exists() else []
    return [word for line in lines if line and not line.startswith("#")
            for word in ("--exclude", line.split(",")[0])]


def read_results(output: Path) -> list[Result]:
    """The complete lines so far, without the header."""
    path = output / "results.jsonl"
    lines = path.read_text(errors="replace").split("\n")[1:-1] if path.exists() else []
    return [result for result in map(json.loads, lines) if "status" in result]


class Build:
    def __init__(self, directory: Path, only: list[str]) -> None:
        self.only = [word for glob in only for word in ("--filter", glob)]
        self.directory = directory.resolve()
        self.runner = self.directory / "runner"
        self.layer = self.directory / "tests" / "layer"

    def faults(self) -> list[Fault]:
        table = subprocess.check_output([self.layer / "list_faults"], text=True)
        return [Fault(*line.split("\t")) for line in table.splitlines()]

    def case_names(self) -> list[str]:
        return subprocess.check_output([self.runner, "--list"], text=True).split()

    def run(self, driver: str, fault: Optional[str], arguments: list[str],
            stop: Optional[Callable[[Result], bool]] = None) -> list[Result]:
        """Ends the run early once `stop` accepts a result."""
        scripts = ROOT / "scripts"
        command = ([scripts / "with-fault", fault] if fault
                   else [scripts / "with-driver", driver, self.runner])
        environment = dict(os.environ, VKFEAT_DRIVER=driver, VKFEAT_BUILD=str(self.directory),
                           MESA_SHADER_CACHE_DISABLE="false",
                           MESA_SHADER_CACHE_DIR=str(self.layer / "mesa-cache"))
        with tempfile.TemporaryDirectory() as folder, tempfile.TemporaryFile() as log:
            output = Path(folder)
            with subprocess.Popen([*command, *arguments, "--no-rerun", "--output", output],
                                  env=environment, stdout=log, stderr=log) as process:
                while stop and process.poll() is None:
                    if any(map(stop, read_results(output))):
                        process.send_signal(signal.SIGTERM)
                        process.wait()
                        return read_results(output)
                    time.sleep(POLL_SECONDS)
            if process.returncode not in (0, 1):
                log.seek(0)
                raise CheckFailed(f"the runner ended with {process.returncode}:\n"
                                  + log.read().decode(errors="replace")[-2000:])
            return read_results(output)

    def run_suite(self, fault: Fault, arguments: list[str]) -> list[Result]:
        return self.run(fault.driver, fault.name,
                        [*arguments, *self.only, *without_known_failures(fault.driver)])

    def run_cases(self, driver: str, fault: str, names: list[str],
                  stop: Optional[Callable[[Result], bool]] = None) -> list[Result]:
        with tempfile.NamedTemporaryFile("w") as caselist:
            print("\n".join(names), file=caselist, flush=True)
            return self.run(driver, fault, ["--caselist", caselist.name, "--jobs", "1"], stop)

    def from_whole_suite(self, driver: str, group: str) -> list[Result]:
        """A group's results in the test suite.DRIVER, if that has run it with this runner."""
        output = self.directory / "tests" / "suite" / driver
        report = output / "junit.xml"
        if not report.exists() or report.stat().st_mtime_ns < self.runner.stat().st_mtime_ns:
            return []
        known = set(without_known_failures(driver))
        wanted = {name for name in self.case_names() if name.startswith(f"{group}.")} - known
        results = [r for r in read_results(output) if r["name"] in wanted and r["status"] in GOOD]
        return results if len(results) == len(wanted) else []

    def clean_results(self, driver: str, group: str) -> list[Result]:
        """A group's results without any fault, shared by all checks until the runner changes."""

        cache = self.layer / "clean" / f"{driver}.{group}.json"
        cache.parent.mkdir(exist_ok=True)
        version = [self.runner.stat().st_mtime_ns, *without_known_failures(driver)]
        with cache.open("a+") as file:
            fcntl.flock(file, fcntl.LOCK_EX)
            file.seek(0)
            stored = json.loads(file.read() or "{}")
            if stored.get("version") != version:
                selection = ["--filter", f"{group}.*", *without_known_failures(driver)]
                results = self.from_whole_suite(driver, group) or self.run(driver, None, selection)
                stored = {"version": version, "results": results}
                file.truncate(0)
                json.dump(stored, file)
        return list(stored["results"])
