/* Keeps each descriptor set in one descriptor buffer. */
#include <string.h>

#include "framework/descriptor_buffer.h"
#include "framework/replay/layer.h"
#include "framework/state.h"

#define HEAP_SIZE 262144
#define RAY_STAGES                                                                                 \
    (VK_SHADER_STAGE_RAYGEN_BIT_KHR | VK_SHADER_STAGE_ANY_HIT_BIT_KHR |                            \
     VK_SHADER_STAGE_CLOSEST_HIT_BIT_KHR | VK_SHADER_STAGE_MISS_BIT_KHR |                          \
     VK_SHADER_STAGE_INTERSECTION_BIT_KHR | VK_SHADER_STAGE_CALLABLE_BIT_KHR)

struct heap_set {
    VkDescriptorSetLayout layout;
    VkDeviceSize offset;
};

struct heap_layout {
    uint32_t count;
    const VkDescriptorSetLayoutBinding *bindings;
    const size_t *sizes; /* of one element of each binding */
};

static struct {
    struct replay_layer layer;
    uint32_t options;
    struct buffer *heap, *written; /* the same, unless the descriptors are copied */
    VkBufferUsageFlags usage;
    VkDeviceSize used;
} way;

static VKAPI_ATTR VkResult VKAPI_CALL create_buffer(VkDevice device,
                                                    const VkBufferCreateInfo *given,
                                                    const VkAllocationCallbacks *allocator,
                                                    VkBuffer *buffer)
{
    VkBufferCreateInfo info = *given;
    info.usage |= VK_BUFFER_USAGE_SHADER_DEVICE_ADDRESS_BIT;
    const VkResult result = way.layer.below.CreateBuffer(device, &info, allocator, buffer);
    if (result >= 0)
        *LAYER_ADD(&way.layer, *buffer, struct buffer) = (struct buffer){*buffer, info.size};
    return result;
}

static VKAPI_ATTR VkResult VKAPI_CALL allocate_memory(VkDevice device,
                                                      const VkMemoryAllocateInfo *given,
                                                      const VkAllocationCallbacks *allocator,
                                                      VkDeviceMemory *memory)
{
    const VkMemoryAllocateFlagsInfo flags = {VK_STRUCTURE_TYPE_MEMORY_ALLOCATE_FLAGS_INFO,
                                             given->pNext, VK_MEMORY_ALLOCATE_DEVICE_ADDRESS_BIT};
    VkMemoryAllocateInfo info = *given;
    if (!chain_member(info.pNext, flags.sType))
        info.pNext = &flags;
    return way.layer.below.AllocateMemory(device, &info, allocator, memory);
}

static VKAPI_ATTR VkResult VKAPI_CALL create_view(VkDevice device,
                                                  const VkBufferViewCreateInfo *info,
                                                  const VkAllocationCallbacks *allocator,
                                                  VkBufferView *view)
{
    const VkResult result = way.layer.below.CreateBufferView(device, info, allocator, view);
    if (result >= 0)
        *LAYER_ADD(&way.layer, *view, VkBufferViewCreateInfo) = *info;
    return result;
}

/* A mutable descriptor is as large as the largest of its types. */
static const size_t *descriptor_sizes(const VkDescriptorSetLayoutCreateInfo *info)
{
    const VkMutableDescriptorTypeCreateInfoEXT *mutation =
        chain_member(info->pNext, VK_STRUCTURE_TYPE_MUTABLE_DESCRIPTOR_TYPE_CREATE_INFO_EXT);
    size_t *sizes = NEW(way.layer.t, size_t, info->bindingCount);
    for (uint32_t i = 0; i < info->bindingCount; i++) {
        VkMutableDescriptorTypeListEXT list = {1, &info->pBindings[i].descriptorType};
        if (*list.pDescriptorTypes == VK_DESCRIPTOR_TYPE_MUTABLE_EXT)
            list = mutation->pMutableDescriptorTypeLists[i];
        for (uint32_t k = 0; k < list.descriptorTypeCount; k++)
            sizes[i] = MAX(sizes[i], descriptor_size(way.layer.t, list.pDescriptorTypes[k]));
    }
    return sizes;
}

