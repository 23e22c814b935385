/* The atomic operations of shaders/robustness/atomics.glsl, on one 32-bit word. */
#pragma once

#include "framework/vkfeat.h"

enum atomic { EXCHANGE, COMPARE_EXCHANGE, UMIN, UMAX, AND, OR, XOR, ADD, ATOMIC_COUNT };

/* For an `old` between the two operands. No carry leaves the word, so that 64-bit operations can be
 * modelled as two of these. */
static inline uint32_t atomic_result(enum atomic operation, uint32_t old)
{
    const uint32_t high = 0x8c8c8c8cU, low = 1;
    const uint32_t results[] = {high,       high,       low,        high,
                                old & high, old | high, old ^ high, old + high};
    return results[operation];
}

/* Graphics stages may run an invocation twice, which would repeat the operation. */
static inline bool atomic_is_predictable(struct test *t, enum atomic operation)
{
    return operation < XOR || param(t, "stage") == VK_SHADER_STAGE_COMPUTE_BIT;
}
