"""Each baseline line names an existing case, in a block that starts with the rule that it breaks."""

import subprocess
import sys
from pathlib import Path

runner, folder = sys.argv[1:]
cases = set(subprocess.check_output([runner, "--list"], text=True).split())
problems = []
for baseline in sorted(Path(folder).glob("*.csv")):
    explained = False
    for number, line in enumerate(baseline.read_text().splitlines(), 1):
        if not line or line.startswith("#"):
            explained = bool(line) and (explained or ": " in line)
        elif not explained:
            problems.append(f"{baseline}:{number}: no comment says RULE: DEFECT")
        elif line.split(",")[0] not in cases:
            problems.append(f"{baseline}:{number}: no such case")
print("\n".join(problems) or "Every line is explained.")
sys.exit(bool(problems))
