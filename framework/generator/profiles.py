"""Writes the table that expected/reporting/profile_rules.h declares."""

import json
from pathlib import Path
from typing import Any, Iterator

from registry import Registry
from tables import array

PROFILES = {"roadmap2022": "VP_KHR_roadmap_2022", "roadmap2024": "VP_KHR_roadmap_2024"}

Json = dict[str, Any]


def terms(registry: Registry, capability: Json) -> Iterator[str]:
    yield from capability.get("extensions", {})
    for struct, members in capability.get("features", {}).items():
        yield from (registry.feature_name(struct, name) for name, needed in members.items() if needed)


def limit_row(registry: Registry, name: str, value: Any) -> str:
    values = value if isinstance(value, list) else [value]
    if isinstance(values[0], str):
        comparison, bound = "HAS_BITS", " | ".join(values)
    else:
        # vk.xml says which way is better, so its "min" marks a limit with an upper bound.
        member = next(m for s in registry.property_structs for m in s.members if m.name == name)
        comparison = "AT_MOST" if "min" in member.limit_type.split(",") else "AT_LEAST"
        bound = "; ".join(str(int(v) if isinstance(v, bool) else v) for v in values)
    return f'.limit = {{"{name}", {comparison}, "{bound}", .rule = "roadmap"}}'


def limit_rows(registry: Registry, properties: Json) -> Iterator[str]:
    for name, value in properties.items():
        if isinstance(value, dict):
            yield from limit_rows(registry, value)
        else:
            yield limit_row(registry, name, value)


def profile_rows(registry: Registry, document: Json, name: str) -> Iterator[str]:
    profile, capabilities = document["profiles"][name], document["capabilities"]
    for base in profile.get("profiles", []):
        yield from profile_rows(registry, document, base)
    yield f'.api_version = VK_MAKE_API_VERSION(0, {profile["api-version"].replace(".", ", ")})'
    for entry in profile["capabilities"]:
        if isinstance(entry, list):  # any one of these is enough
            choices = ("+".join(terms(registry, capabilities[choice])) for choice in entry)
            yield f'.condition = "{",".join(choices)}"'
        else:
            yield from (f'.condition = "{term}"' for term in terms(registry, capabilities[entry]))
            yield from limit_rows(registry, capabilities[entry].get("properties", {}))


def source(registry: Registry, path: Path) -> str:
    document = json.loads(path.read_text(encoding="utf-8"))
    rows = (f'"{short}", {row}' for short, name in PROFILES.items()
            for row in dict.fromkeys(profile_rows(registry, document, name)))
    return ('#include "expected/reporting/profile_rules.h"\n\n'
            + array("profile_requirement", "profile_requirement", rows))
