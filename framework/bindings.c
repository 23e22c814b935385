#include "framework/bindings.h"

#include "framework/cache.h"

/* What one descriptor with a YCbCr conversion may take from a pool. */
#define MAX_DESCRIPTORS_PER_CONVERSION 4

static bool any_immutable(const struct descriptor *descriptors, size_t count)
{
    bool found = false;
    for (size_t i = 0; i < count; i++)
        found |= descriptors[i].immutable;
    return found;
}

VkDescriptorSetLayout set_layout(struct test *t, const struct descriptor *descriptors, size_t count,
                                 VkDescriptorSetLayoutCreateFlags flags)
{
    VkDescriptorSetLayoutBinding *bindings = NEW(t, VkDescriptorSetLayoutBinding, count + 1);
    uint32_t binding_count = 0;
    for (const struct descriptor *d = descriptors; d < descriptors + count; d++) {
        if (!d->next_element) {
            VkShaderStageFlags all = d->type == VK_DESCRIPTOR_TYPE_INPUT_ATTACHMENT
                                         ? VK_SHADER_STAGE_FRAGMENT_BIT
                                         : VK_SHADER_STAGE_ALL;
            bindings[binding_count] = (VkDescriptorSetLayoutBinding){binding_count, d->type, 0,
                                                                     d->stages ? d->stages : all};
            bindings[binding_count++].pImmutableSamplers = d->immutable ? &d->sampler : NULL;
        }
        bindings[binding_count - 1].descriptorCount++;
    }

    /* The flags join the key as one more binding. */
    bindings[binding_count].stageFlags = flags;
    const char *kind = "set layout";
    const size_t size = (binding_count + 1) * sizeof *bindings;
    VkDescriptorSetLayout layout = (VkDescriptorSetLayout)cache_find(t, kind, bindings, size);
    if (!layout) {
        VK(t, CreateDescriptorSetLayout, t->device,
           &(VkDescriptorSetLayoutCreateInfo){VK_STRUCTURE_TYPE_DESCRIPTOR_SET_LAYOUT_CREATE_INFO,
                                              NULL, flags, binding_count, bindings},
           NULL, &layout);
        if (any_immutable(descriptors, count))
            DESTROY_LATER(t, DestroyDescriptorSetLayout, layout);
        else
            CACHE_ADD(t, kind, bindings, size, DestroyDescriptorSetLayout, layout);
    }
    return layout;
}

VkDescriptorSetLayout empty_set_layout(struct test *t)
{
    return set_layout(t, &(struct descriptor){0}, 0, 0);
}

static VkDescriptorSet allocate_set(struct test *t, VkDescriptorSetLayout layout,
                                    const struct descriptor *descriptors, size_t count)
{
    VkDescriptorPoolSize *sizes = NEW(t, VkDescriptorPoolSize, count);
    uint32_t size_count = 0;
    for (size_t i = 0; i < count; i++) {
        if (i == 0 || descriptors[i].type != descriptors[i - 1].type)
            sizes[size_count++].type = descriptors[i].type;
        sizes[size_count - 1].descriptorCount +=
            descriptors[i].immutable ? MAX_DESCRIPTORS_PER_CONVERSION : 1;
    }
    VkDescriptorPool pool;
    VK(t, CreateDescriptorPool, t->device,
       &(VkDescriptorPoolCreateInfo){VK_STRUCTURE_TYPE_DESCRIPTOR_POOL_CREATE_INFO, .maxSets = 1,
                                     .poolSizeCount = size_count, .pPoolSizes = sizes},
       NULL, &pool);
    DESTROY_LATER(t, DestroyDescriptorPool, pool);

    VkDescriptorSet set;
    VK(t, AllocateDescriptorSets, t->device,
       &(VkDescriptorSetAllocateInfo){VK_STRUCTURE_TYPE_DESCRIPTOR_SET_ALLOCATE_INFO, NULL, pool, 1,
                                      &layout},
       &set);
    return set;
}

