/* independentBlend: each attachment has its own enable, factors, operations and write mask. */
#include "cases/output/outputs.h"

enum member {
    ENABLE,
    SRC_COLOR,
    DST_COLOR,
    SRC_ALPHA,
    DST_ALPHA,
    COLOR_OP,
    ALPHA_OP,
    MASK,
    EVERYTHING
};

#define RGBA8 VK_FORMAT_R8G8B8A8_UNORM
static const VkFormat all_rgba8[] = {RGBA8, RGBA8, RGBA8, RGBA8, RGBA8, RGBA8, RGBA8, RGBA8};

static const struct blend usual = {true, VK_BLEND_FACTOR_SRC_ALPHA, VK_BLEND_FACTOR_CONSTANT_COLOR,
                                   VK_BLEND_FACTOR_DST_ALPHA, VK_BLEND_FACTOR_ONE_MINUS_SRC_ALPHA};

static VkBlendFactor nth_factor(struct test *t, uint32_t n)
{
    const VkBlendFactor factor = (VkBlendFactor)(n % (VK_BLEND_FACTOR_SRC_ALPHA_SATURATE + 1));
    const bool uses_constant_alpha = factor == VK_BLEND_FACTOR_CONSTANT_ALPHA ||
                                     factor == VK_BLEND_FACTOR_ONE_MINUS_CONSTANT_ALPHA;
    return uses_constant_alpha && !test_enabled(t, "constantAlphaColorBlendFactors")
               ? VK_BLEND_FACTOR_ONE
               : factor;
}

/* The usual state, with one member, or all, at its n-th value. */
static struct blend varied(struct test *t, enum member member, uint32_t n)
{
    const bool all = member == EVERYTHING;
    return (struct blend){
        member == ENABLE ? n % 3 != 0 : !all || n % 7 != 0,
        member == SRC_COLOR || all ? nth_factor(t, n) : usual.src_color,
        member == DST_COLOR || all ? nth_factor(t, 2 * n + 3) : usual.dst_color,
        member == SRC_ALPHA || all ? nth_factor(t, 4 * n + 1) : usual.src_alpha,
        member == DST_ALPHA || all ? nth_factor(t, 7 * n + 5) : usual.dst_alpha,
        member == COLOR_OP || all ? (VkBlendOp)(n % 5) : usual.color_op,
        member == ALPHA_OP || all ? (VkBlendOp)((2 * n + 1) % 5) : usual.alpha_op,
        member == MASK      ? n % 16
        : all && n % 4 == 3 ? n / 2 % 16
                            : 0,
    };
}

static struct outputs *attachments(struct test *t, const VkFormat *formats)
{
    const VkPhysicalDeviceLimits *limits = t->limits;
    const uint32_t most =
        MIN(MIN(limits->maxColorAttachments, limits->maxFragmentOutputAttachments),
            limits->maxFragmentCombinedOutputResources);
    return outputs_create(t, formats, most >= 8 ? 8 : 4, 1);
}

static void draw_and_check(struct test *t, struct outputs *outputs,
                           const struct graphics_state *state)
{
    outputs_draw(t, outputs, outputs->pass->color_count > 4 ? "eight" : "four", state);
    for (uint32_t i = 0; i < outputs->pass->color_count; i++)
        if (outputs->pass->color[i])
            expect_blended(t, outputs, state, i);
}

/* Two draws, so that the second starts from the state of the first. */
static void attachments_differ(struct test *t)
{
    struct outputs *outputs = attachments(t, param_data(t, "formats"));
    for (uint32_t round = 0; round < 2; round++) {
        struct graphics_state *state = STATE(.flags = 0);
        for (uint32_t i = 0; i < MAX_OUTPUTS; i++)
            state->blend[i] = varied(t, (enum member)param(t, "member"), MAX_OUTPUTS * round + i);
        draw_and_check(t, outputs, state);
    }
}

/* A driver may look for a difference among the first attachments only. */
static void one_attachment_differs(struct test *t)
{
    const uint32_t count = attachments(t, all_rgba8)->pass->color_count;
    for (uint32_t odd_one = 0; odd_one < count; odd_one += count - 1) {
        struct graphics_state *state = STATE(.flags = 0);
        for (uint32_t i = 0; i < MAX_OUTPUTS; i++)
            state->blend[i] = i == odd_one ? usual : (struct blend){0};
        draw_and_check(t, attachments(t, all_rgba8), state);
    }
}

static const struct variant format_sets[] = {
    {"rgba8", .data = all_rgba8},
    {"mixed", .data = (const VkFormat[]){VK_FORMAT_R16G16B16A16_SFLOAT, VK_FORMAT_B8G8R8A8_SRGB,
                                         VK_FORMAT_R8G8_UNORM, VK_FORMAT_B8G8R8A8_UNORM,
                                         VK_FORMAT_R5G6B5_UNORM_PACK16, VK_FORMAT_R16G16_SFLOAT,
                                         VK_FORMAT_R8_UNORM, RGBA8}},
    {"gaps", .data = (const VkFormat[]){0, RGBA8, 0, RGBA8, RGBA8, 0, 0, RGBA8}},
    {0},
};
static const struct variant members[] = {
    {"enable", ENABLE},         {"src_color", SRC_COLOR},
    {"dst_color", DST_COLOR},   {"src_alpha", SRC_ALPHA},
    {"dst_alpha", DST_ALPHA},   {"color_op", COLOR_OP},
    {"alpha_op", ALPHA_OP},     {"write_mask", MASK},
    {"everything", EVERYTHING}, {0},
};

static bool members_one_by_one_on_rgba8(const struct test_case *c)
{
    return case_variant(c, "formats") == format_sets ||
           case_variant(c, "member")->value == EVERYTHING;
}

CASE("independentBlend.{member}.{formats}", attachments_differ, .rule = "features-independentBlend",
     .needs = "optional:constantAlphaColorBlendFactors", .where = members_one_by_one_on_rgba8,
     .axes = {{"member", members}, {"formats", format_sets}});
CASE("independentBlend.one_attachment", one_attachment_differs,
     .rule = "features-independentBlend");

/* Integer attachments cannot blend, so only this feature lets their neighbours do so. */
static void beside_integer_attachments(struct test *t)
{
    const VkFormat formats[] = {RGBA8, VK_FORMAT_R16G16B16A16_UINT, VK_FORMAT_R32_SINT, RGBA8};
    struct outputs *outputs = outputs_create(t, formats, LENGTH(formats), 1);
    const struct graphics_state *state =
        STATE(.state.blend = {usual, {.masked = 5}, {0}, varied(t, DST_COLOR, 1)});
    outputs_draw(t, outputs, "mixed", state);
    for (uint32_t i = 0; i < LENGTH(formats); i++)
        expect_blended(t, outputs, state, i);
}

CASE("independentBlend.beside_integer", beside_integer_attachments,
     .rule = "features-independentBlend");
