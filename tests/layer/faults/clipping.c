/* Broken depth clipping and provoking vertices. */
#include "tests/layer/fault.h"

#define RASTER(type) EDIT_CHAINED(EDIT(info->pRasterizationState), type)
#define DEPTH_CLIP RASTER(VkPipelineRasterizationDepthClipStateCreateInfoEXT)
#define PROVOKING RASTER(VkPipelineRasterizationProvokingVertexStateCreateInfoEXT)
#define CLIP_CONTROL                                                                               \
    EDIT_CHAINED(EDIT(info->pViewportState), VkPipelineViewportDepthClipControlCreateInfoEXT)

/* Clipping and clamping are independent of each other. */
static void clamp_stops_clipping(VkGraphicsPipelineCreateInfo *info)
{
    if (info->pRasterizationState->depthClampEnable)
        DEPTH_CLIP->depthClipEnable = VK_FALSE;
}
FAULT("depthClipEnable.off_when_clamped", .graphics_pipeline = clamp_stops_clipping,
      .filter = "*.on_clamped.triangles.d16");

static void clips_without_clamp(VkGraphicsPipelineCreateInfo *info)
{
    if (!info->pRasterizationState->depthClampEnable)
        DEPTH_CLIP->depthClipEnable = VK_TRUE;
}
FAULT("depthClipEnable.on_unless_clamped", .graphics_pipeline = clips_without_clamp,
      .filter = "*.off.lines.*");

static void clipping_stops_clamp(VkGraphicsPipelineCreateInfo *info)
{
    if (DEPTH_CLIP->depthClipEnable)
        EDIT(info->pRasterizationState)->depthClampEnable = VK_FALSE;
}
FAULT("depthClipEnable.no_clamp_when_on", .graphics_pipeline = clipping_stops_clamp,
      .filter = "*.on_clamped.shader_depth.*");

static void negative_for_vertex_shaders(VkGraphicsPipelineCreateInfo *info)
{
    CLIP_CONTROL->negativeOneToOne &= info->stageCount <= 2;
}
FAULT("depthClipControl.vertex_stage_only", .graphics_pipeline = negative_for_vertex_shaders,
      .filter = "*.negative.geometry.*");

static void negative_if_chained(VkGraphicsPipelineCreateInfo *info)
{
    CLIP_CONTROL->negativeOneToOne = VK_TRUE;
}
FAULT("depthClipControl.member_unread", .graphics_pipeline = negative_if_chained,
      .filter = "*.from_zero.triangles.d16");

/* With clamping nothing is clipped, so only the viewport's mapping shows the range. */
static void negative_only_clips(VkGraphicsPipelineCreateInfo *info)
{
    CLIP_CONTROL->negativeOneToOne &= !info->pRasterizationState->depthClampEnable;
}
FAULT("depthClipControl.lost_when_clamped", .graphics_pipeline = negative_only_clips,
      .filter = "*.negative_clamped.triangles.d16");

static void first_for_one_topology(VkGraphicsPipelineCreateInfo *info)
{
    if (info->pInputAssemblyState->topology == current_fault()->value)
        PROVOKING->provokingVertexMode = VK_PROVOKING_VERTEX_MODE_FIRST_VERTEX_EXT;
}
FAULT("provokingVertexLast.not_for_fans", .graphics_pipeline = first_for_one_topology,
      .value = VK_PRIMITIVE_TOPOLOGY_TRIANGLE_FAN, .filter = "*.last.triangle_fan");
FAULT("provokingVertexLast.not_for_emitted_strips", .graphics_pipeline = first_for_one_topology,
      .value = VK_PRIMITIVE_TOPOLOGY_POINT_LIST, .filter = "*.geometry.last.*");

static void last_if_chained(VkGraphicsPipelineCreateInfo *info)
{
    PROVOKING->provokingVertexMode = VK_PROVOKING_VERTEX_MODE_LAST_VERTEX_EXT;
}
FAULT("provokingVertexLast.member_unread", .graphics_pipeline = last_if_chained,
      .filter = "*.first.lines");

static void not_for_meshes(VkGraphicsPipelineCreateInfo *info)
{
    for (uint32_t i = 0; i < info->stageCount; i++)
        if (info->pStages[i].stage == VK_SHADER_STAGE_MESH_BIT_EXT) {
            CLIP_CONTROL->negativeOneToOne = VK_FALSE;
            PROVOKING->provokingVertexMode = VK_PROVOKING_VERTEX_MODE_FIRST_VERTEX_EXT;
        }
}
FAULT("depthClipControl.not_for_meshes", .graphics_pipeline = not_for_meshes,
      .filter = "*.negative.mesh.*");
FAULT("provokingVertexLast.not_for_meshes", .graphics_pipeline = not_for_meshes,
      .filter = "*.mesh.triangles");
