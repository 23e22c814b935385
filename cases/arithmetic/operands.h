/* The number types that features add, and operands that tell them from their neighbours. */
#pragma once

#include "expected/rounding.h"
#include "framework/vkfeat.h"

struct kind {
    const char *name; /* as in shaders/arithmetic/types.glsl */
    int width;
    bool is_float;
};
extern const struct kind int8_kind, int16_kind, int32_kind, int64_kind, float16_kind, float32_kind,
    float64_kind;

/* The kind that the running case's feature adds. */
const struct kind *kind_under_test(struct test *t);

uint64_t all_bits(const struct kind *kind);
int64_t as_signed(const struct kind *kind, uint64_t bits);

struct operands {
    uint64_t a, b, c;
};

/* a and b go through every pair of edge values, and then through scattered ones. Floats are normal
 * or zero; their c, and the a and b of the last MILD_COUNT, have a magnitude from 1/4 up to 8. */
#define OPERAND_COUNT 1024
#define MILD_COUNT 256
struct operands *operands_create(struct test *t, const struct kind *kind);

/* Runs "arithmetic/SHADER" on each set of operands. */
const struct uvec4 *operands_run(struct test *t, VkShaderStageFlagBits stage, const char *shader,
                                 uint32_t operation, const struct operands *operands,
                                 uint32_t count);

static inline uint64_t joined(const uint32_t words[2])
{
    return (uint64_t)words[1] << 32 | words[0];
}

/* An operation has a case of its own in the compute stage. Each other stage has one case for all.
 */
bool is_graphics_stage(const struct test_case *test_case);
