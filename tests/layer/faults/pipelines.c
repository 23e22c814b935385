/* Libraries, shader objects, descriptor buffers and mutable descriptors. */
#include "tests/layer/fault.h"

static VkFlags parts_of(const VkGraphicsPipelineCreateInfo *info)
{
    const VkGraphicsPipelineLibraryCreateInfoEXT *library =
        CHAINED(info, VkGraphicsPipelineLibraryCreateInfoEXT);
    return library ? library->flags : 0;
}

#define PART(name) VK_GRAPHICS_PIPELINE_LIBRARY_##name##_BIT_EXT

static void lose_stencil_beside_input(VkGraphicsPipelineCreateInfo *info)
{
    if (parts_of(info) == (PART(VERTEX_INPUT_INTERFACE) | PART(FRAGMENT_SHADER)))
        EDIT(info->pDepthStencilState)->stencilTestEnable = VK_FALSE;
}
FAULT("graphicsPipelineLibrary.stencil_lost_beside_vertex_input",
      .graphics_pipeline = lose_stencil_beside_input, .filter = "*.split.VF_*");

static void lose_own_blending(VkGraphicsPipelineCreateInfo *info)
{
    if (!CHAINED(info, VkPipelineLibraryCreateInfoKHR) || !info->pColorBlendState)
        return;
    VkPipelineColorBlendStateCreateInfo *blend = EDIT(info->pColorBlendState);
    for (EDIT_EACH(attachment, blend->pAttachments, blend->attachmentCount))
        attachment->blendEnable = VK_FALSE;
}
FAULT("graphicsPipelineLibrary.linking_loses_own_blending", .graphics_pipeline = lose_own_blending,
      .filter = "*.split.*with_*O");

static void lose_sample_shading(VkGraphicsPipelineCreateInfo *info)
{
    if (parts_of(info))
        EDIT(info->pMultisampleState)->sampleShadingEnable = VK_FALSE;
}
FAULT("graphicsPipelineLibrary.sample_shading_lost", .graphics_pipeline = lose_sample_shading,
      .filter = "*.min_sample_shading.*");

FAULT("graphicsPipelineLibrary.flat_input_interpolated",
      .swaps = {{SWAP_DECORATION, SpvDecorationFlat, REMOVED}},
      .stages = VK_SHADER_STAGE_FRAGMENT_BIT, .filter = "*.independent_interpolation.fast");

ARGUMENT_FAULT("graphicsPipelineLibrary.dynamic_offsets_counted_from_0", CmdBindDescriptorSets,
               if (dynamicOffsetCount > 1) EDIT_ARRAY(pDynamicOffsets, dynamicOffsetCount)[1] = 0,
               .filter = "*.independent_sets.dynamic.*");

static VkPipelineLayout overriding_layout;

/* One that follows a layout with independent sets, and has none itself. */
HOOK(CreatePipelineLayout, note_overriding_layout)
{
    static bool was_independent;
    const bool is_independent =
        pCreateInfo->flags & VK_PIPELINE_LAYOUT_CREATE_INDEPENDENT_SETS_BIT_EXT;
    const VkResult result = PASS_ON(CreatePipelineLayout);
    if (was_independent)
        overriding_layout = is_independent ? VK_NULL_HANDLE : *pPipelineLayout;
    was_independent = is_independent;
    return result;
}

/* The shaders keep the numbering of their library's layout, in which set 0 was missing. */
ARGUMENT_FAULT("graphicsPipelineLibrary.override_keeps_library_offsets", CmdBindDescriptorSets,
               if (layout == overriding_layout && dynamicOffsetCount > 1)
                   EDIT_ARRAY(pDynamicOffsets, dynamicOffsetCount)[1] = pDynamicOffsets[0],
               .hooks.CreatePipelineLayout = note_overriding_layout,
               .filter = "*.independent_sets.dynamic.overridden");

