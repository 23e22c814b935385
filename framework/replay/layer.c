#include "framework/replay/layer.h"

#include <string.h>

#include "framework/state.h"

struct replay_record {
    const char *kind;
    uint64_t handle;
    void *data;
    struct replay_record *next;
};

static struct commands replaced;
static struct replay_layer lowest;

void *copy_bytes(struct test *t, const void *bytes, size_t size)
{
    void *copy = test_allocate(t, size);
    return size ? memcpy(copy, bytes, size) : copy;
}

void *layer_add(struct replay_layer *layer, const char *kind, uint64_t handle, size_t size)
{
    struct replay_record *record = NEW(layer->t, struct replay_record, 1);
    *record = (struct replay_record){kind, handle, test_allocate(layer->t, size), layer->records};
    layer->records = record;
    return record->data;
}

void *layer_find(const struct replay_layer *layer, const char *kind, uint64_t handle)
{
    for (const struct replay_record *record = layer->records; record; record = record->next)
        if (record->handle == handle && strcmp(record->kind, kind) == 0)
            return record->data;
    return NULL;
}

void *layer_get(const struct replay_layer *layer, const char *kind, uint64_t handle)
{
    void *data = layer_find(layer, kind, handle);
    if (!data)
        test_error(layer->t, "the replay knows no %s for a handle", kind);
    return data;
}

static VKAPI_ATTR VkResult VKAPI_CALL create_module(VkDevice device,
                                                    const VkShaderModuleCreateInfo *info,
                                                    const VkAllocationCallbacks *allocator,
                                                    VkShaderModule *module)
{
    const VkResult result = lowest.below.CreateShaderModule(device, info, allocator, module);
    if (result >= 0)
        *LAYER_ADD(&lowest, *module, VkShaderModuleCreateInfo) = *info;
    return result;
}

static VKAPI_ATTR VkResult VKAPI_CALL create_layout(VkDevice device,
                                                    const VkPipelineLayoutCreateInfo *info,
                                                    const VkAllocationCallbacks *allocator,
                                                    VkPipelineLayout *layout)
{
    const VkResult result = lowest.below.CreatePipelineLayout(device, info, allocator, layout);
    if (result < 0)
        return result;
    VkPipelineLayoutCreateInfo *kept = LAYER_ADD(&lowest, *layout, VkPipelineLayoutCreateInfo);
    *kept = *info;
    kept->pSetLayouts = copy_bytes(lowest.t, info->pSetLayouts,
                                   info->setLayoutCount * sizeof(VkDescriptorSetLayout));
    kept->pPushConstantRanges =
        COPY_OF(lowest.t, info->pPushConstantRanges, info->pushConstantRangeCount);
    return result;
}

const VkShaderModuleCreateInfo *replayed_module(VkShaderModule module)
{
    return LAYER_GET(&lowest, module, VkShaderModuleCreateInfo);
}

const VkPipelineLayoutCreateInfo *replayed_layout(VkPipelineLayout layout)
{
    return LAYER_GET(&lowest, layout, VkPipelineLayoutCreateInfo);
}

VKAPI_ATTR void VKAPI_CALL keep_pipeline(VkDevice device, VkPipeline pipeline,
                                         const VkAllocationCallbacks *allocator)
{
    (void)device, (void)pipeline, (void)allocator;
}

void layer_own_pipeline(const struct replay_layer *layer, VkPipeline pipeline)
{
    test_destroy_later(layer->t, (PFN_vkVoidFunction)layer->below.DestroyPipeline,
                       (uint64_t)pipeline);
}

static void restore_cache(struct test *t, void *shared)
{
    struct cache *cache = &t->state->session->device.cache;
    cache_clear(cache, t->device);
    *cache = *(struct cache *)shared;
}

/* What a replay creates is not what its description says, so no other case may find it. */
static void install_lowest(struct test *t)
{
    struct cache *cache = &t->state->session->device.cache;
    test_defer(t, restore_cache, COPY_OF(t, cache, 1));
    *cache = (struct cache){0};
    lowest = (struct replay_layer){t, .below = *t->vk};
    replaced = *t->vk;
    replaced.CreateShaderModule = create_module;
    replaced.CreatePipelineLayout = create_layout;
    t->vk = &replaced;
}

struct commands *layer_install(struct test *t, struct replay_layer *layer, const char *name)
{
    if (!t->state->replay_layers)
        install_lowest(t);
    *layer = (struct replay_layer){t, name, replaced, .next = t->state->replay_layers};
    t->state->replay_layers = layer;
    return &replaced;
}

void replay_source(struct test *t)
{
    const struct test_case *replay = t->test_case;
    if (!replay->source || !t->state->replay_layers)
        test_error(t, "a replay needs a source and a way");
    if (replay->source->family->no_device || replay->source->family->own_device)
        test_error(t, "%s does not run on the usual device", replay->source->name);
    struct test_case *source = COPY_OF(t, replay->source, 1);
    source->name = replay->name;
    t->test_case = source;
    source->family->run(t);
    t->test_case = replay;
    for (const struct replay_layer *layer = t->state->replay_layers; layer; layer = layer->next)
        if (!layer->uses)
            test_error(t, "nothing in %s went through %s", replay->source->name, layer->name);
}
