/* Formats that do not do what their bits promise. */
#include "tests/layer/fault.h"

#define USE_FAULT(name, format, use, ...)                                                          \
    FAULT("formats." name, .caught_by = "formats.use." format, .filter = "*." use, __VA_ARGS__)

/* A fault's value names a format, and the one that the driver takes it for. */
#define MISTAKEN(format, for_format) ((int64_t)VK_FORMAT_##format << 32 | VK_FORMAT_##for_format)

static VkFormat mistake(VkFormat format)
{
    const int64_t pair = current_fault()->value;
    return format == pair >> 32 ? (VkFormat)(pair & INT32_MAX) : format;
}

static void view_mistaken(VkImageViewCreateInfo *info)
{
    info->format = mistake(info->format);
}
USE_FAULT("red_and_blue_swapped", "B5G6R5_UNORM_PACK16", "sample", .image_view = view_mistaken,
          .value = MISTAKEN(B5G6R5_UNORM_PACK16, R5G6B5_UNORM_PACK16));
USE_FAULT("srgb_not_decoded", "B8G8R8A8_SRGB", "sample", .image_view = view_mistaken,
          .value = MISTAKEN(B8G8R8A8_SRGB, B8G8R8A8_UNORM));
USE_FAULT("srgb_not_encoded", "R8G8B8A8_SRGB", "color_attachment", .image_view = view_mistaken,
          .value = MISTAKEN(R8G8B8A8_SRGB, R8G8B8A8_UNORM));
USE_FAULT("bc1_black_is_clear", "BC1_RGB_UNORM_BLOCK", "sample", .image_view = view_mistaken,
          .value = MISTAKEN(BC1_RGB_UNORM_BLOCK, BC1_RGBA_UNORM_BLOCK));
USE_FAULT("storage_loses_sign", "R16G16_SINT", "storage_image", .image_view = view_mistaken,
          .value = MISTAKEN(R16G16_SINT, R16G16_UINT));

static void image_mistaken(VkImageCreateInfo *info)
{
    info->format = mistake(info->format);
}
USE_FAULT("srgb_ignored_by_blits", "R8G8B8A8_SRGB", "blit", .image = image_mistaken,
          .value = MISTAKEN(R8G8B8A8_SRGB, R8G8B8A8_UNORM));
USE_FAULT("clear_swaps_channels", "A2R10G10B10_UNORM_PACK32", "clear", .image = image_mistaken,
          .value = MISTAKEN(A2R10G10B10_UNORM_PACK32, A2B10G10R10_UNORM_PACK32));
USE_FAULT("d16_kept_as_float", "D16_UNORM", "depth_precision", .image = image_mistaken,
          .image_view = view_mistaken, .value = MISTAKEN(D16_UNORM, D32_SFLOAT));

static void buffer_view_mistaken(VkBufferViewCreateInfo *info)
{
    info->format = mistake(info->format);
}
USE_FAULT("texel_buffer_swaps_channels", "B8G8R8A8_UNORM", "uniform_texel_buffer",
          .buffer_view = buffer_view_mistaken, .value = MISTAKEN(B8G8R8A8_UNORM, R8G8B8A8_UNORM));

static void attribute_mistaken(VkGraphicsPipelineCreateInfo *info)
{
    VkPipelineVertexInputStateCreateInfo *input = EDIT(info->pVertexInputState);
    for (EDIT_EACH(attribute, input->pVertexAttributeDescriptions,
                   input->vertexAttributeDescriptionCount))
        attribute->format = mistake(attribute->format);
}
USE_FAULT("attribute_not_sign_extended", "R16G16_SSCALED", "vertex",
          .graphics_pipeline = attribute_mistaken,
          .value = MISTAKEN(R16G16_SSCALED, R16G16_USCALED));

static void view_keeps_image_format(VkImageViewCreateInfo *info)
{
    info->format = tracked_image(info->image)->format;
}
USE_FAULT("view_format_ignored", "R8G8B8A8_UNORM", "view", .image_view = view_keeps_image_format);

