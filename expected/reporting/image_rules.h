/* What the specification requires of image format properties (capabilities-image). */
#pragma once

#include "expected/reporting/format_rules.h"

/* One call of vkGetPhysicalDeviceImageFormatProperties, and its answer. */
struct image_query {
    const struct api_format *format;
    VkImageType type;
    VkImageTiling tiling;
    VkImageUsageFlags usage;
    VkImageCreateFlags flags;
    bool external; /* asked with a handle type */
    VkResult result;
    VkImageFormatProperties properties;
};

/* From here on, findings start with the query's parameters. */
void findings_about_image(struct findings *findings, const struct image_query *query);

/* The usages that these format feature bits allow. */
VkImageUsageFlags usages_allowed_by(const struct snapshot *snapshot, VkFormatFeatureFlags2 bits);

/* The usages that a format has, and those that it must have. */
struct format_usages {
    VkImageUsageFlags linear, optimal, mandatory;
    struct format_support support;
};

struct format_usages format_usages(const struct snapshot *snapshot,
                                   const struct format_support *support);

/* The answer is "supported" where it must be and "unsupported" where it must be. */
void judge_image_support(struct findings *findings, const struct snapshot *snapshot,
                         const struct format_usages *usages, const struct image_query *query);

/* The extent of a supported image. */
void judge_image_extent(struct findings *findings, const struct snapshot *snapshot,
                        const struct image_query *query);

/* Levels, layers, sample counts and size of a supported image; zeros for any other. */
void judge_image_properties(struct findings *findings, const struct snapshot *snapshot,
                            const struct format_support *support, const struct image_query *query);

/* Among queries that differ only in usage and flags, fewer bits never give a tighter answer. */
void judge_image_monotonicity(struct findings *findings, const struct image_query *queries,
                              size_t count);

/* `query` has the answer of `reference`. `why` says how they differ and why that must not matter.
 */
void judge_same_image_answer(struct findings *findings, const struct image_query *query,
                             const struct image_query *reference, const char *why);

/* The answer to `sparse`, given that of the same query without sparse flags. */
void judge_sparse_image(struct findings *findings, const struct image_query *sparse,
                        const struct image_query *plain);

void judge_ycbcr_descriptor_count(struct findings *findings, const struct snapshot *snapshot,
                                  const struct api_format *format, uint32_t count);

void judge_host_copy_performance(struct findings *findings, const struct api_format *format,
                                 const VkHostImageCopyDevicePerformanceQuery *performance);
