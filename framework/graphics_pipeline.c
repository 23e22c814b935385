#include "framework/graphics_pipeline.h"

#include "framework/format.h"

static VkPipelineVertexInputStateCreateInfo vertex_input(struct test *t,
                                                         const struct graphics_state *state)
{
    VkVertexInputBindingDescription *bindings =
        NEW(t, VkVertexInputBindingDescription, MAX_VERTEX_INPUTS);
    VkVertexInputAttributeDescription *attributes =
        NEW(t, VkVertexInputAttributeDescription, MAX_VERTEX_INPUTS);
    VkPipelineVertexInputStateCreateInfo info = {
        VK_STRUCTURE_TYPE_PIPELINE_VERTEX_INPUT_STATE_CREATE_INFO,
        .pVertexBindingDescriptions = bindings, .pVertexAttributeDescriptions = attributes};
    uint32_t described = 0;
    for (uint32_t location = 0; location < MAX_VERTEX_INPUTS; location++) {
        const uint32_t binding = state->attributes[location].binding;
        if (!state->attributes[location].format)
            continue;
        attributes[info.vertexAttributeDescriptionCount++] = (VkVertexInputAttributeDescription){
            location, binding, state->attributes[location].format,
            state->attributes[location].offset};
        if (!(described >> binding & 1))
            bindings[info.vertexBindingDescriptionCount++] =
                (VkVertexInputBindingDescription){binding, state->vertex_bindings[binding].stride,
                                                  state->vertex_bindings[binding].rate};
        described |= 1U << binding;
    }
    return info;
}

VkPipelineColorBlendAttachmentState blend_attachment(const struct blend *blend)
{
    return (VkPipelineColorBlendAttachmentState){
        blend->enable,    blend->src_color, blend->dst_color, blend->color_op,
        blend->src_alpha, blend->dst_alpha, blend->alpha_op,  0xf & ~blend->masked};
}

static VkPipelineColorBlendStateCreateInfo color_blend(struct test *t,
                                                       const struct pipeline_desc *desc)
{
    const struct graphics_state *state = &desc->state;
    const uint32_t count = desc->pass->color_count;
    VkPipelineColorBlendAttachmentState *attachments =
        NEW(t, VkPipelineColorBlendAttachmentState, count);
    for (uint32_t i = 0; i < count; i++)
        attachments[i] = blend_attachment(&state->blend[i]);
    const float *constants = state->blend_constants;
    return (VkPipelineColorBlendStateCreateInfo){
        VK_STRUCTURE_TYPE_PIPELINE_COLOR_BLEND_STATE_CREATE_INFO,
        .logicOpEnable = state->logic_op_enable,
        .logicOp = state->logic_op,
        .attachmentCount = count,
        .pAttachments = attachments,
        .blendConstants = {constants[0], constants[1], constants[2], constants[3]},
    };
}

static VkPipelineDynamicStateCreateInfo dynamic_state(struct test *t,
                                                      const struct graphics_state *state)
{
    VkDynamicState *states = NEW(t, VkDynamicState, MAX_DYNAMIC_STATES + 2);
    uint32_t count = 0;
    states[count++] = VK_DYNAMIC_STATE_VIEWPORT;
    states[count++] = VK_DYNAMIC_STATE_SCISSOR;
    for (uint32_t i = 0; i < MAX_DYNAMIC_STATES && state->dynamic[i]; i++)
        states[count++] = state->dynamic[i];
    return (VkPipelineDynamicStateCreateInfo){VK_STRUCTURE_TYPE_PIPELINE_DYNAMIC_STATE_CREATE_INFO,
                                              NULL, 0, count, states};
}