static void point_at_resource(struct test *t, VkWriteDescriptorSet *write,
                              const struct descriptor *d)
{
    const VkDeviceSize range = d->range ? d->range : VK_WHOLE_SIZE;
    switch (d->type) {
    case VK_DESCRIPTOR_TYPE_UNIFORM_TEXEL_BUFFER:
    case VK_DESCRIPTOR_TYPE_STORAGE_TEXEL_BUFFER: {
        VkBufferView *view = NEW(t, VkBufferView, 1);
        if (d->buffer)
            *view = buffer_view_create(t, d->buffer, d->format, d->offset, range);
        write->pTexelBufferView = view;
        break;
    }
    case VK_DESCRIPTOR_TYPE_UNIFORM_BUFFER:
    case VK_DESCRIPTOR_TYPE_STORAGE_BUFFER:
    case VK_DESCRIPTOR_TYPE_UNIFORM_BUFFER_DYNAMIC:
    case VK_DESCRIPTOR_TYPE_STORAGE_BUFFER_DYNAMIC: {
        VkDescriptorBufferInfo *info = NEW(t, VkDescriptorBufferInfo, 1);
        *info = (VkDescriptorBufferInfo){d->buffer ? d->buffer->handle : VK_NULL_HANDLE, d->offset,
                                         range};
        write->pBufferInfo = info;
        break;
    }
    default: {
        VkDescriptorImageInfo *info = NEW(t, VkDescriptorImageInfo, 1);
        *info = (VkDescriptorImageInfo){d->sampler, d->view ? d->view->handle : VK_NULL_HANDLE,
                                        d->view ? d->view->image->layout : VK_IMAGE_LAYOUT_GENERAL};
        write->pImageInfo = info;
    }
    }
}

VkWriteDescriptorSet descriptor_write(struct test *t, const struct descriptor *descriptor)
{
    VkWriteDescriptorSet write = {VK_STRUCTURE_TYPE_WRITE_DESCRIPTOR_SET, .descriptorCount = 1,
                                  .descriptorType = descriptor->type};
    point_at_resource(t, &write, descriptor);
    return write;
}

static void describe_writes(struct test *t, struct bindings *bindings,
                            const struct descriptor *descriptors, size_t count)
{
    bindings->layout_ends_with_case = any_immutable(descriptors, count);
    bindings->write_count = (uint32_t)count;
    bindings->writes = NEW(t, VkWriteDescriptorSet, count);
    bindings->dynamic_offsets = NEW(t, uint32_t, count);
    uint32_t binding = 0, element = 0;
    for (size_t i = 0; i < count; i++) {
        const struct descriptor *d = &descriptors[i];
        binding += i > 0 && !d->next_element;
        element = d->next_element ? element + 1 : 0;
        bindings->writes[i] = (VkWriteDescriptorSet){VK_STRUCTURE_TYPE_WRITE_DESCRIPTOR_SET,
                                                     NULL,
                                                     bindings->set,
                                                     binding,
                                                     element,
                                                     1,
                                                     d->type};
        point_at_resource(t, &bindings->writes[i], d);
        if (d->type == VK_DESCRIPTOR_TYPE_UNIFORM_BUFFER_DYNAMIC ||
            d->type == VK_DESCRIPTOR_TYPE_STORAGE_BUFFER_DYNAMIC)
            bindings->dynamic_offsets[bindings->dynamic_offset_count++] = d->dynamic_offset;
    }
}

struct bindings *bindings_from_array(struct test *t, const struct descriptor *descriptors,
                                     size_t count)
{
    struct bindings *bindings = NEW(t, struct bindings, 1);
    bindings->layout = set_layout(t, descriptors, count, 0);
    bindings->set = allocate_set(t, bindings->layout, descriptors, count);
    describe_writes(t, bindings, descriptors, count);
    t->vk->UpdateDescriptorSets(t->device, bindings->write_count, bindings->writes, 0, NULL);
    return bindings;
}

struct bindings *bindings_for_pushing(struct test *t, const struct descriptor *descriptors,
                                      size_t count)
{
    struct bindings *bindings = NEW(t, struct bindings, 1);
    bindings->layout =
        set_layout(t, descriptors, count, VK_DESCRIPTOR_SET_LAYOUT_CREATE_PUSH_DESCRIPTOR_BIT);
    describe_writes(t, bindings, descriptors, count);
    return bindings;
}

struct descriptor input_data(struct test *t, const void *data, size_t size)
{
    return storage_buffer(
        buffer_create(t, .size = size, .data = data, .usage = VK_BUFFER_USAGE_STORAGE_BUFFER_BIT));
}
