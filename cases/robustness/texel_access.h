/* What the image and the texel buffer cases share: their axes and shaders/robustness/texels.glsl.
 */
#pragma once

#include "cases/robustness/protection.h"

enum access { FETCH, LOAD, STORE, ATOMIC };

/* What a store writes. */
#define STORED_TEXEL TEXEL(124, 125, 126, 127)

/* Variants for the axes "access" and "format". */
extern const struct variant reading_accesses[], writing_accesses[], texel_formats[];

/* Every format runs in compute shaders, on `dimension` only; R32_UINT runs everywhere. */
bool format_is_covered(const struct test_case *test_case, bool on_chosen_dimension);

const struct api_format *case_format(struct test *t);

/* The bits that a shader sees for a channel of this value. */
uint32_t shader_bits(const struct api_format *format, double value);

const struct uvec4 *access_texels(struct test *t, const char *access, const char *dimension,
                                  enum resource_class resources, struct descriptor resource,
                                  const struct uvec4 *requests, uint32_t count);

/* A read through a null descriptor. */
void expect_null_texel(struct test *t, const struct uvec4 *actual, const char *what);
