/* What the layer remembers of objects, as the driver saw them. The create infos have no pNext
 * chain. A null or unknown handle gives a zeroed record. */
#pragma once

#include "expected/registry.h"

struct tracked_buffer {
    VkBufferCreateInfo info;
    VkDevice device; /* this and the rest are set once it is bound */
    VkDeviceMemory memory;
    VkDeviceSize memory_offset;
};

struct tracked_device {
    VkDevice handle;
    VkPhysicalDevice physical_device;
    bool features[API_FEATURE_COUNT];
};

const struct tracked_buffer *tracked_buffer(VkBuffer buffer);
const VkImageCreateInfo *tracked_image(VkImage image);
const VkMemoryAllocateInfo *tracked_memory(VkDeviceMemory memory);
const VkQueryPoolCreateInfo *tracked_query_pool(VkQueryPool pool);

/* These take a device, a queue or a command buffer. */
const struct tracked_device *tracked_device(const void *dispatchable);
bool feature_enabled(const void *dispatchable, const char *feature);

bool feature_requested(const VkDeviceCreateInfo *info, const struct api_feature *feature);
