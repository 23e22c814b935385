/* Which feature bits a format has, and the notes in which a case says which of them it used.
 * tests/suite/check_format_bits.py holds the two against each other. */
#pragma once

#include "framework/vkfeat.h"

#define BIT(name) VK_FORMAT_FEATURE_2_##name##_BIT
#define TRANSFERS (BIT(TRANSFER_SRC) | BIT(TRANSFER_DST))

/* The first two equal their VkImageTiling. */
enum place { OPTIMAL_TILING, LINEAR_TILING, ON_BUFFERS, PLACE_COUNT };
extern const char *const place_names[PLACE_COUNT];

/* With the bits that an older device implies without reporting them. */
VkFormatFeatureFlags2 advertised_bits(struct test *t, const struct api_format *format,
                                      enum place place);

/* Each name follows a space. Bits of extensions are left out. */
const char *core_bit_names(struct test *t, VkFormatFeatureFlags2 bits);

/* Does not count if the case then skips. */
void note_exercised(struct test *t, enum place place, VkFormatFeatureFlags2 bits);

/* For bits that are advertised, but that no valid call can depend on. */
void note_unusable(struct test *t, enum place place, VkFormatFeatureFlags2 bits, const char *why);

/* An axis over the formats whose values the codec knows. Each needs what defines it. */
const struct variant *usable_formats(void);

/* The format on that axis. */
const struct api_format *format_of(const struct test_case *test_case);

/* FORMAT_CASE("sample", function, .rule = ..., .where = ...) */
#define FORMAT_CASE(use, ...)                                                                      \
    CASE("formats.use.{format}." use, __VA_ARGS__, .axes = {{"format", .generate = usable_formats}})

/* Choices for .where. A plain format is neither compressed, YCbCr nor depth/stencil.
 * R10X6G10X6B10X6A10X6, which a feature can free from its conversion, counts as plain. */
bool where_plain(const struct test_case *test_case);
bool where_depth_stencil(const struct test_case *test_case);
bool where_not_ycbcr(const struct test_case *test_case);
