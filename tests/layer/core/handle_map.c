#include "tests/layer/core/handle_map.h"

#include <pthread.h>
#include <search.h>
#include <string.h>

#include "tests/layer/fault.h"

struct keyed_record {
    uint64_t handle;
    max_align_t record[];
};

static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;

static int compare_handles(const void *left, const void *right)
{
    uint64_t a = *(const uint64_t *)left, b = *(const uint64_t *)right;
    return (a > b) - (a < b);
}

void *handle_find(struct handle_map *map, uint64_t handle)
{
    pthread_mutex_lock(&lock);
    struct keyed_record **node = tfind(&handle, &map->root, compare_handles);
    void *record = node ? (*node)->record : NULL;
    pthread_mutex_unlock(&lock);
    return record;
}

void *handle_add(struct handle_map *map, uint64_t handle, size_t size)
{
    void *record = handle_find(map, handle);
    if (record)
        return memset(record, 0, size);

    struct keyed_record *entry = must_allocate(sizeof *entry + size);
    entry->handle = handle;
    pthread_mutex_lock(&lock);
    if (!tsearch(entry, &map->root, compare_handles))
        layer_abort("out of memory");
    pthread_mutex_unlock(&lock);
    return entry->record;
}

uint64_t dispatch_key(const void *dispatchable)
{
    return *(const uintptr_t *)dispatchable;
}
