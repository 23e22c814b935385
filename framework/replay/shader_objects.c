/* Puts shader objects in the place of pipelines. The layer of dynamic_state.c sets their state. */
#include "framework/replay/layer.h"
#include "framework/shader_object.h"
#include "framework/state.h"

struct shader_set {
    uint32_t count;
    VkShaderStageFlagBits stages[MAX_SHADER_STAGES];
    VkShaderEXT shaders[MAX_SHADER_STAGES];
};

static struct {
    struct replay_layer layer;
    uint32_t options, created;
} way;

static VkShaderCreateInfoEXT describe(const VkPipelineShaderStageCreateInfo *stage,
                                      VkPipelineLayout pipeline_layout)
{
    const VkShaderModuleCreateInfo *module = replayed_module(stage->module);
    const VkPipelineLayoutCreateInfo *layout = replayed_layout(pipeline_layout);
    VkShaderCreateFlagsEXT flags = 0;
    if (stage->flags & VK_PIPELINE_SHADER_STAGE_CREATE_ALLOW_VARYING_SUBGROUP_SIZE_BIT)
        flags |= VK_SHADER_CREATE_ALLOW_VARYING_SUBGROUP_SIZE_BIT_EXT;
    if (stage->flags & VK_PIPELINE_SHADER_STAGE_CREATE_REQUIRE_FULL_SUBGROUPS_BIT)
        flags |= VK_SHADER_CREATE_REQUIRE_FULL_SUBGROUPS_BIT_EXT;
    return (VkShaderCreateInfoEXT){VK_STRUCTURE_TYPE_SHADER_CREATE_INFO_EXT,
                                   stage->pNext,
                                   flags,
                                   stage->stage,
                                   0,
                                   VK_SHADER_CODE_TYPE_SPIRV_EXT,
                                   module->codeSize,
                                   module->pCode,
                                   stage->pName,
                                   layout->setLayoutCount,
                                   layout->pSetLayouts,
                                   layout->pushConstantRangeCount,
                                   layout->pPushConstantRanges,
                                   stage->pSpecializationInfo};
}

/* The stages are in the order in which they run. */
static VkPipeline create_set(const VkPipelineShaderStageCreateInfo *stages, uint32_t count,
                             VkPipelineLayout layout)
{
    struct test *t = way.layer.t;
    VkPipeline stand_in = (VkPipeline)test_allocate(t, 1);
    struct shader_set *set = LAYER_ADD(&way.layer, stand_in, struct shader_set);
    const bool linked = way.options & SHADERS_LINKED && count > 1;
    VkShaderCreateInfoEXT infos[MAX_SHADER_STAGES];
    set->count = count;
    for (uint32_t i = 0; i < count; i++) {
        set->stages[i] = stages[i].stage;
        infos[i] = describe(&stages[i], layout);
        infos[i].flags |= linked ? VK_SHADER_CREATE_LINK_STAGE_BIT_EXT : 0;
        if (i == 0 && stages[i].stage == VK_SHADER_STAGE_MESH_BIT_EXT)
            infos[i].flags |= VK_SHADER_CREATE_NO_TASK_SHADER_BIT_EXT;
        if (i + 1 < count)
            infos[i].nextStage = stages[i + 1].stage;
    }
    for (uint32_t first = 0, batch = linked ? count : 1; first < count; first += batch) {
        shaders_create(t, batch, infos + first, set->shaders + first);
        if (!(way.options & SHADERS_FROM_BINARY))
            continue;
        for (uint32_t i = first; i < first + batch; i++)
            shader_use_binary(t, set->shaders[i], &infos[i]);
        shaders_create(t, batch, infos + first, set->shaders + first);
    }
    return stand_in;
}

static VKAPI_ATTR VkResult VKAPI_CALL create_graphics(VkDevice device, VkPipelineCache cache,
                                                      uint32_t count,
                                                      const VkGraphicsPipelineCreateInfo *infos,
                                                      const VkAllocationCallbacks *allocator,
                                                      VkPipeline *pipelines)
{
    if (way.options & SHADERS_AMONG_PIPELINES && way.created++ % 2) {
        const VkResult result = way.layer.below.CreateGraphicsPipelines(device, cache, count, infos,
                                                                        allocator, pipelines);
        layer_own_pipeline(&way.layer, *pipelines);
        return result;
    }
    /* The layer above hands them on one at a time. */
    *pipelines = create_set(infos->pStages, infos->stageCount, infos->layout);
    return VK_SUCCESS;
}

static VKAPI_ATTR VkResult VKAPI_CALL create_compute(VkDevice device, VkPipelineCache cache,
                                                     uint32_t count,
                                                     const VkComputePipelineCreateInfo *infos,
                                                     const VkAllocationCallbacks *allocator,
                                                     VkPipeline *pipelines)
{
    (void)device, (void)cache, (void)allocator;
    for (uint32_t i = 0; i < count; i++)
        pipelines[i] = create_set(&infos[i].stage, 1, infos[i].layout);
    return VK_SUCCESS;
}

static VKAPI_ATTR void VKAPI_CALL bind_shaders(VkCommandBuffer cmd, VkPipelineBindPoint point,
                                               VkPipeline pipeline)
{
    const struct shader_set *set = LAYER_FIND(&way.layer, pipeline, struct shader_set);
    if (!set) {
        way.layer.below.CmdBindPipeline(cmd, point, pipeline);
        return;
    }
    if (point == VK_PIPELINE_BIND_POINT_GRAPHICS)
        shaders_unbind_graphics(way.layer.t, cmd);
    way.layer.below.CmdBindShadersEXT(cmd, set->count, set->stages, set->shaders);
    way.layer.uses++;
}

void replay_through_shader_objects(struct test *t, uint32_t options)
{
    way.options = options;
    way.created = 0;
    t->state->only_dynamic_rendering = true;
    struct commands *vk = layer_install(t, &way.layer, "shader objects");
    vk->CreateGraphicsPipelines = create_graphics;
    vk->CreateComputePipelines = create_compute;
    vk->DestroyPipeline = keep_pipeline;
    vk->CmdBindPipeline = bind_shaders;
    const struct state_list states = shader_object_states(t);
    replay_setting_state(t, &states, options & SHADERS_AMONG_PIPELINES);
}
