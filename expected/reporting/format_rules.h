/* What the specification requires of the feature bits of formats. */
#pragma once

#include "expected/reporting/findings.h"

/* What a device said about one format. */
struct format_support {
    const struct api_format *format;
    VkFormatFeatureFlags2 linear, optimal, buffer;
};

/* Bits that some formats must have. */
struct mandatory_formats {
    /* Space-separated names without VK_FORMAT_, or families as compression_family() names them. */
    const char *formats;
    VkFormatFeatureFlags2 bits; /* buffer bits for bufferFeatures, the rest for optimal tiling */
    const char *rule;
    const char *when;             /* a condition as in formula.h */
    VkFormatFeatureFlags2 having; /* applies only to formats with these optimal tiling bits */
    bool doubtful;                /* a warning, not a failure */
};

extern const struct mandatory_formats mandatory_formats[];
extern const size_t mandatory_format_count;

#define FORMAT_BIT(name) VK_FORMAT_FEATURE_2_##name##_BIT
#define FILTERED_BITS                                                                              \
    (FORMAT_BIT(SAMPLED_IMAGE) | FORMAT_BIT(BLIT_SRC) | FORMAT_BIT(SAMPLED_IMAGE_FILTER_LINEAR))
#define TRANSFER_BITS (FORMAT_BIT(TRANSFER_SRC) | FORMAT_BIT(TRANSFER_DST))
#define NARROW_BITS 0x7fffffffULL /* those that VkFormatProperties can hold */

/* "BC", "ETC2", "ASTC_LDR", "ASTC_HDR", "ASTC_3D", "PVRTC", or "" if not compressed. */
const char *compression_family(const struct api_format *format);
bool format_is_listed(const struct api_format *format, const char *list);
bool format_has_channel(const struct api_format *format, char channel);
bool format_is_depth_or_stencil(const struct api_format *format);
bool format_needs_ycbcr_conversion(const struct api_format *format);

/* One such format has a feature that makes an ordinary format of it. The rules about Y'CbCr
 * formats do not say whether they still apply then, so either answer is accepted. */
bool format_is_freed_from_ycbcr(const struct snapshot *snapshot, const struct api_format *format);

/* Whether it is valid usage to ask this device about the format. */
bool format_can_be_queried(const struct snapshot *snapshot, const struct api_format *format);

/* Whether the device has VkFormatProperties3. */
bool has_wide_format_flags(const struct snapshot *snapshot);

/* The bits whose absence is a failure, whatever else the format supports. */
VkFormatFeatureFlags2 mandatory_format_bits(const struct snapshot *snapshot,
                                            const struct api_format *format);

void judge_mandatory_format(struct findings *findings, const struct snapshot *snapshot,
                            const struct format_support *support);

/* Bits that imply or exclude others. */
void judge_format_bits(struct findings *findings, const struct snapshot *snapshot,
                       const struct format_support *support);

/* At least one of several lists of formats has `bits` on all of its formats. */
struct format_choice {
    const char *name, *lists[3];
    VkFormatFeatureFlags2 bits;
    const char *rule;
};

extern const struct format_choice format_choices[];
extern const size_t format_choice_count;

/* `all` is indexed like api_formats. */
void judge_format_choice(struct findings *findings, const struct snapshot *snapshot,
                         const struct format_choice *choice, const struct format_support *all);

/* Another query gives the bits of vkGetPhysicalDeviceFormatProperties, and more if `may_add`. */
void judge_format_agreement(struct findings *findings, const struct format_support *reference,
                            const struct format_support *other, const char *other_query,
                            bool may_add);
