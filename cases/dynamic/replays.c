/* The scenes of other features, with their state given by commands. */
#include "framework/replay.h"

#define IS(state) VK_DYNAMIC_STATE_##state
#define THROUGH(feature, needs, sources, ...)                                                      \
    {                                                                                              \
        feature, 0, needs, &(const struct state_list)STATE_LIST(__VA_ARGS__), sources              \
    }
#define EDS3 "extendedDynamicState3"
#define LINE_COMMANDS "literal:VK_EXT_line_rasterization"

/* clang-format off */
static const struct variant features[] = {
    THROUGH("extendedDynamicState", "",
            "depthBounds.static.d16 depthClamp.before_test.d16 "
            "geometryShader.input.line_strip_adjacency.plain geometryShader.input.triangle_list_adjacency.plain "
            "multiViewport.partial_update separateStencilMaskRef.static "
            "tessellationShader.coverage.quads.equal.cw multiview.draw.secondary.render_pass",
            IS(CULL_MODE), IS(FRONT_FACE), IS(PRIMITIVE_TOPOLOGY), IS(VIEWPORT_WITH_COUNT),
            IS(SCISSOR_WITH_COUNT), IS(DEPTH_TEST_ENABLE), IS(DEPTH_WRITE_ENABLE), IS(DEPTH_COMPARE_OP),
            IS(DEPTH_BOUNDS_TEST_ENABLE), IS(STENCIL_TEST_ENABLE), IS(STENCIL_OP)),
    THROUGH("extendedDynamicState2", "",
            "fillModeNonSolid.line.depth_bias fullDrawIndexUint32.strip.restart.* "
            "geometryShader.input.line_strip_adjacency.restart",
            IS(RASTERIZER_DISCARD_ENABLE), IS(DEPTH_BIAS_ENABLE), IS(PRIMITIVE_RESTART_ENABLE)),
    THROUGH("extendedDynamicState2LogicOp", "", "logicOp.switches_blending_off", IS(LOGIC_OP_EXT)),
    THROUGH("extendedDynamicState2PatchControlPoints", "", "tessellationShader.uniform_levels.triangles",
            IS(PATCH_CONTROL_POINTS_EXT)),
    THROUGH(EDS3 "TessellationDomainOrigin", "",
            "tessellationShader.origin.lower_left.quads.cw tessellationShader.origin.lower_left.triangles.cw "
            "tessellationShader.origin.upper_left.triangles.ccw",
            IS(TESSELLATION_DOMAIN_ORIGIN_EXT)),
    /* Before maintenance11, it is unclear whether this overrides a static depthClipEnable. */
    THROUGH(EDS3 "DepthClampEnable", "", "depthClamp.off.d16 depthClamp.range.shader_depth.d32f",
            IS(DEPTH_CLAMP_ENABLE_EXT)),
    THROUGH(EDS3 "PolygonMode", "",
            "fillModeNonSolid.line.strip fillModeNonSolid.point.list",
            IS(POLYGON_MODE_EXT)),
    THROUGH(EDS3 "RasterizationSamples", "",
            "sampleRateShading.id.4x sampleRateShading.id.8x largePoints.sizes.1x "
            "variableMultisampleRate.dynamic_rendering",
            IS(RASTERIZATION_SAMPLES_EXT)),
    THROUGH(EDS3 "SampleMask", "", "sampleRateShading.id.8x largePoints.sizes.1x", IS(SAMPLE_MASK_EXT)),
    THROUGH(EDS3 "AlphaToCoverageEnable", "", "alphaToOne.after_coverage.4x", IS(ALPHA_TO_COVERAGE_ENABLE_EXT)),
    THROUGH(EDS3 "AlphaToOneEnable", "", "alphaToOne.before_blending.4x",
            IS(ALPHA_TO_ONE_ENABLE_EXT)),
    THROUGH(EDS3 "LogicOpEnable", "", "logicOp.switches_blending_off", IS(LOGIC_OP_ENABLE_EXT)),
    THROUGH(EDS3 "ColorBlendEnable", "", "independentBlend.everything.gaps",
            IS(COLOR_BLEND_ENABLE_EXT)),
    THROUGH(EDS3 "ColorBlendEquation", "", "independentBlend.everything.gaps dualSrcBlend.alone.src1_alpha",
            IS(COLOR_BLEND_EQUATION_EXT)),
    THROUGH(EDS3 "ColorWriteMask", "", "independentBlend.everything.gaps",
            IS(COLOR_WRITE_MASK_EXT)),
    THROUGH(EDS3 "LineRasterizationMode", LINE_COMMANDS,
            "bresenhamLines.thin.4x rectangularLines.wide.4x smoothLines.thin stippledBresenhamLines.strip_and_list",
            IS(LINE_RASTERIZATION_MODE_EXT)),
    THROUGH(EDS3 "LineStippleEnable", LINE_COMMANDS,
            "stippledBresenhamLines.patterns.static "
            "stippledSmoothLines.strip_and_list",
            IS(LINE_STIPPLE_ENABLE_EXT)),
    THROUGH(EDS3 "DepthClipEnable", "",
            "depthClipEnable.off.triangles.d16 depthClipEnable.on_clamped.lines.d16 "
            "depthClipEnable.off_clamped.geometry.d16",
            IS(DEPTH_CLIP_ENABLE_EXT)),
    THROUGH(EDS3 "DepthClipNegativeOneToOne", "",
            "depthClipControl.negative.perspective.d16 depthClipControl.negative_clamped.shader_depth.d16 "
            "depthClipControl.from_zero.tessellation.d16 depthClipControl.same_viewport.d16",
            IS(DEPTH_CLIP_NEGATIVE_ONE_TO_ONE_EXT)),
    THROUGH(EDS3 "ProvokingVertexMode", "",
            "provokingVertexLast.last.triangle_fan provokingVertexLast.first.triangle_strip "
            "provokingVertexLast.last.line_strip provokingVertexLast.switched.between_passes",
            IS(PROVOKING_VERTEX_MODE_EXT)),
    THROUGH("vertexInputDynamicState", "",
            "vertexAttributeInstanceRateDivisor.small.direct vertexAttributeInstanceRateZeroDivisor.direct "
            "vertexAttributeAccessBeyondStride.layouts robustBufferAccess2.vertex_input.rgba8ui.draw "
            "multiview.draw.secondary.render_pass",
            IS(VERTEX_INPUT_EXT)),
    THROUGH("colorWriteEnable", "", "dualSrcBlend.masked_or_disabled",
            IS(COLOR_WRITE_ENABLE_EXT)),
    {0},
};
/* clang-format on */

