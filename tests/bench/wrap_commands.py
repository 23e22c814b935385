"""Writes a timed wrapper for each Vulkan command. Usage: wrap_commands.py VK_XML OUTPUT"""

import sys
from pathlib import Path
from typing import Iterator

from generate import signatures
from registry import Registry


def source(registry: Registry) -> Iterator[str]:
    yield '#include "tests/bench/timing_loader.h"'
    rows = []
    for spellings, result, parameters in signatures(registry):
        declared = ", ".join("".join(p.itertext()) for p in parameters)
        passed = ", ".join(p.findtext("name", "") for p in parameters)
        keep, give = ("", "") if result == "void" else (f"{result} result = ", "return result;")
        for name in spellings:
            yield f"static PFN_vkVoidFunction real_{name};"
            yield f"static {result} timed_{name}({declared}) {{"
            yield f"    driver_enter(); {keep}((PFN_vk{name})real_{name})({passed});"
            yield f"    driver_leave(); {give}\n}}"
            rows.append(f'{{"vk{name}", (PFN_vkVoidFunction)timed_{name}, &real_{name}}},')
    yield from ["const struct timed_command timed_commands[] = {", *sorted(rows), "};"]
    yield f"const size_t timed_command_count = {len(rows)};"


if __name__ == "__main__":
    Path(sys.argv[2]).write_text("\n".join(source(Registry(sys.argv[1]))) + "\n")
