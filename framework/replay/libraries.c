/* Links each graphics pipeline from libraries. */
#include <string.h>

#include "framework/replay/layer.h"

#define INPUT VK_GRAPHICS_PIPELINE_LIBRARY_VERTEX_INPUT_INTERFACE_BIT_EXT
#define GEOMETRY VK_GRAPHICS_PIPELINE_LIBRARY_PRE_RASTERIZATION_SHADERS_BIT_EXT
#define FRAGMENT VK_GRAPHICS_PIPELINE_LIBRARY_FRAGMENT_SHADER_BIT_EXT
#define OUTPUT VK_GRAPHICS_PIPELINE_LIBRARY_FRAGMENT_OUTPUT_INTERFACE_BIT_EXT
#define PART_LETTERS "VPFO" /* in the order of those bits */

static struct {
    struct replay_layer layer;
    struct library_plan plan;
    VkPipeline shared[OUTPUT + 1]; /* by part */
} way;

static VkGraphicsPipelineCreateInfo foreign_state(VkGraphicsPipelineCreateInfo info)
{
    static const VkDynamicState states[] = {
        VK_DYNAMIC_STATE_PRIMITIVE_TOPOLOGY,  VK_DYNAMIC_STATE_VERTEX_INPUT_EXT,
        VK_DYNAMIC_STATE_FRONT_FACE,          VK_DYNAMIC_STATE_CULL_MODE,
        VK_DYNAMIC_STATE_DEPTH_TEST_ENABLE,   VK_DYNAMIC_STATE_STENCIL_TEST_ENABLE,
        VK_DYNAMIC_STATE_COLOR_WRITE_MASK_EXT};
    struct pipeline_state *state = pipeline_state_read(way.layer.t, &info);
    for (size_t i = 0; i < LENGTH(states); i++)
        make_state_wrong(way.layer.t, state, states[i]);
    pipeline_state_write(way.layer.t, state, &info);
    return info;
}

static void keep_stages(VkGraphicsPipelineCreateInfo *info, VkFlags parts)
{
    VkPipelineShaderStageCreateInfo *stages = COPY_OF(way.layer.t, info->pStages, info->stageCount);
    uint32_t count = 0;
    for (uint32_t i = 0; i < info->stageCount; i++) {
        VkPipelineShaderStageCreateInfo stage = info->pStages[i];
        if (!(parts & (stage.stage == VK_SHADER_STAGE_FRAGMENT_BIT ? FRAGMENT : GEOMETRY)))
            continue;
        if (way.plan.without_modules) {
            VkShaderModuleCreateInfo *code = COPY_OF(way.layer.t, replayed_module(stage.module), 1);
            code->pNext = stage.pNext;
            stage.pNext = code;
            stage.module = VK_NULL_HANDLE;
        }
        stages[count++] = stage;
    }
    info->stageCount = count;
    info->pStages = count ? stages : NULL;
}

/* pipelines-graphics-subsets */
static VkGraphicsPipelineCreateInfo only_parts(const VkGraphicsPipelineCreateInfo *whole,
                                               VkFlags parts)
{
    VkGraphicsPipelineCreateInfo info = {whole->sType, whole->pNext, whole->flags,
                                         whole->stageCount, whole->pStages};
    if (way.plan.foreign_state && parts) {
        info = foreign_state(*whole);
        info.pMultisampleState = NULL;
    }
    keep_stages(&info, parts);
    info.pDynamicState = parts ? whole->pDynamicState : NULL;
    info.renderPass = whole->renderPass;
    info.subpass = whole->subpass;
    info.layout = parts & (GEOMETRY | FRAGMENT) ? whole->layout : VK_NULL_HANDLE;
    if (parts == GEOMETRY && way.plan.geometry_layout)
        info.layout = way.plan.geometry_layout;
    if (parts == FRAGMENT && way.plan.fragment_layout)
        info.layout = way.plan.fragment_layout;
    if (parts & INPUT) {
        info.pVertexInputState = whole->pVertexInputState;
        info.pInputAssemblyState = whole->pInputAssemblyState;
    }
    if (parts & GEOMETRY) {
        info.pTessellationState = whole->pTessellationState;
        info.pViewportState = whole->pViewportState;
        info.pRasterizationState = whole->pRasterizationState;
    }
    if (parts & FRAGMENT)
        info.pDepthStencilState = whole->pDepthStencilState;
    if (parts & (FRAGMENT | OUTPUT))
        info.pMultisampleState = whole->pMultisampleState;
    if (parts & OUTPUT)
        info.pColorBlendState = whole->pColorBlendState;
    return info;
}

