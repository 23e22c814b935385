/* Broken YCbCr conversion, min/max filtering and mirror clamping. */
#include "tests/layer/fault.h"

#define CONVERSION_FAULT(name, statement, ...)                                                     \
    ARGUMENT_FAULT("samplerYcbcrConversion." name, CreateSamplerYcbcrConversion,                   \
                   VkSamplerYcbcrConversionCreateInfo *info = EDIT(pCreateInfo);                   \
                   statement, __VA_ARGS__)

CONVERSION_FAULT("bt2020_is_bt709",
                 if (info->ycbcrModel == VK_SAMPLER_YCBCR_MODEL_CONVERSION_YCBCR_2020)
                     info->ycbcrModel = VK_SAMPLER_YCBCR_MODEL_CONVERSION_YCBCR_709,
                 .filter = "*.bt2020.full.420_2plane");
CONVERSION_FAULT("always_full_range", info->ycbcrRange = VK_SAMPLER_YCBCR_RANGE_ITU_FULL,
                 .filter = "*.identity.narrow.420_2plane");
CONVERSION_FAULT("rows_always_midpoint", info->yChromaOffset = VK_CHROMA_LOCATION_MIDPOINT,
                 .filter = "*.cosited.linear.default.420_2plane", .driver = "swiftshader");
CONVERSION_FAULT("swizzle_ignored", info->components = (VkComponentMapping){0},
                 .filter = "*.swizzle.420_2plane");

static void reduction_swapped(VkSamplerCreateInfo *info)
{
    VkSamplerReductionModeCreateInfo *reduction =
        EDIT_CHAINED(info, VkSamplerReductionModeCreateInfo);
    if (reduction && reduction->reductionMode == VK_SAMPLER_REDUCTION_MODE_MAX)
        reduction->reductionMode = VK_SAMPLER_REDUCTION_MODE_MIN;
}
FAULT("samplerFilterMinmax.max_is_min", .sampler = reduction_swapped, .filter = "*.max.linear.2d");

static void border_left_out(VkSamplerCreateInfo *info)
{
    if (info->addressModeV == VK_SAMPLER_ADDRESS_MODE_CLAMP_TO_BORDER)
        info->addressModeV = VK_SAMPLER_ADDRESS_MODE_CLAMP_TO_EDGE;
}
FAULT("samplerFilterMinmax.border_left_out", .sampler = border_left_out,
      .filter = "*.wrap_and_border");

static void mirrors_for_ever(VkSamplerCreateInfo *info)
{
    if (info->addressModeV == VK_SAMPLER_ADDRESS_MODE_MIRROR_CLAMP_TO_EDGE)
        info->addressModeV = VK_SAMPLER_ADDRESS_MODE_MIRRORED_REPEAT;
}
FAULT("samplerMirrorClampToEdge.v_repeats", .sampler = mirrors_for_ever,
      .filter = "*.v.nearest.2d");

static void never_mirrors_w(VkSamplerCreateInfo *info)
{
    if (info->addressModeW == VK_SAMPLER_ADDRESS_MODE_MIRROR_CLAMP_TO_EDGE)
        info->addressModeW = VK_SAMPLER_ADDRESS_MODE_CLAMP_TO_EDGE;
}
FAULT("samplerMirrorClampToEdge.w_only_clamps", .sampler = never_mirrors_w,
      .filter = "*.uvw.linear.3d");