HOOK(CreateShadersEXT, linked_lose_constants)
{
    for (EDIT_EACH(info, pCreateInfos, createInfoCount))
        if (info->flags & VK_SHADER_CREATE_LINK_STAGE_BIT_EXT)
            info->pSpecializationInfo = NULL;
    return PASS_ON(CreateShadersEXT);
}
FAULT("shaderObject.linked_lose_constants", .hooks.CreateShadersEXT = linked_lose_constants,
      .filter = "*.beside_pipelines.graphics");

HOOK(CmdBindShadersEXT, geometry_stays_bound)
{
    if (stageCount > 1 || !pShaders || *pShaders || *pStages != VK_SHADER_STAGE_GEOMETRY_BIT)
        PASS_ON(CmdBindShadersEXT);
}
FAULT("shaderObject.geometry_stays_bound", .hooks.CmdBindShadersEXT = geometry_stays_bound,
      .filter = "*.exchange_stages");

HOOK(GetShaderBinaryDataEXT, writes_a_part)
{
    const VkResult result = PASS_ON(GetShaderBinaryDataEXT);
    if (result == VK_INCOMPLETE)
        *(char *)pData = 0;
    return result;
}
FAULT("shaderObject.partial_binary", .hooks.GetShaderBinaryDataEXT = writes_a_part,
      .filter = "*.binary_data");
ARGUMENT_FAULT("shaderObject.default_blend_constants", CmdSetBlendConstants,
               blendConstants = scratch(4 * sizeof(float)), .filter = "*.together.1x");

ARGUMENT_FAULT("descriptorBuffer.always_buffer_0", CmdSetDescriptorBufferOffsetsEXT,
               pBufferIndices = scratch(setCount * sizeof(uint32_t)),
               .filter = "*.offsets_and_buffers");
ARGUMENT_FAULT("descriptorBuffer.one_offset_for_all", CmdSetDescriptorBufferOffsetsEXT,
               if (setCount > 2) EDIT_ARRAY(pOffsets, setCount)[2] = pOffsets[0],
               .filter = "*.several_sets");

/* A new offset marks only the graphics and compute state as changed. */
HOOK(CmdSetDescriptorBufferOffsetsEXT, rays_keep_first_offsets)
{
    static VkDeviceSize first[8];
    if (pipelineBindPoint == VK_PIPELINE_BIND_POINT_RAY_TRACING_KHR &&
        firstSet + setCount <= LENGTH(first)) {
        for (uint32_t i = 0; i < setCount; i++)
            if (!first[firstSet + i])
                first[firstSet + i] = pOffsets[i];
        pOffsets = first + firstSet;
    }
    PASS_ON(CmdSetDescriptorBufferOffsetsEXT);
}
FAULT("descriptorBuffer.rays_keep_first_offsets",
      .hooks.CmdSetDescriptorBufferOffsetsEXT = rays_keep_first_offsets,
      .filter = "*.rayTracingPipeline.launch");

FAULT("maintenance6.buffer_offsets2_ignored", .drops = "CmdSetDescriptorBufferOffsets2EXT",
      .filter = "*.set_descriptor_buffer_offsets2.both");

HOOK(GetDescriptorEXT, shorten_texel_buffers)
{
    if (pDescriptorInfo->type == VK_DESCRIPTOR_TYPE_UNIFORM_TEXEL_BUFFER) {
        VkDescriptorGetInfoEXT *info = EDIT(pDescriptorInfo);
        EDIT(info->data.pUniformTexelBuffer)->range &= ~15U;
    }
    PASS_ON(GetDescriptorEXT);
}
FAULT("descriptorBuffer.texel_range_rounded", .hooks.GetDescriptorEXT = shorten_texel_buffers,
      .filter = "*.uniform_texel.compute");

HOOK(GetDescriptorSetLayoutSizeEXT, understate_size)
{
    PASS_ON(GetDescriptorSetLayoutSizeEXT);
    *pLayoutSizeInBytes -= 4;
}
FAULT("descriptorBuffer.layout_too_small", .hooks.GetDescriptorSetLayoutSizeEXT = understate_size,
      .filter = "*.layout");

