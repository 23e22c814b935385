#include "cases/robustness/arena.h"

#define GUARD_SIZE 16384

struct arena *arena_create(struct test *t, VkBufferUsageFlags usage, size_t range, size_t slack)
{
    struct arena *arena = NEW(t, struct arena, 1);
    arena->buffer = buffer_create(t, .size = ARENA_BINDING_OFFSET + range + slack, .usage = usage,
                                  .unbound = true);
    arena->bound_start = round_up(GUARD_SIZE, arena->buffer->requirements.alignment);
    arena->bound_end = arena->bound_start + arena->buffer->requirements.size;
    arena->binding_start = arena->bound_start + ARENA_BINDING_OFFSET;

    const size_t size = arena->bound_end + GUARD_SIZE;
    arena->initial = NEW(t, uint8_t, size);
    for (size_t i = 0; i < size; i++) {
        const bool is_bound = i >= arena->bound_start && i < arena->bound_end;
        arena->initial[i] = is_bound ? 0x10 + scramble((uint32_t)i) % 0x30 : 0x60 + i % 13;
    }
    /* Buffers of equal usage can be bound to the same memory types. */
    arena->whole = buffer_create(t, .size = size, .usage = usage, .data = arena->initial);
    VK(t, BindBufferMemory, t->device, arena->buffer->handle, arena->whole->memory->handle,
       arena->bound_start);
    arena->aftermath = NEW(t, struct aftermath, 1);
    return arena;
}

uint32_t arena_value(const struct arena *arena, uint64_t offset, uint32_t size)
{
    uint32_t value = 0;
    memcpy(&value, arena->initial + arena->binding_start + offset, size);
    return value;
}

bool arena_may_return(const struct arena *arena, uint32_t value, uint32_t size)
{
    if (size < 4 && value >> 8 * size)
        return false;
    for (size_t i = arena->bound_start; value && i + size <= arena->bound_end; i++)
        if (memcmp(arena->initial + i, &value, size) == 0)
            return true;
    return value == 0;
}

struct aftermath *aftermath_create(struct test *t, const struct arena *arena)
{
    const size_t size = arena->whole->size;
    struct aftermath *aftermath = arena->aftermath;
    if (!aftermath->arena)
        *aftermath = (struct aftermath){arena, NEW(t, uint8_t, size), NEW(t, uint8_t, size),
                                        buffer_create(t, .size = size, .data = arena->initial),
                                        readback_buffer(t, size)};
    memcpy(aftermath->if_dropped, arena->initial, size);
    memcpy(aftermath->if_stored, arena->initial, size);
    aftermath->bound_memory_undefined = false;
    return aftermath;
}

void aftermath_store(struct aftermath *aftermath, uint64_t offset, const void *bytes, size_t size,
                     bool certain)
{
    memcpy(aftermath->if_stored + aftermath->arena->binding_start + offset, bytes, size);
    if (certain)
        memcpy(aftermath->if_dropped + aftermath->arena->binding_start + offset, bytes, size);
}

void expect_aftermath(struct test *t, const struct aftermath *aftermath)
{
    const struct arena *arena = aftermath->arena;
    const VkBufferCopy all = {0, 0, arena->whole->size};
    const uint8_t *actual = memset(aftermath->readback->mapped, 0xcb, all.size);
    barrier(t);
    t->vk->CmdCopyBuffer(t->cmd, arena->whole->handle, aftermath->readback->handle, 1, &all);
    barrier(t);
    t->vk->CmdCopyBuffer(t->cmd, aftermath->pristine->handle, arena->whole->handle, 1, &all);
    submit(t);
    if (memcmp(actual, aftermath->if_stored, all.size) == 0)
        return;
    for (size_t i = 0; i < all.size; i++) {
        const bool is_bound = i >= arena->bound_start && i < arena->bound_end;
        if (!(is_bound && aftermath->bound_memory_undefined) &&
            !expect_one_of(t, actual[i], ONE_OF(aftermath->if_dropped[i], aftermath->if_stored[i]),
                           "byte %td from the start of the binding, %s the buffer's memory,",
                           (ptrdiff_t)(i - arena->binding_start), is_bound ? "inside" : "outside"))
            break;
    }
}