static void cube_starts_at_layer_0(VkImageViewCreateInfo *info)
{
    if (info->viewType == VK_IMAGE_VIEW_TYPE_CUBE)
        info->subresourceRange.baseArrayLayer = 0;
}
USE_FAULT("cube_ignores_base_layer", "R32_UINT", "sample", .image_view = cube_starts_at_layer_0);

static void alpha_not_swizzled(VkImageViewCreateInfo *info)
{
    info->components.a = VK_COMPONENT_SWIZZLE_IDENTITY;
}
USE_FAULT("alpha_not_swizzled", "R8G8_UNORM", "swizzle", .image_view = alpha_not_swizzled);

static void never_filters(VkSamplerCreateInfo *info)
{
    info->magFilter = VK_FILTER_NEAREST;
}
USE_FAULT("linear_filter_is_nearest", "R32_SFLOAT", "filter", .sampler = never_filters);

static void equal_is_lost(VkSamplerCreateInfo *info)
{
    if (info->compareOp == VK_COMPARE_OP_LESS_OR_EQUAL)
        info->compareOp = VK_COMPARE_OP_LESS;
}
USE_FAULT("comparison_is_strict", "D16_UNORM", "compare", .sampler = equal_is_lost);

static void missing_alpha_is_zero(VkGraphicsPipelineCreateInfo *info)
{
    VkPipelineColorBlendStateCreateInfo *state = EDIT(info->pColorBlendState);
    for (EDIT_EACH(blend, state->pAttachments, state->attachmentCount))
        if (blend->srcColorBlendFactor == VK_BLEND_FACTOR_DST_ALPHA)
            blend->srcColorBlendFactor = VK_BLEND_FACTOR_ZERO;
}
USE_FAULT("missing_alpha_blends_as_zero", "R8G8_UNORM", "blend",
          .graphics_pipeline = missing_alpha_is_zero);

static void last_sample_unwritten(VkGraphicsPipelineCreateInfo *info)
{
    static const VkSampleMask three = 7;
    EDIT(info->pMultisampleState)->pSampleMask = &three;
}
USE_FAULT("last_sample_unwritten", "R16_UINT", "multisample",
          .graphics_pipeline = last_sample_unwritten);
USE_FAULT("resolve_dropped", "R16_SFLOAT", "multisample", .drops = "CmdResolveImage");
USE_FAULT("atomic_max_is_unsigned", "R32_SINT", "atomic_image",
          .swaps = {{SWAP_OPCODE, SpvOpAtomicSMax, SpvOpAtomicUMax}});

TWEAK(CmdCopyImageToBuffer, slices_packed,
      for (EDIT_EACH(region, pRegions, regionCount)) region->bufferImageHeight = 0);
USE_FAULT("image_height_ignored", "R16_UNORM", "copy", .hooks.CmdCopyImageToBuffer = slices_packed);

TWEAK(CmdCopyImage, copies_from_plane_1,
      for (EDIT_EACH(region, pRegions, regionCount)) if (region->srcSubresource.aspectMask ==
                                                         VK_IMAGE_ASPECT_PLANE_2_BIT)
          region->srcSubresource.aspectMask = VK_IMAGE_ASPECT_PLANE_1_BIT);
USE_FAULT("third_plane_copied_from_second", "G8_B8_R8_3PLANE_420_UNORM", "copy",
          .hooks.CmdCopyImage = copies_from_plane_1);

TWEAK(
    BindImageMemory2, planes_share_memory, for (EDIT_EACH(bind, pBindInfos, bindInfoCount)) {
        bind->memory = pBindInfos[0].memory;
        bind->memoryOffset = 0;
    });
USE_FAULT("disjoint_planes_overlap", "G8_B8R8_2PLANE_420_UNORM", "disjoint",
          .hooks.BindImageMemory2 = planes_share_memory);

TWEAK(CmdBlitImage, blits_nearest, filter = VK_FILTER_NEAREST);
USE_FAULT("blit_never_filters", "R8_UNORM", "blit", .hooks.CmdBlitImage = blits_nearest);

TWEAK(AllocateMemory, import_is_fresh, UNCHAIN(EDIT(pAllocateInfo), VkImportMemoryFdInfoKHR));
USE_FAULT("import_allocates_afresh", "opaque_fd", "buffer",
          .hooks.AllocateMemory = import_is_fresh);
