#include "framework/shader_object.h"

#include <string.h>

#include "framework/shader_library.h"

#define BINARY_ALIGNMENT 16

VkShaderCreateInfoEXT shader_describe(struct test *t, const char *name, VkShaderStageFlagBits stage,
                                      VkShaderStageFlags next, const struct bindings *bindings)
{
    static const VkPushConstantRange range = {VK_SHADER_STAGE_ALL, 0, PUSH_CONSTANT_BYTES};
    const struct shader *shader = shader_library_find(name);
    if (!shader)
        test_error(t, "no shader is named '%s'", name);
    return (VkShaderCreateInfoEXT){VK_STRUCTURE_TYPE_SHADER_CREATE_INFO_EXT,
                                   NULL,
                                   0,
                                   stage,
                                   next,
                                   VK_SHADER_CODE_TYPE_SPIRV_EXT,
                                   shader->size,
                                   shader->code,
                                   "main",
                                   bindings ? 1 : 0,
                                   bindings ? &bindings->layout : NULL,
                                   1,
                                   &range};
}

VkShaderCreateInfoEXT with_constant(struct test *t, VkShaderCreateInfoEXT info, uint32_t value)
{
    static const VkSpecializationMapEntry entry = {0, 0, sizeof value};
    VkSpecializationInfo *constants = NEW(t, VkSpecializationInfo, 1);
    *constants = (VkSpecializationInfo){1, &entry, sizeof value,
                                        memcpy(NEW(t, uint32_t, 1), &value, sizeof value)};
    info.pSpecializationInfo = constants;
    return info;
}

void shaders_create(struct test *t, uint32_t count, const VkShaderCreateInfoEXT *infos,
                    VkShaderEXT *shaders)
{
    const VkResult result = t->vk->CreateShadersEXT(t->device, count, infos, NULL, shaders);
    for (uint32_t i = 0; i < count; i++)
        if (shaders[i])
            DESTROY_LATER(t, DestroyShaderEXT, shaders[i]);
    if (check_result(t, result, "vkCreateShadersEXT") != VK_SUCCESS)
        test_fail(t, "vkCreateShadersEXT returned %s for code that is compatible with the device",
                  enum_name("VkResult", result));
}

void shader_use_binary(struct test *t, VkShaderEXT shader, VkShaderCreateInfoEXT *info)
{
    VK(t, GetShaderBinaryDataEXT, t->device, shader, &info->codeSize, NULL);
    char *binary = NEW(t, char, info->codeSize + BINARY_ALIGNMENT);
    binary += -(uintptr_t)binary % BINARY_ALIGNMENT;
    if (VK(t, GetShaderBinaryDataEXT, t->device, shader, &info->codeSize, binary) != VK_SUCCESS)
        test_fail(t, "vkGetShaderBinaryDataEXT found the size too small that it had asked for");
    info->codeType = VK_SHADER_CODE_TYPE_BINARY_EXT;
    info->pCode = binary;
}

void shaders_unbind_graphics(struct test *t, VkCommandBuffer cmd)
{
    static const struct {
        VkShaderStageFlagBits stage;
        const char *needs;
    } all[] = {
        {VK_SHADER_STAGE_VERTEX_BIT},
        {VK_SHADER_STAGE_TESSELLATION_CONTROL_BIT, "tessellationShader"},
        {VK_SHADER_STAGE_TESSELLATION_EVALUATION_BIT, "tessellationShader"},
        {VK_SHADER_STAGE_GEOMETRY_BIT, "geometryShader"},
        {VK_SHADER_STAGE_TASK_BIT_EXT, "taskShader"},
        {VK_SHADER_STAGE_MESH_BIT_EXT, "meshShader"},
        {VK_SHADER_STAGE_FRAGMENT_BIT},
    };
    VkShaderStageFlagBits stages[LENGTH(all)];
    uint32_t count = 0;
    for (size_t i = 0; i < LENGTH(all); i++)
        if (!all[i].needs || test_enabled(t, all[i].needs))
            stages[count++] = all[i].stage;
    t->vk->CmdBindShadersEXT(cmd, count, stages, (VkShaderEXT[LENGTH(all)]){0});
}

