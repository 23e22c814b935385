/* Faults of cube arrays, anisotropy, gathers, MinLod and compressed formats. */
#include "tests/layer/fault.h"

static void start_at_a_whole_cube(VkImageViewCreateInfo *info)
{
    if (info->viewType == VK_IMAGE_VIEW_TYPE_CUBE_ARRAY)
        info->subresourceRange.baseArrayLayer -= info->subresourceRange.baseArrayLayer % 6;
}
FAULT("imageCubeArray.base_layer_rounded", .image_view = start_at_a_whole_cube,
      .filter = "*.storage");

static void one_cube_more(VkImageViewCreateInfo *info)
{
    VkImageSubresourceRange *range = &info->subresourceRange;
    if (info->viewType == VK_IMAGE_VIEW_TYPE_CUBE_ARRAY &&
        range->baseArrayLayer + range->layerCount + 6 <= tracked_image(info->image)->arrayLayers)
        range->layerCount += 6;
}
FAULT("imageCubeArray.clamped_to_the_image", .image_view = one_cube_more,
      .filter = "*.select.explicit.compute");

static void set_anisotropy(VkSamplerCreateInfo *info)
{
    info->anisotropyEnable = current_fault()->value && info->maxAnisotropy > 1;
}
FAULT("samplerAnisotropy.ignored", .sampler = set_anisotropy, .value = false,
      .driver = "lavapipe-26", .filter = "*.sharpens.implicit.*");
FAULT("samplerAnisotropy.always_on", .sampler = set_anisotropy, .value = true,
      .filter = "*.disabled.implicit.*");

/* The last operand of a sampling instruction, if its image operands include `bit`. */
static uint32_t *last_image_operand(struct instruction *at, SpvImageOperandsMask bit)
{
    const bool fits = at->op == SpvOpImageGather || at->op == SpvOpImageSampleImplicitLod ||
                      at->op == SpvOpImageSampleExplicitLod;
    const uint32_t mask = at->op == SpvOpImageGather ? 5 : 4;
    return fits && at->operand_count > mask && at->operands[mask] & bit
               ? &at->operands[at->operand_count - 1]
               : NULL;
}

/* Removes the image operand in the fault's value. */
static void drop_operand(struct spirv *module)
{
    for (EACH_INSTRUCTION(at, module)) {
        if (last_image_operand(at, current_fault()->value)) {
            at->operands[at->op == SpvOpImageGather ? 5 : 4] &= ~current_fault()->value;
            at->operand_count--;
        }
    }
}
FAULT("shaderImageGatherExtended.four_offsets_ignored", .spirv = drop_operand,
      .value = SpvImageOperandsConstOffsetsMask, .filter = "*.const_offsets.float.repeat.compute");
FAULT("shaderResourceMinLod.ignored", .spirv = drop_operand, .value = SpvImageOperandsMinLodMask,
      .driver = "lavapipe-26", .filter = "*.biased.2d.*");

/* Keeps the four bits that suffice for the least range that a device may have. */
static void narrow_offsets(struct spirv *module)
{
    for (EACH_INSTRUCTION(at, module)) {
        uint32_t *offset = last_image_operand(at, SpvImageOperandsOffsetMask);
        if (!offset)
            continue;
        const uint32_t type = spirv_type_of(module, *offset)->operands[0],
                       shift = spirv_constant(module, type, 28);
        *offset = spirv_compute(module, at, SpvOpShiftLeftLogical, type, OPERANDS(*offset, shift));
        *offset =
            spirv_compute(module, at, SpvOpShiftRightArithmetic, type, OPERANDS(*offset, shift));
    }
}
FAULT("shaderImageGatherExtended.four_bit_offsets", .spirv = narrow_offsets,
      .filter = "*.offset.float.repeat.compute");

static void truncate_min_lod(struct spirv *module)
{
    for (EACH_INSTRUCTION(at, module)) {
        uint32_t *lod = last_image_operand(at, SpvImageOperandsMinLodMask);
        if (!lod)
            continue;
        const uint32_t type = spirv_type_of(module, *lod)->operands[0];
        const uint32_t whole =
            spirv_compute(module, at, SpvOpConvertFToS,
                          spirv_type(module, SpvOpTypeInt, OPERANDS(32, 1)), OPERANDS(*lod));
        *lod = spirv_compute(module, at, SpvOpConvertSToF, type, OPERANDS(whole));
    }
}
FAULT("shaderResourceMinLod.whole_levels", .spirv = truncate_min_lod, .driver = "lavapipe-26",
      .filter = "*.gradients.2d.compute");

/* The format in the fault's value is taken for its twin without alpha, sign or sRGB. */
static VkFormat mistaken(VkFormat format)
{
    const bool loses_alpha =
        format == VK_FORMAT_BC1_RGBA_UNORM_BLOCK || format == VK_FORMAT_ETC2_R8G8B8A1_UNORM_BLOCK;
    return format == current_fault()->value ? format - 1 - loses_alpha : format;
}

static void mistake_image(VkImageCreateInfo *info)
{
    info->format = mistaken(info->format);
}

static void mistake_view(VkImageViewCreateInfo *info)
{
    info->format = mistaken(info->format);
}

#define MISTAKES(format)                                                                           \
    .image = mistake_image, .image_view = mistake_view, .value = VK_FORMAT_##format##_BLOCK,       \
    .filter = "*.modes." #format "_BLOCK"
FAULT("textureCompressionBC.opaque_black", MISTAKES(BC1_RGBA_UNORM));
FAULT("textureCompressionBC.unsigned_floats", MISTAKES(BC6H_SFLOAT));
FAULT("textureCompressionETC2.no_punchthrough", MISTAKES(ETC2_R8G8B8A1_UNORM),
      .driver = "swiftshader");
FAULT("textureCompressionETC2.no_srgb", MISTAKES(ETC2_R8G8B8A8_SRGB), .driver = "swiftshader");
FAULT("textureCompressionASTC_LDR.no_srgb", MISTAKES(ASTC_5x4_SRGB), .driver = "swiftshader");

/* Rounds the width of a copy down to whole blocks. */
HOOK(CmdCopyBufferToImage, lose_partial_blocks)
{
    const uint32_t block = format_find(tracked_image(dstImage)->format)->block_extent.width;
    for (EDIT_EACH(region, pRegions, regionCount)) {
        region->bufferRowLength = (region->imageExtent.width + block - 1) / block * block;
        if (region->imageExtent.width > block)
            region->imageExtent.width -= region->imageExtent.width % block;
    }
    PASS_ON(CmdCopyBufferToImage);
}
FAULT("textureCompressionBC.partial_blocks_lost", .hooks.CmdCopyBufferToImage = lose_partial_blocks,
      .filter = "*.levels.BC7_UNORM*");
FAULT("textureCompressionASTC_LDR.partial_blocks_lost",
      .hooks.CmdCopyBufferToImage = lose_partial_blocks, .driver = "swiftshader",
      .filter = "*.levels.ASTC_10x6_UNORM*");

NO_FAULT("textureCompressionASTC_HDR", "no software driver has it");