VkPipelineRenderingCreateInfo rendering_formats(const struct pass *pass,
                                                VkFormat colors[MAX_COLOR_ATTACHMENTS])
{
    for (uint32_t i = 0; i < MAX_COLOR_ATTACHMENTS; i++)
        colors[i] = pass->desc.color[i].format;
    const VkFormat depth = pass->desc.depth.format;
    const VkImageAspectFlags aspects = depth ? format_aspects(depth) : 0;
    return (VkPipelineRenderingCreateInfo){
        VK_STRUCTURE_TYPE_PIPELINE_RENDERING_CREATE_INFO,
        .viewMask = pass->desc.view_mask,
        .colorAttachmentCount = pass->color_count,
        .pColorAttachmentFormats = colors,
        .depthAttachmentFormat = aspects & VK_IMAGE_ASPECT_DEPTH_BIT ? depth : VK_FORMAT_UNDEFINED,
        .stencilAttachmentFormat =
            aspects & VK_IMAGE_ASPECT_STENCIL_BIT ? depth : VK_FORMAT_UNDEFINED,
    };
}

VkPipeline graphics_pipeline_build(struct test *t, const struct pipeline_desc *desc,
                                   VkGraphicsPipelineCreateInfo info)
{
    struct graphics_state state = desc->state;
    state.raster.sType = VK_STRUCTURE_TYPE_PIPELINE_RASTERIZATION_STATE_CREATE_INFO;
    state.multisample.sType = VK_STRUCTURE_TYPE_PIPELINE_MULTISAMPLE_STATE_CREATE_INFO;
    state.depth_stencil.sType = VK_STRUCTURE_TYPE_PIPELINE_DEPTH_STENCIL_STATE_CREATE_INFO;
    if (!state.multisample.rasterizationSamples)
        state.multisample.rasterizationSamples = desc->pass->desc.samples;

    /* None of these is const, because `adjust` may write through the pointers to them. */
    VkPipelineVertexInputStateCreateInfo input = vertex_input(t, &state);
    VkPipelineInputAssemblyStateCreateInfo assembly = {
        VK_STRUCTURE_TYPE_PIPELINE_INPUT_ASSEMBLY_STATE_CREATE_INFO,
        .topology = state.patch_size ? VK_PRIMITIVE_TOPOLOGY_PATCH_LIST : state.topology,
        .primitiveRestartEnable = state.primitive_restart};
    VkPipelineTessellationStateCreateInfo tessellation = {
        VK_STRUCTURE_TYPE_PIPELINE_TESSELLATION_STATE_CREATE_INFO,
        .patchControlPoints = state.patch_size};
    VkPipelineViewportStateCreateInfo viewports = {
        VK_STRUCTURE_TYPE_PIPELINE_VIEWPORT_STATE_CREATE_INFO,
        .viewportCount = state.viewport_count, .scissorCount = state.viewport_count};
    VkPipelineColorBlendStateCreateInfo blend = color_blend(t, desc);
    VkPipelineDynamicStateCreateInfo dynamic = dynamic_state(t, &state);
    VkFormat colors[MAX_COLOR_ATTACHMENTS];
    VkPipelineRenderingCreateInfo rendering = rendering_formats(desc->pass, colors);
    if (desc->pass->desc.dynamic_rendering) {
        rendering.pNext = info.pNext;
        info.pNext = &rendering;
    }

    info.pVertexInputState = &input;
    info.pInputAssemblyState = &assembly;
    info.pTessellationState = state.patch_size ? &tessellation : NULL;
    info.pViewportState = &viewports;
    info.pRasterizationState = &state.raster;
    info.pMultisampleState = &state.multisample;
    info.pDepthStencilState = &state.depth_stencil;
    info.pColorBlendState = &blend;
    info.pDynamicState = &dynamic;
    info.renderPass = desc->pass->render_pass;
    if (desc->adjust)
        desc->adjust(t, &info, desc->adjust_data);

    VkPipeline pipeline;
    VK(t, CreateGraphicsPipelines, t->device, VK_NULL_HANDLE, 1, &info, NULL, &pipeline);
    return pipeline;
}
