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
            "depthBounds.static.d16 depthClamp.before_test.d16 fillModeNonSolid.line.facing "
            "geometryShader.input.line_strip_adjacency.plain geometryShader.input.triangle_list_adjacency.plain "
            "multiViewport.each.static multiViewport.partial_update separateStencilMaskRef.static "
            "tessellationShader.coverage.quads.equal.cw multiview.draw.secondary.render_pass",
            IS(CULL_MODE), IS(FRONT_FACE), IS(PRIMITIVE_TOPOLOGY), IS(VIEWPORT_WITH_COUNT),
            IS(SCISSOR_WITH_COUNT), IS(DEPTH_TEST_ENABLE), IS(DEPTH_WRITE_ENABLE), IS(DEPTH_COMPARE_OP),
            IS(DEPTH_BOUNDS_TEST_ENABLE), IS(STENCIL_TEST_ENABLE), IS(STENCIL_OP)),
    THROUGH("extendedDynamicState2", "",
            "depthBiasClamp.static.d16 fillModeNonSolid.line.depth_bias fullDrawIndexUint32.strip.restart.* "
            "geometryShader.input.line_strip_adjacency.restart",
            IS(RASTERIZER_DISCARD_ENABLE), IS(DEPTH_BIAS_ENABLE), IS(PRIMITIVE_RESTART_ENABLE)),
    THROUGH("extendedDynamicState2LogicOp", "", "logicOp.xor.8bit", IS(LOGIC_OP_EXT)),
    THROUGH("extendedDynamicState2PatchControlPoints", "", "tessellationShader.patch_data.out5.static",
            IS(PATCH_CONTROL_POINTS_EXT)),
    THROUGH(EDS3 "TessellationDomainOrigin", "",
            "tessellationShader.origin.lower_left.* tessellationShader.origin.upper_left.quads.cw "
            "tessellationShader.origin.upper_left.triangles.ccw",
            IS(TESSELLATION_DOMAIN_ORIGIN_EXT)),
    THROUGH(EDS3 "DepthClampEnable", "",
            "depthClamp.off.d16 depthClamp.range.lines.d16 depthClamp.range.shader_depth.d32f "
            "depthClipEnable.on_clamped.triangles.d16",
            IS(DEPTH_CLAMP_ENABLE_EXT)),
    THROUGH(EDS3 "PolygonMode", "",
            "fillModeNonSolid.line.strip fillModeNonSolid.point.list fillModeNonSolid.line.facing",
            IS(POLYGON_MODE_EXT)),
    THROUGH(EDS3 "RasterizationSamples", "",
            "sampleRateShading.id.4x sampleRateShading.min_sample_shading.4x largePoints.sizes.1x",
            IS(RASTERIZATION_SAMPLES_EXT)),
    THROUGH(EDS3 "SampleMask", "", "sampleRateShading.id.* largePoints.sizes.1x", IS(SAMPLE_MASK_EXT)),
    THROUGH(EDS3 "AlphaToCoverageEnable", "", "alphaToOne.after_coverage.*", IS(ALPHA_TO_COVERAGE_ENABLE_EXT)),
    THROUGH(EDS3 "AlphaToOneEnable", "", "alphaToOne.before_blending.4x alphaToOne.replaces.1x",
            IS(ALPHA_TO_ONE_ENABLE_EXT)),
    THROUGH(EDS3 "LogicOpEnable", "", "logicOp.disabled logicOp.switches_blending_off", IS(LOGIC_OP_ENABLE_EXT)),
    THROUGH(EDS3 "ColorBlendEnable", "", "independentBlend.enable.rgba8 independentBlend.everything.gaps",
            IS(COLOR_BLEND_ENABLE_EXT)),
    THROUGH(EDS3 "ColorBlendEquation", "", "independentBlend.everything.mixed dualSrcBlend.together.rgba8",
            IS(COLOR_BLEND_EQUATION_EXT)),
    THROUGH(EDS3 "ColorWriteMask", "", "independentBlend.write_mask.rgba8 logicOp.write_mask",
            IS(COLOR_WRITE_MASK_EXT)),
    THROUGH(EDS3 "LineRasterizationMode", LINE_COMMANDS,
            "bresenhamLines.thin.* rectangularLines.wide.* smoothLines.thin stippledBresenhamLines.strip_and_list",
            IS(LINE_RASTERIZATION_MODE_EXT)),
    THROUGH(EDS3 "LineStippleEnable", LINE_COMMANDS,
            "stippledBresenhamLines.patterns.* stippledRectangularLines.strip_and_list "
            "stippledSmoothLines.strip_and_list",
            IS(LINE_STIPPLE_ENABLE_EXT)),
    THROUGH(EDS3 "DepthClipEnable", "",
            "depthClipEnable.off.triangles.d16 depthClipEnable.on_clamped.lines.d16 "
            "depthClipEnable.off_clamped.geometry.d16 depthClipEnable.on.points.d16",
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
            "vertexAttributeInstanceRateDivisor.small.* vertexAttributeInstanceRateZeroDivisor.direct "
            "vertexAttributeAccessBeyondStride.layouts robustBufferAccess2.vertex_input.rgba8ui.draw "
            "multiview.draw.secondary.render_pass depthClamp.off.d16",
            IS(VERTEX_INPUT_EXT)),
    THROUGH("colorWriteEnable", "", "independentBlend.write_mask.rgba8 dualSrcBlend.masked_or_disabled",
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
