/* Only the format features that the specification demands. */
#include "expected/reporting/formula.h"
#include "expected/reporting/image_rules.h"
#include "tests/layer/core/handle_map.h"
#include "tests/layer/fault.h"

#define WITHOUT_FORMAT                                                                             \
    (FORMAT_BIT(STORAGE_READ_WITHOUT_FORMAT) | FORMAT_BIT(STORAGE_WRITE_WITHOUT_FORMAT))
#define OPTIONAL_USAGES                                                                            \
    (VK_IMAGE_USAGE_SAMPLED_BIT | VK_IMAGE_USAGE_STORAGE_BIT |                                     \
     VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT | VK_IMAGE_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT |           \
     VK_IMAGE_USAGE_INPUT_ATTACHMENT_BIT | VK_IMAGE_USAGE_TRANSFER_SRC_BIT |                       \
     VK_IMAGE_USAGE_TRANSFER_DST_BIT)

/* Where the tables leave a choice, this device has 32-bit depth and BC compression. */
static VkFormatFeatureFlags2 chosen_bits(const struct api_format *format)
{
    if (format_is_listed(format, "D32_SFLOAT D32_SFLOAT_S8_UINT"))
        return FORMAT_BIT(DEPTH_STENCIL_ATTACHMENT) | TRANSFER_BITS;
    return format_is_listed(format, "BC") ? FILTERED_BITS | TRANSFER_BITS : 0;
}

static VkFormatFeatureFlags2 demanded_bits(const struct api_format *format)
{
    const struct snapshot *device = presented_device();
    VkFormatFeatureFlags2 bits = mandatory_format_bits(device, format) | chosen_bits(format);
    for (size_t i = 0; i < mandatory_format_count; i++) {
        const struct mandatory_formats *row = &mandatory_formats[i];
        if (!(row->having & ~bits) && format_is_listed(format, row->formats) &&
            formula_holds(device, row->when))
            bits |= row->bits;
    }
    if (bits & FORMAT_BIT(SAMPLED_IMAGE))
        bits |= FORMAT_BIT(HOST_IMAGE_TRANSFER) | FORMAT_BIT(SAMPLED_IMAGE_DEPTH_COMPARISON);
    return bits;
}

static VkFormatFeatureFlags2 kept_bits(VkFormat format)
{
    static struct handle_map known;
    VkFormatFeatureFlags2 *bits = handle_find(&known, format);
    if (!bits) {
        bits = handle_add(&known, format, sizeof *bits);
        *bits = format_find(format) ? demanded_bits(format_find(format)) : 0;
    }
    return *bits;
}

static void keep(VkFormatFeatureFlags2 *mask, VkFormatFeatureFlags2 bits,
                 VkFormatFeatureFlags2 storage)
{
    *mask &= bits & storage ? bits | WITHOUT_FORMAT : bits & ~WITHOUT_FORMAT;
}

static void hide_optional_bits(VkFormat format, VkFormatProperties3 *masks)
{
    masks->linearTilingFeatures = 0;
    keep(&masks->optimalTilingFeatures, kept_bits(format), FORMAT_BIT(STORAGE_IMAGE));
    keep(&masks->bufferFeatures, kept_bits(format), FORMAT_BIT(STORAGE_TEXEL_BUFFER));
}

static VkResult refuse_optional_images(VkPhysicalDevice physical_device,
                                       const VkPhysicalDeviceImageFormatInfo2 *info,
                                       VkImageFormatProperties *most)
{
    VkFormatProperties driver;
    next.GetPhysicalDeviceFormatProperties(physical_device, info->format, &driver);
    const VkFormatFeatureFlags2 bits = driver.optimalTilingFeatures & kept_bits(info->format);
    const VkImageUsageFlags missing =
        info->usage & OPTIONAL_USAGES & ~usages_allowed_by(presented_device(), bits);
    if (info->tiling != VK_IMAGE_TILING_OPTIMAL || !bits ||
        (missing && !(info->flags & VK_IMAGE_CREATE_EXTENDED_USAGE_BIT)))
        return VK_ERROR_FORMAT_NOT_SUPPORTED;
    if (!(bits & (FORMAT_BIT(COLOR_ATTACHMENT) | FORMAT_BIT(DEPTH_STENCIL_ATTACHMENT))))
        most->sampleCounts = VK_SAMPLE_COUNT_1_BIT;
    return VK_SUCCESS;
}

FAULT("part.mandatory_formats", FAULT_MANUAL, .format = hide_optional_bits,
      .image_format = refuse_optional_images,
      .hidden_extensions = "VK_EXT_image_drm_format_modifier");
