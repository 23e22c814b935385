"""Each folder includes only what docs/architecture.md allows."""

import re
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
ALLOWED = {
    "expected": r"expected/",
    "framework": r"expected/|framework/",
    "cases": r"expected/|framework/(?!state\.h|session\.h)|shaders/|cases/",
    "runner": r"expected/registry\.h|framework/(case|session|os|text)\.h|runner/",
}

problems = [f"{path.relative_to(ROOT)} may not include {name}"
            for folder, allowed in ALLOWED.items() for path in sorted((ROOT / folder).rglob("*.[ch]"))
            for name in re.findall(r'^#include "(.*/.*)"', path.read_text(), re.M)
            if not re.match(allowed, name)]
print("\n".join(problems) or "Every include is allowed.")
sys.exit(bool(problems))
