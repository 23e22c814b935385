#include "framework/descriptor_buffer.h"

#define HEAP_SIZE 65536
#define HEAP_USAGE                                                                                 \
    (VK_BUFFER_USAGE_RESOURCE_DESCRIPTOR_BUFFER_BIT_EXT |                                          \
     VK_BUFFER_USAGE_SHADER_DEVICE_ADDRESS_BIT | VK_BUFFER_USAGE_TRANSFER_SRC_BIT |                \
     VK_BUFFER_USAGE_TRANSFER_DST_BIT)

static const VkPhysicalDeviceDescriptorBufferPropertiesEXT *properties(struct test *t)
{
    return test_properties(t, VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_DESCRIPTOR_BUFFER_PROPERTIES_EXT);
}

struct descriptor_buffer *descriptor_buffer_create(struct test *t)
{
    struct descriptor_buffer *heap = NEW(t, struct descriptor_buffer, 1);
    heap->buffer = buffer_create(t, .size = HEAP_SIZE, .usage = HEAP_USAGE);
    return heap;
}

static size_t descriptor_size(struct test *t, VkDescriptorType type)
{
    const VkPhysicalDeviceDescriptorBufferPropertiesEXT *sizes = properties(t);
    const bool robust = test_enabled(t, "robustBufferAccess");
    switch (type) {
    case VK_DESCRIPTOR_TYPE_UNIFORM_BUFFER:
        return robust ? sizes->robustUniformBufferDescriptorSize
                      : sizes->uniformBufferDescriptorSize;
    case VK_DESCRIPTOR_TYPE_STORAGE_BUFFER:
        return robust ? sizes->robustStorageBufferDescriptorSize
                      : sizes->storageBufferDescriptorSize;
    case VK_DESCRIPTOR_TYPE_SAMPLED_IMAGE:
        return sizes->sampledImageDescriptorSize;
    case VK_DESCRIPTOR_TYPE_STORAGE_IMAGE:
        return sizes->storageImageDescriptorSize;
    default:
        test_error(t, "descriptor buffers do not take %s", enum_name("VkDescriptorType", type));
    }
}

static void encode(struct test *t, const struct descriptor *d, void *bytes)
{
    VkDescriptorGetInfoEXT info = {VK_STRUCTURE_TYPE_DESCRIPTOR_GET_INFO_EXT, NULL, d->type};
    VkDescriptorAddressInfoEXT address = {VK_STRUCTURE_TYPE_DESCRIPTOR_ADDRESS_INFO_EXT};
    VkDescriptorImageInfo image;
    if (d->buffer) {
        address.address = buffer_address(t, d->buffer) + d->offset;
        address.range = d->range ? d->range : d->buffer->size - d->offset;
        info.data.pUniformBuffer = &address;
    } else if (d->view) {
        image = (VkDescriptorImageInfo){VK_NULL_HANDLE, d->view->handle, d->view->image->layout};
        info.data.pSampledImage = &image;
    }
    t->vk->GetDescriptorEXT(t->device, &info, descriptor_size(t, d->type), bytes);
}

struct buffered_set descriptor_buffer_add(struct test *t, struct descriptor_buffer *heap,
                                          const struct descriptor *descriptors, size_t count)
{
    const struct buffered_set set = {
        set_layout(t, descriptors, count,
                   VK_DESCRIPTOR_SET_LAYOUT_CREATE_DESCRIPTOR_BUFFER_BIT_EXT),
        round_up(heap->used, properties(t)->descriptorBufferOffsetAlignment)};
    VkDeviceSize size, offset = 0;
    t->vk->GetDescriptorSetLayoutSizeEXT(t->device, set.layout, &size);
    heap->used = set.offset + size;
    if (heap->used > HEAP_SIZE)
        test_skip(t, "not tested: the descriptors take more than %d bytes", HEAP_SIZE);

    uint8_t *bytes = NEW(t, uint8_t, size);
    for (uint32_t i = 0, binding = 0; i < count; i++) {
        if (!descriptors[i].next_element)
            t->vk->GetDescriptorSetLayoutBindingOffsetEXT(t->device, set.layout, binding++,
                                                          &offset);
        encode(t, &descriptors[i], bytes + offset);
        offset += descriptor_size(t, descriptors[i].type);
    }
    buffer_write(t, heap->buffer, set.offset, bytes, size);
    return set;
}

void descriptor_buffer_bind(struct test *t, const struct descriptor_buffer *heap)
{
    t->vk->CmdBindDescriptorBuffersEXT(
        t->cmd, 1,
        &(VkDescriptorBufferBindingInfoEXT){VK_STRUCTURE_TYPE_DESCRIPTOR_BUFFER_BINDING_INFO_EXT,
                                            NULL, buffer_address(t, heap->buffer), HEAP_USAGE});
}

VkDescriptorSetLayout embedded_sampler_layout(struct test *t, VkSampler sampler)
{
    const VkDescriptorSetLayoutCreateInfo info = {
        VK_STRUCTURE_TYPE_DESCRIPTOR_SET_LAYOUT_CREATE_INFO,
        .flags = VK_DESCRIPTOR_SET_LAYOUT_CREATE_DESCRIPTOR_BUFFER_BIT_EXT |
                 VK_DESCRIPTOR_SET_LAYOUT_CREATE_EMBEDDED_IMMUTABLE_SAMPLERS_BIT_EXT,
        .bindingCount = 1,
        .pBindings = &(VkDescriptorSetLayoutBinding){0, VK_DESCRIPTOR_TYPE_SAMPLER, 1,
                                                     VK_SHADER_STAGE_ALL, &sampler},
    };
    VkDescriptorSetLayout layout;
    VK(t, CreateDescriptorSetLayout, t->device, &info, NULL, &layout);
    DESTROY_LATER(t, DestroyDescriptorSetLayout, layout);
    return layout;
}
