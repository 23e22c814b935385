/* Blocks made by hand, with values worked out from the Data Format Specification's formulas. */
#include <math.h>

#include "expected/compressed.h"
#include "tests/unit/unit.h"

static struct decoded_block decoded;

#define DECODE(format, ...)                                                                        \
    compressed_decode(format_find(VK_FORMAT_##format##_BLOCK), (uint8_t[16]){__VA_ARGS__}, &decoded)
#define assert_texel(index, ...)                                                                   \
    assert_true(texel_in_range(decoded.exact[index], texel_within(TEXEL(__VA_ARGS__), 1e-9)))
#define assert_bytes(index, r, g, b, a)                                                            \
    assert_texel(index, (r) / 255.0, (g) / 255.0, (b) / 255.0, (a) / 255.0)

UNIT_TEST(s3tc)
{
    DECODE(BC1_RGBA_UNORM, 0x00, 0xf8, 0x1f, 0x00, 0xe4); /* red to blue */
    assert_texel(2, 2.0 / 3, 0, 1.0 / 3, 1);
    DECODE(BC1_RGBA_UNORM, 0x1f, 0x00, 0x00, 0xf8, 0xe4);
    assert_texel(2, 0.5, 0, 0.5, 1);
    assert_texel(3, 0, 0, 0, 0);
    DECODE(BC4_SNORM, 0x80, 0x7f, 2 | 7 << 3);
    assert_texel(0, -0.6, 0, 0, 1);
    assert_texel(1, 1, 0, 0, 1);
}

UNIT_TEST(bptc)
{
    DECODE(BC7_UNORM, 0xc0,
           0x3f, [8] = 0x50); /* mode 6: red from 254 to 0; texel 1 has weight 21 */
    assert_bytes(0, 254, 0, 0, 0);
    assert_bytes(1, 171, 0, 0, 0);
    DECODE(BC6H_UFLOAT, 0xe3, 0x7f); /* mode 3: the greatest red */
    assert_texel(0, 65504, 0, 0, 1);
    DECODE(BC6H_SFLOAT, 0x13, 0xff); /* reserved */
    assert_texel(5, 0, 0, 0, 1);
}

UNIT_TEST(etc2)
{
    DECODE(ETC2_R8G8B8_UNORM, 0x4e, 0x2d, 0x18, 0x1c, 0, 0, 0, 2); /* individual, tables 0 and 7 */
    assert_bytes(0, 68 + 2, 34 + 2, 17 + 2, 255);
    assert_bytes(4, 68 + 8, 34 + 8, 17 + 8, 255);
    assert_bytes(3, 255, 255, 136 + 47, 255);
    DECODE(EAC_R11_SNORM, 0x80, 0x20, 0xe0); /* -128 counts as -127; 14 times 2 */
    assert_texel(0, (-127 + 28) * 8 / 1023.0, 0, 0, 1);
    assert_texel(1, -1, 0, 0, 1);
}

UNIT_TEST(astc)
{
    /* A 4x4 grid of two-bit weights, and luminance from 0 to 255. Texel 0 has weight 21. */
    DECODE(ASTC_4x4_UNORM, 0x42, 0, 0, 0xfe, 0x01, [15] = 0xb0);
    assert_texel(0, 21.0 / 64, 21.0 / 64, 21.0 / 64, 1);
    assert_texel(1, 1, 1, 1, 1);
    DECODE(ASTC_6x5_SFLOAT, 0xfc, 0xff, 0xff, 0xff, 0xff, 0xff, 0xff, 0xff, 0, 0xc0, [15] = 0x44);
    assert_texel(29, -2, 0, 0, 4);
    DECODE(ASTC_8x8_UNORM, 0);
    assert_true(decoded.illegal);
    assert_texel(63, 1, 0, 1, 1);
}

UNIT_TEST(examples_are_legal_and_finite)
{
    uint32_t known = 0;
    for (const struct api_format *format = api_formats; format < api_formats + api_format_count;
         format++) {
        known += compressed_is_known(format);
        for (uint32_t seed = 0; seed < COMPRESSED_SEEDS && compressed_is_known(format); seed += 3) {
            uint8_t block[16];
            compressed_example(format, seed, block);
            compressed_decode(format, block, &decoded);
            assert_false(decoded.illegal);
            assert_true(isfinite(decoded.exact[15].v[0]) &&
                        texel_in_range(decoded.exact[15], decoded.allowed[15]));
        }
    }
    assert_int_equal(known, 16 + 10 + 28 + 14);
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(s3tc), cmocka_unit_test(bptc),
                                       cmocka_unit_test(etc2), cmocka_unit_test(astc),
                                       cmocka_unit_test(examples_are_legal_and_finite)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
