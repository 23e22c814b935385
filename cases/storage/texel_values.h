/* Texels as a shader stores and loads them. */
#pragma once

#include "framework/vkfeat.h"

/* "float", "uint" or "int". */
const char *shader_type(const struct api_format *format);

/* The ends of each channel's range for the first seeds, then scattered values. Normalized formats
 * also get values beyond their range. All four channels are set, and exact as 32-bit values. */
struct texel value_to_store(const struct api_format *format, uint32_t seed);

/* The values for the seeds from `first` on, as a shader's input. */
struct descriptor values_to_store(struct test *t, const struct api_format *format, uint32_t first,
                                  uint32_t count);

struct texel loaded_texel(const struct api_format *format, struct uvec4 bits);

/* What a load may return for texels that lie in `stored`. */
struct texel_range when_loaded(const struct api_format *format, struct texel_range stored);

void expect_texel_in(struct test *t, struct texel actual, struct texel_range allowed,
                     const char *what, uint32_t index);
