/* alphaToOne: output 0 gets alpha 1, after alpha to coverage and before blending. */
#include "cases/output/outputs.h"

static struct outputs *one_attachment(struct test *t, VkFormat format)
{
    return outputs_create(t, &format, 1, (uint32_t)param(t, "samples"));
}

static void check(struct test *t, VkFormat format, const struct graphics_state *state)
{
    struct outputs *outputs = one_attachment(t, format);
    outputs_draw(t, outputs, "four", state);
    for (uint32_t x = 0; state->multisample.alphaToOneEnable && x < PIXELS; x++)
        outputs->sources[0][x].v[3] = 1;
    expect_blended(t, outputs, state, 0);
}

static void replaces_alpha(struct test *t)
{
    check(t, VK_FORMAT_R8G8B8A8_UNORM, STATE(.state.multisample.alphaToOneEnable = true));
    check(t, VK_FORMAT_R16G16B16A16_SFLOAT, STATE(.state.multisample.alphaToOneEnable = true));
    test_doing(t, "with alphaToOneEnable off");
    check(t, VK_FORMAT_R8G8B8A8_UNORM, STATE(.flags = 0));
}

static void comes_before_blending(struct test *t)
{
    check(
        t, VK_FORMAT_R8G8B8A8_UNORM,
        STATE(.state.multisample.alphaToOneEnable = true,
              .state.blend = {{true, VK_BLEND_FACTOR_SRC_ALPHA, VK_BLEND_FACTOR_ONE_MINUS_SRC_ALPHA,
                               VK_BLEND_FACTOR_CONSTANT_COLOR, VK_BLEND_FACTOR_ZERO}}));
}

/* Alpha 0 covers no sample and alpha 1 covers all; between them the pattern is the device's. */
static void comes_after_coverage(struct test *t)
{
    struct outputs *outputs = one_attachment(t, VK_FORMAT_R8G8B8A8_UNORM);
    for (uint32_t x = 0; x < PIXELS; x++)
        outputs->sources[0][x] = TEXEL(0, 1, 0, x % 3 / 2.0);
    outputs_draw(
        t, outputs, "four",
        STATE(.state.multisample = {.alphaToCoverageEnable = true, .alphaToOneEnable = true}));

    const struct picture *actual = samples_read(t, outputs->pass->color[0]);
    struct reference *expected = reference_create(t, actual, texel_anything());
    for (size_t i = 0; i < actual->count; i++) {
        const size_t x = i % PIXELS;
        const bool covered = x % 3 == 2 || (x % 3 == 1 && actual->texels[i].v[1] == 1 &&
                                            actual->texels[i].v[0] == 0);
        expected->ranges[i] =
            texel_within(covered ? TEXEL(0, 1, 0, 1) : outputs->destinations[0][x], 1e-4);
    }
    expect_picture(t, actual, expected, "pixels with alpha 0, 0.5 and 1 in turn");
}

static void skips_integer_output(struct test *t)
{
    struct outputs *outputs = outputs_create(t, &(VkFormat){VK_FORMAT_R8G8B8A8_UINT}, 1, 1);
    const struct graphics_state *state = STATE(.state.multisample.alphaToOneEnable = true);
    outputs_draw(t, outputs, "integer", state);
    expect_blended(t, outputs, state, 0);
}

static const struct variant samples[] = {{"1x", 1}, {"2x", 2},   {"4x", 4},
                                         {"8x", 8}, {"16x", 16}, {0}};

CASE("alphaToOne.replaces.{samples}", replaces_alpha, .rule = "fragops-covg",
     .axes = {{"samples", samples}});
CASE("alphaToOne.before_blending.{samples}", comes_before_blending, .rule = "fragops-covg",
     .axes = {{"samples", samples}});
CASE("alphaToOne.after_coverage.{samples}", comes_after_coverage, .rule = "fragops-covg",
     .axes = {{"samples", samples}});
CASE("alphaToOne.integer_output", skips_integer_output, .rule = "fragops-covg");
