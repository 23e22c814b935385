"""Measures vkfeat on lavapipe 25, with two cores and no shader cache, against its targets."""

import argparse
import os
import shutil
import statistics
import tempfile
from collections import Counter
from functools import cache
from pathlib import Path
from typing import Callable

from measure import ROOT, Run, driver_environment, run_suite, time_command

CORES = 2
ONE_CASE = "multiDrawIndirect.stride.plain"
EDITED_FILE = "cases/draws/multi_draw.c"
REPEATED = ["robustImageAccess2", "multiview", "hostImageCopy", "formats.use.R8G8B8A8_UNORM"]
ALLOWED_GROWTH = 1.02  # two equal runs differ by as much


def report(measure: str, value: str, target: str, is_met: bool) -> None:
    print(f"{measure:<36}{value:>22}   {'meets ' if is_met else 'MISSES'} {target}", flush=True)


def report_time(measure: str, seconds: float, limit: float) -> None:
    unit, scale = ("ms", 1000) if limit < 1 else ("s", 1)
    report(measure, f"{seconds * scale:.1f} {unit}", f"{limit * scale:g} {unit}", seconds <= limit)


def explain(run: Run) -> None:
    print(f"    {len(run.results)} cases, {run.total('pipelines')} pipelines, "
          f"{run.total('devices')} devices, {run.total('submissions')} submissions")
    print(f"    floor: {run.driver_seconds:.1f} CPU s inside the driver, which is "
          f"{run.driver_seconds / CORES:.1f} s on {CORES} cores")
    print(f"    outside it: {run.worker_seconds:.1f} CPU s in workers, "
          f"{run.supervisor_seconds:.1f} in the supervisor")
    groups: Counter[str] = Counter()
    for result in run.results:
        groups[result["name"].split(".")[0]] += round(1000 * result["seconds"])
    print("    slowest groups: " + ", ".join(f"{name} {ms / 1000:.1f} s"
                                             for name, ms in groups.most_common(6)))
    for result in sorted(run.results, key=lambda r: -float(r["seconds"]))[:5]:
        print(f"    {result['seconds']:5.2f} s  {result['name']}", flush=True)


@cache
def robust_run(build: Path, jobs: int) -> Run:
    return run_suite(build, ["--filter", "robust*", "--jobs", str(jobs)])


def robust(build: Path) -> None:
    report_time("--filter 'robust*'", robust_run(build, CORES).seconds, 10)
    explain(robust_run(build, CORES))


def suite(build: Path) -> None:
    run = run_suite(build, ["--jobs", str(CORES)])
    report_time("The whole suite", run.seconds, 150)
    explain(run)
    share = 1 - run.driver_seconds / run.cpu_seconds
    report("CPU time outside the driver", f"{share:.1%}", "10%", share <= 0.1)
    report("Peak memory of the supervisor", f"{run.supervisor_mib:.1f} MiB", "50 MiB",
           run.supervisor_mib <= 50)


def jobs(build: Path) -> None:
    gain = robust_run(build, 1).seconds / robust_run(build, CORES).seconds
    report("--jobs 2 against --jobs 1", f"{gain:.2f} times", "1.7 times", gain >= 1.7)


def start(build: Path) -> None:
    environment = driver_environment()

    def median(*arguments: str) -> float:
        return statistics.median(time_command([str(build / "runner"), *arguments], environment)
                                 for _ in range(11))

    report_time("--list", median("--list"), 0.05)
    with tempfile.TemporaryDirectory() as output:
        report_time("One case, start to exit", median(ONE_CASE, "--output", output), 0.3)


def memory(build: Path) -> None:
    once, often = (run_suite(build, [*REPEATED, "--jobs", "1", "--repeat", count]).worker_mib
                   for count in ("1", "10"))
    report("Worker's memory over --repeat 10", f"{once:.1f} to {often:.1f} MiB", "no growth",
           often <= once * ALLOWED_GROWTH)


def rebuild(_: Path) -> None:
    """Works on a copy, so that no file of the checkout is touched and no cache helps."""
    environment = {**os.environ, "CCACHE_DISABLE": "1"}
    with tempfile.TemporaryDirectory() as folder:
        source = Path(folder, "source")
        shutil.copytree(ROOT, source, ignore=shutil.ignore_patterns(".*", "build*", "latest"))
        make = ["cmake", "--build", f"{folder}/build", "--parallel", str(CORES)]
        seconds = time_command(["cmake", "-G", "Ninja", "-S", str(source), "-B", make[2]],
                               environment) + time_command(make, environment)
        report_time("Clean build", seconds, 300)
        with (source / EDITED_FILE).open("a") as file:
            file.write("/* edited */\n")
        report_time("Rebuild after editing one case", time_command(make, environment), 5)


MEASURES: dict[str, Callable[[Path], None]] = {
    "robust": robust, "suite": suite, "jobs": jobs, "start": start, "memory": memory,
    "build": rebuild}


def main() -> None:
    parser = argparse.ArgumentParser(prog="scripts/bench", description=__doc__)
    parser.add_argument("--check", action="store_true", help=argparse.SUPPRESS)
    parser.add_argument("build", type=Path, help=argparse.SUPPRESS)
    parser.add_argument("measures", nargs="*", metavar="MEASURE",
                        help=f"any of {', '.join(MEASURES)} (default: all)")
    options = parser.parse_args()
    for name in options.measures:
        if name not in MEASURES:
            parser.error(f"unknown measure '{name}'; choose from {', '.join(MEASURES)}")
    if options.check:
        return
    cores = sorted(os.sched_getaffinity(0))[:CORES]
    if len(cores) < CORES:
        parser.error(f"the targets are for {CORES} cores, and this process may use {len(cores)}")
    os.sched_setaffinity(0, cores)
    for name in options.measures or MEASURES:
        MEASURES[name](options.build)


if __name__ == "__main__":
    main()
