/* transformFeedback: where outputs land in the buffers, and what happens when one is full. */
#include "cases/draws/capture.h"

#define POINTS VK_PRIMITIVE_TOPOLOGY_POINT_LIST
#define VERTICES 5

/* As in shaders/draws/capture_layout.vert. Bit w of `written` stands for word w of a vertex. */
struct layout {
    const char *shader;
    struct {
        uint32_t stride;
        uint64_t written;
    } buffers[4];
};

static void expect_layout(struct test *t, const struct layout *layout, uint32_t binding,
                          struct buffer *buffer)
{
    const uint32_t words = layout->buffers[binding].stride / 4, count = (uint32_t)buffer->size / 4;
    uint32_t *expected = NEW(t, uint32_t, count);
    for (uint32_t i = 0; i < count; i++) {
        const uint32_t vertex = words ? i / words : VERTICES, word = words ? i % words : 0;
        const bool written =
            vertex < VERTICES && word < 64 && layout->buffers[binding].written >> word & 1;
        expected[i] =
            written ? float_bits((float)(1 + 1000 * vertex + 200 * binding + word)) : POISON;
    }
    expect_words(t, buffer_read(t, buffer), expected, count, "buffer %u, with a stride of %u words",
                 binding, words);
}

static void chain_negative_range(struct test *t, VkGraphicsPipelineCreateInfo *info,
                                 const void *data)
{
    if (test_enabled(t, "depthClipControl"))
        ((VkPipelineViewportStateCreateInfo *)info->pViewportState)->pNext = data;
}

/* Rasterization is on, so that what a driver does to position and point size for it would show. */
static void lays_out_outputs(struct test *t)
{
    const struct layout *layout = param_data(t, "layout");
    const uint32_t count = layout->buffers[3].stride ? 4 : 1;
    REQUIRE_CAPTURE(t, maxTransformFeedbackBuffers, count);
    struct buffer *buffers[4];
    for (uint32_t i = 0; i < count; i++)
        buffers[i] = capture_buffer(t, 4096);
    static const VkPipelineViewportDepthClipControlCreateInfoEXT control = {
        VK_STRUCTURE_TYPE_PIPELINE_VIEWPORT_DEPTH_CLIP_CONTROL_CREATE_INFO_EXT, NULL, true};
    struct pass *pass = pass_create(t, .width = 1);
    pass_begin(t, pass);
    pipeline_bind(t, pipeline_create(
                         t, .pass = pass, .state.topology = POINTS, .adjust = chain_negative_range,
                         .adjust_data = &control,
                         .vertex = test_format(t, "draws/capture_layout.%s.vert", layout->shader)));
    capture_bind_all(t, buffers, count);
    capture_begin(t);
    t->vk->CmdDraw(t->cmd, VERTICES, 1, 0, 0);
    capture_end(t);
    pass_end(t, pass);
    for (uint32_t i = 0; i < count; i++)
        expect_layout(t, layout, i, buffers[i]);
}

/* Each binding starts at its own offset, and the whole size is what lies beyond that. */
static void starts_at_the_offset(struct test *t)
{
    static const uint32_t offsets[] = {4, 108, 264, 65548, 70000};
    const uint32_t last = LENGTH(offsets) - 1;
    struct buffer *buffer = capture_buffer(t, offsets[last] + 3 * RECORD_BYTES + 8);
    struct pass *pass = capture_pass(t);
    VkCommandBuffer primary = NULL;
    if (param(t, "level")) {
        pass_begin_for_secondaries(t, pass);
        primary = secondary_begin(t, pass);
    } else {
        pass_begin(t, pass);
    }
    pipeline_bind(t, capture_pipeline(t, pass, DISCARDING, .state.topology = POINTS));
    for (uint32_t i = 0; i <= last; i++) {
        capture_bind(t, 0, buffer, offsets[i], i == last ? VK_WHOLE_SIZE : 96);
        capture_begin(t);
        t->vk->CmdDraw(t->cmd, VERTICES, 1, 10 * i, i);
        capture_end(t);
    }
    if (primary)
        secondary_execute(t, primary);
    pass_end(t, pass);
    struct captured captured = captured_read(t, buffer);
    for (uint32_t i = 0; i <= last; i++) {
        expect_untouched_to(t, &captured, offsets[i]);
        expect_captured(t, &captured, POINTS, 10 * i, i == last ? 3 : VERTICES, i);
    }
    expect_no_more(t, &captured);
}

