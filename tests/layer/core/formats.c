/* Applies a fault's changes to format properties and image format properties. */
#include "tests/layer/core/stages.h"

/* The bits that VkFormatProperties can hold. */
#define NARROW_BITS 0x7fffffffU

static void edit_masks(VkFormat format, VkFormatProperties3 *masks)
{
    const struct fault *fault = current_fault();
    VkFormatFeatureFlags2 *uses[] = {&masks->linearTilingFeatures, &masks->optimalTilingFeatures,
                                     &masks->bufferFeatures};
    for (size_t i = 0; i < MAX_FAULT_ROWS && fault->formats[i].format; i++) {
        const struct format_report *report = &fault->formats[i];
        for (size_t use = 0; report->format == format && use < LENGTH(uses); use++)
            if (!report->uses || report->uses & 1U << use)
                *uses[use] = (*uses[use] & ~report->clear) | report->set;
    }
    if (fault->format)
        fault->format(format, masks);
}

static void edit_narrow_masks(VkFormat format, VkFormatProperties *narrow)
{
    VkFormatProperties3 masks = {.linearTilingFeatures = narrow->linearTilingFeatures,
                                 .optimalTilingFeatures = narrow->optimalTilingFeatures,
                                 .bufferFeatures = narrow->bufferFeatures};
    edit_masks(format, &masks);
    *narrow = (VkFormatProperties){masks.linearTilingFeatures & NARROW_BITS,
                                   masks.optimalTilingFeatures & NARROW_BITS,
                                   masks.bufferFeatures & NARROW_BITS};
}

HOOK(GetPhysicalDeviceFormatProperties, format_properties)
{
    PASS_ON(GetPhysicalDeviceFormatProperties);
    if (changes_query("GetPhysicalDeviceFormatProperties"))
        edit_narrow_masks(format, pFormatProperties);
}

HOOK(GetPhysicalDeviceFormatProperties2, format_properties2)
{
    PASS_ON(GetPhysicalDeviceFormatProperties2);
    if (changes_query("GetPhysicalDeviceFormatProperties2"))
        edit_narrow_masks(format, &pFormatProperties->formatProperties);
    VkFormatProperties3 *wide = CHAINED(pFormatProperties, VkFormatProperties3);
    if (wide && (changes_query("GetPhysicalDeviceFormatProperties2") ||
                 changes_query("VkFormatProperties3")))
        edit_masks(format, wide);
}

static VkResult edit_image_limits(VkPhysicalDevice physical_device,
                                  const VkPhysicalDeviceImageFormatInfo2 *info,
                                  VkImageFormatProperties *limits)
{
    VkResult result = current_fault()->image_format(physical_device, info, limits);
    if (result != VK_SUCCESS)
        memset(limits, 0, sizeof *limits);
    return result;
}

HOOK(GetPhysicalDeviceImageFormatProperties, image_properties)
{
    VkResult result = PASS_ON(GetPhysicalDeviceImageFormatProperties);
    if (result != VK_SUCCESS || !changes_query("GetPhysicalDeviceImageFormatProperties"))
        return result;
    VkPhysicalDeviceImageFormatInfo2 info = {
        STYPE_VkPhysicalDeviceImageFormatInfo2, NULL, format, type, tiling, usage, flags};
    return edit_image_limits(physicalDevice, &info, pImageFormatProperties);
}

HOOK(GetPhysicalDeviceImageFormatProperties2, image_properties2)
{
    VkResult result = PASS_ON(GetPhysicalDeviceImageFormatProperties2);
    if (result != VK_SUCCESS || !changes_query("GetPhysicalDeviceImageFormatProperties2"))
        return result;
    return edit_image_limits(physicalDevice, pImageFormatInfo,
                             &pImageFormatProperties->imageFormatProperties);
}

void add_format_stage(const struct fault *fault)
{
    static const struct commands format_hooks = {
        .GetPhysicalDeviceFormatProperties = format_properties,
        .GetPhysicalDeviceFormatProperties2 = format_properties2,
    };
    static const struct commands image_hooks = {
        .GetPhysicalDeviceImageFormatProperties = image_properties,
        .GetPhysicalDeviceImageFormatProperties2 = image_properties2,
    };
    if (fault->formats[0].format || fault->format)
        stage_add(fault, &format_hooks, NULL);
    if (fault->image_format)
        stage_add(fault, &image_hooks, NULL);
}
