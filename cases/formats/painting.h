/* What the colour and the depth/stencil attachment cases share. */
#pragma once

#include "cases/formats/specimen.h"

#define ALL_SAMPLES UINT32_MAX
#define MULTISAMPLED_WIDTH 8
#define MULTISAMPLED_HEIGHT 4

/* A view of the specimen's last layer or slice, with all its aspects. */
struct view *last_layer_view(struct test *t, const struct specimen *specimen);

/* Draws values[y * width + x] into the samples of the mask. `desc` gives the pass and any state. */
#define paint(t, kind, format, values, mask, ...)                                                  \
    paint_described(t, kind, format, values, mask, PIPELINE_DESC(__VA_ARGS__))
void paint_described(struct test *t, const char *kind, const struct api_format *format,
                     const struct texel *values, uint32_t mask, const struct pipeline_desc *desc);

/* Clears the first attachment of the aspect within the column x = 0. */
void clear_first_column(struct test *t, const struct pass *pass, VkImageAspectFlags aspect,
                        VkClearValue value);

/* Sampled too, where the device allows that; NULL if it does not support the count. */
struct image *multisampled_image(struct test *t, const struct api_format *format,
                                 VkImageUsageFlags usage, VkSampleCountFlagBits samples);

/* Compares what a shader fetches, one slice for each sample, with the values that may be stored.
 * Does nothing for an image that cannot be sampled. */
void expect_samples(struct test *t, struct image *image, VkImageAspectFlags aspect,
                    const struct reference *stored, const char *what);
