/* Newer ways to write a module: replicated composites, and forward references that mean nothing. */
#include "framework/vkfeat.h"

/* The floats of a record in shaders/invocations/replicated.spvasm: the value, a seven, or padding.
 * They are a vector, an array, a struct, a matrix and an array of vectors. */
static const char record[] = "vvv.v.v.v.v.vv.vv7v.v7v.vvv.vvv.";
enum { RECORD = sizeof record - 1 };

static void composites_repeat_their_value(struct test *t)
{
    static const char *const forms[] = {"constant", "specialization constant", "constructed"};
    const float special = -40.25F, values[] = {1.5F, param(t, "constant") ? special : 2.5F, 1e9F};
    const float start[3 * RECORD + 1] = {[3 * RECORD] = values[2]};
    const struct descriptor memory = input_data(t, start, sizeof start);
    dispatch(t,
             pipeline_create(t, .compute = "invocations/replicated",
                             .bindings = bindings_create(t, memory),
                             .constants = {&special, param(t, "constant") ? sizeof special : 0}),
             1, 1, 1);
    const float *actual = buffer_read(t, memory.buffer);
    for (uint32_t i = 0; i < 3 * RECORD; i++) {
        const float expected = record[i % RECORD] == '7' ? 7 : values[i / RECORD];
        if (record[i % RECORD] != '.')
            expect_between(t, actual[i], expected, expected, "float %u of the %s composites",
                           i % RECORD, forms[i / RECORD]);
    }
}

static void forward_references_change_nothing(struct test *t)
{
    const uint32_t word = 40503;
    const struct descriptor memory = input_data(t, &word, sizeof word);
    dispatch(t,
             pipeline_create(t, .compute = "invocations/forward_references",
                             .bindings = bindings_create(t, memory)),
             1, 1, 1);
    expect_equal(t, *(const uint32_t *)buffer_read(t, memory.buffer), (uint64_t)word * word,
                 "the square of %u", word);
}

static const struct variant constants[] = {{"default", false}, {"specialized", true}, {0}};

CASE("shaderReplicatedComposites.values.{constant}", composites_repeat_their_value,
     .rule = "features-shaderReplicatedComposites", .needs = "VK_VERSION_1_1",
     .axes = {{"constant", constants}});
CASE("shaderRelaxedExtendedInstruction.forward_references", forward_references_change_nothing,
     .rule = "features-shaderRelaxedExtendedInstruction",
     .needs = "VK_VERSION_1_1 VK_KHR_shader_non_semantic_info");
