#include "cases/rays/ray_pipeline.h"

#include "framework/cache.h"

/* Enough for the payloads and attributes of all the shaders here. */
enum { MAX_PAYLOAD = 96, MAX_ATTRIBUTES = 8 };

const VkPhysicalDeviceRayTracingPipelinePropertiesKHR *ray_properties(struct test *t)
{
    return test_properties(t,
                           VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_RAY_TRACING_PIPELINE_PROPERTIES_KHR);
}

static VkShaderStageFlagBits stage_of(const char *name)
{
    static const char *const endings[] = {".rgen", ".rahit", ".rchit", ".rmiss", ".rint", ".rcall"};
    uint32_t i = 0;
    while (i < LENGTH(endings) - 1 && !strstr(name, endings[i]))
        i++;
    return VK_SHADER_STAGE_RAYGEN_BIT_KHR << i;
}

struct stage_list {
    VkPipelineShaderStageCreateInfo *stages;
    uint32_t count;
};

/* Groups share a stage that is the same for them. */
static uint32_t add_stage(struct test *t, struct stage_list *list, const char *name,
                          const uint32_t *constant)
{
    static const VkSpecializationMapEntry entry = {0, 0, sizeof *constant};
    if (!name)
        return VK_SHADER_UNUSED_KHR;
    VkShaderModule module = shader_module(t, name);
    for (uint32_t i = 0; i < list->count; i++)
        if (list->stages[i].module == module &&
            *(const uint32_t *)list->stages[i].pSpecializationInfo->pData == *constant)
            return i;
    VkSpecializationInfo *constants = NEW(t, VkSpecializationInfo, 1);
    *constants = (VkSpecializationInfo){1, &entry, sizeof *constant, constant};
    list->stages[list->count] =
        (VkPipelineShaderStageCreateInfo){VK_STRUCTURE_TYPE_PIPELINE_SHADER_STAGE_CREATE_INFO,
                                          NULL,
                                          0,
                                          stage_of(name),
                                          module,
                                          "main",
                                          constants};
    return list->count++;
}

static VkRayTracingShaderGroupCreateInfoKHR describe_group(struct test *t, struct stage_list *list,
                                                           const struct ray_group *group)
{
    VkRayTracingShaderGroupCreateInfoKHR info = {
        VK_STRUCTURE_TYPE_RAY_TRACING_SHADER_GROUP_CREATE_INFO_KHR};
    info.type = group->general        ? VK_RAY_TRACING_SHADER_GROUP_TYPE_GENERAL_KHR
                : group->intersection ? VK_RAY_TRACING_SHADER_GROUP_TYPE_PROCEDURAL_HIT_GROUP_KHR
                                      : VK_RAY_TRACING_SHADER_GROUP_TYPE_TRIANGLES_HIT_GROUP_KHR;
    info.generalShader = add_stage(t, list, group->general, &group->constant);
    info.closestHitShader = add_stage(t, list, group->closest_hit, &group->constant);
    info.anyHitShader = add_stage(t, list, group->any_hit, &group->constant);
    info.intersectionShader = add_stage(t, list, group->intersection, &group->constant);
    return info;
}

static VkPipeline build(struct test *t, const struct ray_pipeline_desc *desc,
                        VkPipelineLayout layout)
{
    struct stage_list list = {
        NEW(t, VkPipelineShaderStageCreateInfo, 3 * (size_t)desc->group_count + 1)};
    VkRayTracingShaderGroupCreateInfoKHR *groups =
        NEW(t, VkRayTracingShaderGroupCreateInfoKHR, desc->group_count + 1);
    for (uint32_t i = 0; i < desc->group_count; i++)
        groups[i] = describe_group(t, &list, &desc->groups[i]);
    const VkPipelineLibraryCreateInfoKHR libraries = {
        VK_STRUCTURE_TYPE_PIPELINE_LIBRARY_CREATE_INFO_KHR, NULL, desc->library_count,
        desc->libraries};
    const VkRayTracingPipelineInterfaceCreateInfoKHR interface = {
        VK_STRUCTURE_TYPE_RAY_TRACING_PIPELINE_INTERFACE_CREATE_INFO_KHR, NULL, MAX_PAYLOAD,
        MAX_ATTRIBUTES};
    const VkPipelineDynamicStateCreateInfo dynamic = {
        VK_STRUCTURE_TYPE_PIPELINE_DYNAMIC_STATE_CREATE_INFO, NULL, 0, 1,
        &(VkDynamicState){VK_DYNAMIC_STATE_RAY_TRACING_PIPELINE_STACK_SIZE_KHR}};
    const VkRayTracingPipelineCreateInfoKHR info = {
        VK_STRUCTURE_TYPE_RAY_TRACING_PIPELINE_CREATE_INFO_KHR,
        NULL,
        desc->flags,
        list.count,
        list.stages,
        desc->group_count,
        groups,
        desc->recursion,
        desc->library_count ? &libraries : NULL,
        desc->library_count || desc->flags & VK_PIPELINE_CREATE_LIBRARY_BIT_KHR ? &interface : NULL,
        desc->dynamic_stack ? &dynamic : NULL,
        layout};
    VkPipeline pipeline;
    VK(t, CreateRayTracingPipelinesKHR, t->device, VK_NULL_HANDLE, VK_NULL_HANDLE, 1, &info, NULL,
       &pipeline);
    return pipeline;
}