/* The layout picks another encoding, which here is that of the previous image. */
HOOK(GetDescriptorEXT, heed_the_layout)
{
    static VkImageView previous;
    if (pDescriptorInfo->type == VK_DESCRIPTOR_TYPE_SAMPLED_IMAGE &&
        pDescriptorInfo->data.pSampledImage->imageLayout == VK_IMAGE_LAYOUT_TRANSFER_DST_OPTIMAL) {
        VkDescriptorGetInfoEXT *info = EDIT(pDescriptorInfo);
        VkImageView own = info->data.pSampledImage->imageView;
        EDIT(info->data.pSampledImage)->imageView = previous ? previous : own;
        previous = own;
    }
    PASS_ON(GetDescriptorEXT);
}
FAULT("descriptorBufferImageLayoutIgnored.heeded", .hooks.GetDescriptorEXT = heed_the_layout,
      .filter = "*.separate.compute");

static void pushed_offset_lost(struct written_descriptor *descriptor)
{
    if (descriptor->pushed && descriptor->buffer &&
        feature_enabled(current_dispatchable(), "descriptorBuffer"))
        descriptor->buffer->offset = 0;
}
FAULT("descriptorBufferPushDescriptors.offset_lost", .descriptor = pushed_offset_lost,
      .filter = "*.incremental.storage_buffer");

ARGUMENT_FAULT("mutableDescriptorType.copies_one_short", UpdateDescriptorSets,
               for (EDIT_EACH(copy, pDescriptorCopies, descriptorCopyCount))
                   copy->descriptorCount--,
               .filter = "*.copy_to_plain.storage_buffer");

static bool type_is_mutable; /* the one in the fault's value */

HOOK(CreateDescriptorSetLayout, note_mutable_type)
{
    const VkMutableDescriptorTypeCreateInfoEXT *types =
        CHAINED(pCreateInfo, VkMutableDescriptorTypeCreateInfoEXT);
    for (uint32_t i = 0; types && i < types->mutableDescriptorTypeListCount; i++) {
        const VkMutableDescriptorTypeListEXT *list = &types->pMutableDescriptorTypeLists[i];
        for (uint32_t k = 0; k < list->descriptorTypeCount; k++)
            type_is_mutable |= list->pDescriptorTypes[k] == current_fault()->value;
    }
    return PASS_ON(CreateDescriptorSetLayout);
}

/* A mutable descriptor has no room for a sampler or an attachment, so all share the first. */
static void share_the_first(struct written_descriptor *descriptor)
{
    static VkDescriptorImageInfo first;
    if (!type_is_mutable || descriptor->type != current_fault()->value)
        return;
    if (!first.sampler && !first.imageView)
        first = *descriptor->image;
    if (descriptor->type == VK_DESCRIPTOR_TYPE_INPUT_ATTACHMENT)
        descriptor->image->imageView = first.imageView;
    else
        descriptor->image->sampler = first.sampler;
}
#define SHARING(name, type, cases)                                                                 \
    FAULT("mutableDescriptorType." name, .value = VK_DESCRIPTOR_TYPE_##type, .filter = (cases),    \
          .hooks.CreateDescriptorSetLayout = note_mutable_type, .descriptor = share_the_first)

SHARING("combined_share_a_sampler", COMBINED_IMAGE_SAMPLER, "*.optional.combined");
SHARING("one_sampler_for_all", SAMPLER, "*.optional.sampler");
SHARING("one_input_attachment_for_all", INPUT_ATTACHMENT, "*.optional.input");

HOOK(GetDescriptorSetLayoutSupport, refuse_all_six)
{
    PASS_ON(GetDescriptorSetLayoutSupport);
    const VkMutableDescriptorTypeCreateInfoEXT *types =
        CHAINED(pCreateInfo, VkMutableDescriptorTypeCreateInfoEXT);
    for (uint32_t i = 0; types && i < types->mutableDescriptorTypeListCount; i++)
        pSupport->supported &= types->pMutableDescriptorTypeLists[i].descriptorTypeCount < 6;
}
FAULT("mutableDescriptorType.five_types_at_most",
      .hooks.GetDescriptorSetLayoutSupport = refuse_all_six, .filter = "*.support");
