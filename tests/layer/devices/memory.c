/* Memory as on a discrete GPU, built on the driver's first type, which a CPU driver can map. */
#include <stdlib.h>

#include "tests/layer/core/handle_map.h"
#include "tests/layer/fault.h"

enum { TYPE_LOCAL, TYPE_COHERENT, TYPE_CACHED, TYPE_COUNT };

#define ATOM_SIZE 256
#define MAP_ALIGNMENT 64

/* Of a non-coherent allocation, the application only ever sees `cache`. A byte counts as written
 * when it differs from `synchronized`. */
struct allocation {
    uint32_t type;
    VkDeviceSize size;
    uint8_t *device, *cache, *synchronized;
};

static struct handle_map allocations;

static struct allocation *allocation_of(VkDeviceMemory memory)
{
    return handle_find(&allocations, (uint64_t)memory);
}

static void two_heaps(VkPhysicalDeviceMemoryProperties *memory)
{
    const VkDeviceSize size = memory->memoryHeaps[0].size;
    *memory = (VkPhysicalDeviceMemoryProperties){
        TYPE_COUNT,
        {
            [TYPE_LOCAL] = {VK_MEMORY_PROPERTY_DEVICE_LOCAL_BIT, 0},
            [TYPE_COHERENT] = {VK_MEMORY_PROPERTY_HOST_VISIBLE_BIT |
                                   VK_MEMORY_PROPERTY_HOST_COHERENT_BIT,
                               1},
            [TYPE_CACHED] = {VK_MEMORY_PROPERTY_HOST_VISIBLE_BIT |
                                 VK_MEMORY_PROPERTY_HOST_CACHED_BIT,
                             1},
        },
        2,
        {{size, VK_MEMORY_HEAP_DEVICE_LOCAL_BIT}, {size}},
    };
}

HOOK(AllocateMemory, allocate)
{
    struct allocation allocation = {pAllocateInfo->memoryTypeIndex, pAllocateInfo->allocationSize};
    EDIT(pAllocateInfo)->memoryTypeIndex = 0;
    VkResult result = PASS_ON(AllocateMemory);
    if (result != VK_SUCCESS)
        return result;

    if (allocation.type == TYPE_CACHED) {
        void *mapped = NULL;
        const size_t rounded = (allocation.size / MAP_ALIGNMENT + 1) * MAP_ALIGNMENT;
        allocation.cache = aligned_alloc(MAP_ALIGNMENT, 2 * rounded);
        if (!allocation.cache ||
            next.MapMemory(device, *pMemory, 0, VK_WHOLE_SIZE, 0, &mapped) != VK_SUCCESS) {
            free(allocation.cache);
            next.FreeMemory(device, *pMemory, pAllocator);
            return VK_ERROR_OUT_OF_HOST_MEMORY;
        }
        allocation.device = mapped;
        allocation.synchronized = memcpy(allocation.cache + rounded, mapped, allocation.size);
        memcpy(allocation.cache, mapped, allocation.size);
    }
    *(struct allocation *)handle_add(&allocations, (uint64_t)*pMemory, sizeof allocation) =
        allocation;
    return VK_SUCCESS;
}

TWEAK(FreeMemory, release, if (memory) free(allocation_of(memory)->cache));

HOOK(MapMemory, map)
{
    const struct allocation *allocation = allocation_of(memory);
    if (allocation->type == TYPE_LOCAL)
        layer_abort("device-local memory cannot be mapped");
    if (!allocation->cache)
        return PASS_ON(MapMemory);
    *ppData = allocation->cache + offset;
    return VK_SUCCESS;
}

HOOK(MapMemory2, map2)
{
    return map(device, pMemoryMapInfo->memory, pMemoryMapInfo->offset, pMemoryMapInfo->size,
               pMemoryMapInfo->flags, ppData);
}

HOOK(UnmapMemory, unmap)
{
    if (!allocation_of(memory)->cache)
        PASS_ON(UnmapMemory);
}

HOOK(UnmapMemory2, unmap2)
{
    unmap(device, pMemoryUnmapInfo->memory);
    return VK_SUCCESS;
}

/* A flush writes back whole atoms, but only those that the host has written. An invalidation
 * discards what was not flushed. */
static VkResult synchronize(const VkMappedMemoryRange *ranges, uint32_t count, bool flush)
{
    for (const VkMappedMemoryRange *range = ranges; range < ranges + count; range++) {
        const struct allocation *memory = allocation_of(range->memory);
        const VkDeviceSize end =
            range->size == VK_WHOLE_SIZE ? memory->size : range->offset + range->size;
        for (VkDeviceSize at = range->offset; memory->cache && at < end; at += ATOM_SIZE) {
            const size_t size = MIN(ATOM_SIZE, end - at);
            if (!flush)
                memcpy(memory->cache + at, memory->device + at, size);
            else if (memcmp(memory->cache + at, memory->synchronized + at, size) != 0)
                memcpy(memory->device + at, memory->cache + at, size);
            memcpy(memory->synchronized + at, memory->cache + at, size);
        }
    }
    return VK_SUCCESS;
}

HOOK(FlushMappedMemoryRanges, flush_ranges)
{
    return synchronize(pMemoryRanges, memoryRangeCount, true);
}

HOOK(InvalidateMappedMemoryRanges, invalidate_ranges)
{
    return synchronize(pMemoryRanges, memoryRangeCount, false);
}

/* Only buffers and linear images are promised a host-visible type. */
static void offer_types(VkMemoryRequirements *requirements, const VkImageCreateInfo *image)
{
    const bool local_only = image && image->tiling == VK_IMAGE_TILING_OPTIMAL;
    requirements->memoryTypeBits = local_only ? 1U << TYPE_LOCAL : (1U << TYPE_COUNT) - 1;
}

HOOK(GetMemoryHostPointerPropertiesEXT, host_pointer_types)
{
    VkResult result = PASS_ON(GetMemoryHostPointerPropertiesEXT);
    pMemoryHostPointerProperties->memoryTypeBits = 1U << TYPE_COHERENT;
    return result;
}

/* The two hidden extensions would need answers that the driver below cannot give. */
FAULT("part.discrete_memory", FAULT_MANUAL, .memory_properties = two_heaps,
      .memory_requirements = offer_types,
      .reports = {{"nonCoherentAtomSize", ATOM_SIZE}, {"minMemoryMapAlignment", MAP_ALIGNMENT}},
      .hidden_extensions = "VK_EXT_map_memory_placed VK_EXT_memory_budget",
      .hooks = {
          .AllocateMemory = allocate,
          .FreeMemory = release,
          .MapMemory = map,
          .MapMemory2 = map2,
          .UnmapMemory = unmap,
          .UnmapMemory2 = unmap2,
          .FlushMappedMemoryRanges = flush_ranges,
          .InvalidateMappedMemoryRanges = invalidate_ranges,
          .GetMemoryHostPointerPropertiesEXT = host_pointer_types,
      });

/* These prove the model: the suite must notice when either step is taken away. */
FAULT("part.discrete_memory.no_flush", .caught_by = "multiDrawIndirect",
      .drops = "FlushMappedMemoryRanges", .includes = "part.discrete_memory");
FAULT("part.discrete_memory.no_invalidate", .caught_by = "multiDrawIndirect",
      .drops = "InvalidateMappedMemoryRanges", .includes = "part.discrete_memory");
