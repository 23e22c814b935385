/* Texture lookups that are given as data, and images to look at. */
#pragma once

#include "framework/vkfeat.h"

#define MAX_LOOKUPS (MAX_PROBES / 3)

/* These two are as in shaders/textures/request.glsl. */
enum lookup_operation { AT_LOD, WITH_GRADIENTS, IMPLICIT, BIASED, GATHER, GATHER_FOUR, SIZE };

struct lookup {
    float at[4], dx[4], dy[4];
    int32_t offset[2];
    float lod, reference;
};

struct lookups {
    const char *shader;
    VkShaderStageFlagBits stage;
    struct view *view, *second_view;
    VkSampler sampler;
    enum lookup_operation operation;
    uint32_t component;
    uint32_t count;
    struct lookup list[MAX_LOOKUPS];
};

struct lookups *lookups_create(struct test *t, const char *shader, VkShaderStageFlagBits stage,
                               struct view *view, VkSampler sampler);
void lookups_add(struct test *t, struct lookups *lookups, struct lookup lookup);
const struct texel *lookups_run(struct test *t, const struct lookups *lookups);

/* Fails with the lookup's coordinates in the message. */
bool expect_lookup(struct test *t, const struct lookup *lookup, struct texel actual,
                   struct texel_range allowed);

/* Variants for an axis "lod", and a .where that leaves implicit ones to the fragment stage. */
extern const struct variant gradient_sources[];
bool has_derivatives_if_needed(const struct test_case *test_case);

/* Sets the direction to the point (s, t) of a cube face. */
void aim_at_face(struct lookup *lookup, uint32_t face, double s, double t);

struct place {
    uint32_t x, y, slice, level; /* a slice is a layer, or z */
};

/* Fills every level with what `paint` returns. */
void image_paint(struct test *t, struct image *image, struct texel (*paint)(struct place));

struct texel bytes_as_unorm(uint32_t r, uint32_t g, uint32_t b, uint32_t a);

#define trilinear_sampler(t, ...)                                                                  \
    sampler_create(t, .magFilter = VK_FILTER_LINEAR, .minFilter = VK_FILTER_LINEAR,                \
                   .mipmapMode = VK_SAMPLER_MIPMAP_MODE_LINEAR, __VA_ARGS__)

/* Filtering has no stated precision; an 8-bit format may be filtered in 8 bits, once for each axis.
 */
#define FILTER_ERROR (2.0 / 255)
