#include "framework/constant_pipeline.h"

static VkPipelineLayout new_layout(struct test *t)
{
    return pipeline_layout_create(
        t, (VkDescriptorSetLayout[]){set_layout(t, &storage_buffer(NULL), 1, 0)}, 1);
}

VkComputePipelineCreateInfo constant_pipeline_info(struct test *t, uint32_t value,
                                                   VkPipelineCreateFlags flags)
{
    static const VkSpecializationMapEntry entry = {0, 0, 4};
    VkSpecializationInfo *constants = NEW(t, VkSpecializationInfo, 1);
    *constants = (VkSpecializationInfo){1, &entry, 4, memcpy(NEW(t, uint32_t, 1), &value, 4)};
    return (VkComputePipelineCreateInfo){
        VK_STRUCTURE_TYPE_COMPUTE_PIPELINE_CREATE_INFO,
        NULL,
        flags,
        {VK_STRUCTURE_TYPE_PIPELINE_SHADER_STAGE_CREATE_INFO, NULL, 0, VK_SHADER_STAGE_COMPUTE_BIT,
         shader_module(t, "common/constant.comp"), "main", constants},
        new_layout(t)};
}

VkPipelineCache pipeline_cache_create(struct test *t, VkPipelineCacheCreateFlags flags, size_t size,
                                      const void *data)
{
    VkPipelineCache cache;
    VK(t, CreatePipelineCache, t->device,
       &(VkPipelineCacheCreateInfo){VK_STRUCTURE_TYPE_PIPELINE_CACHE_CREATE_INFO, NULL, flags, size,
                                    data},
       NULL, &cache);
    DESTROY_LATER(t, DestroyPipelineCache, cache);
    return cache;
}

void expect_pipeline_writes(struct test *t, VkPipeline handle, uint32_t value)
{
    if (!handle)
        test_fail(t, "the pipeline for the constant %u is null", value);
    DESTROY_LATER(t, DestroyPipeline, handle);
    const struct descriptor answer = input_data(t, &(uint32_t){POISON}, 4);
    dispatch(
        t,
        &(struct pipeline){
            handle, new_layout(t), VK_PIPELINE_BIND_POINT_COMPUTE, {bindings_create(t, answer)}},
        1, 1, 1);
    expect_equal(t, *(uint32_t *)buffer_read(t, answer.buffer), value,
                 "the constant that the pipeline wrote");
}

void create_and_expect(struct test *t, VkPipelineCache cache, VkComputePipelineCreateInfo info,
                       uint32_t value)
{
    VkPipeline pipeline = VK_NULL_HANDLE;
    VK(t, CreateComputePipelines, t->device, cache, 1, &info, NULL, &pipeline);
    expect_pipeline_writes(t, pipeline, value);
}

void expect_pipeline_draws(struct test *t, struct pipeline_desc *desc)
{
    desc->pass = pass_create(t, .width = 1, .color = {{VK_FORMAT_R32_UINT}});
    desc->vertex = CONSTANT_VERTEX_SHADER;
    desc->fragment = CONSTANT_FRAGMENT_SHADER;
    const struct pipeline *pipeline = pipeline_create_described(t, desc);
    if (!pipeline->handle)
        test_fail(t, "the graphics pipeline is null");
    pass_begin(t, desc->pass);
    draw(t, pipeline, 3);
    pass_end(t, desc->pass);
    expect_equal(t, *(uint32_t *)image_read_bytes(t, desc->pass->color[0]), 10, "the drawn pixel");
}
