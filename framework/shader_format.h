/* One storage image shader for every format, where the build would need a variant for each. */
#pragma once

#include "framework/test.h"

/* The name of a copy of the shader whose image types declare `format`, for use in a pipeline. The
 * shader must already have the capability that the format needs. */
const char *shader_with_image_format(struct test *t, const char *shader,
                                     const struct api_format *format);
