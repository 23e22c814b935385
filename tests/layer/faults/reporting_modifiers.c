/* No software driver has VK_EXT_image_drm_format_modifier. This stands in for one that offers the
 * linear modifier, so that the cases about modifiers run at all. */
#include "tests/layer/fault.h"

#define EXTENSION "VK_EXT_image_drm_format_modifier"

/* Takes the place of an extension that nothing depends on. */
static void offer_extension(VkExtensionProperties *extension)
{
    if (strcmp(extension->extensionName, "VK_GOOGLE_hlsl_functionality1") == 0)
        *extension = (VkExtensionProperties){EXTENSION, 2};
}

#define LIST_LINEAR(list, bits)                                                                    \
    do {                                                                                           \
        if (!(list))                                                                               \
            break;                                                                                 \
        bool listed_one =                                                                          \
            (bits) && (!(list)->pDrmFormatModifierProperties || (list)->drmFormatModifierCount);   \
        (list)->drmFormatModifierCount = listed_one;                                               \
        if (listed_one && (list)->pDrmFormatModifierProperties) {                                  \
            (list)->pDrmFormatModifierProperties->drmFormatModifier = 0;                           \
            (list)->pDrmFormatModifierProperties->drmFormatModifierPlaneCount = planes;            \
            (list)->pDrmFormatModifierProperties->drmFormatModifierTilingFeatures = (bits);        \
        }                                                                                          \
    } while (0)

HOOK(GetPhysicalDeviceFormatProperties2, list_linear)
{
    VkFormatProperties2 plain = {VK_STRUCTURE_TYPE_FORMAT_PROPERTIES_2, NULL};
    VkDrmFormatModifierPropertiesListEXT *older =
        CHAINED(pFormatProperties, VkDrmFormatModifierPropertiesListEXT);
    VkDrmFormatModifierPropertiesList2EXT *newer =
        CHAINED(pFormatProperties, VkDrmFormatModifierPropertiesList2EXT);
    if (!older && !newer) {
        PASS_ON(GetPhysicalDeviceFormatProperties2);
        return;
    }
    next.GetPhysicalDeviceFormatProperties2(physicalDevice, format, &plain);
    pFormatProperties->formatProperties = plain.formatProperties;
    uint32_t planes = format_find(format)->plane_count;
    planes += !planes;
    LIST_LINEAR(older, plain.formatProperties.linearTilingFeatures);
    LIST_LINEAR(newer, plain.formatProperties.linearTilingFeatures);
}

HOOK(GetPhysicalDeviceImageFormatProperties2, answer_as_linear)
{
    const VkPhysicalDeviceImageDrmFormatModifierInfoEXT *modifier =
        CHAINED(pImageFormatInfo, VkPhysicalDeviceImageDrmFormatModifierInfoEXT);
    if (modifier && modifier->drmFormatModifier != 0) {
        pImageFormatProperties->imageFormatProperties = (VkImageFormatProperties){0};
        return VK_ERROR_FORMAT_NOT_SUPPORTED;
    }
    if (modifier) {
        VkPhysicalDeviceImageFormatInfo2 *info = EDIT(pImageFormatInfo);
        info->tiling = VK_IMAGE_TILING_LINEAR;
        UNCHAIN(info, VkPhysicalDeviceImageDrmFormatModifierInfoEXT);
    }
    return PASS_ON(GetPhysicalDeviceImageFormatProperties2);
}

FAULT("formats.linear_modifier_offered", .kind = FAULT_MANUAL, .extension = offer_extension,
      .hooks.GetPhysicalDeviceFormatProperties2 = list_linear,
      .hooks.GetPhysicalDeviceImageFormatProperties2 = answer_as_linear);
