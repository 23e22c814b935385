#include "tests/layer/core/handle_map.h"
#include "tests/layer/core/stages.h"

/* Defines the map `objects` and the function that looks a record up in it. */
#define TRACKED(objects, function, handle_type, record_type)                                       \
    static struct handle_map objects;                                                              \
    const record_type *function(handle_type object)                                                \
    {                                                                                              \
        static const record_type unknown;                                                          \
        const record_type *record = handle_find(&(objects), (uint64_t)object);                     \
        return record ? record : &unknown;                                                         \
    }

/* NOLINTBEGIN(bugprone-macro-parentheses): the arguments are types. */
TRACKED(buffers, tracked_buffer, VkBuffer, struct tracked_buffer)
TRACKED(images, tracked_image, VkImage, VkImageCreateInfo)
TRACKED(memories, tracked_memory, VkDeviceMemory, VkMemoryAllocateInfo)
TRACKED(query_pools, tracked_query_pool, VkQueryPool, VkQueryPoolCreateInfo)
/* NOLINTEND(bugprone-macro-parentheses) */

static struct handle_map devices;

const struct tracked_device *tracked_device(const void *dispatchable)
{
    return handle_find(&devices, dispatch_key(dispatchable));
}

bool feature_enabled(const void *dispatchable, const char *feature)
{
    if (!feature_find(feature))
        layer_abort("there is no feature named '%s'", feature);
    return tracked_device(dispatchable)->features[feature_find(feature) - api_features];
}

bool feature_requested(const VkDeviceCreateInfo *info, const struct api_feature *feature)
{
    const VkPhysicalDeviceFeatures2 *features2 = CHAINED(info, VkPhysicalDeviceFeatures2);
    const void *core = features2 ? &features2->features : info->pEnabledFeatures;
    for (uint32_t i = 0; i < feature->spelling_count; i++) {
        uint32_t index = feature->spellings[i].struct_index;
        const char *bits =
            index ? chain_find(info, api_feature_structs[index].structure_type) : core;
        if (bits && *(const VkBool32 *)(bits + feature->spellings[i].offset))
            return true;
    }
    return false;
}

HOOK(CreateDevice, create_device)
{
    VkResult result = PASS_ON(CreateDevice);
    if (result != VK_SUCCESS)
        return result;
    struct tracked_device *device = handle_add(&devices, dispatch_key(*pDevice), sizeof *device);
    device->handle = *pDevice;
    device->physical_device = physicalDevice;
    for (uint32_t i = 0; i < api_feature_count; i++)
        device->features[i] = feature_requested(pCreateInfo, &api_features[i]);
    return VK_SUCCESS;
}

/* Every record starts with its create info. */
#define TRACK_CREATION(command, objects, record_type, info, created)                               \
    HOOK(command, track_##objects)                                                                 \
    {                                                                                              \
        VkResult result = PASS_ON(command);                                                        \
        if (result == VK_SUCCESS) {                                                                \
            WRITABLE(info)                                                                         \
            copy = handle_add(&(objects), (uint64_t) * (created), sizeof(record_type));            \
            *copy = *(info);                                                                       \
            copy->pNext = NULL;                                                                    \
        }                                                                                          \
        return result;                                                                             \
    }

TRACK_CREATION(CreateBuffer, buffers, struct tracked_buffer, pCreateInfo, pBuffer)
TRACK_CREATION(CreateImage, images, VkImageCreateInfo, pCreateInfo, pImage)
TRACK_CREATION(AllocateMemory, memories, VkMemoryAllocateInfo, pAllocateInfo, pMemory)
TRACK_CREATION(CreateQueryPool, query_pools, VkQueryPoolCreateInfo, pCreateInfo, pQueryPool)

static void note_binding(VkDevice device, VkBuffer handle, VkDeviceMemory memory,
                         VkDeviceSize offset)
{
    struct tracked_buffer *buffer = handle_find(&buffers, (uint64_t)handle);
    if (buffer) {
        buffer->device = device;
        buffer->memory = memory;
        buffer->memory_offset = offset;
    }
}

TWEAK(BindBufferMemory, bind_buffer, note_binding(device, buffer, memory, memoryOffset));

HOOK(BindBufferMemory2, bind_buffers)
{
    for (uint32_t i = 0; i < bindInfoCount; i++)
        note_binding(device, pBindInfos[i].buffer, pBindInfos[i].memory,
                     pBindInfos[i].memoryOffset);
    return PASS_ON(BindBufferMemory2);
}

void add_tracking_stage(void)
{
    static const struct commands hooks = {
        .CreateDevice = create_device,
        .CreateBuffer = track_buffers,
        .CreateImage = track_images,
        .AllocateMemory = track_memories,
        .CreateQueryPool = track_query_pools,
        .BindBufferMemory = bind_buffer,
        .BindBufferMemory2 = bind_buffers,
    };
    stage_add(NULL, &hooks, NULL);
}