#define STATE(name, ...)                                                                           \
    {                                                                                              \
        VK_DYNAMIC_STATE_##name, __VA_ARGS__                                                       \
    }
#define LINE_STATE(name) STATE(name, "VK_EXT_line_rasterization")

/* shaders-objects-state */
struct state_list shader_object_states(struct test *t)
{
    static const struct {
        VkDynamicState which;
        const char *needs;
    } all[] = {
        STATE(VIEWPORT_WITH_COUNT, NULL),
        STATE(SCISSOR_WITH_COUNT, NULL),
        STATE(RASTERIZER_DISCARD_ENABLE, NULL),
        STATE(VERTEX_INPUT_EXT, NULL),
        STATE(PRIMITIVE_TOPOLOGY, NULL),
        STATE(PRIMITIVE_RESTART_ENABLE, NULL),
        STATE(PATCH_CONTROL_POINTS_EXT, "tessellationShader"),
        STATE(TESSELLATION_DOMAIN_ORIGIN_EXT, "tessellationShader"),
        STATE(RASTERIZATION_SAMPLES_EXT, NULL),
        STATE(SAMPLE_MASK_EXT, NULL),
        STATE(ALPHA_TO_COVERAGE_ENABLE_EXT, NULL),
        STATE(ALPHA_TO_ONE_ENABLE_EXT, "alphaToOne"),
        STATE(POLYGON_MODE_EXT, NULL),
        STATE(LINE_WIDTH, NULL),
        STATE(CULL_MODE, NULL),
        STATE(FRONT_FACE, NULL),
        STATE(DEPTH_TEST_ENABLE, NULL),
        STATE(DEPTH_WRITE_ENABLE, NULL),
        STATE(DEPTH_COMPARE_OP, NULL),
        STATE(DEPTH_BOUNDS_TEST_ENABLE, "depthBounds"),
        STATE(DEPTH_BOUNDS, "depthBounds"),
        STATE(DEPTH_BIAS_ENABLE, NULL),
        STATE(DEPTH_BIAS, NULL),
        STATE(DEPTH_CLAMP_ENABLE_EXT, "depthClamp"),
        STATE(STENCIL_TEST_ENABLE, NULL),
        STATE(STENCIL_OP, NULL),
        STATE(STENCIL_COMPARE_MASK, NULL),
        STATE(STENCIL_WRITE_MASK, NULL),
        STATE(STENCIL_REFERENCE, NULL),
        STATE(LOGIC_OP_ENABLE_EXT, "logicOp"),
        STATE(LOGIC_OP_EXT, "logicOp"),
        STATE(COLOR_BLEND_ENABLE_EXT, NULL),
        STATE(COLOR_BLEND_EQUATION_EXT, NULL),
        STATE(COLOR_WRITE_MASK_EXT, NULL),
        STATE(BLEND_CONSTANTS, NULL),
        STATE(RASTERIZATION_STREAM_EXT, "geometryStreams"),
        STATE(DEPTH_CLIP_ENABLE_EXT, "depthClipEnable"),
        STATE(PROVOKING_VERTEX_MODE_EXT, "VK_EXT_provoking_vertex"),
        LINE_STATE(LINE_RASTERIZATION_MODE_EXT),
        LINE_STATE(LINE_STIPPLE_ENABLE_EXT),
        LINE_STATE(LINE_STIPPLE),
        STATE(DEPTH_CLIP_NEGATIVE_ONE_TO_ONE_EXT, "depthClipControl"),
        STATE(COLOR_WRITE_ENABLE_EXT, "colorWriteEnable"),
    };
    struct state_list list = {0};
    for (size_t i = 0; i < LENGTH(all); i++)
        if (!all[i].needs || test_enabled(t, all[i].needs))
            state_list_add(&list, all[i].which);
    return list;
}

void shader_state_set(struct test *t, const struct pipeline_state *state)
{
    const struct state_list states = shader_object_states(t);
    for (uint32_t i = 0; i < states.count; i++)
        pipeline_state_set(t->vk, t->cmd, state, states.states[i]);
}

void keep_pipeline_state(struct test *t, VkGraphicsPipelineCreateInfo *info, const void *pointer)
{
    *(struct pipeline_state **)pointer = pipeline_state_read(t, info);
}
