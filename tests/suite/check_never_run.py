"""Runs the cases that no real driver here supports on the mock driver, under validation.

The mock executes nothing, so they fail. They must get that far, though, and break no valid usage.
"""

import json
import os
import subprocess
import sys
import tempfile
from pathlib import Path

with_fault, build, lister = sys.argv[1:]
names = subprocess.run([lister], check=True, capture_output=True, text=True).stdout.split()
if not names:
    print("Every case has run on a driver.")
    sys.exit()

with tempfile.TemporaryDirectory() as folder:
    Path(folder, "cases.txt").write_text("\n".join(names))
    subprocess.run([with_fault, "mock.usable", "--validate", "--no-rerun", "--caselist",
                    f"{folder}/cases.txt", "--output", f"{folder}/out"], stdout=subprocess.DEVNULL,
                   env={**os.environ, "VKFEAT_DRIVER": "mock", "VKFEAT_BUILD": build})
    lines = Path(folder, "out/results.jsonl").read_text().splitlines()

results = [result for result in map(json.loads, lines) if "name" in result]
problems = [f"{r['name']}: {r['status']}: {r['message']}" for r in results
            if r["status"] not in ("pass", "warn", "skip", "fail")]
problems += [f"{r['name']}: the failure does not say that the case is untried" for r in results
             if r["status"] == "fail" and "never run on a driver" not in r["message"]]
reached = {r["name"].split(".")[0] for r in results if r["status"] != "skip"}
problems += [f"{root}: every case skips on the mock driver"
             for root in sorted({name.split(".")[0] for name in names} - reached)]
print("\n".join(problems) or f"{len(results)} cases of {len(reached)} features are valid.")
sys.exit(bool(problems) or len(results) != len(names))
