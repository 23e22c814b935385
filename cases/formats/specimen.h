/* Images that hold known texels, in a level and layers other than the first where possible. */
#pragma once

#include "cases/formats/ledger.h"
#include "cases/formats/work.h"

enum shape {
    SHAPE_2D,
    SHAPE_2D_ARRAY,
    SHAPE_1D,
    SHAPE_1D_ARRAY,
    SHAPE_3D,
    SHAPE_CUBE,
    SHAPE_COUNT
};
#define ALL_SHAPES ((1U << SHAPE_COUNT) - 1)

/* For an axis. The names are those of the shaders' SHAPE. */
extern const struct variant shape_variants[];

struct specimen_desc {
    const struct api_format *format;
    const struct api_format *view_format; /* left out: that of the image, or of its plane */
    VkImageTiling tiling;
    enum shape shape;
    VkImageUsageFlags usage; /* beside the transfers that the format has */
    VkImageCreateFlags flags;
    VkExtent3D extent; /* left out: one that suits the shape and is no power of two */
    uint32_t aspect;   /* counts the format's planes, or its depth and stencil */
    uint32_t seed;
    bool tame, on_host, one_level;
};

struct specimen {
    struct specimen_desc desc;
    VkFormatFeatureFlags2 bits; /* advertised for its tiling */
    struct image_part part;
    const struct api_format *stored; /* how the part's bytes are read */
    VkExtent3D extent, blocks;       /* of the part; depth counts slices or layers */
    uint32_t dimensions;
    uint8_t *bytes;
};

/* NULL if the device supports no such image. Every aspect is filled, given TRANSFER_DST. */
#define specimen_create(t, ...) specimen_create_described(t, &(struct specimen_desc){__VA_ARGS__})
struct specimen *specimen_create_described(struct test *t, const struct specimen_desc *desc);

/* The same, but skips the case instead, also if one of `bits` is not advertised. */
struct specimen *specimen_require(struct test *t, VkFormatFeatureFlags2 bits,
                                  const struct specimen_desc *desc);

/* Another aspect of the same image, with the bytes that it was filled with. */
struct specimen *specimen_aspect(struct test *t, const struct specimen *specimen, uint32_t aspect);

/* Fills level 0 too, and returns it. */
struct specimen *specimen_base_level(struct test *t, const struct specimen *specimen);

uint32_t aspect_count(const struct api_format *format);

/* Example texels or blocks; `extent` counts them. */
uint8_t *example_bytes(struct test *t, const struct api_format *format, VkExtent3D blocks,
                       uint32_t seed, bool tame);

/* What a shader may read from such bytes. Beside depth or stencil, channels are left open. */
struct reference *readable_reference(struct test *t, const struct api_format *format,
                                     const uint8_t *bytes, VkExtent3D extent);
struct reference *specimen_readable(struct test *t, const struct specimen *specimen);

/* The exact values of its bytes, and what the image holds now. */
struct reference *specimen_exact(struct test *t, const struct specimen *specimen);
struct picture *specimen_read(struct test *t, const struct specimen *specimen);

/* Compares bytes in the specimen's format, but for its padding bits. */
void expect_specimen_bytes(struct test *t, const struct specimen *specimen, const void *actual,
                           const void *expected, size_t size, const char *what);

/* A view of the part in its shape; `desc` gives the swizzle, chain or levels. */
#define specimen_view(t, specimen, ...)                                                            \
    specimen_view_described(t, specimen, (struct view_desc){.next = NULL, __VA_ARGS__})
struct view *specimen_view_described(struct test *t, const struct specimen *specimen,
                                     struct view_desc desc);

/* "formats/NAME.KIND.SHAPE.comp" */
const char *specimen_shader(struct test *t, const struct specimen *specimen, const char *name);

/* One way to use a format. */
struct use {
    VkFormatFeatureFlags2 needs;  /* each of these must be advertised */
    VkFormatFeatureFlags2 claims; /* noted as exercised after `run`, where advertised */
    struct specimen_desc desc;    /* usage, flags and data; its format is the case's */
    uint32_t shapes;              /* a mask; left out: 2D */
    bool first_aspect_only;
    bool compiles; /* a driver may compile code for each shape, so most formats try only two */
    void (*run)(struct test *, struct specimen *);
};

/* Runs it in both tilings, on each aspect and shape that the device supports. Returns whether
 * there was one. */
bool try_use(struct test *t, const struct use *use);

/* The same; skips the case if there was none. */
#define run_use(t, ...) skip_unless_used(t, try_use(t, &(struct use){__VA_ARGS__}))
void skip_unless_used(struct test *t, bool used);

/* Notes those of `bits` that either tiling has, and skips the case. */
_Noreturn void skip_as_unusable(struct test *t, VkFormatFeatureFlags2 bits, const char *why);

static inline VkImageSubresourceLayers layers_of(const struct image_part *part)
{
    return (VkImageSubresourceLayers){part->aspect, part->level, part->layer, part->layer_count};
}
