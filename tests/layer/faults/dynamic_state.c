/* Extended dynamic state, dynamic vertex input and colour write enable. */
#include "tests/layer/fault.h"

static void keep_static(VkGraphicsPipelineCreateInfo *info)
{
    remove_dynamic_state(info, (VkDynamicState)current_fault()->value);
}

/* The pipeline's own value counts, and the command does nothing. */
#define STAYS_STATIC(name, state, command, cases, ...)                                             \
    FAULT(name, .graphics_pipeline = keep_static, .value = VK_DYNAMIC_STATE_##state,               \
          .drops = "CmdSet" command, .filter = cases, __VA_ARGS__)
#define EDS "extendedDynamicState"
#define OWN "*.across_pipelines"

STAYS_STATIC(EDS ".static_front_face", FRONT_FACE, "FrontFace", "*.front_face.each_value", );
STAYS_STATIC(EDS ".static_depth_test", DEPTH_TEST_ENABLE, "DepthTestEnable",
             "*.depth_test.each_value", );
STAYS_STATIC(EDS ".static_depth_write", DEPTH_WRITE_ENABLE, "DepthWriteEnable",
             "*.depth_write.each_value", );
STAYS_STATIC(EDS ".static_stencil_test", STENCIL_TEST_ENABLE, "StencilTestEnable",
             "*.stencil_test.each_value", );
STAYS_STATIC(EDS ".static_depth_bounds_test", DEPTH_BOUNDS_TEST_ENABLE, "DepthBoundsTestEnable",
             "*.depth_bounds_test.each_value", .driver = "swiftshader");
ARGUMENT_FAULT(EDS ".culls_one_face_at_most", CmdSetCullMode, cullMode &= -cullMode,
               .filter = "*.cull_mode.each_value");
ARGUMENT_FAULT(EDS ".or_equal_is_strict", CmdSetDepthCompareOp,
               depthCompareOp = depthCompareOp == VK_COMPARE_OP_GREATER_OR_EQUAL
                                    ? VK_COMPARE_OP_GREATER
                                    : depthCompareOp,
               .filter = "*.depth_compare.each_value");
ARGUMENT_FAULT(EDS ".stencil_op_for_both_faces", CmdSetStencilOp,
               faceMask = VK_STENCIL_FACE_FRONT_AND_BACK, .filter = "*.stencil_op.each_value");
ARGUMENT_FAULT(EDS ".depth_fail_is_fail", CmdSetStencilOp, depthFailOp = failOp,
               .filter = "*.stencil_op.each_value");
ARGUMENT_FAULT(EDS ".fan_is_strip", CmdSetPrimitiveTopology,
               primitiveTopology -= primitiveTopology == VK_PRIMITIVE_TOPOLOGY_TRIANGLE_FAN,
               .filter = "*.topology.*");
ARGUMENT_FAULT(EDS ".eight_viewports", CmdSetViewportWithCount,
               viewportCount = MIN(viewportCount, 8), .filter = "*.viewports.several");
ARGUMENT_FAULT(EDS ".one_scissor", CmdSetScissorWithCount, scissorCount = 1,
               .filter = "*.viewports.several");
ARGUMENT_FAULT(EDS ".sizes_ignored", CmdBindVertexBuffers2, pSizes = NULL,
               .filter = "*.bindings.robust_sizes");

HOOK(CmdBindVertexBuffers2, zero_stride_is_packed)
{
    for (EDIT_EACH(stride, pStrides, bindingCount))
        *stride = *stride ? *stride : 16;
    PASS_ON(CmdBindVertexBuffers2);
}
FAULT(EDS ".zero_stride_is_packed", .hooks.CmdBindVertexBuffers2 = zero_stride_is_packed,
      .filter = "*.bindings.strides");

/* The filter does not notice that a pipeline with static state came in between. */
HOOK(CmdSetCullMode, skip_repeated_value)
{
    static VkCullModeFlags last = UINT32_MAX;
    if (cullMode != last)
        PASS_ON(CmdSetCullMode);
    last = cullMode;
}
FAULT(EDS ".repeated_value_skipped", .hooks.CmdSetCullMode = skip_repeated_value,
      .filter = "*.cull_mode.across_pipelines");

