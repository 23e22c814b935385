#include "cases/descriptors/sets.h"

#include "framework/cache.h"

const char *const way_names[WAY_COUNT] = {"a write", "a copy", "a template"};

VkDescriptorSetLayoutCreateInfo shape_info(struct test *t, const struct set_shape *shape)
{
    VkDescriptorSetLayoutBinding *bindings = NEW(t, VkDescriptorSetLayoutBinding, MAX_BINDINGS);
    VkDescriptorBindingFlags *flags = NEW(t, VkDescriptorBindingFlags, MAX_BINDINGS), all_flags = 0;
    uint32_t count = 0;
    /* Backwards, so that a binding's place in the list differs from its number. */
    for (uint32_t i = MAX_BINDINGS; i-- > 0;) {
        const struct binding_shape *binding = &shape->bindings[i];
        if (!binding->count)
            continue;
        all_flags |= flags[count] = binding->flags;
        bindings[count++] = (VkDescriptorSetLayoutBinding){
            i, binding->type, binding->count,
            binding->type == VK_DESCRIPTOR_TYPE_INPUT_ATTACHMENT ? VK_SHADER_STAGE_FRAGMENT_BIT
                                                                 : VK_SHADER_STAGE_ALL,
            binding->immutable_samplers};
    }
    VkDescriptorSetLayoutBindingFlagsCreateInfo *chained =
        NEW(t, VkDescriptorSetLayoutBindingFlagsCreateInfo, 1);
    *chained = (VkDescriptorSetLayoutBindingFlagsCreateInfo){
        VK_STRUCTURE_TYPE_DESCRIPTOR_SET_LAYOUT_BINDING_FLAGS_CREATE_INFO, NULL, count, flags};
    VkDescriptorSetLayoutCreateInfo info = {VK_STRUCTURE_TYPE_DESCRIPTOR_SET_LAYOUT_CREATE_INFO,
                                            all_flags ? chained : NULL, 0, count, bindings};
    if (all_flags & VK_DESCRIPTOR_BINDING_UPDATE_AFTER_BIND_BIT)
        info.flags |= VK_DESCRIPTOR_SET_LAYOUT_CREATE_UPDATE_AFTER_BIND_POOL_BIT;
    if (shape->pushed)
        info.flags |= VK_DESCRIPTOR_SET_LAYOUT_CREATE_PUSH_DESCRIPTOR_BIT;
    return info;
}

static VkDescriptorSetLayout layout_for(struct test *t, const VkDescriptorSetLayoutCreateInfo *info,
                                        const struct set_shape *shape)
{
    const char *kind = "shaped layout", *key = shape->pushed ? "pushed" : "bound";
    bool is_shared = true;
    for (uint32_t i = 0; i < MAX_BINDINGS; i++) {
        const struct binding_shape *binding = &shape->bindings[i];
        if (binding->count)
            key = test_format(t, "%s %u:%d:%u:%u", key, i, binding->type, binding->count,
                              binding->flags);
        is_shared &= !binding->immutable_samplers;
    }
    /* Immutable samplers end with their case, so no later one may find that layout. */
    VkDescriptorSetLayout layout =
        is_shared ? (VkDescriptorSetLayout)cache_find(t, kind, key, strlen(key)) : VK_NULL_HANDLE;
    if (layout)
        return layout;
    VK(t, CreateDescriptorSetLayout, t->device, info, NULL, &layout);
    if (is_shared)
        CACHE_ADD(t, kind, key, strlen(key), DestroyDescriptorSetLayout, layout);
    else
        DESTROY_LATER(t, DestroyDescriptorSetLayout, layout);
    return layout;
}

static VkDescriptorPool pool_for(struct test *t, const struct set_shape *shape, uint32_t count,
                                 const uint32_t *variable_counts)
{
    VkDescriptorPoolSize sizes[MAX_BINDINGS];
    VkDescriptorPoolInlineUniformBlockCreateInfo blocks = {
        VK_STRUCTURE_TYPE_DESCRIPTOR_POOL_INLINE_UNIFORM_BLOCK_CREATE_INFO};
    VkDescriptorPoolCreateInfo info = {VK_STRUCTURE_TYPE_DESCRIPTOR_POOL_CREATE_INFO,
                                       .maxSets = count, .pPoolSizes = sizes};
    for (const struct binding_shape *b = shape->bindings; b < shape->bindings + MAX_BINDINGS; b++) {
        const bool varies =
            variable_counts && b->flags & VK_DESCRIPTOR_BINDING_VARIABLE_DESCRIPTOR_COUNT_BIT;
        uint32_t total = 0;
        for (uint32_t i = 0; i < count; i++)
            total += varies ? variable_counts[i] : b->count;
        if (total)
            sizes[info.poolSizeCount++] = (VkDescriptorPoolSize){b->type, total};
        if (b->flags & VK_DESCRIPTOR_BINDING_UPDATE_AFTER_BIND_BIT)
            info.flags = VK_DESCRIPTOR_POOL_CREATE_UPDATE_AFTER_BIND_BIT;
        if (b->type == VK_DESCRIPTOR_TYPE_INLINE_UNIFORM_BLOCK) {
            blocks.maxInlineUniformBlockBindings += count;
            info.pNext = &blocks;
        }
    }
    VkDescriptorPool pool;
    const VkResult result = t->vk->CreateDescriptorPool(t->device, &info, NULL, &pool);
    if (result == VK_ERROR_FRAGMENTATION)
        test_skip(t, "not tested: the device's descriptor memory is too fragmented for a pool");
    check_result(t, result, "vkCreateDescriptorPool");
    DESTROY_LATER(t, DestroyDescriptorPool, pool);
    return pool;
}

