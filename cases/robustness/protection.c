#include "cases/robustness/protection.h"

#define PROTECTION(name, needs, ...)                                                               \
    {                                                                                              \
        name, 0, needs, &(const struct protection)                                                 \
        {                                                                                          \
            __VA_ARGS__                                                                            \
        }                                                                                          \
    }

const struct variant buffer_protections[] = {
    PROTECTION("robustBufferAccess", "", ROBUST_1),
    PROTECTION("robustBufferAccess2", "", ROBUST_2),
    PROTECTION("nullDescriptor", "", NULL_DESCRIPTOR),
    PROTECTION("pipelineRobustness.buffer1", "supported:robustBufferAccess", ROBUST_1, BY_PIPELINE),
    PROTECTION("pipelineRobustness.buffer2", "supported:robustBufferAccess2", ROBUST_2,
               BY_PIPELINE),
    PROTECTION("pipelineRobustness.buffer2_by_stage", "supported:robustBufferAccess2", ROBUST_2,
               BY_STAGE),
    PROTECTION("pipelineRobustness.buffer2_by_default", "robustBufferAccess2", ROBUST_2,
               BY_DEFAULT),
    {0},
};

const struct variant image_protections[] = {
    PROTECTION("robustImageAccess", "", ROBUST_1),
    PROTECTION("robustImageAccess2", "", ROBUST_2),
    PROTECTION("nullDescriptor", "", NULL_DESCRIPTOR),
    PROTECTION("pipelineRobustness.image1", "supported:robustImageAccess", ROBUST_1, BY_PIPELINE),
    PROTECTION("pipelineRobustness.image2", "supported:robustImageAccess2", ROBUST_2, BY_PIPELINE),
    PROTECTION("pipelineRobustness.image2_by_stage", "supported:robustImageAccess2", ROBUST_2,
               BY_STAGE),
    PROTECTION("pipelineRobustness.image2_by_default", "robustImageAccess2", ROBUST_2, BY_DEFAULT),
    {0},
};

const struct protection *protection_of(const struct test_case *test_case)
{
    return case_variant(test_case, "protection")->data;
}

enum guarantee guarantee(struct test *t)
{
    return protection_of(t->test_case)->guarantee;
}

static const struct robustness all_disabled = {
    VK_PIPELINE_ROBUSTNESS_BUFFER_BEHAVIOR_DISABLED,
    VK_PIPELINE_ROBUSTNESS_BUFFER_BEHAVIOR_DISABLED,
    VK_PIPELINE_ROBUSTNESS_BUFFER_BEHAVIOR_DISABLED,
    VK_PIPELINE_ROBUSTNESS_IMAGE_BEHAVIOR_DISABLED,
};

static struct robustness only_for(enum resource_class resources, const struct protection *wanted)
{
    VkPipelineRobustnessBufferBehavior buffers =
        wanted->guarantee == ROBUST_1
            ? VK_PIPELINE_ROBUSTNESS_BUFFER_BEHAVIOR_ROBUST_BUFFER_ACCESS
            : VK_PIPELINE_ROBUSTNESS_BUFFER_BEHAVIOR_ROBUST_BUFFER_ACCESS_2;
    VkPipelineRobustnessImageBehavior images =
        wanted->guarantee == ROBUST_1 ? VK_PIPELINE_ROBUSTNESS_IMAGE_BEHAVIOR_ROBUST_IMAGE_ACCESS
                                      : VK_PIPELINE_ROBUSTNESS_IMAGE_BEHAVIOR_ROBUST_IMAGE_ACCESS_2;
    if (wanted->route == BY_DEFAULT) {
        buffers = VK_PIPELINE_ROBUSTNESS_BUFFER_BEHAVIOR_DEVICE_DEFAULT;
        images = VK_PIPELINE_ROBUSTNESS_IMAGE_BEHAVIOR_DEVICE_DEFAULT;
    }
    return (struct robustness){
        resources == STORAGE_BUFFERS ? buffers : all_disabled.storage_buffers,
        resources == UNIFORM_BUFFERS ? buffers : all_disabled.uniform_buffers,
        resources == VERTEX_INPUTS ? buffers : all_disabled.vertex_inputs,
        resources == IMAGES ? images : all_disabled.images,
    };
}

void protect(struct test *t, enum resource_class resources, struct pipeline_desc *desc)
{
    static const char *const rules[][2] = {
        [ROBUST_1] = {"shaders-robust-buffer-access", "shaders-robust-image-access"},
        [ROBUST_2] = {"shaders-robust-buffer-access2", "shaders-robust-image-access2"},
        [NULL_DESCRIPTOR] = {"features-nullDescriptor", "features-nullDescriptor"},
    };
    const struct protection *wanted = protection_of(t->test_case);
    test_rule(t, rules[wanted->guarantee][resources == IMAGES]);
    if (wanted->route == BY_STAGE) {
        desc->robustness = all_disabled;
        desc->stage_robustness = only_for(resources, wanted);
    } else if (wanted->route != BY_FEATURE) {
        desc->robustness = only_for(resources, wanted);
    }
}

struct bindings *bind_resource(struct test *t, struct bytes requests, struct descriptor resource)
{
    const struct descriptor input = input_data(t, requests.data, requests.size);
    struct bindings *bindings = bindings_create(t, input, resource);
    if (guarantee(t) == NULL_DESCRIPTOR) {
        const struct descriptor null = {resource.type, .sampler = resource.sampler};
        VkWriteDescriptorSet write = bindings_create(t, input, null)->writes[1];
        write.dstSet = bindings->set;
        t->vk->UpdateDescriptorSets(t->device, 1, &write, 0, NULL);
        bindings->dynamic_offsets[0] = 0;
    }
    return bindings;
}
