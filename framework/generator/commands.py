"""Writes the command table that framework/commands.h declares."""

from registry import Command, Registry
from tables import array

LEVELS = {"VkInstance": "INSTANCE", "VkPhysicalDevice": "INSTANCE", "VkDevice": "DEVICE",
          "VkQueue": "DEVICE", "VkCommandBuffer": "DEVICE"}


def level(command: Command) -> str:
    if "vkGetDeviceProcAddr" in command.spellings:  # it fetches the device's commands
        return "INSTANCE"
    return LEVELS.get(command.first_parameter, "GLOBAL")


def slot(command: Command) -> str:
    """All spellings share one slot, so code keeps compiling when a command is promoted."""
    members = " ".join(f"PFN_{name} {name[2:]};" for name in command.spellings)
    return f"    union {{ {members} }};\n"


def header(registry: Registry) -> str:
    slots = "".join(map(slot, registry.commands()))
    return f"#pragma once\n#include <vulkan/vulkan.h>\n\nstruct commands {{\n{slots}}};\n"


def source(registry: Registry) -> str:
    rows = (f'"{name}", "{provider}", offsetof(struct commands, {name[2:]}), '
            f'COMMAND_{level(command)}'
            for command in registry.commands() for name, provider in command.spellings.items())
    return '#include "framework/commands.h"\n\n' + array("command_spelling", "command_spelling", rows)
