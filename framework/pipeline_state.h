/* The fixed-function state of a graphics pipeline as one value, which can go into a create info or
 * into the commands that set dynamic state. */
#pragma once

#include "framework/pipeline.h"

#define MAX_STATE_VIEWPORTS 64
#define MAX_STATE_INPUTS 32
#define MAX_STATE_LIST 64

struct state_list {
    uint32_t count;
    VkDynamicState states[MAX_STATE_LIST];
};

#define STATE_LIST(...)                                                                            \
    {                                                                                              \
        sizeof((VkDynamicState[]){__VA_ARGS__}) / sizeof(VkDynamicState),                          \
        {                                                                                          \
            __VA_ARGS__                                                                            \
        }                                                                                          \
    }

bool state_list_has(const struct state_list *list, VkDynamicState which);
void state_list_add(struct state_list *list, VkDynamicState which);

/* The pointers in these structs mean nothing. An extension's struct counts if it has its sType. */
struct pipeline_state {
    uint32_t binding_count, attribute_count;
    VkVertexInputBindingDescription2EXT bindings[MAX_STATE_INPUTS];
    VkVertexInputAttributeDescription2EXT attributes[MAX_STATE_INPUTS];
    VkPipelineInputAssemblyStateCreateInfo assembly;
    VkPipelineTessellationStateCreateInfo tessellation;
    VkPipelineTessellationDomainOriginStateCreateInfo origin;
    VkPipelineViewportStateCreateInfo viewport;
    VkPipelineViewportDepthClipControlCreateInfoEXT clip_control;
    VkViewport viewports[MAX_STATE_VIEWPORTS];
    VkRect2D scissors[MAX_STATE_VIEWPORTS];
    VkPipelineRasterizationStateCreateInfo raster;
    VkPipelineRasterizationLineStateCreateInfo line;
    VkPipelineRasterizationDepthClipStateCreateInfoEXT clip;
    VkPipelineRasterizationProvokingVertexStateCreateInfoEXT provoking;
    VkPipelineRasterizationStateStreamCreateInfoEXT stream;
    VkPipelineMultisampleStateCreateInfo multisample;
    VkSampleMask sample_mask[2];
    VkPipelineDepthStencilStateCreateInfo depth_stencil;
    VkPipelineColorBlendStateCreateInfo blend;
    VkPipelineColorBlendAttachmentState attachments[MAX_COLOR_ATTACHMENTS];
    VkPipelineColorWriteCreateInfoEXT color_write;
    VkBool32 write_enables[MAX_COLOR_ATTACHMENTS];
    struct state_list dynamic;
};

/* A struct in a chain that has no place above is an error. */
struct pipeline_state *pipeline_state_read(struct test *t,
                                           const VkGraphicsPipelineCreateInfo *info);

/* Points `info` at a copy of `state`. The divisors of vertex bindings stay those of `info`. */
void pipeline_state_write(struct test *t, const struct pipeline_state *state,
                          VkGraphicsPipelineCreateInfo *info);

/* The member that holds a state of one word, or NULL for any other. This makes its struct count. */
uint32_t *pipeline_state_word(struct pipeline_state *state, VkDynamicState which);

/* Records the command that sets `which` to its value in `state`. */
void pipeline_state_set(const struct commands *vk, VkCommandBuffer cmd,
                        const struct pipeline_state *state, VkDynamicState which);

/* The struct of that type in a chain, or NULL. */
const void *chain_member(const void *chain, VkStructureType type);

/* Whether a command that follows a pipeline with static state still counts after the next binding.
 * That of a shader object may leave the state undefined (shaders-objects-pipeline-interaction). */
bool can_set_before_binding(struct test *t);

/* Skips the case unless a dynamic topology may leave the class of its pipeline. */
void require_unrestricted_topology(struct test *t);