static VKAPI_ATTR VkResult VKAPI_CALL
create_set_layout(VkDevice device, const VkDescriptorSetLayoutCreateInfo *given,
                  const VkAllocationCallbacks *allocator, VkDescriptorSetLayout *layout)
{
    VkDescriptorSetLayoutCreateInfo info = *given;
    info.flags |= VK_DESCRIPTOR_SET_LAYOUT_CREATE_DESCRIPTOR_BUFFER_BIT_EXT;
    VkDescriptorSetLayoutBinding *bindings =
        COPY_OF(way.layer.t, info.pBindings, info.bindingCount);
    const VkShaderStageFlags stages =
        CORE_STAGES | (test_enabled(way.layer.t, "rayTracingPipeline") ? RAY_STAGES : 0);
    for (uint32_t i = 0; i < info.bindingCount; i++)
        bindings[i].stageFlags &= stages;
    info.pBindings = bindings;
    const VkResult result =
        way.layer.below.CreateDescriptorSetLayout(device, &info, allocator, layout);
    if (result >= 0)
        *LAYER_ADD(&way.layer, *layout, struct heap_layout) =
            (struct heap_layout){info.bindingCount, bindings, descriptor_sizes(&info)};
    return result;
}

static VKAPI_ATTR VkResult VKAPI_CALL allocate_sets(VkDevice device,
                                                    const VkDescriptorSetAllocateInfo *info,
                                                    VkDescriptorSet *sets)
{
    struct test *t = way.layer.t;
    const VkDeviceSize alignment = descriptor_buffer_properties(t)->descriptorBufferOffsetAlignment;
    for (uint32_t i = 0; i < info->descriptorSetCount; i++) {
        const struct heap_set set = {info->pSetLayouts[i], round_up(way.used + 1, alignment)};
        VkDeviceSize size;
        t->vk->GetDescriptorSetLayoutSizeEXT(device, set.layout, &size);
        if (size > HEAP_SIZE || set.offset + size > HEAP_SIZE)
            test_skip(t, "not tested: the descriptors take more than %d bytes", HEAP_SIZE);
        way.used = set.offset + size;
        sets[i] = (VkDescriptorSet)test_allocate(t, 1);
        *LAYER_ADD(&way.layer, sets[i], struct heap_set) = set;
    }
    return VK_SUCCESS;
}

/* Where one descriptor lies. In an array, a combined image sampler may lie in two pieces. */
struct place {
    VkDescriptorSetLayoutBinding binding;
    uint32_t element;
    uint8_t *pieces[2];
    size_t sizes[2];
};

/* An element past the end of its binding lies in the next ones. */
static struct place locate(VkDescriptorSet handle, uint32_t binding, uint32_t element)
{
    struct test *t = way.layer.t;
    const struct heap_set *set = LAYER_GET(&way.layer, handle, struct heap_set);
    const struct heap_layout *layout = LAYER_GET(&way.layer, set->layout, struct heap_layout);
    struct place place = {.element = element};
    size_t size = 0;
    for (uint32_t i = 0; i < layout->count; i++) {
        if (layout->bindings[i].binding == binding) {
            place.binding = layout->bindings[i];
            size = layout->sizes[i];
        }
    }
    const uint32_t count = place.binding.descriptorCount;
    if (element >= count)
        return locate(handle, binding + 1, element - count);

    const VkPhysicalDeviceDescriptorBufferPropertiesEXT *properties =
        descriptor_buffer_properties(t);
    VkDeviceSize offset;
    t->vk->GetDescriptorSetLayoutBindingOffsetEXT(t->device, set->layout, binding, &offset);
    if (offset > HEAP_SIZE || set->offset + offset + size * count > HEAP_SIZE)
        test_fail(t, "vkGetDescriptorSetLayoutBindingOffsetEXT puts binding %u outside its set",
                  binding);
    const bool is_split =
        place.binding.descriptorType == VK_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER &&
        !properties->combinedImageSamplerDescriptorSingleArray;
    place.sizes[0] = is_split ? MIN(size, properties->sampledImageDescriptorSize) : size;
    place.sizes[1] = size - place.sizes[0];
    uint8_t *start = (uint8_t *)way.written->mapped + set->offset + offset;
    place.pieces[0] = start + element * place.sizes[0];
    place.pieces[1] = start + count * place.sizes[0] + element * place.sizes[1];
    return place;
}

