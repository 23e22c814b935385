/* Running what a case has recorded. */
#pragma once

#include "framework/test.h"

/* Makes all earlier work in t->cmd visible to all later work. The framework's own operations do
 * this before and after themselves; a case needs it only between two commands of its own. */
void barrier(struct test *t);

struct submit_desc {
    VkSemaphore wait, signal;
    const void *next;     /* of the VkSubmitInfo */
    bool returns_at_once; /* the next submission waits for this one too */
    bool leaves_mappings; /* the case flushes and invalidates by itself */
};

/* Runs t->cmd, waits for it, and starts a new one with nothing bound. Reading a buffer or an image
 * does this too. */
#define submit(t) submit_with(t, 0)
#define submit_with(t, ...) submit_described(t, &(struct submit_desc){__VA_ARGS__})
void submit_described(struct test *t, const struct submit_desc *desc);

/* A further command buffer for t->queue, not yet begun. */
VkCommandBuffer command_buffer_allocate(struct test *t, VkCommandBufferLevel level);

/* A further primary one, recording. */
VkCommandBuffer command_buffer_begin(struct test *t);

VkSemaphore semaphore_create(struct test *t, VkSemaphoreType type, uint64_t initial_value);
VkEvent event_create(struct test *t, VkEventCreateFlags flags);
