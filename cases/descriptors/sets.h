/* Descriptor sets with binding flags, gaps and inline blocks, which a case fills by itself. */
#pragma once

#include "framework/vkfeat.h"

#define MAX_BINDINGS 32

/* Indexed by binding number. A count of 0 leaves a gap. */
struct set_shape {
    struct binding_shape {
        VkDescriptorType type;
        uint32_t count;
        VkDescriptorBindingFlags flags;
        const VkSampler *immutable_samplers;
    } bindings[MAX_BINDINGS];
    bool pushed;
};

VkDescriptorSetLayoutCreateInfo shape_info(struct test *t, const struct set_shape *shape);

/* `count` sets from one call and from a pool with no room to spare. `variable_counts` has the size
 * of each one's variable binding, or is NULL. A pushed shape gets only its layout. */
struct bindings *sets_create(struct test *t, const struct set_shape *shape, uint32_t count,
                             const uint32_t *variable_counts);
#define set_create(t, shape) sets_create(t, shape, 1, NULL)

enum update_way { BY_WRITE, BY_COPY, BY_TEMPLATE, WAY_COUNT };
extern const char *const way_names[WAY_COUNT];
#define TEMPLATES "VK_KHR_descriptor_update_template"

/* Gives `write` to the set. A copy comes from the start of that binding in a new set of `shape`. */
void set_update(struct test *t, const struct set_shape *shape, const struct bindings *set,
                VkWriteDescriptorSet write, enum update_way way);

/* A probe in a command buffer of its own, which can run many times. */
struct replay {
    VkCommandBuffer cmd;
    struct recorded_probe recorded;
};

/* Between these two, t->cmd is that command buffer. */
VkCommandBuffer replay_begin(struct test *t);
struct replay replay_end(struct test *t, VkCommandBuffer ordinary, struct recorded_probe recorded);
const struct uvec4 *replay_run(struct test *t, struct replay replay);
