/* Broken drivers for pipelineRobustness.
 *
 * lavapipe checks every access whatever it is asked. So each shader module gets a twin that clamps
 * instead, and a stage runs the twin unless the driver, reading the request in its faulty way,
 * finds that it must check. */
#include "tests/layer/core/handle_map.h"
#include "tests/layer/fault.h"
#include "tests/layer/faults/bounds.h"

enum mistake {
    STAGE_IGNORED,
    PIPELINE_IGNORED,
    PIPELINE_WINS,
    IMAGES_IGNORED,
    COMPUTE_IGNORED,
    FIRST_STAGE_DECIDES,
    DEFAULT_IS_OFF,
};

static struct handle_map twins;
static _Thread_local bool making_twin;

static void clamp_in_twin(struct spirv *module)
{
    if (making_twin) {
        each_element_access(module, clamp_index);
        each_texel_access(module, clamp_coordinate);
    }
}

static VkShaderModule *twin_of(VkShaderModule module)
{
    return handle_find(&twins, (uint64_t)module);
}

HOOK(CreateShaderModule, create_with_twin)
{
    VkResult result = PASS_ON(CreateShaderModule);
    if (result != VK_SUCCESS)
        return result;
    pShaderModule = handle_add(&twins, (uint64_t)*pShaderModule, sizeof(VkShaderModule));
    making_twin = true;
    result = PASS_ON(CreateShaderModule);
    making_twin = false;
    return result;
}

TWEAK(DestroyShaderModule, destroy_with_twin,
      if (shaderModule) next.DestroyShaderModule(device, *twin_of(shaderModule), pAllocator));

/* The behaviours of buffers and images number DEVICE_DEFAULT and DISABLED alike. */
static bool is_on(uint32_t behaviour, const char *feature)
{
    if (behaviour != VK_PIPELINE_ROBUSTNESS_BUFFER_BEHAVIOR_DEVICE_DEFAULT)
        return behaviour != VK_PIPELINE_ROBUSTNESS_BUFFER_BEHAVIOR_DISABLED;
    return current_fault()->value != DEFAULT_IS_OFF &&
           feature_enabled(current_dispatchable(), feature);
}

static bool must_check(const void *pipeline, const VkPipelineShaderStageCreateInfo *stage)
{
    static const VkPipelineRobustnessCreateInfo defaults;
    const enum mistake mistake = current_fault()->value;
    const VkPipelineRobustnessCreateInfo *of_pipeline =
        mistake == PIPELINE_IGNORED ? NULL : CHAINED(pipeline, VkPipelineRobustnessCreateInfo);
    const VkPipelineRobustnessCreateInfo *request =
        mistake == STAGE_IGNORED ? NULL : CHAINED(stage, VkPipelineRobustnessCreateInfo);
    if (!request || (of_pipeline && mistake == PIPELINE_WINS))
        request = of_pipeline;
    if (!request || (mistake == COMPUTE_IGNORED && stage->stage == VK_SHADER_STAGE_COMPUTE_BIT))
        request = &defaults;
    return is_on(request->storageBuffers, "robustBufferAccess") ||
           is_on(request->uniformBuffers, "robustBufferAccess") ||
           is_on(mistake == IMAGES_IGNORED ? 0 : request->images, "robustImageAccess2");
}

static void choose_module(const void *pipeline, VkPipelineShaderStageCreateInfo *stage,
                          const VkPipelineShaderStageCreateInfo *first)
{
    if (stage->module &&
        !must_check(pipeline, current_fault()->value == FIRST_STAGE_DECIDES ? first : stage))
        stage->module = *twin_of(stage->module);
}

static void choose_for_graphics(VkGraphicsPipelineCreateInfo *info)
{
    for (EDIT_EACH(stage, info->pStages, info->stageCount))
        choose_module(info, stage, info->pStages);
}

static void choose_for_compute(VkComputePipelineCreateInfo *info)
{
    choose_module(info, &info->stage, &info->stage);
}

#define MISREADING(name, mistake, cases)                                                           \
    FAULT("pipelineRobustness." name, .value = (mistake), .spirv = clamp_in_twin,                  \
          .graphics_pipeline = choose_for_graphics, .compute_pipeline = choose_for_compute,        \
          .hooks = {.CreateShaderModule = create_with_twin,                                        \
                    .DestroyShaderModule = destroy_with_twin},                                     \
          .filter = (cases))

MISREADING("stage_request_ignored", STAGE_IGNORED, "*.buffer2_by_stage.load.*");
MISREADING("pipeline_request_ignored", PIPELINE_IGNORED, "*.image1.fetch.*");
MISREADING("pipeline_outranks_stage", PIPELINE_WINS, "*.image2_by_stage.load.*");
MISREADING("images_ignored", IMAGES_IGNORED, "*.image2.store.*");
MISREADING("ignored_in_compute", COMPUTE_IGNORED, "*.buffer2.store.*.compute");
MISREADING("first_stage_decides", FIRST_STAGE_DECIDES, "*_by_stage.*.fragment");
MISREADING("default_is_off", DEFAULT_IS_OFF, "*_by_default.*");
