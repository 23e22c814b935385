#include <stdio.h>

#include "framework/state.h"

/* Anchors, VUIDs, commands and structs are all fragments of the one-page specification. */
void rule_link(const char *rule, char *url, size_t url_size)
{
    snprintf(url, url_size, "https://registry.khronos.org/vulkan/specs/latest/html/vkspec.html#%s",
             rule);
}
