#include "framework/cache.h"

#include <stdlib.h>
#include <string.h>

#include "framework/state.h"

struct cache_entry {
    struct cache_entry *next;
    const char *kind;
    PFN_vkVoidFunction destroy;
    uint64_t handle;
    size_t key_size;
    unsigned char key[];
};

static struct cache_entry **bucket(struct test *t, const unsigned char *key, size_t key_size)
{
    struct cache *cache = &t->state->session->device.cache;
    uint32_t hash = 2166136261U; /* FNV-1a */
    for (size_t i = 0; i < key_size; i++)
        hash = (hash ^ key[i]) * 16777619U;
    return &cache->buckets[(hash >> 16) % LENGTH(cache->buckets)];
}

uint64_t cache_find(struct test *t, const char *kind, const void *key, size_t key_size)
{
    for (struct cache_entry *entry = *bucket(t, key, key_size); entry; entry = entry->next)
        if (entry->key_size == key_size && strcmp(entry->kind, kind) == 0 &&
            memcmp(entry->key, key, key_size) == 0)
            return entry->handle;
    return 0;
}

void cache_add(struct test *t, const char *kind, const void *key, size_t key_size,
               PFN_vkVoidFunction destroy, uint64_t handle)
{
    struct cache_entry **first = bucket(t, key, key_size);
    struct cache_entry *entry = must_allocate(sizeof *entry + key_size);
    *entry = (struct cache_entry){*first, kind, destroy, handle, key_size};
    memcpy(entry->key, key, key_size);
    *first = entry;
}

void cache_clear(struct cache *cache, VkDevice device)
{
    /* Pipelines go first: before maintenance4, their layouts have to outlive them. */
    for (int pipelines = 1; pipelines >= 0; pipelines--) {
        for (size_t i = 0; i < LENGTH(cache->buckets); i++) {
            for (struct cache_entry **link = &cache->buckets[i]; *link;) {
                struct cache_entry *entry = *link;
                if (pipelines && strcmp(entry->kind, "pipeline") != 0) {
                    link = &entry->next;
                    continue;
                }
                destroy_handle(device, entry->destroy, entry->handle);
                *link = entry->next;
                free(entry);
            }
        }
    }
}

void destroy_handle(VkDevice device, PFN_vkVoidFunction destroy, uint64_t handle)
{
    ((PFN_vkDestroyBuffer)destroy)(device, (VkBuffer)handle, NULL);
}
