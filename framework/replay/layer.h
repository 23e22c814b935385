/* What the ways of replaying share. Commands have no place for a context, so each way keeps its
 * own in a static variable: a process runs one case at a time. */
#pragma once

#include "framework/replay.h"

struct replay_layer {
    struct test *t;
    const char *name;
    struct commands below;
    uint32_t uses; /* of the feature, by the source */
    struct replay_record *records;
    struct replay_layer *next;
};

/* Starts `layer` afresh, and returns t->vk for it to put its commands in. */
struct commands *layer_install(struct test *t, struct replay_layer *layer, const char *name);

/* Zeroed memory that belongs to a handle until the case ends. layer_find gives NULL if it has none,
 * and layer_get makes that an error. */
#define LAYER_ADD(layer, handle, type)                                                             \
    ((type *)layer_add(layer, #type, (uint64_t)(handle), sizeof(type)))
#define LAYER_FIND(layer, handle, type) ((type *)layer_find(layer, #type, (uint64_t)(handle)))
#define LAYER_GET(layer, handle, type) ((type *)layer_get(layer, #type, (uint64_t)(handle)))
void *layer_add(struct replay_layer *layer, const char *kind, uint64_t handle, size_t size);
void *layer_find(const struct replay_layer *layer, const char *kind, uint64_t handle);
void *layer_get(const struct replay_layer *layer, const char *kind, uint64_t handle)
    __attribute__((returns_nonnull));

/* A copy that lasts until the case ends. */
#define COPY_OF(t, array, count)                                                                   \
    ((__typeof__(((void)0, *(array))) *)copy_bytes(t, array, sizeof *(array) * (count)))
void *copy_bytes(struct test *t, const void *bytes, size_t size) __attribute__((returns_nonnull));

/* How the source created these. */
const VkShaderModuleCreateInfo *replayed_module(VkShaderModule module);
const VkPipelineLayoutCreateInfo *replayed_layout(VkPipelineLayout layout);

/* For a way that destroys what it made of each pipeline by itself. */
VKAPI_ATTR void VKAPI_CALL keep_pipeline(VkDevice device, VkPipeline pipeline,
                                         const VkAllocationCallbacks *allocator);

/* Has the layer below destroy it when the case ends. */
void layer_own_pipeline(const struct replay_layer *layer, VkPipeline pipeline);

/* dynamic_state.c: the upper half of shader objects. It has no wrong values and no further draws.
 */
void replay_setting_state(struct test *t, const struct state_list *states, bool every_second);

/* wrong_state.c: gives a state another value that the device can take, if there is one. Returns
 * whether a draw with it is certain to be valid. */
bool make_state_wrong(struct test *t, struct pipeline_state *state, VkDynamicState which);

/* interpolation.c: whether each fragment input is decorated like the output that it reads. The
 * stages are in the order in which they run. */
bool interpolations_match(struct test *t, const VkGraphicsPipelineCreateInfo *info);
