#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "expected/texel.h"
#include "framework/scramble.h"
#include "tests/unit/unit.h"

static bool is_plain(const struct api_format *format)
{
    return !*format->compression && !format->plane_count && format->block_extent.width == 1 &&
           !(format->components[0].channel == 'D' && format->component_count == 2);
}

static void assert_decodes(VkFormat format, uint32_t bits, struct texel expected)
{
    assert_true(
        texel_in_range(texel_decode(format_find(format), &bits), texel_within(expected, 1e-9)));
}

static uint32_t encoded(VkFormat format, struct texel value, enum rounding rounding)
{
    uint32_t bits = 0;
    texel_encode(format_find(format), value, rounding, &bits);
    return bits;
}

UNIT_TEST(known_encodings)
{
    assert_decodes(VK_FORMAT_R5G6B5_UNORM_PACK16, 0xf801, TEXEL(1, 0, 1 / 31.0, 1));
    assert_decodes(VK_FORMAT_B8G8R8A8_UNORM, 0x33ff0000, TEXEL(1, 0, 0, 0.2));
    assert_decodes(VK_FORMAT_A2B10G10R10_SINT_PACK32, 0x800003ff, TEXEL(-1, 0, 0, -2));
    assert_decodes(VK_FORMAT_R8G8_SNORM, 0x8180, TEXEL(-1, -1, 0, 1));
    assert_decodes(VK_FORMAT_R8G8B8A8_SRGB, 0x33ff000a, TEXEL(10 / 255.0 / 12.92, 0, 1, 0.2));
    assert_decodes(VK_FORMAT_R16G16_SFLOAT, 0x0001c100, TEXEL(-2.5, ldexp(1, -24), 0, 1));
    assert_decodes(VK_FORMAT_B10G11R11_UFLOAT_PACK32, 0x780003e0, TEXEL(1.5, 0, 1, 1));
    assert_decodes(VK_FORMAT_E5B9G9R9_UFLOAT_PACK32, 16U << 27 | 128 << 9 | 256,
                   TEXEL(1, 0.5, 0, 1));
    assert_decodes(VK_FORMAT_X8_D24_UNORM_PACK32, 0x12ffffff, TEXEL(1, 0, 0, 1));
    assert_decodes(VK_FORMAT_R10X6G10X6_UNORM_2PACK16, 0xffc0003f, TEXEL(0, 1, 0, 1));
}

UNIT_TEST(rounding_and_clamping)
{
    assert_int_equal(encoded(VK_FORMAT_R8_UNORM, TEXEL(0.5), ROUND_DOWN), 127);
    assert_int_equal(encoded(VK_FORMAT_R8_UNORM, TEXEL(0.5), ROUND_UP), 128);
    assert_int_equal(encoded(VK_FORMAT_R8_SNORM, TEXEL(-7), ROUND_NEAREST), 0x81);
    assert_int_equal(encoded(VK_FORMAT_R8_SINT, TEXEL(500), ROUND_NEAREST), 127);
    assert_int_equal(encoded(VK_FORMAT_R8_UINT, TEXEL(500), ROUND_NEAREST), 255);
    assert_int_equal(encoded(VK_FORMAT_R16_SFLOAT, TEXEL(1e6), ROUND_DOWN), 0x7bff);
    assert_int_equal(encoded(VK_FORMAT_R16_SFLOAT, TEXEL(1e6), ROUND_UP), 0x7c00);
    assert_int_equal(encoded(VK_FORMAT_R16_SFLOAT, TEXEL(-2049), ROUND_DOWN), 0xe801);
    assert_int_equal(encoded(VK_FORMAT_R16_SFLOAT, TEXEL(2047.9), ROUND_NEAREST), 0x6800);
}

/* The registry's component lists are checked against the names, which define the formats. */
UNIT_TEST(components_follow_the_name)
{
    for (const struct api_format *f = api_formats; f < api_formats + api_format_count; f++) {
        const char *cursor = f->name;
        for (uint32_t i = 0; is_plain(f) && i < f->component_count; i++) {
            char *end;
            cursor += strcspn(cursor, "RGBADS");
            assert_int_equal(*cursor, f->components[i].channel);
            assert_int_equal(strtoul(cursor + 1, &end, 10), f->components[i].bits);
            cursor = end;
        }
    }
}

UNIT_TEST(every_stored_value_survives_a_round_trip)
{
    for (const struct api_format *f = api_formats; f < api_formats + api_format_count; f++) {
        for (uint32_t seed = 0; is_plain(f) && seed < 500; seed++) {
            uint32_t bits[8];
            for (uint32_t i = 0; i < LENGTH(bits); i++)
                bits[i] = scramble(8 * seed + i);
            const struct texel value = texel_decode(f, bits);
            for (enum rounding rounding = ROUND_NEAREST; rounding <= ROUND_UP; rounding++) {
                texel_encode(f, value, rounding, bits);
                if (!texel_in_range(texel_decode(f, bits), texel_exactly(value)))
                    fail_msg("%s, seed %u, rounding %d", f->name, seed, rounding);
            }
        }
    }
}

