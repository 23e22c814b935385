/* Limits that are advertised higher than they work. */
#include "tests/layer/fault.h"

#define LIMIT_FAULT(name, limit, ...)                                                              \
    FAULT("limits.reach." name, .caught_by = "limits.reach", .filter = "limits.reach." limit "*",  \
          __VA_ARGS__)

static void range_of_27_bits(struct written_descriptor *descriptor)
{
    if (descriptor->buffer && descriptor->buffer->range != VK_WHOLE_SIZE)
        descriptor->buffer->range = MIN(descriptor->buffer->range, (1 << 27) - 4);
}
LIMIT_FAULT("storage_range_cut", "maxStorageBufferRange", .descriptor = range_of_27_bits);

static void offset_of_whole_64_bytes(struct written_descriptor *descriptor)
{
    if (descriptor->buffer)
        descriptor->buffer->offset &= ~(VkDeviceSize)63;
}
LIMIT_FAULT("offset_alignment_understated", "minUniformBufferOffsetAlignment",
            .descriptor = offset_of_whole_64_bytes);

static void limit_counts_bytes(VkBufferViewCreateInfo *info)
{
    info->range = MIN(info->range, 1 << 27);
}
LIMIT_FAULT("texels_counted_in_bytes", "maxTexelBufferElements", .buffer_view = limit_counts_bytes);

static void layers_of_8_bits(VkImageViewCreateInfo *info)
{
    info->subresourceRange.layerCount = MIN(info->subresourceRange.layerCount, 256);
}
LIMIT_FAULT("view_has_256_layers", "maxImageArrayLayers", .image_view = layers_of_8_bits);

TWEAK(CmdPushConstants, only_128_bytes, size = MIN(size, 128));
LIMIT_FAULT("push_constants_cut", "maxPushConstantsSize", .hooks.CmdPushConstants = only_128_bytes);

TWEAK(CmdDispatch, count_of_15_bits, groupCountZ = MIN(groupCountZ, 32767));
LIMIT_FAULT("workgroup_count_cut", "maxComputeWorkGroupCount",
            .hooks.CmdDispatch = count_of_15_bits);

TWEAK(CmdSetViewport, at_most_8192,
      for (EDIT_EACH(v, pViewports, viewportCount)) v->width = MIN(v->width, 8192));
LIMIT_FAULT("viewport_width_cut", "maxViewportDimensions", .hooks.CmdSetViewport = at_most_8192);

static void stride_of_11_bits(VkGraphicsPipelineCreateInfo *info)
{
    VkPipelineVertexInputStateCreateInfo *input = EDIT(info->pVertexInputState);
    for (EDIT_EACH(binding, input->pVertexBindingDescriptions,
                   input->vertexBindingDescriptionCount))
        binding->stride &= 2047;
}
LIMIT_FAULT("stride_wraps", "maxVertexInputBindingStride", .graphics_pipeline = stride_of_11_bits);

LIMIT_FAULT("sub_pixel_bits_overstated", "subPixelPrecisionBits",
            .reports = {{"subPixelPrecisionBits", 12}});
LIMIT_FAULT("shuffle_down_goes_up", "subgroupSupportedOperations.shuffle_relative",
            .swaps = {
                {SWAP_OPCODE, SpvOpGroupNonUniformShuffleDown, SpvOpGroupNonUniformShuffleUp}});

static void drop_stencil_resolve(VkSubpassDescription2 *subpass)
{
    VkSubpassDescriptionDepthStencilResolve *modes =
        EDIT_CHAINED(subpass, VkSubpassDescriptionDepthStencilResolve);
    if (modes && modes->stencilResolveMode == VK_RESOLVE_MODE_SAMPLE_ZERO_BIT)
        modes->stencilResolveMode = VK_RESOLVE_MODE_NONE;
}
TWEAK(CreateRenderPass2, stencil_not_resolved, VkRenderPassCreateInfo2 *info = EDIT(pCreateInfo);
      for (EDIT_EACH(subpass, info->pSubpasses, info->subpassCount)) drop_stencil_resolve(subpass));
LIMIT_FAULT("stencil_not_resolved", "resolveModes.depth_sample_zero",
            .hooks.CreateRenderPass2 = stencil_not_resolved, .driver = "swiftshader");
