/* The standard sparse image block shapes. */
#pragma once

#include "expected/registry.h"

#define STANDARD_BLOCK_BYTES 65536

/* In texel blocks of `bytes` each. All zero where the specification has no standard shape. */
VkExtent3D standard_block_shape(VkImageType type, uint32_t bytes, uint32_t samples);
