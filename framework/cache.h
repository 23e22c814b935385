/* Device objects that outlive a case, found by the bytes that describe them. */
#pragma once

#include "framework/test.h"

struct cache {
    struct cache_entry *buckets[256];
};

/* 0 if there is none. */
uint64_t cache_find(struct test *t, const char *kind, const void *key, size_t key_size);

#define CACHE_ADD(t, kind, key, key_size, destroy_command, handle)                                 \
    cache_add(t, kind, key, key_size, (PFN_vkVoidFunction)(t)->vk->destroy_command,                \
              (uint64_t)(handle))
void cache_add(struct test *t, const char *kind, const void *key, size_t key_size,
               PFN_vkVoidFunction destroy, uint64_t handle);

void cache_clear(struct cache *cache, VkDevice device);

/* Calls any command shaped (device, handle, allocator). */
void destroy_handle(VkDevice device, PFN_vkVoidFunction destroy, uint64_t handle);
