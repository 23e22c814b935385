/* Device memory, within the case's budget. */
#pragma once

#include "framework/test.h"

struct memory {
    VkDeviceMemory handle;
    VkDeviceSize size;
    uint32_t type_index;
    bool is_staging; /* the host is done with it after the next submission */
    void *mapped;    /* only with .on_host; submit() flushes and invalidates it */
    struct memory *next_mapped;
};

struct memory_desc {
    VkMemoryRequirements requirements;
    bool on_host;     /* else device-local where possible */
    bool addressable; /* for buffers with a device address */
    bool is_protected;
    const void *next; /* of the VkMemoryAllocateInfo */
};

#define memory_allocate(t, ...) memory_allocate_described(t, &(struct memory_desc){__VA_ARGS__})
struct memory *memory_allocate_described(struct test *t, const struct memory_desc *desc);

/* What is left of --memory-budget. Allocating more skips the case. */
uint64_t memory_left(struct test *t);

/* Only for a case that submits to a queue by itself. */
void flush_mapped_memory(struct test *t);
void invalidate_mapped_memory(struct test *t);

static inline uint64_t round_up(uint64_t value, uint64_t multiple)
{
    return (value + multiple - 1) / multiple * multiple;
}

#define MIN(a, b) ((a) < (b) ? (a) : (b))
#define MAX(a, b) ((a) > (b) ? (a) : (b))
