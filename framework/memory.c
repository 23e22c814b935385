#include "framework/memory.h"

#include <inttypes.h>

#include "framework/state.h"

static uint32_t choose_type(struct test *t, uint32_t allowed_types, bool on_host, bool is_protected)
{
    const VkMemoryPropertyFlags special =
        VK_MEMORY_PROPERTY_PROTECTED_BIT | VK_MEMORY_PROPERTY_DEVICE_COHERENT_BIT_AMD;
    const VkMemoryPropertyFlags required = on_host        ? VK_MEMORY_PROPERTY_HOST_VISIBLE_BIT
                                           : is_protected ? VK_MEMORY_PROPERTY_PROTECTED_BIT
                                                          : 0;
    const VkMemoryPropertyFlags preferred =
        on_host ? VK_MEMORY_PROPERTY_HOST_CACHED_BIT : VK_MEMORY_PROPERTY_DEVICE_LOCAL_BIT;
    const VkMemoryPropertyFlags choices[] = {required | preferred, required};

    const VkPhysicalDeviceMemoryProperties *memory = &t->snapshot->memory;
    for (size_t choice = 0; choice < LENGTH(choices); choice++)
        for (uint32_t i = 0; i < memory->memoryTypeCount; i++)
            if ((allowed_types >> i & 1) && (memory->memoryTypes[i].propertyFlags &
                                             (choices[choice] | special)) == choices[choice])
                return i;
    test_skip(t, "no %s memory type among 0x%x", on_host ? "host-visible" : "ordinary",
              allowed_types);
}

uint64_t memory_left(struct test *t)
{
    return t->state->session->options.memory_budget - t->state->memory_used;
}

static void charge(struct test *t, VkDeviceSize size, uint32_t type)
{
    const VkPhysicalDeviceMemoryProperties *memory = &t->snapshot->memory;
    if (size > memory_left(t))
        test_skip(t, "not tested: another %" PRIu64 " bytes would exceed --memory-budget", size);
    if (size > memory->memoryHeaps[memory->memoryTypes[type].heapIndex].size)
        test_skip(t, "not tested: %" PRIu64 " bytes exceed the memory heap", size);
    t->state->memory_used += size;
}

struct memory *memory_allocate_described(struct test *t, const struct memory_desc *desc)
{
    struct memory *memory = NEW(t, struct memory, 1);
    memory->size = desc->requirements.size;
    memory->type_index =
        choose_type(t, desc->requirements.memoryTypeBits, desc->on_host, desc->is_protected);
    charge(t, memory->size, memory->type_index);

    const VkMemoryAllocateFlagsInfo addressable = {VK_STRUCTURE_TYPE_MEMORY_ALLOCATE_FLAGS_INFO,
                                                   desc->next,
                                                   VK_MEMORY_ALLOCATE_DEVICE_ADDRESS_BIT};
    const VkMemoryAllocateInfo info = {VK_STRUCTURE_TYPE_MEMORY_ALLOCATE_INFO,
                                       desc->addressable ? &addressable : desc->next, memory->size,
                                       memory->type_index};
    VK(t, AllocateMemory, t->device, &info, NULL, &memory->handle);
    DESTROY_LATER(t, FreeMemory, memory->handle);

    if (desc->on_host) {
        VK(t, MapMemory, t->device, memory->handle, 0, VK_WHOLE_SIZE, 0, &memory->mapped);
        memory->next_mapped = t->state->mapped_memories;
        t->state->mapped_memories = memory;
    }
    return memory;
}

static void for_each_mapping(struct test *t, PFN_vkFlushMappedMemoryRanges command,
                             const char *name)
{
    for (struct memory *memory = t->state->mapped_memories; memory; memory = memory->next_mapped) {
        const VkMappedMemoryRange range = {VK_STRUCTURE_TYPE_MAPPED_MEMORY_RANGE, NULL,
                                           memory->handle, 0, VK_WHOLE_SIZE};
        check_result(t, command(t->device, 1, &range), name);
    }
}

void flush_mapped_memory(struct test *t)
{
    for_each_mapping(t, t->vk->FlushMappedMemoryRanges, "vkFlushMappedMemoryRanges");
}

void invalidate_mapped_memory(struct test *t)
{
    for_each_mapping(t, t->vk->InvalidateMappedMemoryRanges, "vkInvalidateMappedMemoryRanges");
    for (struct memory **link = &t->state->mapped_memories; *link;) {
        if ((*link)->is_staging)
            *link = (*link)->next_mapped;
        else
            link = &(*link)->next_mapped;
    }
}
