/* Where the added number types may be kept: narrow ones in variables, wide ones anywhere. */
#include "cases/arithmetic/operands.h"

enum { LANES = 32, COUNT = 96 };

static const struct operands *scattered_operands(struct test *t)
{
    return operands_create(t, kind_under_test(t)) + OPERAND_COUNT - COUNT;
}

static uint64_t operand(const struct operands *operands, uint32_t which)
{
    return which == 0 ? operands->a : which == 1 ? operands->b : operands->c;
}

static void lives_in_variables(struct test *t)
{
    const struct operands *list = scattered_operands(t);
    for (uint32_t which = 0; which < 3; which++) {
        const struct uvec4 *results = operands_run(
            t, VK_SHADER_STAGE_COMPUTE_BIT,
            test_format(t, "variables.%s", kind_under_test(t)->name), which, list, COUNT);
        for (uint32_t i = 0; i < COUNT; i++) {
            expect_equal(t, joined(results[i].v), operand(&list[i ^ (LANES - 1)], which),
                         "Workgroup variable %u, as invocation %u read it", which, i);
            expect_equal(t, joined(results[i].v + 2), operand(&list[i], i % 3),
                         "the Private variable of invocation %u", i);
        }
    }
}

/* The blocks hold a word, a scalar and a vector of three, each at its own alignment. */
static void lives_in_blocks(struct test *t)
{
    const struct operands *list = scattered_operands(t);
    const uint64_t poison = (uint64_t)POISON << 32 | POISON;
    uint64_t blocks[3][8] = {0}, expected[16] = {[3] = poison};
    for (size_t i = 0; i < 3; i++) {
        blocks[i][1] = expected[i] = list[3 + i].a;
        for (uint32_t c = 0; c < 3; c++)
            blocks[i][4 + c] = expected[4 + 4 * i + c] = operand(&list[i], c);
    }
    struct buffer *uniforms =
        buffer_create(t, FROM_ARRAY(blocks[0]), .usage = VK_BUFFER_USAGE_UNIFORM_BUFFER_BIT);
    struct buffer *results =
        buffer_create(t, .size = sizeof expected, .usage = VK_BUFFER_USAGE_STORAGE_BUFFER_BIT);
    dispatch(t,
             pipeline_create(
                 t,
                 .compute = test_format(t, "arithmetic/blocks.%s.comp", kind_under_test(t)->name),
                 .bindings = bindings_create(t, uniform_buffer(uniforms),
                                             input_data(t, blocks[1], sizeof blocks[1]),
                                             storage_buffer(results)),
                 .push = BYTES(blocks[2])),
             1, 1, 1);
    const uint64_t *actual = buffer_read(t, results);
    for (size_t i = 0; i < LENGTH(expected); i++)
        if (i < 4 || i % 4 != 3) /* the rest is padding */
            expect_equal(t, actual[i], expected[i], "element %zu of the copy", i);
}

static void passes_between_stages(struct test *t)
{
    const struct operands *list = scattered_operands(t);
    const char *kind = kind_under_test(t)->name;
    struct pass *pass = probe_pass_create(t, COUNT);
    const struct pipeline *pipeline = pipeline_create(
        t, .pass = pass, .vertex = test_format(t, "arithmetic/interface.%s.vert", kind),
        .fragment = test_format(t, "arithmetic/interface.%s.frag", kind),
        .state.topology = VK_PRIMITIVE_TOPOLOGY_POINT_LIST,
        .bindings = bindings_create(t, input_data(t, list, COUNT * sizeof *list)));
    pass_begin(t, pass);
    draw(t, pipeline, COUNT);
    pass_end(t, pass);
    const struct uvec4 *results = image_read_bytes(t, pass->color[0]);
    for (uint32_t i = 0; i < COUNT; i++)
        expect_equal(t, joined(results[i].v), operand(&list[i], i % 3),
                     "component %u from vertex %u", i % 3, i);
}

CASE("shaderInt8.variables", lives_in_variables, .rule = "features-shaderInt8");
CASE("shaderInt16.variables", lives_in_variables, .rule = "features-shaderInt16");
CASE("shaderInt64.variables", lives_in_variables, .rule = "features-shaderInt64");
CASE("shaderFloat16.variables", lives_in_variables, .rule = "features-shaderFloat16");
CASE("shaderFloat64.variables", lives_in_variables, .rule = "features-shaderFloat64");
CASE("shaderInt64.blocks", lives_in_blocks, .rule = "interfaces-resources-layout");
CASE("shaderFloat64.blocks", lives_in_blocks, .rule = "interfaces-resources-layout");
CASE("shaderInt64.interface", passes_between_stages, .rule = "interfaces-iointerfaces-locations");
CASE("shaderFloat64.interface", passes_between_stages, .rule = "interfaces-iointerfaces-locations");
