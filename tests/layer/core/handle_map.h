/* Records by Vulkan handle, safe across threads. A record lasts until its handle is reused. */
#pragma once

#include <stddef.h>
#include <stdint.h>

/* Starts as {0}. */
struct handle_map {
    void *root;
};

void *handle_add(struct handle_map *map, uint64_t handle, size_t size)
    __attribute__((returns_nonnull));                       /* zeroed */
void *handle_find(struct handle_map *map, uint64_t handle); /* NULL if absent */

/* Equal for a device, its queues and its command buffers; likewise for an instance and its
 * physical devices. */
uint64_t dispatch_key(const void *dispatchable);
