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
        desc->robust_stages = (VkShaderStageFlags)param(t, "stage");
    } else if (wanted->route != BY_FEATURE) {
        desc->robustness = only_for(resources, wanted);
    }
}

bool reads_after_null_write(struct test *t)
{
    return guarantee(t) == NULL_DESCRIPTOR && param(t, "stage") == VK_SHADER_STAGE_COMPUTE_BIT;
}

bool in_optional_stage(const struct test_case *test_case)
{
    return case_variant(test_case, "stage")->value &
           (VK_SHADER_STAGE_TESSELLATION_CONTROL_BIT | VK_SHADER_STAGE_TESSELLATION_EVALUATION_BIT |
            VK_SHADER_STAGE_GEOMETRY_BIT);
}

const char *shader_folder(struct test *t)
{
    return in_optional_stage(t->test_case) ? "robustness/optional_stages" : "robustness";
}

enum update { WRITTEN, COPIED, TEMPLATE, PUSHED };

const struct variant descriptor_updates[] = {
    {"written", WRITTEN},
    {"copied", COPIED},
    {"template", TEMPLATE, "VK_KHR_descriptor_update_template"},
    {"pushed", PUSHED, "pushDescriptor"},
    {0},
};

static enum update update_of(struct test *t)
{
    return case_variant(t->test_case, "update") ? (enum update)param(t, "update") : WRITTEN;
}

struct bindings *bindings_to_replace(struct test *t, const struct descriptor *first, size_t count)
{
    return (update_of(t) == PUSHED ? bindings_for_pushing : bindings_from_array)(t, first, count);
}

void replace_descriptors(struct test *t, struct bindings *target, const struct bindings *source)
{
    target->dynamic_offsets = source->dynamic_offsets;
    for (uint32_t i = 0; i < source->write_count; i++) {
        VkWriteDescriptorSet write = source->writes[i];
        write.dstSet = target->set;
        if (update_of(t) == WRITTEN) {
            t->vk->UpdateDescriptorSets(t->device, 1, &write, 0, NULL);
        } else if (update_of(t) == COPIED) {
            const VkCopyDescriptorSet copy = {VK_STRUCTURE_TYPE_COPY_DESCRIPTOR_SET,
                                              .srcSet = source->set,
                                              .srcBinding = i,
                                              .dstSet = target->set,
                                              .dstBinding = i,
                                              .descriptorCount = 1};
            t->vk->UpdateDescriptorSets(t->device, 0, NULL, 1, &copy);
        } else if (update_of(t) == TEMPLATE) {
            t->vk->UpdateDescriptorSetWithTemplate(t->device, target->set,
                                                   update_template_create(t, target, i, NULL, 0),
                                                   write_data(&write));
        } else {
            target->writes[i] = write;
        }
    }
}

struct bindings *bind_resource(struct test *t, struct bytes requests, struct descriptor resource)
{
    const struct descriptor input = input_data(t, requests.data, requests.size);
    struct descriptor first = resource;
    if (guarantee(t) == NULL_DESCRIPTOR)
        resource = (struct descriptor){resource.type, .sampler = resource.sampler};
    else if (case_variant(t->test_case, "update"))
        first.range = 0;
    else
        return bindings_create(t, input, resource);

    struct bindings *bindings = bindings_to_replace(t, (struct descriptor[]){input, first}, 2);
    replace_descriptors(t, bindings, bindings_create(t, input, resource));
    return bindings;
}