struct bindings *sets_create(struct test *t, const struct set_shape *shape, uint32_t count,
                             const uint32_t *variable_counts)
{
    const VkDescriptorSetLayoutCreateInfo info = shape_info(t, shape);
    VkDescriptorSetLayout layout = layout_for(t, &info, shape);
    VkDescriptorSetLayout *layouts = NEW(t, VkDescriptorSetLayout, count);
    VkDescriptorSet *handles = NEW(t, VkDescriptorSet, count);
    for (uint32_t i = 0; i < count; i++)
        layouts[i] = layout;
    const VkDescriptorSetVariableDescriptorCountAllocateInfo sizes = {
        VK_STRUCTURE_TYPE_DESCRIPTOR_SET_VARIABLE_DESCRIPTOR_COUNT_ALLOCATE_INFO, NULL, count,
        variable_counts};
    if (!shape->pushed)
        VK(t, AllocateDescriptorSets, t->device,
           &(VkDescriptorSetAllocateInfo){
               VK_STRUCTURE_TYPE_DESCRIPTOR_SET_ALLOCATE_INFO, variable_counts ? &sizes : NULL,
               pool_for(t, shape, count, variable_counts), count, layouts},
           handles);
    struct bindings *sets = NEW(t, struct bindings, count);
    for (uint32_t i = 0; i < count; i++)
        sets[i] = (struct bindings){layout, handles[i]};
    return sets;
}

static void update_by_template(struct test *t, const struct bindings *set,
                               const VkWriteDescriptorSet *write)
{
    const VkWriteDescriptorSetInlineUniformBlock *block = write->pNext;
    const size_t offset = 8, size = block                     ? block->dataSize
                                    : write->pTexelBufferView ? sizeof(VkBufferView)
                                    : write->pImageInfo       ? sizeof *write->pImageInfo
                                                              : sizeof *write->pBufferInfo;
    char *data = NEW(t, char, offset + size);
    memcpy(data + offset, block ? block->pData : write_data(write), size);
    /* The stride counts neither for one descriptor nor for an inline block. */
    const VkDescriptorUpdateTemplateEntry entry = {write->dstBinding,
                                                   write->dstArrayElement,
                                                   write->descriptorCount,
                                                   write->descriptorType,
                                                   offset,
                                                   0};
    VkDescriptorUpdateTemplate handle;
    VK(t, CreateDescriptorUpdateTemplate, t->device,
       &(VkDescriptorUpdateTemplateCreateInfo){
           VK_STRUCTURE_TYPE_DESCRIPTOR_UPDATE_TEMPLATE_CREATE_INFO,
           .descriptorUpdateEntryCount = 1, .pDescriptorUpdateEntries = &entry,
           .descriptorSetLayout = set->layout},
       NULL, &handle);
    DESTROY_LATER(t, DestroyDescriptorUpdateTemplate, handle);
    t->vk->UpdateDescriptorSetWithTemplate(t->device, set->set, handle, data);
}

void set_update(struct test *t, const struct set_shape *shape, const struct bindings *set,
                VkWriteDescriptorSet write, enum update_way way)
{
    write.dstSet = set->set;
    if (way == BY_TEMPLATE && test_enabled(t, TEMPLATES)) {
        update_by_template(t, set, &write);
    } else if (way == BY_COPY) {
        const VkCopyDescriptorSet copy = {VK_STRUCTURE_TYPE_COPY_DESCRIPTOR_SET,
                                          NULL,
                                          set_create(t, shape)->set,
                                          write.dstBinding,
                                          0,
                                          set->set,
                                          write.dstBinding,
                                          write.dstArrayElement,
                                          write.descriptorCount};
        write.dstSet = copy.srcSet;
        write.dstArrayElement = 0;
        t->vk->UpdateDescriptorSets(t->device, 1, &write, 1, &copy);
    } else {
        t->vk->UpdateDescriptorSets(t->device, 1, &write, 0, NULL);
    }
}

VkCommandBuffer replay_begin(struct test *t)
{
    VkCommandBuffer ordinary = t->cmd;
    t->cmd = command_buffer_allocate(t, VK_COMMAND_BUFFER_LEVEL_PRIMARY);
    VK(t, BeginCommandBuffer, t->cmd,
       &(VkCommandBufferBeginInfo){VK_STRUCTURE_TYPE_COMMAND_BUFFER_BEGIN_INFO});
    return ordinary;
}

struct replay replay_end(struct test *t, VkCommandBuffer ordinary, struct recorded_probe recorded)
{
    const struct replay replay = {t->cmd, recorded};
    barrier(t);
    VK(t, EndCommandBuffer, t->cmd);
    t->cmd = ordinary;
    return replay;
}

const struct uvec4 *replay_run(struct test *t, struct replay replay)
{
    submit(t);
    VK(t, QueueSubmit, t->queue, 1,
       &(VkSubmitInfo){VK_STRUCTURE_TYPE_SUBMIT_INFO, .commandBufferCount = 1,
                       .pCommandBuffers = &replay.cmd},
       VK_NULL_HANDLE);
    return probe_results(t, replay.recorded);
}
