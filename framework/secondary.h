/* Secondary command buffers. Between these two calls, t->cmd is the secondary one. */
#pragma once

#include "framework/pass.h"

struct secondary_desc {
    struct pass *pass; /* begun with pass_begin_for_secondaries; NULL outside a pass */
    VkCommandBufferInheritanceInfo inherit; /* the query members and pNext */
    VkCommandBufferUsageFlags usage;        /* beside that of continuing the pass */
};

/* Returns the primary command buffer. */
#define secondary_begin(t, ...) secondary_begin_described(t, &(struct secondary_desc){__VA_ARGS__})
VkCommandBuffer secondary_begin_described(struct test *t, const struct secondary_desc *desc);

/* Ends t->cmd, returns it, and goes back to `primary`. */
VkCommandBuffer secondary_end(struct test *t, VkCommandBuffer primary);

/* The same, and executes the one in the other. */
void secondary_execute(struct test *t, VkCommandBuffer primary);
