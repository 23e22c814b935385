/* Compute and graphics pipelines. Equal descriptions share one VkPipeline across cases. */
#pragma once

#include "framework/bindings.h"
#include "framework/pass.h"

#define MAX_SETS 4
#define MAX_VERTEX_INPUTS 16
#define MAX_DYNAMIC_STATES 16
#define PUSH_CONSTANT_BYTES 128 /* every layout offers these to VK_SHADER_STAGE_ALL */

struct bytes {
    const void *data;
    size_t size;
};
#define BYTES(object) ((struct bytes){&(object), sizeof(object)})
#define WORDS(...)                                                                                 \
    ((struct bytes){(const uint32_t[]){__VA_ARGS__}, sizeof((const uint32_t[]){__VA_ARGS__})})

struct blend {
    bool enable;
    VkBlendFactor src_color, dst_color, src_alpha, dst_alpha;
    VkBlendOp color_op, alpha_op;
    VkColorComponentFlags masked; /* channels that are not written */
};

VkPipelineColorBlendAttachmentState blend_attachment(const struct blend *blend);

/* The four members of VkPipelineRobustnessCreateInfo; all zero chains nothing. */
struct robustness {
    VkPipelineRobustnessBufferBehavior storage_buffers, uniform_buffers, vertex_inputs;
    VkPipelineRobustnessImageBehavior images;
};

struct graphics_state {
    struct {
        uint32_t stride;
        VkVertexInputRate rate;
    } vertex_bindings[MAX_VERTEX_INPUTS]; /* those that an attribute names */
    struct {
        VkFormat format;
        uint32_t binding, offset;
    } attributes[MAX_VERTEX_INPUTS]; /* by location */
    VkPrimitiveTopology topology;
    bool primitive_restart;
    uint32_t patch_size, viewport_count;
    VkPipelineRasterizationStateCreateInfo raster;    /* these three need no sType */
    VkPipelineMultisampleStateCreateInfo multisample; /* sample count 0: that of the pass */
    VkPipelineDepthStencilStateCreateInfo depth_stencil;
    struct blend blend[MAX_COLOR_ATTACHMENTS];
    float blend_constants[4];
    bool logic_op_enable;
    VkLogicOp logic_op;
    /* Beside viewport and scissor, which are dynamic unless `adjust` changes that. */
    VkDynamicState dynamic[MAX_DYNAMIC_STATES];
};

struct pipeline_desc {
    /* Paths under shaders/, such as "common/fullscreen.vert". */
    const char *compute, *vertex, *tess_control, *tess_evaluation, *geometry, *task, *mesh,
        *fragment;
    struct bindings *bindings, *more_sets[MAX_SETS - 1];
    struct bytes push;      /* pushed whenever the pipeline is bound */
    struct bytes constants; /* 32-bit specialization constants 0, 1, 2 and so on */
    VkPipelineCreateFlags flags;
    VkPipelineShaderStageCreateFlags stage_flags;
    struct robustness robustness, stage_robustness;
    VkShaderStageFlags robust_stages; /* those that get stage_robustness; 0: all */
    struct pass *pass;
    struct graphics_state state;

    /* For what the members above cannot say. A pipeline with any pointer below, or in `state`, is
     * not shared. */
    VkPipelineLayout layout; /* instead of the one made from the sets */
    const void *next, *stage_next;
    void (*adjust)(struct test *, VkGraphicsPipelineCreateInfo *, const void *adjust_data);
    const void *adjust_data;
};

struct pipeline {
    VkPipeline handle;
    VkPipelineLayout layout;
    VkPipelineBindPoint bind_point;
    struct bindings *sets[MAX_SETS];
    struct bytes push;
};

#define PIPELINE_DESC(...)                                                                         \
    (&(struct pipeline_desc){.state.topology = VK_PRIMITIVE_TOPOLOGY_TRIANGLE_LIST,                \
                             .state.viewport_count = 1,                                            \
                             .state.raster.lineWidth = 1,                                          \
                             __VA_ARGS__})

/* pipeline_create(t, .pass = pass, .vertex = "...", .fragment = "...", .state.topology = ...) */
#define pipeline_create(t, ...) pipeline_create_described(t, PIPELINE_DESC(__VA_ARGS__))
struct pipeline *pipeline_create_described(struct test *t, const struct pipeline_desc *desc);

/* For .layout: the usual push constants, with set layouts of the case's own. */
VkPipelineLayout pipeline_layout_create(struct test *t, const VkDescriptorSetLayout *sets,
                                        uint32_t count);

/* Binds the pipeline with its sets and push constants. */
void pipeline_bind(struct test *t, const struct pipeline *pipeline);
void bindings_bind(struct test *t, const struct pipeline *pipeline, uint32_t set_index,
                   const struct bindings *bindings);
void push_constants(struct test *t, const struct pipeline *pipeline, struct bytes values);

/* Bind, then dispatch between barriers, or draw one instance. */
void dispatch(struct test *t, const struct pipeline *pipeline, uint32_t x, uint32_t y, uint32_t z);
void draw(struct test *t, const struct pipeline *pipeline, uint32_t vertex_count);

/* Skips the case if the module's SPIR-V version is too new for the device. */
VkShaderModule shader_module(struct test *t, const char *name);
