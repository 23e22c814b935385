/* Shader objects (VK_EXT_shader_object). */
#pragma once

#include "framework/pipeline_state.h"

#define SHADER_OBJECT_NEEDS "shaderObject dynamicRendering"
#define MAX_SHADER_STAGES 5 /* in one draw */

/* For an embedded shader, with the usual push constants and at most one set. */
VkShaderCreateInfoEXT shader_describe(struct test *t, const char *name, VkShaderStageFlagBits stage,
                                      VkShaderStageFlags next, const struct bindings *bindings);

/* With specialization constant 0. */
VkShaderCreateInfoEXT with_constant(struct test *t, VkShaderCreateInfoEXT info, uint32_t value);

/* In one call. They last until the case ends. */
void shaders_create(struct test *t, uint32_t count, const VkShaderCreateInfoEXT *infos,
                    VkShaderEXT *shaders);

/* Replaces the code of `info` with the shader's binary. */
void shader_use_binary(struct test *t, VkShaderEXT shader, VkShaderCreateInfoEXT *info);

/* Every graphics stage that the device has. */
void shaders_unbind_graphics(struct test *t, VkCommandBuffer cmd);

/* What a draw with shader objects may need to have set on this device. */
struct state_list shader_object_states(struct test *t);

/* Sets all of that in t->cmd. */
void shader_state_set(struct test *t, const struct pipeline_state *state);

/* For the .adjust of a pipeline, whose .adjust_data is a pointer that receives its state. */
void keep_pipeline_state(struct test *t, VkGraphicsPipelineCreateInfo *info, const void *pointer);
