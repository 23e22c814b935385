/* Hands create infos to a fault's editing functions. */
#include "tests/layer/core/stages.h"

HOOK(CreateGraphicsPipelines, create_graphics_pipelines)
{
    const struct fault *fault = current_fault();
    for (EDIT_EACH(info, pCreateInfos, createInfoCount)) {
        if (fault->graphics_pipeline)
            fault->graphics_pipeline(info);
        if (fault->shader_stage)
            for (EDIT_EACH(stage, info->pStages, info->stageCount))
                fault->shader_stage(stage);
    }
    return PASS_ON(CreateGraphicsPipelines);
}

HOOK(CreateComputePipelines, create_compute_pipelines)
{
    const struct fault *fault = current_fault();
    for (EDIT_EACH(info, pCreateInfos, createInfoCount)) {
        if (fault->compute_pipeline)
            fault->compute_pipeline(info);
        if (fault->shader_stage)
            fault->shader_stage(&info->stage);
    }
    return PASS_ON(CreateComputePipelines);
}

TWEAK(CreateSampler, create_sampler, current_fault()->sampler(EDIT(pCreateInfo)));
TWEAK(CreateImage, create_image, current_fault()->image(EDIT(pCreateInfo)));
TWEAK(CreateImageView, create_image_view, current_fault()->image_view(EDIT(pCreateInfo)));
TWEAK(CreateBufferView, create_buffer_view, current_fault()->buffer_view(EDIT(pCreateInfo)));

static void turn_off(VkDeviceCreateInfo *info, const struct feature_spelling *spelling)
{
    void *bits;
    if (spelling->struct_index)
        bits = chain_edit(info, api_feature_structs[spelling->struct_index].structure_type);
    else if (info->pEnabledFeatures)
        bits = EDIT(info->pEnabledFeatures);
    else
        bits = &EDIT_CHAINED(info, VkPhysicalDeviceFeatures2)->features;
    memset((char *)bits + spelling->offset, 0, sizeof(VkBool32));
}

HOOK(CreateDevice, create_device)
{
    VkDeviceCreateInfo *info = EDIT(pCreateInfo);
    for (uint32_t i = 0; i < api_feature_count; i++)
        if (listed(current_fault()->ignored_features, api_features[i].name))
            for (uint32_t j = 0; j < api_features[i].spelling_count; j++)
                turn_off(info, &api_features[i].spellings[j]);
    return PASS_ON(CreateDevice);
}

void add_creation_stage(const struct fault *fault)
{
    bool stages = fault->shader_stage;
    struct commands hooks = {
        .CreateGraphicsPipelines =
            stages || fault->graphics_pipeline ? create_graphics_pipelines : NULL,
        .CreateComputePipelines =
            stages || fault->compute_pipeline ? create_compute_pipelines : NULL,
        .CreateSampler = fault->sampler ? create_sampler : NULL,
        .CreateImage = fault->image ? create_image : NULL,
        .CreateImageView = fault->image_view ? create_image_view : NULL,
        .CreateBufferView = fault->buffer_view ? create_buffer_view : NULL,
        .CreateDevice = fault->ignored_features ? create_device : NULL,
    };
    stage_add(fault, &hooks, NULL);
}