static VkDescriptorAddressInfoEXT memory_of(VkBufferViewCreateInfo view)
{
    if (!view.buffer)
        return (VkDescriptorAddressInfoEXT){0};
    const struct buffer *buffer = LAYER_GET(&way.layer, view.buffer, struct buffer);
    if (view.range == VK_WHOLE_SIZE) {
        view.range = buffer->size - view.offset;
        view.range -= view.format ? view.range % format_find(view.format)->block_size : 0;
    }
    return (VkDescriptorAddressInfoEXT){.address =
                                            buffer_address(way.layer.t, buffer) + view.offset,
                                        .range = view.range,
                                        .format = view.format};
}

static VkDescriptorAddressInfoEXT structure_of(const VkWriteDescriptorSet *write, uint32_t i)
{
    const VkWriteDescriptorSetAccelerationStructureKHR *structures = chain_member(
        write->pNext, VK_STRUCTURE_TYPE_WRITE_DESCRIPTOR_SET_ACCELERATION_STRUCTURE_KHR);
    const VkAccelerationStructureDeviceAddressInfoKHR info = {
        VK_STRUCTURE_TYPE_ACCELERATION_STRUCTURE_DEVICE_ADDRESS_INFO_KHR, NULL,
        structures->pAccelerationStructures[i]};
    VkDescriptorAddressInfoEXT memory = {0};
    if (info.accelerationStructure)
        memory.address =
            way.layer.below.GetAccelerationStructureDeviceAddressKHR(way.layer.t->device, &info);
    return memory;
}

static const uint8_t *encode(const VkWriteDescriptorSet *write, uint32_t i,
                             const struct place *place)
{
    VkBufferViewCreateInfo view = {0};
    VkDescriptorImageInfo image = {0};
    switch (write->descriptorType) {
    case VK_DESCRIPTOR_TYPE_INLINE_UNIFORM_BLOCK: {
        const VkWriteDescriptorSetInlineUniformBlock *block =
            chain_member(write->pNext, VK_STRUCTURE_TYPE_WRITE_DESCRIPTOR_SET_INLINE_UNIFORM_BLOCK);
        return (const uint8_t *)block->pData + i;
    }
    case VK_DESCRIPTOR_TYPE_ACCELERATION_STRUCTURE_KHR:
        return descriptor_encode(way.layer.t, write->descriptorType, structure_of(write, i), image);
    case VK_DESCRIPTOR_TYPE_UNIFORM_BUFFER:
    case VK_DESCRIPTOR_TYPE_STORAGE_BUFFER:
        view.buffer = write->pBufferInfo[i].buffer;
        view.offset = write->pBufferInfo[i].offset;
        view.range = write->pBufferInfo[i].range;
        break;
    case VK_DESCRIPTOR_TYPE_UNIFORM_TEXEL_BUFFER:
    case VK_DESCRIPTOR_TYPE_STORAGE_TEXEL_BUFFER:
        if (write->pTexelBufferView[i])
            view = *LAYER_GET(&way.layer, write->pTexelBufferView[i], VkBufferViewCreateInfo);
        break;
    default:
        image = write->pImageInfo[i];
        if (place->binding.pImmutableSamplers)
            image.sampler = place->binding.pImmutableSamplers[place->element];
        if (way.options & DESCRIPTORS_WRONG_LAYOUT && image.imageView) {
            image.imageLayout = VK_IMAGE_LAYOUT_TRANSFER_DST_OPTIMAL;
            way.layer.uses++;
        }
    }
    return descriptor_encode(way.layer.t, write->descriptorType, memory_of(view), image);
}

