"""Writes the tables that expected/registry.h declares."""

import xml.etree.ElementTree as ET
from typing import Iterable, Iterator

import conditions
from registry import UNIFIED_FEATURES, Member, Registry, Struct

VALUE_TYPES = {
    "VkBool32": "BOOL", "float": "FLOAT", "int32_t": "SIGNED", "int64_t": "SIGNED", "char": "TEXT",
    "uint8_t": "UNSIGNED", "uint16_t": "UNSIGNED", "uint32_t": "UNSIGNED", "uint64_t": "UNSIGNED",
    "size_t": "UNSIGNED", "VkDeviceSize": "UNSIGNED", "VkExtent2D": "UNSIGNED",
    "VkExtent3D": "UNSIGNED",
}


def array(element_type: str, name: str, rows: Iterable[str]) -> str:
    body = "".join(f"    {{{row}}},\n" for row in rows)
    return (f"const struct {element_type} {name}s[] = {{\n{body}}};\n"
            f"const uint32_t {name}_count = sizeof {name}s / sizeof {name}s[0];\n")


def nested(element_type: str, rows: list[str]) -> str:
    return f"(const struct {element_type}[]){{{', '.join(f'{{{r}}}' for r in rows)}}}, {len(rows)}"


def member_row(registry: Registry, struct: Struct, member: Member) -> str:
    category = registry.types[member.type].get("category", "")
    kind = VALUE_TYPES.get(member.type, {"bitmask": "FLAGS", "enum": "ENUM"}.get(category, "OTHER"))
    size = f"sizeof((({struct.name} *)0)->{member.name})"
    element = "4" if member.type.startswith("VkExtent") else f"sizeof({member.type})"
    if member.is_pointer:
        kind, element = "POINTER", "sizeof(void *)"
    return (f'"{member.name}", "{member.type}", "{member.limit_type}", VALUE_{kind}, '
            f"offsetof({struct.name}, {member.name}), {element}, (size_t){size} / ({element})")


def struct_rows(registry: Registry, structs: list[Struct]) -> Iterator[str]:
    for struct in structs:
        members = nested("api_member", [member_row(registry, struct, m) for m in struct.members])
        yield (f'"{struct.name}", "{struct.provider}", {struct.structure_type}, '
               f"sizeof({struct.name}), {members}")


def feature_rows(registry: Registry) -> Iterator[str]:
    spellings: dict[str, list[str]] = {}
    for index, struct in enumerate(registry.feature_structs):
        unified = "true" if UNIFIED_FEATURES.match(struct.name) else "false"
        for member in struct.members:
            spellings.setdefault(registry.feature_names[struct.name, member.name], []).append(
                f"{index}, offsetof({struct.name}, {member.name}), {unified}")
    for name in sorted(spellings):
        yield f'"{name}", {nested("feature_spelling", spellings[name])}'


def extension_rows(registry: Registry) -> Iterator[str]:
    for extension in registry.extensions:
        yield (f'"{extension.get("name")}", "{conditions.flatten(extension.get("depends", ""))}", '
               f'"{conditions.flatten(extension.get("promotedto", ""))}", '
               f'"{extension.get("platform", "")}", {int(extension.get("type") == "instance")}')


def requirement_rows(registry: Registry) -> Iterator[str]:
    for owner, block, condition in registry.requirements():
        for row in block.findall("feature"):
            names = [registry.feature_name(row.attrib["struct"], member)
                     for member in row.attrib["name"].split(",")]
            yield (f'"{conditions.flatten(owner.attrib["name"])}", '
                   f'"{registry.condition(condition)}", "{",".join(names)}"')


def format_row(registry: Registry, element: ET.Element) -> str:
    name = element.attrib["name"]
    components = []
    for component in element.findall("component"):
        channel, numeric = component.attrib["name"], component.attrib["numericFormat"]
        # The transfer function never applies to alpha; older registries mark it all the same.
        numeric = "UNORM" if (channel, numeric) == ("A", "SRGB") else numeric
        numeric = numeric if numeric in NUMERIC_FORMATS else "OTHER"
        bits = component.attrib["bits"].replace("compressed", "0")
        components.append(f"{{'{channel}', {bits}, NUMERIC_{numeric}, "
                          f"{component.get('planeIndex', 0)}}}")
    planes = [f"{{{p.get('widthDivisor')}, {p.get('heightDivisor')}, {p.get('compatible')}}}"
              for p in element.findall("plane")]
    spirv = element.find("spirvimageformat")
    return (f'{name}, "{name.removeprefix("VK_FORMAT_")}", "{registry.format_provider(name)}", '
            f'"{element.get("class")}", "{element.get("compressed", "")}", '
            f'"{"" if spirv is None else spirv.get("name")}", {element.get("blockSize")}, '
            f'{{{element.get("blockExtent", "1,1,1")}}}, {element.get("packed", 0)}, '
            f'{element.get("chroma", 0)}, {len(components)}, {{{", ".join(components)}}}, '
            f'{len(planes)}, {{{", ".join(planes) or "{0}"}}}')


NUMERIC_FORMATS = ("UNORM", "SNORM", "USCALED", "SSCALED", "UINT", "SINT", "UFLOAT", "SFLOAT", "SRGB")


def enum_rows(registry: Registry) -> Iterator[str]:
    for name, values in sorted(registry.enums().items()):
        rows = [f'(int64_t){value & (2**64 - 1)}ULL, "{text}"' for value, text in values.items()]
        yield f'"{name}", {nested("api_enum_value", rows)}'


def source(registry: Registry) -> str:
    formats = (format_row(registry, f) for f in registry.root.findall("formats/format"))
    return "\n".join([
        '#include "expected/registry.h"\n',
        array("api_struct", "api_feature_struct", struct_rows(registry, registry.feature_structs)),
        array("api_struct", "api_property_struct", struct_rows(registry, registry.property_structs)),
        array("api_feature", "api_feature", feature_rows(registry)),
        array("api_extension", "api_extension", extension_rows(registry)),
        array("api_requirement", "api_requirement", dict.fromkeys(requirement_rows(registry))),
        array("api_format", "api_format", formats),
        array("api_enum", "api_enum", enum_rows(registry)),
    ])


def sizes_header(registry: Registry) -> str:
    sizes = {
        "API_FEATURE_COUNT": len(set(registry.feature_names.values())),
        "API_EXTENSION_COUNT": len(registry.extensions),
        "API_FEATURE_STRUCT_COUNT": len(registry.feature_structs),
        "API_PROPERTY_STRUCT_COUNT": len(registry.property_structs),
    }
    return "#pragma once\n" + "".join(f"#define {name} {size}\n" for name, size in sizes.items())
