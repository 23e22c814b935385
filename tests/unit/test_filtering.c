#include <math.h>

#include "expected/ycbcr.h"
#include "tests/unit/unit.h"

static void assert_holds(struct texel_range range, int channel, double value, double widest)
{
    assert_true(range.low.v[channel] <= value + 1e-9 && range.high.v[channel] >= value - 1e-9);
    assert_true(range.high.v[channel] - range.low.v[channel] <= widest);
}

UNIT_TEST(wrapping)
{
    static const int32_t expected[][12] = {
        [VK_SAMPLER_ADDRESS_MODE_REPEAT] = {1, 2, 0, 1, 2, 0, 1, 2, 0, 1, 2, 0},
        [VK_SAMPLER_ADDRESS_MODE_MIRRORED_REPEAT] = {1, 2, 2, 1, 0, 0, 1, 2, 2, 1, 0, 0},
        [VK_SAMPLER_ADDRESS_MODE_CLAMP_TO_EDGE] = {0, 0, 0, 0, 0, 0, 1, 2, 2, 2, 2, 2},
        [VK_SAMPLER_ADDRESS_MODE_CLAMP_TO_BORDER] = {-1, -1, -1, -1, -1, 0, 1, 2, 3, 3, 3, 3},
        [VK_SAMPLER_ADDRESS_MODE_MIRROR_CLAMP_TO_EDGE] = {2, 2, 2, 1, 0, 0, 1, 2, 2, 2, 2, 2},
    };
    for (uint32_t mode = 0; mode < LENGTH(expected); mode++)
        for (int32_t i = 0; i < 12; i++)
            assert_int_equal(wrap_texel(mode, i - 5, 3), expected[mode][i]);
}

UNIT_TEST(averages_and_extremes)
{
    const struct texel_range texels[] = {texel_exactly(TEXEL(8)), texel_exactly(TEXEL(4)),
                                         texel_exactly(TEXEL(0)), texel_exactly(TEXEL(16))};
    const struct texel_grid grid = {texels, {2, 2, 1}, 2};
    struct filtering filtering = {VK_FILTER_LINEAR, CLAMPED_TO_EDGE};
    assert_holds(filter_grid(&grid, &filtering, (double[]){0.75, 1, 0}), 0, 5.5, 0);
    filtering.slack = 1 / 16.0;
    assert_holds(filter_grid(&grid, &filtering, (double[]){0.75, 0.25, 0}), 0, 7.25, 0.5);
    filtering.reduction = VK_SAMPLER_REDUCTION_MODE_MAX;
    assert_holds(filter_grid(&grid, &filtering, (double[]){0.75, 0.75, 0}), 0, 16, 0);
    filtering.reduction = VK_SAMPLER_REDUCTION_MODE_MIN;
    assert_holds(filter_grid(&grid, &filtering, (double[]){0.75, 0.5, 0}), 0, 4, 0);
}

/* The 8-bit codes of 75% yellow in the colour bars of BT.601 and BT.709. */
UNIT_TEST(colour_bars)
{
    VkSamplerYcbcrConversionCreateInfo conversion = {.format = VK_FORMAT_G8_B8_R8_3PLANE_444_UNORM,
                                                     .ycbcrRange =
                                                         VK_SAMPLER_YCBCR_RANGE_ITU_NARROW};
    const struct texel codes[] = {TEXEL(136 / 255.0, 168 / 255.0, 44 / 255.0),
                                  TEXEL(142 / 255.0, 162 / 255.0, 44 / 255.0)};
    for (int i = 0; i < 2; i++) {
        conversion.ycbcrModel = VK_SAMPLER_YCBCR_MODEL_CONVERSION_YCBCR_709 + i;
        for (int c = 0; c < 3; c++)
            assert_holds(ycbcr_convert(&conversion, texel_exactly(codes[i])), c, c < 2 ? 0.75 : 0,
                         0.035);
    }
}

UNIT_TEST(chroma_siting)
{
    const uint8_t blocks[] = {10, 0, 20, 255, 30, 204, 40, 255};
    struct texel_range luma[4], chroma[4], whole[4];
    const struct ycbcr_image image =
        ycbcr_unpack(format_find(VK_FORMAT_G8B8G8R8_422_UNORM), (const uint8_t *[3]){blocks},
                     (VkExtent2D){4, 1}, luma, chroma);
    const double blue[2][4] = {{0, 0.4, 0.8, 0.8}, {0, 0.2, 0.6, 0.8}};
    const struct filtering filtering = {VK_FILTER_LINEAR, CLAMPED_TO_EDGE};
    for (int midpoint = 0; midpoint < 2; midpoint++) {
        const VkSamplerYcbcrConversionCreateInfo conversion = {.xChromaOffset = midpoint,
                                                               .chromaFilter = VK_FILTER_LINEAR};
        ycbcr_reconstruct(&image, &conversion, filtering, whole);
        for (int x = 0; x < 4; x++) {
            assert_holds(whole[x], 1, 10 * (x + 1) / 255.0, 0.004);
            assert_holds(whole[x], 2, blue[midpoint][x], 0.004);
            assert_holds(ycbcr_filter(&image, &conversion, filtering, (double[]){x + 0.5, 0.5, 0}),
                         2, blue[midpoint][x], 0.004);
        }
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(wrapping),
        cmocka_unit_test(averages_and_extremes),
        cmocka_unit_test(colour_bars),
        cmocka_unit_test(chroma_siting),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
