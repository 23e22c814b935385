"""Usage: generate.py VK_XML OUTPUT_DIRECTORY"""

import sys
from pathlib import Path

import commands
import profiles
import tables
from registry import Registry


def main() -> None:
    registry = Registry(sys.argv[1])
    output = Path(sys.argv[2])
    output.mkdir(parents=True, exist_ok=True)
    (output / "registry_sizes.h").write_text(tables.sizes_header(registry))
    (output / "registry_tables.c").write_text(tables.source(registry))
    (output / "command_table.h").write_text(commands.header(registry))
    (output / "command_table.c").write_text(commands.source(registry))
    roadmap = Path(sys.argv[1]).parent / "profiles" / "VP_KHR_roadmap.json"
    (output / "profile_table.c").write_text(profiles.source(registry, roadmap))


if __name__ == "__main__":
    main()
