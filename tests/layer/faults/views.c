/* Broken borders, cube edges, views of slices and layers, and formats of extensions. */
#include "tests/layer/fault.h"

#define CUSTOM EDIT_CHAINED(info, VkSamplerCustomBorderColorCreateInfoEXT)

static void integers_of_16_bits(VkSamplerCreateInfo *info)
{
    if (info->borderColor == VK_BORDER_COLOR_INT_CUSTOM_EXT)
        CUSTOM->customBorderColor.uint32[1] &= 0xffff;
}
FAULT("customBorderColors.integers_of_16_bits", .sampler = integers_of_16_bits,
      .filter = "*.format.R32G32B32A32_UINT");

static void not_negative(VkSamplerCreateInfo *info)
{
    float *color = CUSTOM->customBorderColor.float32;
    for (int c = 0; c < 4; c++)
        color[c] = MAX(color[c], 0);
}
FAULT("customBorderColors.never_negative", .sampler = not_negative, .filter = "*.R8G8B8A8_SNORM");

/* The format is kept as red, and its border is left as it is. */
static void alpha_from_red(VkSamplerCreateInfo *info)
{
    VkSamplerCustomBorderColorCreateInfoEXT *custom = CUSTOM;
    if (custom->format == VK_FORMAT_A8_UNORM)
        custom->customBorderColor.float32[3] = custom->customBorderColor.float32[0];
}
FAULT("customBorderColors.alpha_from_red", .sampler = alpha_from_red, .filter = "*.A8_UNORM");

static void black_without_format(VkSamplerCreateInfo *info)
{
    if (!CUSTOM->format)
        info->borderColor = VK_BORDER_COLOR_FLOAT_TRANSPARENT_BLACK;
}
FAULT("customBorderColorWithoutFormat.black", .sampler = black_without_format,
      .filter = "*.R8_UNORM");

/* The driver applies the sampler's mapping on top of the view's. */
static void swizzled_twice(VkSamplerCreateInfo *info)
{
    if (!CHAINED(info, VkSamplerBorderColorComponentMappingCreateInfoEXT))
        return;
    uint32_t *color = CUSTOM->customBorderColor.uint32;
    memcpy(color, (uint32_t[]){color[3], color[0], color[1], color[2]}, 4 * sizeof *color);
}
FAULT("borderColorSwizzle.twice", .sampler = swizzled_twice, .filter = "*.custom.R8G8B8A8_UNORM");

/* What the view's (A, R, G, B) turns into an unswizzled opaque black. */
static void black_stays_black(VkSamplerCreateInfo *info)
{
    static const VkSamplerCustomBorderColorCreateInfoEXT blue = {
        VK_STRUCTURE_TYPE_SAMPLER_CUSTOM_BORDER_COLOR_CREATE_INFO_EXT, NULL, {{0, 0, 1, 0}}};
    info->pNext = &blue;
    info->borderColor = VK_BORDER_COLOR_FLOAT_CUSTOM_EXT;
}
FAULT("borderColorSwizzleFromImage.black_unswizzled", .sampler = black_stays_black,
      .filter = "*.opaque_black.B8G8R8A8_SRGB");

static void seamless(VkSamplerCreateInfo *info)
{
    info->flags = (VkSamplerCreateFlags)current_fault()->value;
}
FAULT("nonSeamlessCubeMap.flag_ignored", .sampler = seamless, .filter = "*.gather.edge");
FAULT("nonSeamlessCubeMap.for_every_sampler", .sampler = seamless, .filter = "*.cube.edge",
      .value = VK_SAMPLER_CREATE_NON_SEAMLESS_CUBE_MAP_BIT_EXT);

/* The layer of the view is a slice of its own level. */
static void slice_of_level_zero(VkImageViewCreateInfo *info)
{
    info->subresourceRange.baseArrayLayer >>= info->subresourceRange.baseMipLevel;
}
FAULT("image2DViewOf3D.slice_scaled_by_level", .image_view = slice_of_level_zero,
      .filter = "*.compute");

