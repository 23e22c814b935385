#include "framework/pipeline.h"

#include <string.h>

#include "framework/graphics_pipeline.h"
#include "framework/shader_library.h"
#include "framework/state.h"
#include "framework/submit.h"

#define STAGE_COUNT 8
#define MAX_CONSTANTS 32

/* Everything that decides a VkPipeline. Stray padding could only cost a second pipeline. */
struct pipeline_key {
    VkShaderModule modules[STAGE_COUNT];
    VkPipelineLayout layout;
    VkRenderPass render_pass;
    VkFormat formats[MAX_COLOR_ATTACHMENTS + 1];
    uint32_t samples, view_mask, flags, stage_flags, constant_count, constants[MAX_CONSTANTS];
    struct robustness robustness, stage_robustness;
    VkShaderStageFlags robust_stages;
    struct graphics_state state;
};

static const VkShaderStageFlagBits stage_bits[STAGE_COUNT] = {
    VK_SHADER_STAGE_COMPUTE_BIT,
    VK_SHADER_STAGE_VERTEX_BIT,
    VK_SHADER_STAGE_TESSELLATION_CONTROL_BIT,
    VK_SHADER_STAGE_TESSELLATION_EVALUATION_BIT,
    VK_SHADER_STAGE_GEOMETRY_BIT,
    VK_SHADER_STAGE_TASK_BIT_EXT,
    VK_SHADER_STAGE_MESH_BIT_EXT,
    VK_SHADER_STAGE_FRAGMENT_BIT,
};

static void require_spirv_version(struct test *t, const struct shader *shader)
{
    static const char *const providers[] = {"VK_VERSION_1_0", "VK_VERSION_1_1",   "VK_VERSION_1_1",
                                            "VK_VERSION_1_1", "VK_KHR_spirv_1_4", "VK_VERSION_1_2",
                                            "VK_VERSION_1_3"};
    const uint32_t minor = shader->code[1] >> 8 & 0xff;
    if (minor >= LENGTH(providers))
        test_error(t, "%s is SPIR-V 1.%u, which no Vulkan version takes", shader->name, minor);
    if (!test_enabled(t, providers[minor]))
        test_skip(t, "%s is SPIR-V 1.%u, which needs %s", shader->name, minor, providers[minor]);
}

VkShaderModule shader_module(struct test *t, const char *name)
{
    VkShaderModule module = (VkShaderModule)cache_find(t, "shader", name, strlen(name));
    if (module)
        return module;
    const struct shader *shader = shader_library_find(name);
    if (!shader)
        test_error(t, "no shader is named '%s'", name);
    require_spirv_version(t, shader);
    VK(t, CreateShaderModule, t->device,
       &(VkShaderModuleCreateInfo){VK_STRUCTURE_TYPE_SHADER_MODULE_CREATE_INFO, NULL, 0,
                                   shader->size, shader->code},
       NULL, &module);
    CACHE_ADD(t, "shader", name, strlen(name), DestroyShaderModule, module);
    return module;
}

static VkPipelineLayout new_layout(struct test *t, const VkDescriptorSetLayout *sets,
                                   uint32_t count)
{
    const VkPushConstantRange range = {VK_SHADER_STAGE_ALL, 0, PUSH_CONSTANT_BYTES};
    VkPipelineLayout layout;
    VK(t, CreatePipelineLayout, t->device,
       &(VkPipelineLayoutCreateInfo){VK_STRUCTURE_TYPE_PIPELINE_LAYOUT_CREATE_INFO, NULL, 0, count,
                                     sets, 1, &range},
       NULL, &layout);
    return layout;
}

VkPipelineLayout pipeline_layout_create(struct test *t, const VkDescriptorSetLayout *sets,
                                        uint32_t count)
{
    VkPipelineLayout layout = new_layout(t, sets, count);
    DESTROY_LATER(t, DestroyPipelineLayout, layout);
    return layout;
}

static bool sets_outlive_case(const struct pipeline_desc *desc)
{
    bool lasting = !(desc->bindings && desc->bindings->layout_ends_with_case);
    for (uint32_t i = 0; i < MAX_SETS - 1; i++)
        lasting &= !(desc->more_sets[i] && desc->more_sets[i]->layout_ends_with_case);
    return lasting;
}