UNIT_TEST(ranges)
{
    const struct texel_range half =
        texel_stored(format_find(VK_FORMAT_R8_UNORM), texel_exactly(TEXEL(0.5)));
    assert_true(texel_in_range(TEXEL(127 / 255.0, 0, 0, 1), half));
    assert_false(texel_in_range(TEXEL(129 / 255.0, 0, 0, 1), half));
    assert_false(texel_in_range(TEXEL(NAN, 0, 0, 1), half));
    assert_true(texel_in_range(TEXEL(NAN), texel_anything()));
}

static bool examples_hold(VkFormat id, uint32_t first, int channel, double wanted)
{
    bool found = false;
    for (uint32_t i = first; i < first + TEXEL_EDGES; i++) {
        uint8_t bytes[32];
        texel_example(format_find(id), i, false, bytes);
        found |= texel_decode(format_find(id), bytes).v[channel] == wanted;
    }
    return found;
}

UNIT_TEST(any_run_of_examples_holds_the_edges)
{
    for (uint32_t seed = 0; seed < 50; seed++) {
        const uint32_t first = scramble(seed) % 100000;
        const int c = (int)(seed % 3);
        assert_true(examples_hold(VK_FORMAT_R5G6B5_UNORM_PACK16, first, c, 0));
        assert_true(examples_hold(VK_FORMAT_R5G6B5_UNORM_PACK16, first, c, 1));
        assert_true(examples_hold(VK_FORMAT_R8G8B8_SINT, first, c, -128));
        assert_true(examples_hold(VK_FORMAT_R8G8B8_SINT, first, c, -127));
        assert_true(examples_hold(VK_FORMAT_R8G8B8_SRGB, first, c, srgb_to_linear(10 / 255.0)));
        assert_true(examples_hold(VK_FORMAT_R8G8B8_SRGB, first, c, srgb_to_linear(11 / 255.0)));
        assert_true(examples_hold(VK_FORMAT_R16G16B16_SFLOAT, first, c, ldexp(1, -24)));
        assert_true(examples_hold(VK_FORMAT_R16G16B16_SFLOAT, first, c, -65504));
        assert_true(examples_hold(VK_FORMAT_R32G32B32_SFLOAT, first, c, -INFINITY));
        assert_true(examples_hold(VK_FORMAT_B10G11R11_UFLOAT_PACK32, first, c, INFINITY));
        assert_true(examples_hold(VK_FORMAT_D32_SFLOAT, first, 0, 1));
    }
}

UNIT_TEST(examples_are_numbers_that_may_be_read_and_written_exactly)
{
    for (const struct api_format *f = api_formats; f < api_formats + api_format_count; f++) {
        for (uint32_t seed = 0; is_plain(f) && seed < 200; seed++) {
            const bool tame = seed % 2, is_float = f->components[0].numeric == NUMERIC_SFLOAT;
            uint8_t bytes[32];
            texel_example(f, seed / 2, tame, bytes);
            const struct texel value = texel_decode(f, bytes);
            assert_false(isnan(value.v[0]));
            assert_true(!tame || !is_float || fabs(value.v[0]) <= 2);
            assert_true(texel_in_range(value, texel_read(f, value)));
            assert_true(texel_in_range(value, texel_written(f, texel_exactly(value))));
        }
    }
}

static bool may_read(VkFormat format, double stored, double read)
{
    return texel_in_range(TEXEL(read, 0, 0, 1),
                          texel_read(format_find(format), TEXEL(stored, 0, 0, 1)));
}

UNIT_TEST(a_read_never_reaches_the_next_code)
{
    for (int code = 1; code < 256; code++) {
        const double value = code / 255.0, below = (code - 1) / 255.0;
        assert_false(may_read(VK_FORMAT_R8_UNORM, value, below));
        assert_false(may_read(VK_FORMAT_R8_SRGB, srgb_to_linear(below), srgb_to_linear(value)));
    }
    assert_false(may_read(VK_FORMAT_R8_SNORM, -1, -128 / 127.0));
    assert_true(may_read(VK_FORMAT_R16_SFLOAT, ldexp(1, -15), 0));
    assert_false(may_read(VK_FORMAT_R16_SFLOAT, ldexp(1, -14), 0));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(known_encodings),
        cmocka_unit_test(rounding_and_clamping),
        cmocka_unit_test(components_follow_the_name),
        cmocka_unit_test(every_stored_value_survives_a_round_trip),
        cmocka_unit_test(ranges),
        cmocka_unit_test(any_run_of_examples_holds_the_edges),
        cmocka_unit_test(examples_are_numbers_that_may_be_read_and_written_exactly),
        cmocka_unit_test(a_read_never_reaches_the_next_code),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
