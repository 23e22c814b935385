/* pipelineCreationCacheControl. Whether a compile is needed is the driver's to say; what follows
 * from either answer is not. */
#include "framework/constant_pipeline.h"

#define MAY_REFUSE VK_PIPELINE_CREATE_FAIL_ON_PIPELINE_COMPILE_REQUIRED_BIT
#define STOPS_EARLY VK_PIPELINE_CREATE_EARLY_RETURN_ON_FAILURE_BIT
#define EXTERNAL VK_PIPELINE_CACHE_CREATE_EXTERNALLY_SYNCHRONIZED_BIT
#define BATCH 4

#define UNTOUCHED ((VkPipeline)(uint64_t)POISON)

/* Only pipeline 1 of a batch may be refused. Returns whether this one can be run. */
static bool expect_outcome(struct test *t, VkResult result, uint32_t index, VkPipeline pipeline)
{
    expect_one_of(t, result, ONE_OF(VK_SUCCESS, VK_PIPELINE_COMPILE_REQUIRED), "the result");
    if (result == VK_SUCCESS || index == 0 || (index > 1 && !(param(t, "batch") & STOPS_EARLY)))
        return expect(t, pipeline && pipeline != UNTOUCHED, "pipeline %u was not created", index);
    expect(t, !pipeline, "pipeline 1 was refused, but pipeline %u is not null", index);
    return false;
}

static void check_batch(struct test *t, VkPipelineCache cache, uint32_t first_value)
{
    const VkPipelineCreateFlags flags = (VkPipelineCreateFlags)param(t, "batch");
    VkComputePipelineCreateInfo infos[BATCH];
    VkPipeline pipelines[BATCH];
    for (uint32_t i = 0; i < BATCH; i++) {
        infos[i] = constant_pipeline_info(t, first_value + i, i == 1 ? flags : 0);
        pipelines[i] = UNTOUCHED;
    }
    const VkResult result =
        VK(t, CreateComputePipelines, t->device, cache, BATCH, infos, NULL, pipelines);
    for (uint32_t i = 0; i < BATCH; i++)
        if (expect_outcome(t, result, i, pipelines[i]))
            expect_pipeline_writes(t, pipelines[i], first_value + i);
}

/* Leaves the pipelines that can be run, and null for the others. */
static void create_graphics_batch(struct test *t, VkGraphicsPipelineCreateInfo *info,
                                  const void *out)
{
    VkPipeline *pipelines = (VkPipeline *)out;
    VkGraphicsPipelineCreateInfo infos[BATCH];
    for (uint32_t i = 0; i < BATCH; i++) {
        infos[i] = *info;
        infos[i].flags = i == 1 ? (VkPipelineCreateFlags)param(t, "batch") : 0;
        pipelines[i] = UNTOUCHED;
    }
    const VkResult result =
        VK(t, CreateGraphicsPipelines, t->device, NULL, BATCH, infos, NULL, pipelines);
    for (uint32_t i = 0; i < BATCH; i++) {
        if (expect_outcome(t, result, i, pipelines[i]))
            DESTROY_LATER(t, DestroyPipeline, pipelines[i]);
        else
            pipelines[i] = VK_NULL_HANDLE;
    }
}

/* Pipeline n draws pixel n. */
static void graphics_refusal(struct test *t)
{
    VkPipeline handles[BATCH];
    struct pass *pass = pass_create(t, .width = BATCH, .color = {{VK_FORMAT_R32_UINT}});
    struct pipeline *pipeline = pipeline_create(
        t, .pass = pass, .vertex = CONSTANT_VERTEX_SHADER, .fragment = CONSTANT_FRAGMENT_SHADER,
        .adjust = create_graphics_batch, .adjust_data = handles);
    uint32_t expected[BATCH] = {0};
    pass_begin(t, pass);
    for (int32_t i = 0; i < BATCH; i++) {
        if (!handles[i])
            continue;
        pipeline->handle = handles[i];
        t->vk->CmdSetScissor(t->cmd, 0, 1, &(VkRect2D){{i, 0}, {1, 1}});
        draw(t, pipeline, 3);
        expected[i] = 10;
    }
    pass_end(t, pass);
    expect_words(t, image_read_bytes(t, pass->color[0]), expected, BATCH, "the drawn pixels");
}

static void refusal(struct test *t)
{
    VkPipelineCache cache = pipeline_cache_create(t, EXTERNAL, 0, NULL);
    check_batch(t, VK_NULL_HANDLE, 100);
    check_batch(t, cache, 200);
    test_doing(t, "with a cache that has seen the pipeline");
    create_and_expect(t, cache, constant_pipeline_info(t, 301, 0), 301);
    check_batch(t, cache, 300);
}

static void externally_synchronized(struct test *t)
{
    VkPipelineCache caches[] = {pipeline_cache_create(t, EXTERNAL, 0, NULL),
                                pipeline_cache_create(t, EXTERNAL, 0, NULL)};
    for (uint32_t i = 0; i < 2; i++)
        create_and_expect(t, caches[i], constant_pipeline_info(t, 400 + i, 0), 400 + i);
    VK(t, MergePipelineCaches, t->device, caches[0], 1, &caches[1]);
    size_t size;
    VK(t, GetPipelineCacheData, t->device, caches[0], &size, NULL);
    void *data = test_allocate(t, size);
    VK(t, GetPipelineCacheData, t->device, caches[0], &size, data);
    VkPipelineCache restored = pipeline_cache_create(t, EXTERNAL, size, data);
    for (uint32_t i = 0; i < 3; i++)
        create_and_expect(t, restored, constant_pipeline_info(t, 400 + i, 0), 400 + i);
}

static const struct variant batches[] = {
    {"goes_on", MAY_REFUSE}, {"early_return", MAY_REFUSE | STOPS_EARLY}, {0}};

CASE("pipelineCreationCacheControl.refusal.{batch}", refusal, .rule = "pipelines-multiple",
     .axes = {{"batch", batches}});
CASE("pipelineCreationCacheControl.externally_synchronized", externally_synchronized,
     .rule = "VkPipelineCacheCreateFlagBits");
CASE("pipelineCreationCacheControl.graphics.{batch}", graphics_refusal,
     .rule = "pipelines-multiple", .axes = {{"batch", batches}});
