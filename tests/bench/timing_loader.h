#pragma once

#include <stddef.h>
#include <vulkan/vulkan.h>

/* Sorted by name. */
struct timed_command {
    const char *name;
    PFN_vkVoidFunction wrapper, *real;
};
extern const struct timed_command timed_commands[];
extern const size_t timed_command_count;

void driver_enter(void);
void driver_leave(void);
