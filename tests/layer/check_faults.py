"""Checks that the suite answers each fault of the fault layer as it must."""

import argparse
import sys
import time
from collections import Counter
from fnmatch import fnmatchcase
from pathlib import Path

from runs import GOOD, ROOT, Build, CheckFailed, Fault, Result

ROOTS_WITHOUT_BEHAVIOUR = {"features", "profiles"}


def require_none(results: list[Result], problem: str) -> None:
    if results:
        lines = [f"  {r['name']}: {r['status']}: {' '.join(r['message'].split())[:300]}"
                 for r in results[:8]]
        raise CheckFailed("\n".join([f"{len(results)} cases {problem}:", *lines]))


def tally(results: list[Result]) -> str:
    counts = Counter(result["status"] for result in results)
    return ", ".join(f"{count} {status}" for status, count in sorted(counts.items()))


def failures(results: list[Result]) -> list[Result]:
    return [result for result in results if result["status"] not in GOOD]


def find_catcher(build: Build, fault: Fault, group: str) -> str:
    clean = build.clean_results(fault.driver, group)
    require_none(failures(clean), "go wrong without the fault")
    names = [r["name"] for r in clean if r["status"] in ("pass", "warn")
             and any(fnmatchcase(r["name"], glob) for glob in fault.filter.split() or ["*"])]
    if not names:
        raise CheckFailed(f"no selected case of {group} passes on {fault.driver} without the fault")
    results = build.run_cases(fault.driver, fault.name, names,
                              stop=lambda result: bool(result["status"] == "fail"))
    for result in results:
        if result["status"] == "fail":
            return str(result["name"])
    require_none(failures(results), "went wrong, but none with `fail`")
    raise CheckFailed(f"it survived the cases of {group} ({tally(results)})")


def check_broken(build: Build, fault: Fault) -> str:
    return "caught by " + ", ".join(find_catcher(build, fault, group) for group in fault.groups())


def check_idle(build: Build, fault: Fault) -> str:
    """The cases that pass run again under a twin fault that aborts instead of dropping work."""
    results = build.run_suite(fault, ["--timeout", "20"])
    if not build.only and not failures(results):
        raise CheckFailed(f"no case failed ({tally(results)})")
    passed = [r["name"] for r in results if r["status"] in ("pass", "warn")]
    again = build.run_cases(fault.driver, f"{fault.name}.alarm", passed) if passed else []
    require_none(failures(again), "pass although their work is lost")
    return f"{tally(results)}; none of those that pass lost any work"


def check_different(build: Build, fault: Fault) -> str:
    results = build.run_suite(fault, ["--validate"])
    require_none(failures(results), "go wrong on a correct device")
    if not build.only and not any(result["status"] == "pass" for result in results):
        raise CheckFailed(f"no case passed ({tally(results)})")
    return tally(results)


CHECKS = {"broken": check_broken, "idle": check_idle, "different": check_different}


def check_complete(build: Build) -> str:
    faults = build.faults()
    roots = {name.split(".")[0] for name in build.case_names()}
    guarded = {group.split(".")[0] for f in faults if f.kind == "broken" for group in f.groups()}
    excused = {f.name for f in faults if f.kind == "excuse" and f.reason.strip()}
    problems = [f"{root} has cases, but neither a FAULT nor a NO_FAULT"
                for root in sorted(roots - ROOTS_WITHOUT_BEHAVIOUR - guarded - excused)]
    problems += [f"{root} has a NO_FAULT, but also a fault or no cases"
                 for root in sorted(excused - (roots - guarded))]
    if problems:
        raise CheckFailed("\n".join(problems))
    broken = sum(f.kind == "broken" for f in faults)
    return f"{broken} faults guard {len(guarded)} groups; {len(excused)} features state a reason"


def check(build: Build, fault: Fault) -> bool:
    start = time.monotonic()
    try:
        passed, account = True, CHECKS[fault.kind](build, fault)
    except CheckFailed as problem:
        passed, account = False, str(problem)
    seconds = time.monotonic() - start
    print(f"{'ok    ' if passed else 'FAILED'} {fault.name} ({seconds:.1f} s): {account}", flush=True)
    return passed


def select(faults: list[Fault], globs: list[str]) -> list[Fault]:
    def matches(fault: Fault, glob: str) -> bool:
        exact = any(other.name == glob for other in faults)
        return fnmatchcase(fault.name, glob) or (not exact and fnmatchcase(fault.name, f"{glob}.*"))

    for glob in globs:
        if not any(matches(fault, glob) for fault in faults):
            raise CheckFailed(f"no fault with a check matches '{glob}'; see --list")
    return [fault for fault in faults if any(matches(fault, glob) for glob in globs)]


def main() -> int:
    parser = argparse.ArgumentParser(prog="scripts/check-faults", description=__doc__)
    parser.add_argument("globs", nargs="*", metavar="FAULT",
                        help="a fault, a feature or a glob (default: every broken driver)")
    parser.add_argument("--build", type=Path, default=ROOT / "build", help="the build folder")
    parser.add_argument("--list", action="store_true", help="print each fault and its kind")
    parser.add_argument("--complete", action="store_true",
                        help="check that each feature with cases has a fault or a stated reason")
    parser.add_argument("--only", action="append", default=[], metavar="GLOB",
                        help="run only these cases where a check takes the whole suite")
    options = parser.parse_args()
    build = Build(options.build, options.only)
    try:
        if options.complete:
            print(check_complete(build))
            return 0
        faults = build.faults()
        if options.list:
            for fault in select(faults, options.globs or ["*"]):
                print(f"{fault.kind:10}{fault.name} {fault.reason}".rstrip())
            return 0
        chosen = (select([f for f in faults if f.kind in CHECKS], options.globs) if options.globs
                  else [f for f in faults if f.kind == "broken"])
        return 0 if all([check(build, fault) for fault in chosen]) else 1
    except FileNotFoundError as missing:
        print(f"{missing.filename} is missing: build the target fault_layer", file=sys.stderr)
    except CheckFailed as problem:
        print(problem, file=sys.stderr)
    return 1


if __name__ == "__main__":
    sys.exit(main())