/* Reads the shape up to the bracket that closes this library, or to its end. */
static VkPipeline build(const VkGraphicsPipelineCreateInfo *whole, const char **shape,
                        bool is_final)
{
    struct test *t = way.layer.t;
    VkPipeline libraries[sizeof PART_LETTERS];
    VkPipelineLibraryCreateInfoKHR linked = {VK_STRUCTURE_TYPE_PIPELINE_LIBRARY_CREATE_INFO_KHR,
                                             whole->pNext, 0, libraries};
    VkGraphicsPipelineLibraryCreateInfoEXT own = {
        VK_STRUCTURE_TYPE_GRAPHICS_PIPELINE_LIBRARY_CREATE_INFO_EXT};
    for (char letter; (letter = *(*shape)++) && letter != ']';) {
        if (letter == '[')
            libraries[linked.libraryCount++] = build(whole, shape, false);
        else
            own.flags |= 1U << strcspn(PART_LETTERS, (char[]){letter, 0});
    }

    const bool is_shared = own.flags & way.plan.shared && own.flags < LENGTH(way.shared);
    if (is_shared && way.shared[own.flags])
        return way.shared[own.flags];

    VkGraphicsPipelineCreateInfo info = only_parts(whole, own.flags);
    if (linked.libraryCount) {
        info.pNext = &linked;
        info.layout = whole->layout;
        info.flags |= way.plan.optimized ? VK_PIPELINE_CREATE_LINK_TIME_OPTIMIZATION_BIT_EXT : 0;
    }
    if (own.flags) {
        own.pNext = info.pNext;
        info.pNext = &own;
    }
    if (!is_final)
        info.flags |= VK_PIPELINE_CREATE_LIBRARY_BIT_KHR;
    if (!is_final && way.plan.retained)
        info.flags |= VK_PIPELINE_CREATE_RETAIN_LINK_TIME_OPTIMIZATION_INFO_BIT_EXT;
    VkPipeline pipeline;
    check_result(t,
                 way.layer.below.CreateGraphicsPipelines(t->device, VK_NULL_HANDLE, 1, &info, NULL,
                                                         &pipeline),
                 "vkCreateGraphicsPipelines");
    layer_own_pipeline(&way.layer, pipeline);
    if (is_shared)
        way.shared[own.flags] = pipeline;
    return pipeline;
}

static void require_matching_stages(struct test *t, const VkGraphicsPipelineCreateInfo *info)
{
    const VkPhysicalDeviceGraphicsPipelineLibraryPropertiesEXT *properties = test_properties(
        t, VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_GRAPHICS_PIPELINE_LIBRARY_PROPERTIES_EXT);
    if (!properties->graphicsPipelineLibraryIndependentInterpolationDecoration &&
        !interpolations_match(t, info))
        test_skip(t, "the device lacks graphicsPipelineLibraryIndependentInterpolationDecoration");
}

static VKAPI_ATTR VkResult VKAPI_CALL link_pipelines(VkDevice device, VkPipelineCache cache,
                                                     uint32_t count,
                                                     const VkGraphicsPipelineCreateInfo *infos,
                                                     const VkAllocationCallbacks *allocator,
                                                     VkPipeline *pipelines)
{
    (void)device, (void)cache, (void)allocator;
    for (uint32_t i = 0; i < count; i++) {
        require_matching_stages(way.layer.t, &infos[i]);
        pipelines[i] = build(&infos[i], &(const char *){way.plan.shape}, true);
    }
    way.layer.uses += count;
    return VK_SUCCESS;
}

/* keep_pipeline spares these too. */
static VKAPI_ATTR VkResult VKAPI_CALL
own_compute_pipelines(VkDevice device, VkPipelineCache cache, uint32_t count,
                      const VkComputePipelineCreateInfo *infos,
                      const VkAllocationCallbacks *allocator, VkPipeline *pipelines)
{
    const VkResult result =
        way.layer.below.CreateComputePipelines(device, cache, count, infos, allocator, pipelines);
    for (uint32_t i = 0; i < count; i++)
        layer_own_pipeline(&way.layer, pipelines[i]);
    return result;
}

void replay_through_libraries(struct test *t, const struct library_plan *plan)
{
    memset(&way, 0, sizeof way);
    way.plan = *plan;
    struct commands *vk = layer_install(t, &way.layer, "pipeline libraries");
    vk->CreateGraphicsPipelines = link_pipelines;
    vk->CreateComputePipelines = own_compute_pipelines;
    vk->DestroyPipeline = keep_pipeline;
}
