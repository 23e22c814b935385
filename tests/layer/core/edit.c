#include <stdlib.h>
#include <vulkan/vk_layer.h>

#include "tests/layer/core/stages.h"

struct block {
    struct block *older;
    max_align_t data[];
};

static _Thread_local struct block *newest_block;

void *scratch(size_t size)
{
    struct block *block = must_allocate(sizeof *block + size);
    block->older = newest_block;
    newest_block = block;
    return block->data;
}

void scratch_release(void)
{
    while (newest_block) {
        struct block *block = newest_block;
        newest_block = block->older;
        free(block);
    }
}

void *edit_copy(void *pointer_address, size_t size)
{
    void *original, *copy = scratch(size);
    memcpy(&original, pointer_address, sizeof original);
    if (original) {
        memcpy(copy, original, size);
        memcpy(pointer_address, &copy, sizeof copy);
    }
    return copy;
}

/* Links are read and written as bytes, because their owners are structs of any type. */
static VkBaseOutStructure header_of(const void *link)
{
    VkBaseOutStructure header;
    memcpy(&header, link, sizeof header);
    return header;
}

static void *next_pointer_of(void *link)
{
    return (char *)link + offsetof(VkBaseOutStructure, pNext);
}

void *chain_find(const void *owner, VkStructureType type)
{
    void *link = owner ? header_of(owner).pNext : NULL;
    while (link && header_of(link).sType != type)
        link = header_of(link).pNext;
    return link;
}

static size_t link_size(VkStructureType type)
{
    if (type == VK_STRUCTURE_TYPE_LOADER_DEVICE_CREATE_INFO)
        return sizeof(VkLayerDeviceCreateInfo);
    if (type == VK_STRUCTURE_TYPE_LOADER_INSTANCE_CREATE_INFO)
        return sizeof(VkLayerInstanceCreateInfo);
    if (!structure_size(type))
        layer_abort("cannot copy a struct of unknown type %d", type);
    return structure_size(type);
}

/* Copies the links before the one of that type, and returns the last of them. */
static void *copy_up_to(void *link, VkStructureType type)
{
    for (;;) {
        VkStructureType following = header_of(header_of(link).pNext).sType;
        if (following == type)
            return link;
        link = edit_copy(next_pointer_of(link), link_size(following));
    }
}

void *chain_edit(void *owner, VkStructureType type)
{
    if (!chain_find(owner, type))
        return scratch(link_size(type));
    return edit_copy(next_pointer_of(copy_up_to(owner, type)), link_size(type));
}

void chain_remove(void *owner, VkStructureType type)
{
    void *link = chain_find(owner, type);
    if (link)
        memcpy(next_pointer_of(copy_up_to(owner, type)), next_pointer_of(link), sizeof(void *));
}

void remove_dynamic_state(VkGraphicsPipelineCreateInfo *info, VkDynamicState state)
{
    VkPipelineDynamicStateCreateInfo *dynamic = EDIT(info->pDynamicState);
    VkDynamicState *states = EDIT_ARRAY(dynamic->pDynamicStates, dynamic->dynamicStateCount);
    uint32_t kept = 0;
    for (uint32_t i = 0; i < dynamic->dynamicStateCount; i++)
        if (states[i] != state)
            states[kept++] = states[i];
    dynamic->dynamicStateCount = kept;
}