static VkPipelineLayout layout_for_sets(struct test *t, struct bindings *const *sets, bool shared)
{
    VkDescriptorSetLayout layouts[MAX_SETS] = {0};
    uint32_t count = MAX_SETS;
    while (count > 0 && !sets[count - 1])
        count--;
    for (uint32_t i = 0; i < count; i++)
        layouts[i] = sets[i] ? sets[i]->layout : empty_set_layout(t);
    if (!shared)
        return pipeline_layout_create(t, layouts, count);

    VkPipelineLayout layout = (VkPipelineLayout)cache_find(t, "layout", layouts, sizeof layouts);
    if (!layout) {
        layout = new_layout(t, layouts, count);
        CACHE_ADD(t, "layout", layouts, sizeof layouts, DestroyPipelineLayout, layout);
    }
    return layout;
}

static struct pipeline_key *make_key(struct test *t, const struct pipeline_desc *desc,
                                     VkPipelineLayout layout)
{
    const char *const names[STAGE_COUNT] = {
        desc->compute,  desc->vertex, desc->tess_control, desc->tess_evaluation,
        desc->geometry, desc->task,   desc->mesh,         desc->fragment};
    struct pipeline_key *key = NEW(t, struct pipeline_key, 1);
    for (size_t i = 0; i < STAGE_COUNT; i++)
        key->modules[i] = names[i] ? shader_module(t, names[i]) : VK_NULL_HANDLE;
    if (desc->constants.size > sizeof key->constants)
        test_error(t, "more than %d specialization constants", MAX_CONSTANTS);
    if (desc->constants.size)
        memcpy(key->constants, desc->constants.data, desc->constants.size);
    key->constant_count = (uint32_t)(desc->constants.size / 4);
    key->layout = layout;
    key->flags = desc->flags;
    key->stage_flags = desc->stage_flags;
    key->robustness = desc->robustness;
    key->stage_robustness = desc->stage_robustness;
    key->robust_stages = desc->robust_stages ? desc->robust_stages : VK_SHADER_STAGE_ALL;
    if (desc->compute)
        return key;

    if (!desc->pass)
        test_error(t, "a graphics pipeline needs .pass");
    rendering_formats(desc->pass, key->formats);
    key->formats[MAX_COLOR_ATTACHMENTS] = desc->pass->desc.depth.format;
    key->render_pass = desc->pass->render_pass;
    key->samples = desc->pass->desc.samples;
    key->view_mask = desc->pass->desc.view_mask;
    key->state = desc->state;
    return key;
}

static const void *chain_robustness(struct test *t, struct robustness wanted, const void *next)
{
    if (!wanted.storage_buffers && !wanted.uniform_buffers && !wanted.vertex_inputs &&
        !wanted.images)
        return next;
    VkPipelineRobustnessCreateInfo *info = NEW(t, VkPipelineRobustnessCreateInfo, 1);
    *info = (VkPipelineRobustnessCreateInfo){VK_STRUCTURE_TYPE_PIPELINE_ROBUSTNESS_CREATE_INFO,
                                             next,
                                             wanted.storage_buffers,
                                             wanted.uniform_buffers,
                                             wanted.vertex_inputs,
                                             wanted.images};
    return info;
}

static VkPipeline build(struct test *t, const struct pipeline_desc *desc,
                        const struct pipeline_key *key)
{
    VkSpecializationMapEntry entries[MAX_CONSTANTS];
    for (uint32_t i = 0; i < MAX_CONSTANTS; i++)
        entries[i] = (VkSpecializationMapEntry){i, 4 * i, 4};
    const VkSpecializationInfo constants = {key->constant_count, entries, desc->constants.size,
                                            key->constants};
    VkPipelineShaderStageCreateInfo stages[STAGE_COUNT];
    uint32_t stage_count = 0;
    for (size_t i = 0; i < STAGE_COUNT; i++)
        if (key->modules[i])
            stages[stage_count++] = (VkPipelineShaderStageCreateInfo){
                VK_STRUCTURE_TYPE_PIPELINE_SHADER_STAGE_CREATE_INFO,
                key->robust_stages & stage_bits[i]
                    ? chain_robustness(t, desc->stage_robustness, desc->stage_next)
                    : desc->stage_next,
                .flags = desc->stage_flags,
                .stage = stage_bits[i],
                .module = key->modules[i],
                .pName = "main",
                .pSpecializationInfo = key->constant_count ? &constants : NULL,
            };

    t->state->outcome->pipelines_created++;
    const void *next = chain_robustness(t, desc->robustness, desc->next);
    if (!desc->compute)
        return graphics_pipeline_build(
            t, desc,
            (VkGraphicsPipelineCreateInfo){VK_STRUCTURE_TYPE_GRAPHICS_PIPELINE_CREATE_INFO, next,
                                           desc->flags, stage_count, stages,
                                           .layout = key->layout});
    VkPipeline pipeline;
    VK(t, CreateComputePipelines, t->device, VK_NULL_HANDLE, 1,
       &(VkComputePipelineCreateInfo){VK_STRUCTURE_TYPE_COMPUTE_PIPELINE_CREATE_INFO, next,
                                      desc->flags, stages[0], key->layout},
       NULL, &pipeline);
    return pipeline;
}

