/* A buffer in the middle of a larger allocation, so that an access that escapes it shows. */
#pragma once

#include "framework/vkfeat.h"

/* The descriptor or binding starts this far into the buffer; no alignment limit is larger. */
#define ARENA_BINDING_OFFSET 256

/* Bytes of the bound memory lie in 0x10..0x3f, so that any four make a normal float. The guards
 * on both sides hold other values, and cases store bytes from 0x80 up. */
struct arena {
    struct buffer *buffer, *whole;
    uint8_t *initial; /* of `whole`; the offsets below count from its start */
    size_t bound_start, bound_end, binding_start;
    struct aftermath *aftermath; /* reused, since a case makes hundreds of rounds of stores */
};

/* The binding covers `range` bytes, and the buffer goes on for `slack` more. */
struct arena *arena_create(struct test *t, VkBufferUsageFlags usage, size_t range, size_t slack);

/* Little-endian bytes at an offset from the start of the binding. */
uint32_t arena_value(const struct arena *arena, uint64_t offset, uint32_t size);

/* Whether robustBufferAccess lets an out-of-bounds read return this: zero, or bytes from anywhere
 * in the bound memory. */
bool arena_may_return(const struct arena *arena, uint32_t value, uint32_t size);

/* What each byte of the allocation may hold after some stores; at first, what it held before. */
struct aftermath {
    const struct arena *arena;
    uint8_t *if_dropped, *if_stored;
    struct buffer *pristine, *readback;
    bool bound_memory_undefined;
};

/* Replaces the arena's earlier one. */
struct aftermath *aftermath_create(struct test *t, const struct arena *arena);
void aftermath_store(struct aftermath *aftermath, uint64_t offset, const void *bytes, size_t size,
                     bool certain);

/* Also restores the arena's contents. */
void expect_aftermath(struct test *t, const struct aftermath *aftermath);
