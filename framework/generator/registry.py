"""Reads vk.xml into plain records, hiding the differences between its editions."""

import re
import xml.etree.ElementTree as ET
from dataclasses import dataclass, field
from typing import Iterator

import conditions

AUTHOR = re.compile(r"[A-Z]{2,}$")
UNIFIED_FEATURES = re.compile(r"VkPhysicalDeviceVulkan1\dFeatures$")


@dataclass
class Member:
    name: str
    type: str
    is_pointer: bool
    limit_type: str


@dataclass
class Struct:
    name: str
    structure_type: str
    members: list[Member]
    provider: str


@dataclass
class Command:
    """One command; `spellings` maps each of its names to the condition that provides it."""

    first_parameter: str
    spellings: dict[str, str] = field(default_factory=dict)


def for_vulkan(element: ET.Element, attribute: str = "api") -> bool:
    return "vulkan" in element.get(attribute, "vulkan").split(",")


def author_rank(struct_name: str) -> int:
    author = AUTHOR.search(struct_name)
    return {"": 0, "KHR": 1, "EXT": 2}.get(author.group() if author else "", 3)


class Registry:
    def __init__(self, path: str) -> None:
        self.root = ET.parse(path).getroot()
        self.versions = [v for v in self.root.findall("feature") if for_vulkan(v)]
        self.extensions = sorted(
            (e for e in self.root.findall("extensions/extension") if for_vulkan(e, "supported")),
            key=lambda e: e.attrib["name"])
        self.types = {t.get("name") or t.findtext("name", ""): t
                      for t in self.root.findall("types/type") if for_vulkan(t)}
        self.providers = self._providers()
        self.feature_structs = self._structs("VkPhysicalDeviceFeatures2", "VkPhysicalDeviceFeatures")
        self.property_structs = self._structs("VkPhysicalDeviceProperties2", "VkPhysicalDeviceLimits",
                                              "VkPhysicalDeviceSparseProperties")
        self.feature_names = self._feature_names()

    def requirements(self) -> Iterator[tuple[ET.Element, ET.Element, str]]:
        """Yields each owner, its <require> block, and the condition under which that applies."""
        for owner in self.versions + self.extensions:
            for block in filter(for_vulkan, owner.findall("require")):
                name, depends = owner.attrib["name"], block.get("depends")
                yield owner, block, f"{name}+({depends})" if depends else name

    def resolve(self, type_name: str) -> str:
        alias = self.types[type_name].get("alias") if type_name in self.types else None
        return self.resolve(alias) if alias else type_name

    def provider(self, name: str) -> str:
        return conditions.flatten(",".join(f"({c})" for c in self.providers.get(name, [])))

    def _providers(self) -> dict[str, list[str]]:
        providers: dict[str, list[str]] = {}
        for owner, block, condition in self.requirements():
            # Declarations of other platforms need their system headers.
            if owner.get("platform", "provisional") != "provisional":
                continue
            for item in block:
                if item.tag in ("type", "command", "enum") and for_vulkan(item):
                    providers.setdefault(self.resolve(item.attrib["name"]), []).append(condition)
        return providers

    def _structs(self, base: str, *unchained: str) -> list[Struct]:
        chained = [name for name, element in self.types.items()
                   if base in element.get("structextends", "").split(",") and name in self.providers]
        return [self._struct(name) for name in [*unchained, *chained]]

    def _struct(self, name: str) -> Struct:
        struct = Struct(name, "0", [], self.provider(name) or "VK_VERSION_1_0")
        for member in filter(for_vulkan, self.types[name].findall("member")):
            member_name = member.findtext("name", "")
            if member_name == "sType":
                struct.structure_type = member.attrib["values"]
            elif member_name != "pNext":
                type_element = member.find("type")
                assert type_element is not None
                struct.members.append(Member(member_name, self.resolve(type_element.text or ""),
                                             "*" in (type_element.tail or ""),
                                             member.get("limittype", "")))
        return struct

    def _feature_names(self) -> dict[tuple[str, str], str]:
        """Where unrelated structs share a member name, the less official one takes a suffix."""
        names: dict[tuple[str, str], str] = {}
        taken: set[str] = set()
        for struct in sorted(self.feature_structs, key=lambda s: author_rank(s.name)):
            author = AUTHOR.search(struct.name)
            for member in struct.members:
                suffix = author.group() if author and member.name in taken else ""
                names[struct.name, member.name] = member.name + suffix
                taken.add(member.name + suffix)
        return names

    def feature_name(self, struct: str, member: str) -> str:
        return self.feature_names.get((self.resolve(struct), member), member)

    def condition(self, expression: str) -> str:
        """Flattens an expression and turns its `Struct::member` terms into feature names."""
        return conditions.flatten(re.sub(r"(\w+)::(\w+)", lambda m: self.feature_name(m[1], m[2]),
                                         expression))

    def commands(self) -> list[Command]:
        elements = [c for c in self.root.findall("commands/command") if for_vulkan(c)]
        aliases = {c.attrib["name"]: c.attrib["alias"] for c in elements if c.get("alias")}
        commands = {c.findtext("proto/name", ""): Command(c.findtext("param/type", ""))
                    for c in elements if not c.get("alias")}
        for name in [*commands, *aliases]:
            target = name
            while target in aliases:
                target = aliases[target]
            if name in self.providers:
                commands[target].spellings[name] = self.provider(name)
        return [command for command in commands.values() if command.spellings]

    def enums(self) -> dict[str, dict[int, str]]:
        enums: dict[str, dict[int, str]] = {}

        def add(group: str, item: ET.Element, extension_number: str) -> None:
            if item.get("alias") or not for_vulkan(item):
                return
            if item.get("bitpos"):
                value = 1 << int(item.attrib["bitpos"])
            elif item.get("offset"):
                number = int(item.get("extnumber", extension_number))
                value = 1000000000 + (number - 1) * 1000 + int(item.attrib["offset"])
                value = -value if item.get("dir") else value
            else:
                value = int(item.attrib["value"], 0)
            enums.setdefault(group, {}).setdefault(value, item.attrib["name"])

        for group in self.root.findall("enums"):
            if group.get("type") in ("enum", "bitmask"):
                for item in group.findall("enum"):
                    add(group.attrib["name"], item, "0")
        for owner, block, _ in self.requirements():
            for item in block.findall("enum[@extends]"):
                add(item.attrib["extends"], item, owner.get("number", "0"))
        return enums

    def format_provider(self, name: str) -> str:
        aliases = [item.attrib["name"] for _, block, _ in self.requirements()
                   for item in block.findall(f"enum[@alias='{name}']")]
        providers = [self.provider(spelling) for spelling in [name, *aliases]]
        return conditions.flatten(",".join(filter(None, providers))) or "VK_VERSION_1_0"
