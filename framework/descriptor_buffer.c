#include "framework/descriptor_buffer.h"

#include <string.h>

#define HEAP_SIZE 65536
#define HEAP_USAGE                                                                                 \
    (VK_BUFFER_USAGE_RESOURCE_DESCRIPTOR_BUFFER_BIT_EXT |                                          \
     VK_BUFFER_USAGE_SHADER_DEVICE_ADDRESS_BIT | VK_BUFFER_USAGE_TRANSFER_SRC_BIT |                \
     VK_BUFFER_USAGE_TRANSFER_DST_BIT)

const VkPhysicalDeviceDescriptorBufferPropertiesEXT *descriptor_buffer_properties(struct test *t)
{
    return test_properties(t, VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_DESCRIPTOR_BUFFER_PROPERTIES_EXT);
}

struct descriptor_buffer *descriptor_buffer_create(struct test *t)
{
    struct descriptor_buffer *heap = NEW(t, struct descriptor_buffer, 1);
    heap->buffer = buffer_create(t, .size = HEAP_SIZE, .usage = HEAP_USAGE);
    return heap;
}

size_t descriptor_size(struct test *t, VkDescriptorType type)
{
    const VkPhysicalDeviceDescriptorBufferPropertiesEXT *sizes = descriptor_buffer_properties(t);
    const bool robust = test_enabled(t, "robustBufferAccess");
    switch (type) {
    case VK_DESCRIPTOR_TYPE_UNIFORM_BUFFER:
        return robust ? sizes->robustUniformBufferDescriptorSize
                      : sizes->uniformBufferDescriptorSize;
    case VK_DESCRIPTOR_TYPE_STORAGE_BUFFER:
        return robust ? sizes->robustStorageBufferDescriptorSize
                      : sizes->storageBufferDescriptorSize;
    case VK_DESCRIPTOR_TYPE_UNIFORM_TEXEL_BUFFER:
        return robust ? sizes->robustUniformTexelBufferDescriptorSize
                      : sizes->uniformTexelBufferDescriptorSize;
    case VK_DESCRIPTOR_TYPE_STORAGE_TEXEL_BUFFER:
        return robust ? sizes->robustStorageTexelBufferDescriptorSize
                      : sizes->storageTexelBufferDescriptorSize;
    case VK_DESCRIPTOR_TYPE_SAMPLER:
        return sizes->samplerDescriptorSize;
    case VK_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER:
        return sizes->combinedImageSamplerDescriptorSize;
    case VK_DESCRIPTOR_TYPE_SAMPLED_IMAGE:
        return sizes->sampledImageDescriptorSize;
    case VK_DESCRIPTOR_TYPE_STORAGE_IMAGE:
        return sizes->storageImageDescriptorSize;
    case VK_DESCRIPTOR_TYPE_INPUT_ATTACHMENT:
        return sizes->inputAttachmentDescriptorSize;
    case VK_DESCRIPTOR_TYPE_ACCELERATION_STRUCTURE_KHR:
        return sizes->accelerationStructureDescriptorSize;
    case VK_DESCRIPTOR_TYPE_INLINE_UNIFORM_BLOCK:
        return 1;
    default:
        test_error(t, "descriptor buffers do not take %s", enum_name("VkDescriptorType", type));
    }
}

void *descriptor_encode(struct test *t, VkDescriptorType type, VkDescriptorAddressInfoEXT memory,
                        VkDescriptorImageInfo image)
{
    VkDescriptorGetInfoEXT info = {VK_STRUCTURE_TYPE_DESCRIPTOR_GET_INFO_EXT, NULL, type};
    memory.sType = VK_STRUCTURE_TYPE_DESCRIPTOR_ADDRESS_INFO_EXT;
    if (type == VK_DESCRIPTOR_TYPE_ACCELERATION_STRUCTURE_KHR)
        info.data.accelerationStructure = memory.address;
    else if (memory.address)
        info.data.pUniformBuffer = &memory;
    else if (type == VK_DESCRIPTOR_TYPE_SAMPLER)
        info.data.pSampler = &image.sampler;
    else if (image.imageView || type == VK_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER)
        info.data.pSampledImage = &image;
    void *bytes = test_allocate(t, descriptor_size(t, type));
    t->vk->GetDescriptorEXT(t->device, &info, descriptor_size(t, type), bytes);
    return bytes;
}

void *descriptor_bytes(struct test *t, const struct descriptor *d)
{
    VkDescriptorAddressInfoEXT memory = {0};
    VkDescriptorImageInfo image = {d->sampler};
    if (d->buffer) {
        memory.address = buffer_address(t, d->buffer) + d->offset;
        memory.range = d->range ? d->range : d->buffer->size - d->offset;
        memory.format = d->format;
    } else if (d->view) {
        image = (VkDescriptorImageInfo){d->sampler, d->view->handle, d->view->image->layout};
    }
    return descriptor_encode(t, d->type, memory, image);
}

struct buffered_set descriptor_buffer_add(struct test *t, struct descriptor_buffer *heap,
                                          const struct descriptor *descriptors, size_t count)
{
    const struct buffered_set set = {
        set_layout(t, descriptors, count,
                   VK_DESCRIPTOR_SET_LAYOUT_CREATE_DESCRIPTOR_BUFFER_BIT_EXT),
        round_up(heap->used, descriptor_buffer_properties(t)->descriptorBufferOffsetAlignment)};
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
        memcpy(bytes + offset, descriptor_bytes(t, &descriptors[i]),
               descriptor_size(t, descriptors[i].type));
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
        .pBindings = &(VkDescriptorSetLayoutBinding){0, VK_DESCRIPTOR_TYPE_SAMPLER, 1, CORE_STAGES,
                                                     &sampler},
    };
    VkDescriptorSetLayout layout;
    VK(t, CreateDescriptorSetLayout, t->device, &info, NULL, &layout);
    DESTROY_LATER(t, DestroyDescriptorSetLayout, layout);
    return layout;
}