/* A primitive is captured whole or not at all, and one full buffer stops the other too. */
static void stops_when_full(struct test *t)
{
    enum { ROOM = 512, PRIMITIVES = 4 };
    const VkPrimitiveTopology topology = (VkPrimitiveTopology)param(t, "topology");
    const uint32_t count = param(t, "buffers") > 1 ? 2 : 1, small = count - 1;
    const uint32_t corners = vertices_per_primitive(topology), each = corners * RECORD_BYTES;
    const uint32_t sizes[] = {4,        each - 4,     each,    2 * each - RECORD_BYTES + 4,
                              3 * each, 4 * each - 4, 4 * each};
    REQUIRE_CAPTURE(t, maxTransformFeedbackBuffers, count);
    struct buffer *buffers[] = {capture_buffer(t, ROOM * LENGTH(sizes)),
                                capture_buffer(t, ROOM * LENGTH(sizes))};
    struct pass *pass = capture_pass(t);
    pass_begin(t, pass);
    pipeline_bind(t, capture_pipeline(t, pass, DISCARDING, .state.topology = topology,
                                      .vertex = test_format(t, "draws/capture.%u.vert", count)));
    for (uint32_t i = 0; i < LENGTH(sizes); i++) {
        for (uint32_t b = 0; b < count; b++)
            capture_bind(t, b, buffers[b], i * ROOM, b == small ? sizes[i] : ROOM);
        capture_begin(t);
        t->vk->CmdDraw(t->cmd, 2 * corners, 1, 0, i);
        t->vk->CmdDraw(t->cmd, (PRIMITIVES - 2) * corners, 1, 2 * corners, i);
        capture_end(t);
    }
    pass_end(t, pass);
    for (uint32_t b = 0; b < count; b++) {
        struct captured captured = captured_read(t, buffers[b]);
        for (uint32_t i = 0; i < LENGTH(sizes); i++) {
            test_doing(t, "buffer %u, with %u bytes bound to buffer %u", b, sizes[i], small);
            expect_captured(t, &captured, topology, 0, sizes[i] / each * corners, i + 100 * b);
            expect_untouched_to(t, &captured, (i + 1) * ROOM);
        }
    }
}

/* Binding 1 is set before binding 0, which must leave it alone; or it is never set, and what the
 * shader writes to it is ignored. */
static void keeps_bindings_apart(struct test *t)
{
    REQUIRE_CAPTURE(t, maxTransformFeedbackBuffers, 2);
    const uint32_t count = param(t, "bound") > 1 ? 2 : 1;
    struct buffer *buffers[] = {capture_buffer(t, 256), capture_buffer(t, 256)};
    struct pass *pass = capture_pass(t);
    pass_begin(t, pass);
    pipeline_bind(t, capture_pipeline(t, pass, DISCARDING, .state.topology = POINTS,
                                      .vertex = "draws/capture.2.vert"));
    for (uint32_t b = count; b-- > 0;)
        capture_bind(t, b, buffers[b], 0, VK_WHOLE_SIZE);
    capture_begin(t);
    t->vk->CmdDraw(t->cmd, VERTICES, 1, 0, 0);
    capture_end(t);
    pass_end(t, pass);
    for (uint32_t b = 0; b < count; b++) {
        test_doing(t, "buffer %u", b);
        struct captured captured = captured_read(t, buffers[b]);
        expect_captured(t, &captured, POINTS, 0, VERTICES, 100 * b);
        expect_no_more(t, &captured);
    }
}

#define LAYOUT(...) (&(const struct layout){__VA_ARGS__})
#define BUILT_INS LAYOUT("built_ins", {{28, 0x7a}})
static const struct variant layouts[] = {
    {"types", .data = LAYOUT("types", {{96, 0x75df7e}})},
    {"built_ins", .data = BUILT_INS},
    {"negative_depth_range", .needs = "depthClipControl", BUILT_INS},
    {"distances", .needs = "shaderClipDistance shaderCullDistance",
     LAYOUT("distances", {{32, 0xfb}})},
    {"doubles", .needs = "shaderFloat64", LAYOUT("doubles", {{48, 0xfcd}})},
    {"buffers", .data = LAYOUT("buffers", {{20, 0x1e}, {0}, {256, 0xc0000000}, {4, 1}})},
    {"wide", .data = LAYOUT("wide", {{256, (1ULL << 56) - 1}})},
    {0},
};
static const struct variant bindings[] = {{"one_unbound", 1}, {"descending", 2}, {0}};
static const struct variant levels[] = {{"primary", false}, {"secondary", true}, {0}};
static const struct variant buffer_counts[] = {{"one_buffer", 1}, {"two_buffers", 2}, {0}};

static bool is_plain_list(const struct test_case *c)
{
    return is_list_case(c) && !case_variant(c, "topology")->needs;
}

#define RULE .rule = "vertexpostproc-transform-feedback"
CASE("transformFeedback.layout.{layout}", lays_out_outputs, RULE, .axes = {{"layout", layouts}});
CASE("transformFeedback.offsets.{level}", starts_at_the_offset,
     .rule = "vkCmdBindTransformFeedbackBuffersEXT", .axes = {{"level", levels}});
CASE("transformFeedback.overflow.{buffers}.{topology}", stops_when_full, RULE,
     .where = is_plain_list, .axes = {{"buffers", buffer_counts}, {"topology", all_topologies}});
CASE("transformFeedback.bindings.{bound}", keeps_bindings_apart, RULE,
     .axes = {{"bound", bindings}});
