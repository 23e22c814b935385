#include "framework/format.h"

VkImageAspectFlags format_aspects(VkFormat format)
{
    const struct api_format *description = format_find(format);
    VkImageAspectFlags aspects = 0;
    for (uint32_t i = 0; i < description->component_count; i++) {
        char channel = description->components[i].channel;
        aspects |= channel == 'D'   ? VK_IMAGE_ASPECT_DEPTH_BIT
                   : channel == 'S' ? VK_IMAGE_ASPECT_STENCIL_BIT
                                    : VK_IMAGE_ASPECT_COLOR_BIT;
    }
    return aspects;
}

const struct api_format *aspect_format(VkFormat format, VkImageAspectFlags aspect)
{
    const struct api_format *description = format_find(format);
    for (uint32_t i = 0; i < description->plane_count; i++)
        if (aspect == (VkImageAspectFlags)VK_IMAGE_ASPECT_PLANE_0_BIT << i)
            return format_find(description->planes[i].compatible);
    if (aspect == VK_IMAGE_ASPECT_STENCIL_BIT)
        return format_find(VK_FORMAT_S8_UINT);
    if (aspect != VK_IMAGE_ASPECT_DEPTH_BIT)
        return description;
    uint32_t bits = description->components[0].bits;
    return format_find(bits == 16   ? VK_FORMAT_D16_UNORM
                       : bits == 24 ? VK_FORMAT_X8_D24_UNORM_PACK32
                                    : VK_FORMAT_D32_SFLOAT);
}

VkFormatProperties format_properties(struct test *t, VkFormat format)
{
    VkFormatProperties properties = {0};
    if (snapshot_meets(t->snapshot, format_find(format)->provider))
        t->vk->GetPhysicalDeviceFormatProperties(t->physical_device, format, &properties);
    return properties;
}

bool format_supports(struct test *t, VkFormat format, VkFormatFeatureFlags features)
{
    return (format_properties(t, format).optimalTilingFeatures & features) == features;
}

static void skip_if_missing(struct test *t, VkFormat format, VkFormatFeatureFlags missing)
{
    if (missing)
        test_skip(t, "%s lacks %s", format_find(format)->name,
                  enum_name("VkFormatFeatureFlagBits", missing & -missing));
}

void require_format(struct test *t, VkFormat format, VkFormatFeatureFlags features)
{
    skip_if_missing(t, format, features & ~format_properties(t, format).optimalTilingFeatures);
}

void require_buffer_format(struct test *t, VkFormat format, VkFormatFeatureFlags features)
{
    skip_if_missing(t, format, features & ~format_properties(t, format).bufferFeatures);
}

VkFormat depth_stencil_format(struct test *t)
{
    return format_supports(t, VK_FORMAT_D24_UNORM_S8_UINT,
                           VK_FORMAT_FEATURE_DEPTH_STENCIL_ATTACHMENT_BIT)
               ? VK_FORMAT_D24_UNORM_S8_UINT
               : VK_FORMAT_D32_SFLOAT_S8_UINT;
}