/* A missing struct is taken for a zeroed one, whose primitive restart then counts. */
static bool lacks_assembly;

static void note_missing_assembly(VkGraphicsPipelineCreateInfo *info)
{
    lacks_assembly = !info->pInputAssemblyState;
}
ARGUMENT_FAULT(EDS ".no_restart_without_assembly", CmdSetPrimitiveRestartEnable,
               primitiveRestartEnable &= !lacks_assembly,
               .graphics_pipeline = note_missing_assembly, .filter = "*.null_assembly.*");

STAYS_STATIC(EDS "2.static_discard", RASTERIZER_DISCARD_ENABLE, "RasterizerDiscardEnable",
             "*.discard.each_value", );
STAYS_STATIC(EDS "2.static_depth_bias", DEPTH_BIAS_ENABLE, "DepthBiasEnable",
             "*.depth_bias.each_value", );
STAYS_STATIC(EDS "2.static_restart", PRIMITIVE_RESTART_ENABLE, "PrimitiveRestartEnable",
             "*.restart.lines", );
STAYS_STATIC(EDS "2LogicOp.static", LOGIC_OP_EXT, "LogicOpEXT", OWN, );
ARGUMENT_FAULT(EDS "2PatchControlPoints.sixteen_at_most", CmdSetPatchControlPointsEXT,
               patchControlPoints = MIN(patchControlPoints, 16), .filter = "*.changes");

STAYS_STATIC(EDS "3TessellationDomainOrigin.static", TESSELLATION_DOMAIN_ORIGIN_EXT,
             "TessellationDomainOriginEXT", "*.lower_left.quads.cw", );
STAYS_STATIC(EDS "3DepthClampEnable.static", DEPTH_CLAMP_ENABLE_EXT, "DepthClampEnableEXT",
             "*.each_value", );
STAYS_STATIC(EDS "3AlphaToCoverageEnable.static", ALPHA_TO_COVERAGE_ENABLE_EXT,
             "AlphaToCoverageEnableEXT", "*.each_value", );
STAYS_STATIC(EDS "3AlphaToOneEnable.static", ALPHA_TO_ONE_ENABLE_EXT, "AlphaToOneEnableEXT",
             "*.each_value", );
STAYS_STATIC(EDS "3LogicOpEnable.static", LOGIC_OP_ENABLE_EXT, "LogicOpEnableEXT",
             "*.each_value", );
STAYS_STATIC(EDS "3DepthClipEnable.static", DEPTH_CLIP_ENABLE_EXT, "DepthClipEnableEXT",
             "*.each_value", );
STAYS_STATIC(EDS "3ProvokingVertexMode.static", PROVOKING_VERTEX_MODE_EXT, "ProvokingVertexModeEXT",
             "*.each_value", );
STAYS_STATIC(EDS "3DepthClipNegativeOneToOne.static", DEPTH_CLIP_NEGATIVE_ONE_TO_ONE_EXT,
             "DepthClipNegativeOneToOneEXT", "*.each_value", );
STAYS_STATIC(EDS "3LineStippleEnable.static", LINE_STIPPLE_ENABLE_EXT, "LineStippleEnableEXT",
             "*BresenhamLines.patterns.static", );
STAYS_STATIC(EDS "3LineRasterizationMode.static", LINE_RASTERIZATION_MODE_EXT,
             "LineRasterizationModeEXT", "*.bresenhamLines.thin.4x", );
STAYS_STATIC(EDS "3RasterizationSamples.static", RASTERIZATION_SAMPLES_EXT,
             "RasterizationSamplesEXT", "*.changes", );
ARGUMENT_FAULT(EDS "3PolygonMode.points_are_lines", CmdSetPolygonModeEXT,
               polygonMode = MIN(polygonMode, VK_POLYGON_MODE_LINE), .filter = "*.point.list");
ARGUMENT_FAULT(EDS "3SampleMask.first_sample_stays", CmdSetSampleMaskEXT, *EDIT(pSampleMask) |= 1,
               .filter = "*.each_value");
ARGUMENT_FAULT(EDS "3ColorBlendEnable.from_attachment_0", CmdSetColorBlendEnableEXT,
               firstAttachment = 0, .filter = "*.first_attachment");