static VKAPI_ATTR void VKAPI_CALL update_sets(VkDevice device, uint32_t write_count,
                                              const VkWriteDescriptorSet *writes,
                                              uint32_t copy_count,
                                              const VkCopyDescriptorSet *copies)
{
    (void)device;
    for (uint32_t n = 0; n < write_count; n++) {
        const VkWriteDescriptorSet *write = &writes[n];
        for (uint32_t i = 0; i < write->descriptorCount; i++) {
            const struct place to =
                locate(write->dstSet, write->dstBinding, write->dstArrayElement + i);
            const uint8_t *bytes = encode(write, i, &to);
            memcpy(to.pieces[0], bytes,
                   MIN(to.sizes[0], descriptor_size(way.layer.t, write->descriptorType)));
            memcpy(to.pieces[1], bytes + to.sizes[0], to.sizes[1]);
        }
    }
    for (uint32_t n = 0; n < copy_count; n++) {
        const VkCopyDescriptorSet *copy = &copies[n];
        for (uint32_t i = 0; i < copy->descriptorCount; i++) {
            const struct place from = locate(copy->srcSet, copy->srcBinding,
                                             copy->srcArrayElement + i),
                               to = locate(copy->dstSet, copy->dstBinding,
                                           copy->dstArrayElement + i);
            for (size_t piece = 0; piece < LENGTH(to.pieces); piece++)
                memcpy(to.pieces[piece], from.pieces[piece],
                       MIN(from.sizes[piece], to.sizes[piece]));
        }
    }
}

/* Once for each command buffer, because it voids the offsets that are set. */
static void bind_heap(VkCommandBuffer cmd)
{
    struct test *t = way.layer.t;
    if (LAYER_FIND(&way.layer, cmd, VkDescriptorBufferBindingInfoEXT))
        return;
    const VkDescriptorBufferBindingPushDescriptorBufferHandleEXT handle = {
        VK_STRUCTURE_TYPE_DESCRIPTOR_BUFFER_BINDING_PUSH_DESCRIPTOR_BUFFER_HANDLE_EXT, NULL,
        way.heap->handle};
    const VkDescriptorBufferBindingInfoEXT info = {
        VK_STRUCTURE_TYPE_DESCRIPTOR_BUFFER_BINDING_INFO_EXT,
        way.usage & VK_BUFFER_USAGE_PUSH_DESCRIPTORS_DESCRIPTOR_BUFFER_BIT_EXT ? &handle : NULL,
        buffer_address(t, way.heap), way.usage};
    LAYER_ADD(&way.layer, cmd, VkDescriptorBufferBindingInfoEXT);
    t->vk->CmdBindDescriptorBuffersEXT(cmd, 1, &info);
    if (way.heap == way.written)
        return;
    barrier_in(t, t->state->setup_cmd);
    t->vk->CmdCopyBuffer(t->state->setup_cmd, way.written->handle, way.heap->handle, 1,
                         &(VkBufferCopy){0, 0, HEAP_SIZE});
}

static VKAPI_ATTR void VKAPI_CALL bind_sets(VkCommandBuffer cmd, VkPipelineBindPoint point,
                                            VkPipelineLayout layout, uint32_t first, uint32_t count,
                                            const VkDescriptorSet *sets, uint32_t dynamic_count,
                                            const uint32_t *dynamic_offsets)
{
    (void)dynamic_count, (void)dynamic_offsets;
    VkDeviceSize *offsets = NEW(way.layer.t, VkDeviceSize, count);
    for (uint32_t i = 0; i < count; i++)
        offsets[i] = LAYER_GET(&way.layer, sets[i], struct heap_set)->offset;
    bind_heap(cmd);
    way.layer.below.CmdSetDescriptorBufferOffsetsEXT(cmd, point, layout, first, count,
                                                     NEW(way.layer.t, uint32_t, count), offsets);
    way.layer.uses += !(way.options & (DESCRIPTORS_PUSHED | DESCRIPTORS_WRONG_LAYOUT));
}

static VKAPI_ATTR void VKAPI_CALL push_set(VkCommandBuffer cmd, VkPipelineBindPoint point,
                                           VkPipelineLayout layout, uint32_t set, uint32_t count,
                                           const VkWriteDescriptorSet *writes)
{
    bind_heap(cmd);
    way.layer.below.CmdPushDescriptorSet(cmd, point, layout, set, count, writes);
    way.layer.uses++;
}

static VKAPI_ATTR void VKAPI_CALL push_with_template(VkCommandBuffer cmd,
                                                     VkDescriptorUpdateTemplate update,
                                                     VkPipelineLayout layout, uint32_t set,
                                                     const void *data)
{
    bind_heap(cmd);
    way.layer.below.CmdPushDescriptorSetWithTemplate(cmd, update, layout, set, data);
}