static void first_layer(VkImageViewCreateInfo *info)
{
    info->subresourceRange.baseArrayLayer = 0;
}
FAULT("sampler2DViewOf3D.first_slice", .image_view = first_layer, .filter = "*.compute");
FAULT("ycbcrImageArrays.first_layer", .image_view = first_layer,
      .filter = "*.one_layer.nearest.420_2plane");

static void one_layer(VkImageViewCreateInfo *info)
{
    info->subresourceRange.layerCount = 1;
}
FAULT("ycbcrImageArrays.one_layer", .image_view = one_layer,
      .filter = "*.array.nearest.420_2plane");

#define SLICED EDIT_CHAINED(info, VkImageViewSlicedCreateInfoEXT)
static void all_remaining_slices(VkImageViewCreateInfo *info)
{
    SLICED->sliceCount = VK_REMAINING_3D_SLICES_EXT;
}
FAULT("imageSlicedViewOf3D.count_ignored", .image_view = all_remaining_slices,
      .filter = "*.storage.several.compute");

static void offset_of_level_zero(VkImageViewCreateInfo *info)
{
    SLICED->sliceOffset >>= info->subresourceRange.baseMipLevel;
}
FAULT("imageSlicedViewOf3D.offset_scaled_by_level", .image_view = offset_of_level_zero,
      .filter = "*.storage.several.compute");

/* Each of the two formats is read as the other. */
static void other_order(VkImageViewCreateInfo *info)
{
    info->format ^= VK_FORMAT_A4R4G4B4_UNORM_PACK16 ^ VK_FORMAT_A4B4G4R4_UNORM_PACK16;
}
FAULT("formatA4R4G4B4.red_and_blue_swapped", .image_view = other_order, .filter = "*.sample.3d");

static void no_swizzle(VkImageViewCreateInfo *info)
{
    info->components = (VkComponentMapping){0};
}
FAULT("formatA4B4G4R4.swizzle_lost", .image_view = no_swizzle, .filter = "*.swizzle");
FAULT("formatA4B4G4R4.no_linear_filter", .filter = "*.blit",
      .formats = {{VK_FORMAT_A4B4G4R4_UNORM_PACK16,
                   .clear = VK_FORMAT_FEATURE_SAMPLED_IMAGE_FILTER_LINEAR_BIT}});

HOOK(CreateSamplerYcbcrConversion, chroma_swapped)
{
    VkComponentMapping *components = &EDIT(pCreateInfo)->components;
    components->r = VK_COMPONENT_SWIZZLE_B;
    components->b = VK_COMPONENT_SWIZZLE_R;
    return PASS_ON(CreateSamplerYcbcrConversion);
}
FAULT("ycbcr2plane444Formats.chroma_swapped", .hooks.CreateSamplerYcbcrConversion = chroma_swapped,
      .driver = "lavapipe-26", .filter = "*.nearest.8bit");

TWEAK(CreateSamplerYcbcrConversion, full_range,
      EDIT(pCreateInfo)->ycbcrRange = VK_SAMPLER_YCBCR_RANGE_ITU_FULL);
FAULT("ycbcr2plane444Formats.full_range_only", .hooks.CreateSamplerYcbcrConversion = full_range,
      .driver = "lavapipe-26", .filter = "*.nearest.8bit");

static void aligned_offset(VkBufferViewCreateInfo *info)
{
    info->offset &= ~(VkDeviceSize)(current_fault()->value - 1);
}
FAULT("texelBufferAlignment.uniform_offset_of_words", .buffer_view = aligned_offset, .value = 4,
      .filter = "*.uniform.1_byte");
FAULT("texelBufferAlignment.storage_offset_of_16", .buffer_view = aligned_offset, .value = 16,
      .filter = "*.storage.4_bytes");
