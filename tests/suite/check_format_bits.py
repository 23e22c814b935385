"""Each core feature bit that a driver advertises for a format was exercised in a run of the suite.

Usage: check_format_bits.py RESULTS_JSONL COMMAND...   (the command lists what is advertised)

A case notes the bits whose work it checks. A bit that no valid call can depend on is noted
as unusable, with the reason; these are counted, and must stay few.
"""

import json
import re
import subprocess
import sys
from collections import Counter
from pathlib import Path

NOTE = re.compile(r"^(exercised|unusable), (\w+):([ A-Z_]*)(?:\((.*)\))?$", re.MULTILINE)
MOST_UNUSABLE = 0.1

listing = subprocess.run(sys.argv[2:], check=True, capture_output=True, text=True).stdout
advertised = {(name, place, bit)
              for name, place, *bits in map(str.split, listing.splitlines()) for bit in bits}

exercised, unusable = set(), {}
for result in map(json.loads, Path(sys.argv[1]).read_text(errors="replace").splitlines()[1:]):
    if result.get("name", "").startswith("formats.use."):
        for verdict, place, bits, reason in NOTE.findall(result["message"]):
            pairs = {(result["name"].split(".")[2], place, bit) for bit in bits.split()}
            if verdict == "unusable":
                unusable.update(dict.fromkeys(pairs, reason))
            elif result["status"] != "skip":
                exercised |= pairs

left = advertised - exercised
print(f"{len(advertised & exercised)} of {len(advertised)} advertised bits were exercised.")
for reason, count in Counter(unusable[pair] for pair in left if pair in unusable).most_common():
    print(f"{count} cannot be: {reason}.")
missed = sorted(left - unusable.keys())
for pair in missed:
    print("Not exercised:", *pair)
if len(left) > MOST_UNUSABLE * len(advertised):
    sys.exit("Too many bits were left out.")
sys.exit(bool(missed) or not advertised)
