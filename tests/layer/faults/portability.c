/* Abilities that are claimed, but work as on a device that lacks them. */
#include <math.h>

#include "tests/layer/fault.h"

#define EDITING(function, type, ...)                                                               \
    static void function(type *info)                                                               \
    {                                                                                              \
        __VA_ARGS__;                                                                               \
    }                                                                                              \
    struct fault

EDITING(image_format_kept, VkImageViewCreateInfo,
        info->format = tracked_image(info->image)->format);
FAULT("imageViewFormatReinterpretation.ignored", .image_view = image_format_kept);
EDITING(packed_as_bytes, VkImageViewCreateInfo,
        if (info->format == VK_FORMAT_A2B10G10R10_UINT_PACK32)
            info->format = VK_FORMAT_R8G8B8A8_UINT);
FAULT("imageViewFormatReinterpretation.packed_as_bytes", .image_view = packed_as_bytes);

EDITING(alpha_unswizzled, VkImageViewCreateInfo,
        info->components.a = VK_COMPONENT_SWIZZLE_IDENTITY);
FAULT("imageViewFormatSwizzle.alpha_ignored", .image_view = alpha_unswizzled);
EDITING(no_constants, VkImageViewCreateInfo,
        if (info->components.g == VK_COMPONENT_SWIZZLE_ONE)
            info->components.g = VK_COMPONENT_SWIZZLE_ZERO);
FAULT("imageViewFormatSwizzle.one_is_zero", .image_view = no_constants);

EDITING(from_layer_0, VkImageViewCreateInfo, info->subresourceRange.baseArrayLayer = 0);
FAULT("portability.base_layer_ignored", .image_view = from_layer_0,
      .caught_by = "imageView2DOn3DImage multisampleArrayImage");
ARGUMENT_FAULT("portability.one_layer_attached", CreateFramebuffer, EDIT(pCreateInfo)->layers = 1,
               .caught_by = "imageView2DOn3DImage multisampleArrayImage");

EDITING(never_negative, VkSamplerCreateInfo, info->mipLodBias = fmaxf(info->mipLodBias, 0));
FAULT("samplerMipLodBias.negative_ignored", .sampler = never_negative);
EDITING(whole_levels, VkSamplerCreateInfo, info->mipLodBias = truncf(info->mipLodBias));
FAULT("samplerMipLodBias.fraction_dropped", .sampler = whole_levels);

EDITING(one_comparison, VkSamplerCreateInfo, info->compareOp = VK_COMPARE_OP_LESS_OR_EQUAL);
FAULT("mutableComparisonSamplers.fixed_operation", .sampler = one_comparison);
static void first_sampler_sticks(struct written_descriptor *descriptor)
{
    static VkSampler first;
    if (descriptor->type == VK_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER)
        descriptor->image->sampler = first = first ? first : descriptor->image->sampler;
}
FAULT("mutableComparisonSamplers.update_ignored", .descriptor = first_sampler_sticks);

/* The fault's value is the factor that turns into its colour form. */
static void alpha_as_color(VkGraphicsPipelineCreateInfo *info)
{
    VkPipelineColorBlendStateCreateInfo *state = EDIT(info->pColorBlendState);
    for (EDIT_EACH(blend, state->pAttachments, state->attachmentCount))
        if (blend->dstColorBlendFactor == current_fault()->value)
            blend->dstColorBlendFactor -=
                VK_BLEND_FACTOR_CONSTANT_ALPHA - VK_BLEND_FACTOR_CONSTANT_COLOR;
}
FAULT("constantAlphaColorBlendFactors.as_color", .graphics_pipeline = alpha_as_color,
      .value = VK_BLEND_FACTOR_CONSTANT_ALPHA);
FAULT("constantAlphaColorBlendFactors.inverse_as_color", .graphics_pipeline = alpha_as_color,
      .value = VK_BLEND_FACTOR_ONE_MINUS_CONSTANT_ALPHA);

EDITING(one_reference, VkGraphicsPipelineCreateInfo,
        VkPipelineDepthStencilStateCreateInfo *state = EDIT(info->pDepthStencilState);
        state->back.reference = state->front.reference);
FAULT("separateStencilMaskRef.static_shared", .graphics_pipeline = one_reference);
ARGUMENT_FAULT("separateStencilMaskRef.dynamic_shared", CmdSetStencilReference,
               faceMask = VK_STENCIL_FACE_FRONT_AND_BACK);

EDITING(as_strip, VkGraphicsPipelineCreateInfo,
        EDIT(info->pInputAssemblyState)->topology = VK_PRIMITIVE_TOPOLOGY_TRIANGLE_STRIP);
FAULT("triangleFans.drawn_as_strip", .graphics_pipeline = as_strip);
ARGUMENT_FAULT("triangleFans.last_triangle_lost", CmdDraw, vertexCount--);

/* The fault's value says whether the stride grows to hold the attribute, or the offset wraps. */
static void within_stride(VkGraphicsPipelineCreateInfo *info)
{
    VkPipelineVertexInputStateCreateInfo *input = EDIT(info->pVertexInputState);
    if (current_fault()->value)
        EDIT(input->pVertexBindingDescriptions)->stride = 16;
    else
        EDIT(input->pVertexAttributeDescriptions)->offset %= 16;
}
FAULT("vertexAttributeAccessBeyondStride.stride_widened", .graphics_pipeline = within_stride,
      .value = true);
FAULT("vertexAttributeAccessBeyondStride.offset_wraps", .graphics_pipeline = within_stride);

static void other_polygon_mode(VkGraphicsPipelineCreateInfo *info)
{
    EDIT(info->pRasterizationState)->polygonMode = (VkPolygonMode)current_fault()->value;
}
FAULT("pointPolygons.drawn_as_lines", .graphics_pipeline = other_polygon_mode,
      .value = VK_POLYGON_MODE_LINE);
FAULT("pointPolygons.filled", .graphics_pipeline = other_polygon_mode,
      .value = VK_POLYGON_MODE_FILL);

FAULT("shaderSampleRateInterpolationFunctions.offset_negated",
      .swaps = {{SWAP_OPCODE, SpvOpFSub, SpvOpFAdd}}, .filter = "*.at_offset");
FAULT("shaderSampleRateInterpolationFunctions.wrong_sample",
      .swaps = {{SWAP_OPCODE, SpvOpSMod, SpvOpSDiv}}, .filter = "*.at_sample");

static void centre_for_centroid(struct spirv *module)
{
    for (EACH_INSTRUCTION(at, module))
        if (at->op == SpvOpExtInst && at->operands[3] == GLSLstd450InterpolateAtCentroid)
            spirv_replace(at, SpvOpLoad,
                          OPERANDS(at->operands[0], at->operands[1], at->operands[4]));
}
FAULT("shaderSampleRateInterpolationFunctions.centre_for_centroid", .spirv = centre_for_centroid,
      .filter = "*.at_centroid");