static const char *key_of(struct test *t, const struct ray_pipeline_desc *desc)
{
    const char *key = test_format(
        t, "%" PRIu64 " %" PRIu64 " %u %u %d", (uint64_t)desc->bindings->layout,
        (uint64_t)desc->structures->layout, desc->recursion, desc->flags, desc->dynamic_stack);
    for (const struct ray_group *group = desc->groups; group < desc->groups + desc->group_count;
         group++) {
        const char *const names[] = {group->general, group->closest_hit, group->any_hit,
                                     group->intersection};
        for (size_t i = 0; i < LENGTH(names); i++)
            key = test_format(t, "%s %s:%u", key, names[i] ? names[i] : "", group->constant);
    }
    return key;
}

/* A shared pipeline keeps its layout, which may not be destroyed before it on an old device. */
static VkPipelineLayout layout_for(struct test *t, const struct ray_pipeline_desc *desc)
{
    const VkDescriptorSetLayout sets[] = {desc->bindings->layout, empty_set_layout(t),
                                          desc->structures->layout};
    if (desc->structures->layout_ends_with_case)
        return pipeline_layout_create(t, sets, LENGTH(sets));
    VkPipelineLayout layout = (VkPipelineLayout)cache_find(t, "ray layout", sets, sizeof sets);
    if (!layout) {
        VK(t, CreatePipelineLayout, t->device,
           &(VkPipelineLayoutCreateInfo){
               VK_STRUCTURE_TYPE_PIPELINE_LAYOUT_CREATE_INFO, NULL, 0, LENGTH(sets), sets, 1,
               &(VkPushConstantRange){VK_SHADER_STAGE_ALL, 0, PUSH_CONSTANT_BYTES}},
           NULL, &layout);
        CACHE_ADD(t, "ray layout", sets, sizeof sets, DestroyPipelineLayout, layout);
    }
    return layout;
}

struct pipeline *ray_pipeline_create(struct test *t, const struct ray_pipeline_desc *desc)
{
    struct pipeline *pipeline = NEW(t, struct pipeline, 1);
    *pipeline = (struct pipeline){.layout = layout_for(t, desc),
                                  .bind_point = VK_PIPELINE_BIND_POINT_RAY_TRACING_KHR,
                                  .sets = {desc->bindings, NULL, desc->structures}};
    if (desc->structures->layout_ends_with_case || desc->library_count ||
        desc->flags & VK_PIPELINE_CREATE_LIBRARY_BIT_KHR) {
        pipeline->handle = build(t, desc, pipeline->layout);
        DESTROY_LATER(t, DestroyPipeline, pipeline->handle);
        return pipeline;
    }
    const char *key = key_of(t, desc);
    pipeline->handle = (VkPipeline)cache_find(t, "ray pipeline", key, strlen(key));
    if (!pipeline->handle) {
        pipeline->handle = build(t, desc, pipeline->layout);
        CACHE_ADD(t, "ray pipeline", key, strlen(key), DestroyPipeline, pipeline->handle);
    }
    return pipeline;
}

const uint8_t *group_handles(struct test *t, VkPipeline pipeline, uint32_t first, uint32_t count)
{
    const size_t size = (size_t)count * ray_properties(t)->shaderGroupHandleSize;
    uint8_t *handles = test_allocate(t, size);
    VK(t, GetRayTracingShaderGroupHandlesKHR, t->device, pipeline, first, count, size, handles);
    return handles;
}

VkStridedDeviceAddressRegionKHR binding_table(struct test *t, const uint8_t *handles,
                                              const uint32_t *groups, uint32_t count,
                                              uint32_t first, uint32_t padding)
{
    const VkPhysicalDeviceRayTracingPipelinePropertiesKHR *properties = ray_properties(t);
    const size_t handle = properties->shaderGroupHandleSize,
                 alignment = properties->shaderGroupHandleAlignment,
                 stride = round_up(handle + sizeof first, alignment) + padding * alignment;
    uint8_t *records = test_allocate(t, count * stride);
    for (uint32_t i = 0; i < count; i++) {
        if (groups[i] != NO_GROUP)
            memcpy(records + i * stride, handles + groups[i] * handle, handle);
        memcpy(records + i * stride + handle, &(uint32_t){first + i}, sizeof first);
    }
    return (VkStridedDeviceAddressRegionKHR){
        addressed_create(t, VK_BUFFER_USAGE_SHADER_BINDING_TABLE_BIT_KHR, records, count * stride,
                         properties->shaderGroupBaseAlignment)
            .address,
        stride, count * stride};
}

void trace_rays(struct test *t, const struct pipeline *pipeline,
                const struct binding_tables *tables, VkExtent3D size)
{
    barrier(t);
    pipeline_bind(t, pipeline);
    t->vk->CmdTraceRaysKHR(t->cmd, &tables->generation, &tables->miss, &tables->hit,
                           &tables->callable, size.width, size.height, size.depth);
    barrier(t);
}