static void with_dynamic_state(struct test *t)
{
    replay_through_dynamic_state(t, param_data(t, "feature"));
    replay_source(t);
}

CASE("{feature}.replay.{source}", with_dynamic_state, .rule = "pipelines-dynamic-state",
     .axes = {{"feature", features}});

#define WITHOUT(feature, name, structs, needs, sources, ...)                                       \
    {                                                                                              \
        feature ".null_" name, structs, needs, &(const struct state_list)STATE_LIST(__VA_ARGS__),  \
            sources                                                                                \
    }
#define THIRD " VK_EXT_extended_dynamic_state3 "
#define BLEND_NEEDS EDS3 "ColorBlendEnable " EDS3 "ColorWriteMask "
#define BLEND_STATES                                                                               \
    IS(COLOR_BLEND_ENABLE_EXT), IS(COLOR_BLEND_EQUATION_EXT), IS(COLOR_WRITE_MASK_EXT)

/* clang-format off */
static const struct variant omissions[] = {
    WITHOUT("vertexInputDynamicState", "input", VERTEX_INPUT_STRUCT, "", "vertexAttributeAccessBeyondStride.layouts",
            IS(VERTEX_INPUT_EXT)),
    WITHOUT("extendedDynamicState", "assembly", ASSEMBLY_STRUCT, THIRD "extendedDynamicState2",
            "geometryShader.input.line_strip_adjacency.restart", IS(PRIMITIVE_TOPOLOGY), IS(PRIMITIVE_RESTART_ENABLE)),
    WITHOUT("extendedDynamicState2PatchControlPoints", "tessellation", TESSELLATION_STRUCT, THIRD,
            "tessellationShader.uniform_levels.quads", IS(PATCH_CONTROL_POINTS_EXT)),
    WITHOUT("extendedDynamicState", "viewport", VIEWPORT_STRUCT, THIRD, "multiViewport.each.static",
            IS(VIEWPORT_WITH_COUNT), IS(SCISSOR_WITH_COUNT)),
    WITHOUT("extendedDynamicState", "depth_stencil", DEPTH_STENCIL_STRUCT, THIRD, "separateStencilMaskRef.static",
            IS(DEPTH_TEST_ENABLE), IS(DEPTH_WRITE_ENABLE), IS(DEPTH_COMPARE_OP), IS(DEPTH_BOUNDS_TEST_ENABLE),
            IS(DEPTH_BOUNDS), IS(STENCIL_TEST_ENABLE), IS(STENCIL_OP), IS(STENCIL_COMPARE_MASK),
            IS(STENCIL_WRITE_MASK), IS(STENCIL_REFERENCE)),
    WITHOUT(EDS3 "PolygonMode", "rasterization", RASTERIZATION_STRUCT,
            "extendedDynamicState extendedDynamicState2 " EDS3 "DepthClampEnable", "fillModeNonSolid.line.strip",
            IS(DEPTH_CLAMP_ENABLE_EXT), IS(RASTERIZER_DISCARD_ENABLE), IS(POLYGON_MODE_EXT), IS(CULL_MODE),
            IS(FRONT_FACE), IS(DEPTH_BIAS_ENABLE), IS(DEPTH_BIAS), IS(LINE_WIDTH)),
    WITHOUT(EDS3 "RasterizationSamples", "multisample", MULTISAMPLE_STRUCT,
            EDS3 "SampleMask " EDS3 "AlphaToCoverageEnable", "sampleRateShading.id.4x",
            IS(RASTERIZATION_SAMPLES_EXT), IS(SAMPLE_MASK_EXT), IS(ALPHA_TO_COVERAGE_ENABLE_EXT)),
    WITHOUT(EDS3 "ColorBlendEquation", "attachments", BLEND_ATTACHMENT_STRUCTS, BLEND_NEEDS,
            "independentBlend.one_attachment", BLEND_STATES),
    WITHOUT(EDS3 "ColorBlendEquation", "blend", BLEND_STRUCT,
            BLEND_NEEDS EDS3 "LogicOpEnable extendedDynamicState2LogicOp", "independentBlend.one_attachment",
            BLEND_STATES, IS(LOGIC_OP_ENABLE_EXT), IS(LOGIC_OP_EXT), IS(BLEND_CONSTANTS)),
    {0},
};
/* clang-format on */

static void without_structs(struct test *t)
{
    if (param(t, "omission") & ASSEMBLY_STRUCT)
        require_unrestricted_topology(t);
    replay_without_structs(t, param_data(t, "omission"), param(t, "omission"));
    replay_source(t);
}

CASE("{omission}.{source}", without_structs, .rule = "VkGraphicsPipelineCreateInfo",
     .axes = {{"omission", omissions}});