ARGUMENT_FAULT(EDS "3ColorWriteMask.from_attachment_0", CmdSetColorWriteMaskEXT,
               firstAttachment = 0, .filter = "*.first_attachment");
ARGUMENT_FAULT(EDS "3ColorBlendEquation.alpha_takes_color_op", CmdSetColorBlendEquationEXT,
               for (EDIT_EACH(e, pColorBlendEquations, attachmentCount))
                   e->alphaBlendOp = e->colorBlendOp,
               .filter = "*.each_value");
ARGUMENT_FAULT(EDS "3ColorWriteMask.alpha_always_written", CmdSetColorWriteMaskEXT,
               *EDIT_ARRAY(pColorWriteMasks, attachmentCount) |= VK_COLOR_COMPONENT_A_BIT,
               .filter = "*.each_value");

#define EACH_BINDING EDIT_EACH(binding, pVertexBindingDescriptions, vertexBindingDescriptionCount)
ARGUMENT_FAULT("vertexInputDynamicState.divisor_ignored", CmdSetVertexInputEXT,
               for (EACH_BINDING) binding->divisor = 1, .filter = "*.small.direct");
ARGUMENT_FAULT("vertexInputDynamicState.always_per_vertex", CmdSetVertexInputEXT,
               for (EACH_BINDING) binding->inputRate = VK_VERTEX_INPUT_RATE_VERTEX,
               .filter = "*.layouts");
ARGUMENT_FAULT("vertexInputDynamicState.offset_of_8_bits", CmdSetVertexInputEXT,
               for (EDIT_EACH(a, pVertexAttributeDescriptions, vertexAttributeDescriptionCount))
                   a->offset &= 0xff,
               .filter = "*.layouts");
ARGUMENT_FAULT("vertexInputDynamicState.bound_stride_ignored", CmdBindVertexBuffers2,
               pStrides = NULL, .filter = "*.later_stride");

static VkPipeline mesh_pipeline;

HOOK(CreateGraphicsPipelines, note_mesh_pipeline)
{
    const VkResult result = PASS_ON(CreateGraphicsPipelines);
    if (pCreateInfos->stageCount && pCreateInfos->pStages->stage == VK_SHADER_STAGE_MESH_BIT_EXT)
        mesh_pipeline = *pPipelines;
    return result;
}

HOOK(CmdBindPipeline, mesh_resets_input)
{
    static const VkVertexInputBindingDescription2EXT binding = {
        VK_STRUCTURE_TYPE_VERTEX_INPUT_BINDING_DESCRIPTION_2_EXT, .binding = 1, .divisor = 1};
    static const VkVertexInputAttributeDescription2EXT attribute = {
        VK_STRUCTURE_TYPE_VERTEX_INPUT_ATTRIBUTE_DESCRIPTION_2_EXT, .binding = 1,
        .format = VK_FORMAT_R32_UINT};
    PASS_ON(CmdBindPipeline);
    if (pipeline == mesh_pipeline)
        next.CmdSetVertexInputEXT(commandBuffer, 1, &binding, 1, &attribute);
}
FAULT("vertexInputDynamicState.reset_by_mesh_pipeline",
      .hooks = {.CreateGraphicsPipelines = note_mesh_pipeline,
                .CmdBindPipeline = mesh_resets_input},
      .filter = "*.across_mesh_pipeline");

HOOK(CmdSetColorWriteEnableEXT, first_switch_for_all)
{
    const VkBool32 first = pColorWriteEnables[0];
    for (EDIT_EACH(enable, pColorWriteEnables, attachmentCount))
        *enable = first;
    PASS_ON(CmdSetColorWriteEnableEXT);
}
FAULT("colorWriteEnable.first_switch_for_all",
      .hooks.CmdSetColorWriteEnableEXT = first_switch_for_all, .filter = "*.each_attachment");

static void without_static_switches(VkGraphicsPipelineCreateInfo *info)
{
    UNCHAIN(EDIT(info->pColorBlendState), VkPipelineColorWriteCreateInfoEXT);
}
FAULT("colorWriteEnable.static_ignored", .graphics_pipeline = without_static_switches,
      .filter = OWN);
