/* What the reporting cases share. The rules themselves are in expected/reporting. */
#pragma once

#include "expected/reporting/image_rules.h"
#include "framework/vkfeat.h"

/* Outputs start out as this byte, which makes no valid Boolean, count or mask. */
#define JUNK 0xcd

#define HAS_QUERY_2 "VK_VERSION_1_1|VK_KHR_get_physical_device_properties2"

/* Findings that become the failures and warnings of the running case. */
struct findings *findings_begin(struct test *t);

/* Skips the case with `reason` if no rule applied. */
void findings_end(struct test *t, const struct findings *findings, const char *reason);

/* Variants for the rows of a table whose rows start with their name, which loses `prefix`. A
 * variant's data is its row. `variants` has room for count + 1. */
const struct variant *variants_of_rows(struct variant *variants, const void *rows, size_t count,
                                       size_t row_size, const char *prefix);

/* Axes over the registry. */
const struct variant *feature_variants(void);
const struct variant *format_variants(void);

/* The format on the case's "format" axis; skips the case if the device does not know it. */
const struct api_format *queried_format(struct test *t);

/* With 64-bit flags where the device has them. All zero for a format that it does not know. */
struct format_support query_format_support(struct test *t, const struct api_format *format);

/* Each fills in the answer. The second chains `input` and `output`, which may be NULL. */
void query_image(struct test *t, struct image_query *query);
void query_image_2(struct test *t, struct image_query *query, const void *input, void *output);

/* Runs `judge` on every format that the device knows. */
void for_each_format(struct test *t,
                     void (*judge)(struct test *, struct findings *, const struct format_support *),
                     const char *reason_to_skip);
