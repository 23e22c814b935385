/* dualSrcBlend: the shader's second output as a blend factor. */
#include "cases/output/outputs.h"

static void check(struct test *t, struct blend blend)
{
    struct outputs *outputs = outputs_create(t, &(VkFormat){(VkFormat)param(t, "target")}, 1,
                                             param_data(t, "target") ? 4 : 1);
    const struct graphics_state *state = STATE(.state.blend = {blend});
    outputs_draw(t, outputs, "dual", state);
    expect_blended(t, outputs, state, 0);
}

/* Alone in each place, since a driver may look for these factors in only some of the four. */
static void factor_alone(struct test *t)
{
    for (int place = 0; place < 4; place++) {
        VkBlendFactor factors[] = {VK_BLEND_FACTOR_DST_ALPHA, VK_BLEND_FACTOR_CONSTANT_COLOR,
                                   VK_BLEND_FACTOR_CONSTANT_COLOR, VK_BLEND_FACTOR_SRC_ALPHA};
        factors[place] = (VkBlendFactor)param(t, "factor");
        check(t, (struct blend){true, factors[0], factors[1], factors[2], factors[3]});
    }
}

static void factors_together(struct test *t)
{
    for (uint32_t op = VK_BLEND_OP_ADD; op <= VK_BLEND_OP_MIN; op++) {
        VkBlendFactor factors[4];
        for (uint32_t place = 0; place < 4; place++)
            factors[place] = (VkBlendFactor)(VK_BLEND_FACTOR_SRC1_COLOR + (op + place) % 4);
        check(t, (struct blend){true, factors[0], factors[1], factors[2], factors[3], (VkBlendOp)op,
                                (VkBlendOp)((op + 2) % 3)});
    }
}

/* The second alpha still counts when alpha is not written; without blending it does nothing. */
static void masked_or_disabled(struct test *t)
{
    struct blend blend = {true, VK_BLEND_FACTOR_SRC1_ALPHA, VK_BLEND_FACTOR_ONE_MINUS_SRC1_COLOR,
                          .masked = VK_COLOR_COMPONENT_G_BIT | VK_COLOR_COMPONENT_A_BIT};
    check(t, blend);
    blend.enable = false;
    check(t, blend);
}

static const struct variant factors[] = {
    {"src1_color", VK_BLEND_FACTOR_SRC1_COLOR},
    {"one_minus_src1_color", VK_BLEND_FACTOR_ONE_MINUS_SRC1_COLOR},
    {"src1_alpha", VK_BLEND_FACTOR_SRC1_ALPHA},
    {"one_minus_src1_alpha", VK_BLEND_FACTOR_ONE_MINUS_SRC1_ALPHA},
    {0},
};
static const struct variant rgba8[] = {{"rgba8", VK_FORMAT_R8G8B8A8_UNORM}, {0}};
static const struct variant targets[] = {
    {"rgba8", VK_FORMAT_R8G8B8A8_UNORM},
    {"bgra8_srgb", VK_FORMAT_B8G8R8A8_SRGB},
    {"rgba16f", VK_FORMAT_R16G16B16A16_SFLOAT},
    {"rg8", VK_FORMAT_R8G8_UNORM},
    {"rgba8_4x", VK_FORMAT_R8G8B8A8_UNORM, .data = "multisampled"},
    {0},
};

CASE("dualSrcBlend.alone.{factor}", factor_alone, .rule = "framebuffer-dsb",
     .axes = {{"factor", factors}, {"target", rgba8}});
CASE("dualSrcBlend.together.{target}", factors_together, .rule = "framebuffer-dsb",
     .axes = {{"target", targets}});
CASE("dualSrcBlend.masked_or_disabled", masked_or_disabled, .rule = "framebuffer-dsb",
     .axes = {{"target", rgba8}});
