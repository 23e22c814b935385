/* Moving texels between the host and an image. */
#pragma once

#include "framework/image.h"
#include "framework/picture.h"

/* One level, tightly packed. Left out: all layers from .layer on, and the colour or depth aspect.
 */
struct image_part {
    struct image *image;
    uint32_t level, layer, layer_count;
    VkImageAspectFlags aspect;
};
#define IMAGE_PART(...) (&(struct image_part){.image = __VA_ARGS__})

/* image_write(t, bytes, image, .level = 1): recorded at this point of t->cmd. */
#define image_write(t, bytes, ...) image_part_write(t, bytes, IMAGE_PART(__VA_ARGS__))
void image_part_write(struct test *t, const void *bytes, const struct image_part *part);

/* These submit. image_read decodes, and stacks layers or slices as the picture's depth. */
#define image_read_bytes(t, ...) image_part_read_bytes(t, IMAGE_PART(__VA_ARGS__))
#define image_read(t, ...) image_part_read(t, IMAGE_PART(__VA_ARGS__))
void *image_part_read_bytes(struct test *t, const struct image_part *part);
struct picture *image_part_read(struct test *t, const struct image_part *part);

size_t image_part_size(const struct image_part *part);