static bool can_share(const struct pipeline_desc *desc)
{
    const struct graphics_state *state = &desc->state;
    return sets_outlive_case(desc) && !desc->layout && !desc->next && !desc->stage_next &&
           !desc->adjust && !state->raster.pNext && !state->multisample.pNext &&
           !state->multisample.pSampleMask && !state->depth_stencil.pNext;
}

struct pipeline *pipeline_create_described(struct test *t, const struct pipeline_desc *desc)
{
    struct pipeline *pipeline = NEW(t, struct pipeline, 1);
    pipeline->bind_point =
        desc->compute ? VK_PIPELINE_BIND_POINT_COMPUTE : VK_PIPELINE_BIND_POINT_GRAPHICS;
    pipeline->sets[0] = desc->bindings;
    memcpy(pipeline->sets + 1, desc->more_sets, sizeof desc->more_sets);
    pipeline->layout =
        desc->layout ? desc->layout : layout_for_sets(t, pipeline->sets, sets_outlive_case(desc));
    if (desc->push.size)
        pipeline->push = (struct bytes){
            memcpy(test_allocate(t, desc->push.size), desc->push.data, desc->push.size),
            desc->push.size};

    const struct pipeline_key *key = make_key(t, desc, pipeline->layout);
    if (can_share(desc))
        pipeline->handle = (VkPipeline)cache_find(t, "pipeline", key, sizeof *key);
    if (pipeline->handle)
        return pipeline;
    pipeline->handle = build(t, desc, key);
    if (can_share(desc))
        CACHE_ADD(t, "pipeline", key, sizeof *key, DestroyPipeline, pipeline->handle);
    else
        DESTROY_LATER(t, DestroyPipeline, pipeline->handle);
    return pipeline;
}

void bindings_bind(struct test *t, const struct pipeline *pipeline, uint32_t set_index,
                   const struct bindings *bindings)
{
    if (bindings->set)
        t->vk->CmdBindDescriptorSets(t->cmd, pipeline->bind_point, pipeline->layout, set_index, 1,
                                     &bindings->set, bindings->dynamic_offset_count,
                                     bindings->dynamic_offsets);
    else if (bindings->write_count)
        t->vk->CmdPushDescriptorSet(t->cmd, pipeline->bind_point, pipeline->layout, set_index,
                                    bindings->write_count, bindings->writes);
}

void push_constants(struct test *t, const struct pipeline *pipeline, struct bytes values)
{
    t->vk->CmdPushConstants(t->cmd, pipeline->layout, VK_SHADER_STAGE_ALL, 0, (uint32_t)values.size,
                            values.data);
}

void pipeline_bind(struct test *t, const struct pipeline *pipeline)
{
    t->vk->CmdBindPipeline(t->cmd, pipeline->bind_point, pipeline->handle);
    for (uint32_t i = 0; i < MAX_SETS; i++)
        if (pipeline->sets[i])
            bindings_bind(t, pipeline, i, pipeline->sets[i]);
    if (pipeline->push.size)
        push_constants(t, pipeline, pipeline->push);
}

void dispatch(struct test *t, const struct pipeline *pipeline, uint32_t x, uint32_t y, uint32_t z)
{
    barrier(t);
    pipeline_bind(t, pipeline);
    t->vk->CmdDispatch(t->cmd, x, y, z);
    barrier(t);
}

void draw(struct test *t, const struct pipeline *pipeline, uint32_t vertex_count)
{
    pipeline_bind(t, pipeline);
    t->vk->CmdDraw(t->cmd, vertex_count, 1, 0, 0);
}
