#include <math.h>

#include "expected/advanced_blend.h"
#include "tests/unit/unit.h"

#define OP(name) VK_BLEND_OP_##name##_EXT

static bool gives(struct advanced_blend blend, struct texel source, struct texel destination,
                  struct texel result)
{
    return texel_in_range(advanced_blend_exactly(&blend, source, destination),
                          texel_within(result, 1e-9));
}

/* Their base colours are (1, 0.5, 0) and (0.25, 0.5, 1). */
static const struct texel source = {{0.5, 0.25, 0, 0.5}}, destination = {{0.2, 0.4, 0.8, 0.8}};

UNIT_TEST(overlap_weighs_the_three_parts)
{
    assert_true(gives((struct advanced_blend){OP(MULTIPLY)}, source, destination,
                      TEXEL(0.3, 0.35, 0.4, 0.9)));
    assert_true(gives((struct advanced_blend){OP(XOR), .overlap = VK_BLEND_OVERLAP_CONJOINT_EXT},
                      source, destination, TEXEL(0.075, 0.15, 0.3, 0.3)));
    assert_true(gives((struct advanced_blend){OP(SRC_IN), .overlap = VK_BLEND_OVERLAP_DISJOINT_EXT},
                      source, destination, TEXEL(0.3, 0.15, 0, 0.3)));
}

UNIT_TEST(straight_colours_are_converted)
{
    assert_true(gives((struct advanced_blend){OP(SRC), true}, source, destination,
                      TEXEL(0.25, 0.125, 0, 0.5)));
    assert_true(gives((struct advanced_blend){OP(SRC), false, true}, source, destination,
                      TEXEL(1, 0.5, 0, 0.5)));
    assert_true(gives((struct advanced_blend){OP(GREEN), true}, source, destination,
                      TEXEL(0.2, 0.125, 0.8, 0.8)));
}

UNIT_TEST(luminosity_is_clipped_towards_grey)
{
    assert_true(gives((struct advanced_blend){OP(HSL_COLOR)}, TEXEL(1, 0, 0, 1),
                      TEXEL(0.65, 0.65, 0.65, 1), TEXEL(1, 0.5, 0.5, 1)));
    assert_true(gives((struct advanced_blend){OP(HSL_LUMINOSITY)}, TEXEL(0.15, 0.15, 0.15, 1),
                      TEXEL(1, 0, 0, 1), TEXEL(0.5, 0, 0, 1)));
}

UNIT_TEST(negative_alpha_is_undefined)
{
    assert_true(isnan(
        advanced_blend_exactly(&(struct advanced_blend){OP(MINUS)}, destination, source).v[0]));
}

UNIT_TEST(a_jump_allows_both_sides)
{
    const struct texel_range range = advanced_blend_result(
        format_find(VK_FORMAT_R8G8B8A8_UNORM), &(struct advanced_blend){OP(HARDMIX)},
        TEXEL(0.4, 0.2, 0.8, 1), texel_exactly(TEXEL(0.6, 0.6, 0.6, 1)));
    assert_true(texel_in_range(TEXEL(0, 0, 1, 1), range));
    assert_true(texel_in_range(TEXEL(1, 0, 1, 1), range));
    assert_false(texel_in_range(TEXEL(1, 0.1, 1, 1), range));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(overlap_weighs_the_three_parts),
        cmocka_unit_test(straight_colours_are_converted),
        cmocka_unit_test(luminosity_is_clipped_towards_grey),
        cmocka_unit_test(negative_alpha_is_undefined),
        cmocka_unit_test(a_jump_allows_both_sides),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