static VKAPI_ATTR VkResult VKAPI_CALL create_graphics(VkDevice device, VkPipelineCache cache,
                                                      uint32_t count,
                                                      const VkGraphicsPipelineCreateInfo *given,
                                                      const VkAllocationCallbacks *allocator,
                                                      VkPipeline *pipelines)
{
    VkGraphicsPipelineCreateInfo *infos = COPY_OF(way.layer.t, given, count);
    for (uint32_t i = 0; i < count; i++)
        infos[i].flags |= VK_PIPELINE_CREATE_DESCRIPTOR_BUFFER_BIT_EXT;
    return way.layer.below.CreateGraphicsPipelines(device, cache, count, infos, allocator,
                                                   pipelines);
}

static VKAPI_ATTR VkResult VKAPI_CALL create_compute(VkDevice device, VkPipelineCache cache,
                                                     uint32_t count,
                                                     const VkComputePipelineCreateInfo *given,
                                                     const VkAllocationCallbacks *allocator,
                                                     VkPipeline *pipelines)
{
    VkComputePipelineCreateInfo *infos = COPY_OF(way.layer.t, given, count);
    for (uint32_t i = 0; i < count; i++)
        infos[i].flags |= VK_PIPELINE_CREATE_DESCRIPTOR_BUFFER_BIT_EXT;
    return way.layer.below.CreateComputePipelines(device, cache, count, infos, allocator,
                                                  pipelines);
}

static VKAPI_ATTR VkResult VKAPI_CALL
create_ray_tracing(VkDevice device, VkDeferredOperationKHR operation, VkPipelineCache cache,
                   uint32_t count, const VkRayTracingPipelineCreateInfoKHR *given,
                   const VkAllocationCallbacks *allocator, VkPipeline *pipelines)
{
    VkRayTracingPipelineCreateInfoKHR *infos = COPY_OF(way.layer.t, given, count);
    for (uint32_t i = 0; i < count; i++)
        infos[i].flags |= VK_PIPELINE_CREATE_DESCRIPTOR_BUFFER_BIT_EXT;
    return way.layer.below.CreateRayTracingPipelinesKHR(device, operation, cache, count, infos,
                                                        allocator, pipelines);
}

void replay_through_descriptor_buffers(struct test *t, uint32_t options)
{
    way.options = options;
    way.used = 0;
    way.usage = VK_BUFFER_USAGE_RESOURCE_DESCRIPTOR_BUFFER_BIT_EXT |
                VK_BUFFER_USAGE_SAMPLER_DESCRIPTOR_BUFFER_BIT_EXT |
                VK_BUFFER_USAGE_SHADER_DEVICE_ADDRESS_BIT;
    if (options & DESCRIPTORS_PUSHED && !descriptor_buffer_properties(t)->bufferlessPushDescriptors)
        way.usage |= VK_BUFFER_USAGE_PUSH_DESCRIPTORS_DESCRIPTOR_BUFFER_BIT_EXT;
    const bool copied = options & DESCRIPTORS_COPIED;
    way.heap = buffer_create(t, .size = HEAP_SIZE, .usage = way.usage, .on_host = !copied);
    way.written = copied ? buffer_create(t, .size = HEAP_SIZE, .on_host = true) : way.heap;
    memset(way.written->mapped, 0, HEAP_SIZE);

    struct commands *vk = layer_install(t, &way.layer, "a descriptor buffer");
    vk->CreateBuffer = create_buffer;
    vk->AllocateMemory = allocate_memory;
    vk->CreateBufferView = create_view;
    vk->CreateDescriptorSetLayout = create_set_layout;
    vk->AllocateDescriptorSets = allocate_sets;
    vk->UpdateDescriptorSets = update_sets;
    vk->CmdBindDescriptorSets = bind_sets;
    vk->CmdPushDescriptorSet = push_set;
    vk->CmdPushDescriptorSetWithTemplate = push_with_template;
    vk->CreateGraphicsPipelines = create_graphics;
    vk->CreateComputePipelines = create_compute;
    vk->CreateRayTracingPipelinesKHR = create_ray_tracing;
}
