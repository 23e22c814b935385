/* Abilities of the graphics pipeline that a portability device may lack. */
#include "cases/output/outputs.h"

static void constant_alpha(struct test *t)
{
    const VkBlendFactor factors[] = {VK_BLEND_FACTOR_CONSTANT_ALPHA,
                                     VK_BLEND_FACTOR_ONE_MINUS_CONSTANT_ALPHA};
    for (int i = 0; i < 2; i++) {
        struct outputs *outputs = outputs_create(t, &(VkFormat){VK_FORMAT_R8G8B8A8_UNORM}, 1, 1);
        const struct graphics_state *state =
            STATE(.state.blend = {{true, factors[i], factors[!i], VK_BLEND_FACTOR_ONE}});
        outputs_draw(t, outputs, "four", state);
        expect_blended(t, outputs, state, 0);
    }
}

/* Pixel 0 gets a front face and pixel 1 a back face. Each writes its own reference. */
static void separate_references(struct test *t)
{
    const bool is_dynamic = param(t, "state");
    struct pass *pass = pass_create(t, .width = 2, .depth = {depth_stencil_format(t)});
    VkStencilOpState faces[2];
    for (uint32_t i = 0; i < 2; i++)
        faces[i] = (VkStencilOpState){.passOp = VK_STENCIL_OP_REPLACE,
                                      .compareOp = VK_COMPARE_OP_ALWAYS,
                                      .writeMask = i ? 0xf0 : 0x3f,
                                      .reference = is_dynamic ? 0 : 0x5a + 0x51 * i};
    pass_begin(t, pass);
    pipeline_bind(
        t,
        canvas_pipeline(
            t, pass, .fragment = NULL, .state.raster.frontFace = VK_FRONT_FACE_CLOCKWISE,
            .state.raster.cullMode = VK_CULL_MODE_NONE,
            .state.depth_stencil = {.stencilTestEnable = true, .front = faces[0], .back = faces[1]},
            .state.dynamic = {is_dynamic ? VK_DYNAMIC_STATE_STENCIL_REFERENCE : 0}));
    for (uint32_t i = 0; is_dynamic && i < 2; i++)
        t->vk->CmdSetStencilReference(t->cmd, VK_STENCIL_FACE_FRONT_BIT << i, 0x5a + 0x51 * i);
    canvas_rectangle(t, pass, (struct canvas_vertex){0, 0}, (struct canvas_vertex){1, 1});
    canvas_rectangle(t, pass, (struct canvas_vertex){2, 0}, (struct canvas_vertex){1, 1});
    pass_end(t, pass);
    expect_bytes(t, image_read_bytes(t, pass->depth, .aspect = VK_IMAGE_ASPECT_STENCIL_BIT),
                 (uint8_t[]){0x1a, 0xa0}, 2, "the stencil of a front and a back face");
}

/* Three quarters of a diamond. Triangle n has vertices n + 1, n + 2 and 0, and takes its flat
 * values from the first of those. */
static void fan(struct test *t)
{
    const struct canvas_vertex vertices[] = {{8, 8, 0, {0}},
                                             {16, 8, 0, {0.2F}},
                                             {8, 16, 0, {0.4F}},
                                             {0, 8, 0, {0.6F}},
                                             {8, 0, 0, {0.8F}}};
    struct pass *pass = pass_create(t, .width = 16, .height = 16,
                                    .color = {{VK_FORMAT_R8_UNORM, .clear.color.float32 = {1}}});
    pass_begin(t, pass);
    pipeline_bind(t, canvas_pipeline(t, pass, .fragment = "common/flat_color.frag",
                                     .state.topology = VK_PRIMITIVE_TOPOLOGY_TRIANGLE_FAN));
    canvas_draw(t, pass, vertices, LENGTH(vertices));
    pass_end(t, pass);

    const struct picture *actual = image_read(t, pass->color[0]);
    struct reference *expected = reference_create(t, actual, texel_anything());
    for (uint32_t i = 0; i < 256; i++) {
        const uint32_t row = i / 16;
        const double x = i % 16 - 7.5, y = row - 7.5, distance = fabs(x) + fabs(y);
        const double value = distance > 8 ? 1 : y > 0 ? (x > 0 ? 0.2 : 0.4) : (x < 0 ? 0.6 : 1);
        if (distance != 8)
            expected->ranges[i] = texel_within(TEXEL(value, 0, 0, 1), 0.005);
    }
    expect_picture(t, actual, expected, "a fan of three triangles");
}

static void beyond_stride(struct test *t)
{
    static const struct {
        uint32_t stride, offset;
    } layouts[] = {{8, 4}, {4, 0}, {8, 40}, {0, 12}};
    uint32_t words[32];
    for (uint32_t i = 0; i < LENGTH(words); i++)
        words[i] = scramble(i);
    for (size_t i = 0; i < LENGTH(layouts); i++) {
        const struct vertex_log *log = vertex_log_begin(
            t, "uints", 4,
            PIPELINE_DESC(.state.attributes = {{VK_FORMAT_R32G32B32A32_UINT, 0, layouts[i].offset}},
                          .state.vertex_bindings = {{layouts[i].stride}}));
        t->vk->CmdBindVertexBuffers(
            t->cmd, 0, 1,
            &buffer_create(t, FROM_ARRAY(words), .usage = VK_BUFFER_USAGE_VERTEX_BUFFER_BIT)
                 ->handle,
            &(VkDeviceSize){0});
        vertex_log_run(t, log, 0, 0, 0);
        t->vk->CmdDraw(t->cmd, 4, 1, 0, 0);
        const struct uvec4 *entries = vertex_log_end(t, log);
        for (uint32_t v = 0; v < 4; v++)
            expect_words(t, entries[v].v, words + (v * layouts[i].stride + layouts[i].offset) / 4,
                         4, "vertex %u at stride %u and offset %u", v, layouts[i].stride,
                         layouts[i].offset);
    }
}

static const struct variant states[] = {{"static", false}, {"dynamic", true}, {0}};

CASE("constantAlphaColorBlendFactors.both_places", constant_alpha,
     .rule = "framebuffer-blendfactors");
CASE("separateStencilMaskRef.{state}", separate_references,
     .rule = "features-separateStencilMaskRef", .axes = {{"state", states}});
CASE("triangleFans.provoking_vertex", fan, .rule = "drawing-triangle-fans");
CASE("vertexAttributeAccessBeyondStride.layouts", beyond_stride,
     .rule = "features-vertexAttributeAccessBeyondStride");
