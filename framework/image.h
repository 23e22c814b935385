/* Images, views and samplers.
 *
 * An image rests in one layout, chosen from its usage. The framework's transfers and passes take
 * it from there and bring it back, and descriptors name that layout. */
#pragma once

#include "framework/memory.h"

struct image {
    VkImage handle;
    VkImageCreateInfo info;
    VkImageLayout layout;
    VkMemoryRequirements requirements;
    struct memory *memory;
};

struct image_desc {
    VkFormat format;
    VkImageUsageFlags usage; /* both transfer usages are added, unless .exact_usage */
    uint32_t width, height, depth, layers, levels;
    VkImageType type;
    VkSampleCountFlagBits samples;
    VkImageTiling tiling;
    VkImageCreateFlags flags;
    const void *next;
    bool exact_usage;
    bool unbound; /* the case binds memory and then calls image_initialize */
};

#define IMAGE_DESC(...)                                                                            \
    (&(struct image_desc){.width = 1,                                                              \
                          .height = 1,                                                             \
                          .depth = 1,                                                              \
                          .layers = 1,                                                             \
                          .levels = 1,                                                             \
                          .type = VK_IMAGE_TYPE_2D,                                                \
                          .samples = VK_SAMPLE_COUNT_1_BIT,                                        \
                          __VA_ARGS__})

/* Skips the case if the device does not support such an image. */
#define image_create(t, ...) image_create_described(t, IMAGE_DESC(__VA_ARGS__))
struct image *image_create_described(struct test *t, const struct image_desc *desc);

#define image_supported(t, ...) image_described_is_supported(t, IMAGE_DESC(__VA_ARGS__))
bool image_described_is_supported(struct test *t, const struct image_desc *desc);

/* Gives a bound image its resting layout and, where it can be cleared, a poison colour. This runs
 * before anything in t->cmd. */
void image_initialize(struct test *t, struct image *image);

/* Records a change of the resting layout. */
void image_transition(struct test *t, struct image *image, VkImageLayout layout);

/* The same at once, from the host, for an image that no pending work uses. Needs hostImageCopy. */
void image_transition_on_host(struct test *t, struct image *image, VkImageLayout from,
                              VkImageLayout to);

/* `optimal`, unless the image rests in the general layout, which serves every use, or in that for
 * local reads or feedback loops. */
VkImageLayout image_layout_for(const struct image *image, VkImageLayout optimal);

VkExtent3D image_extent(const struct image *image, uint32_t level);

struct view {
    VkImageView handle;
    struct image *image;
    VkFormat format;
    VkImageSubresourceRange range;
};

/* Left out, each member covers the whole image; several layers make an array view. */
struct view_desc {
    struct image *image;
    VkImageViewType type;
    VkFormat format;
    VkImageAspectFlags aspect;
    uint32_t level, level_count, layer, layer_count;
    VkComponentMapping swizzle;
    const void *next;
};

#define view_create(t, ...)                                                                        \
    view_create_described(                                                                         \
        t, &(struct view_desc){.type = VK_IMAGE_VIEW_TYPE_MAX_ENUM, .image = __VA_ARGS__})
struct view *view_create_described(struct test *t, const struct view_desc *desc);

/* Takes members of VkSamplerCreateInfo; by default nearest, clamped to the edge, all levels. */
#define sampler_create(t, ...)                                                                     \
    sampler_create_described(                                                                      \
        t, &(VkSamplerCreateInfo){.addressModeU = VK_SAMPLER_ADDRESS_MODE_CLAMP_TO_EDGE,           \
                                  .addressModeV = VK_SAMPLER_ADDRESS_MODE_CLAMP_TO_EDGE,           \
                                  .addressModeW = VK_SAMPLER_ADDRESS_MODE_CLAMP_TO_EDGE,           \
                                  .maxLod = VK_LOD_CLAMP_NONE,                                     \
                                  .sType = VK_STRUCTURE_TYPE_SAMPLER_CREATE_INFO,                  \
                                  __VA_ARGS__})
#define nearest_sampler(t) sampler_create(t, .magFilter = VK_FILTER_NEAREST)
VkSampler sampler_create_described(struct test *t, const VkSamplerCreateInfo *info);
