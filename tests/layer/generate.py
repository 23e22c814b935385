"""Writes the fault layer's entry points. Usage: generate.py VK_XML OUTPUT_DIRECTORY"""

import sys
import xml.etree.ElementTree as ET
from pathlib import Path
from typing import Iterator

from registry import Registry, for_vulkan


def signatures(registry: Registry) -> Iterator[tuple[list[str], str, list[ET.Element]]]:
    """Yields each command's spellings (without `vk`), result type and parameters."""
    elements = {c.findtext("proto/name") or c.get("name"): c
                for c in filter(for_vulkan, registry.root.findall("commands/command"))}
    for command in registry.commands():
        element = elements[next(iter(command.spellings))]
        while element.get("alias"):
            element = elements[element.get("alias")]
        yield ([name[2:] for name in command.spellings], element.findtext("proto/type", ""),
               list(filter(for_vulkan, element.findall("param"))))


def chained_structs(registry: Registry) -> Iterator[tuple[str, str]]:
    """Yields every name of every struct that has an sType, with that sType."""
    for name in registry.types:
        member = registry.types[registry.resolve(name)].find("member[@values]")
        if member is not None and registry.resolve(name) in registry.providers:
            yield name, member.attrib["values"]


def header(registry: Registry) -> Iterator[str]:
    yield "#pragma once"
    for spellings, result, parameters in signatures(registry):
        declared = ", ".join("MAYBE_UNUSED " + "".join(p.itertext()) for p in parameters)
        passed = ", ".join(p.findtext("name", "") for p in parameters)
        for name in spellings:
            yield f"#define SIGNATURE_{name}(hook_) {result} hook_({declared})"
            yield f"#define ARGUMENTS_{name} ({passed})"
    for name, structure_type in chained_structs(registry):
        yield f"#define STYPE_{name} {structure_type}"


def source(registry: Registry) -> Iterator[str]:
    yield '#include "tests/layer/core/stages.h"'
    names = []
    for (name, *_), result, parameters in signatures(registry):
        names.append(name)
        call = f"((PFN_vk{name})call.function)ARGUMENTS_{name}"
        yield f"static SIGNATURE_{name}(enter_{name}) {{"
        yield f"    struct call call = call_begin(SLOT({name}), {parameters[0].findtext('name')});"
        if result == "void":
            yield f"    if (call.function) {call};\n    call_end(call);\n}}"
        else:
            yield f"    {result} result = call.function ? {call} : ({result})0;"
            yield "    call_end(call);\n    return result;\n}"
    yield "const struct commands next = {"
    yield from (f"    .{name} = enter_{name}," for name in names)
    yield "};\nsize_t structure_size(VkStructureType type) {\n    switch (type) {"
    yield from (f"    case {structure_type}: return sizeof({name});"
                for name, structure_type in chained_structs(registry)
                if name == registry.resolve(name))
    yield "    default: return 0;\n    }\n}"


def main() -> None:
    registry = Registry(sys.argv[1])
    output = Path(sys.argv[2])
    (output / "layer_signatures.h").write_text("\n".join(header(registry)) + "\n")
    (output / "layer_entries.c").write_text("\n".join(source(registry)) + "\n")


if __name__ == "__main__":
    main()
