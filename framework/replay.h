/* Runs the body of an existing case while the framework says the same thing to the driver in
 * another way. A case whose name holds "{source}" picks one or more ways, and then calls
 * replay_source:
 *
 *     static void linked(struct test *t)
 *     {
 *         replay_through_shader_objects(t, SHADERS_LINKED);
 *         replay_source(t);
 *     }
 *     CASE("shaderObject.linked.{source}", linked, .rule = "...", .sources = "logicOp.xor.*");
 *
 * Each way replaces commands in t->vk, like a layer; a later one lies above an earlier one. */
#pragma once

#include "framework/pipeline_state.h"

/* Ends in an error if the source never went through one of the ways. From here on, param() answers
 * for the source. */
void replay_source(struct test *t);

/* Makes these states dynamic, and leaves wrong values for them in the pipeline. Where it is safe,
 * the first few vkCmdDraw each follow one that has the wrong values and an empty scissor, so the
 * source must not count draws or store from them. */
void replay_through_dynamic_state(struct test *t, const struct state_list *states);

/* The same, and leaves out the structs that these states make needless: bits of enum state_struct.
 */
enum state_struct {
    VERTEX_INPUT_STRUCT = 1,
    TESSELLATION_STRUCT = 2,
    VIEWPORT_STRUCT = 4,
    RASTERIZATION_STRUCT = 8,
    MULTISAMPLE_STRUCT = 16,
    DEPTH_STENCIL_STRUCT = 32,
    BLEND_STRUCT = 64,
    BLEND_ATTACHMENT_STRUCTS = 128,
    ASSEMBLY_STRUCT = 256
};
void replay_without_structs(struct test *t, const struct state_list *states, uint32_t structs);

struct library_plan {
    /* The letters V, P, F and O are the vertex input, pre-rasterization, fragment shader and
     * output parts. Brackets make a library: in "[[V][P]][F]O", one library is linked from two
     * others, and the final pipeline states the output part itself. */
    const char *shape;
    bool retained, optimized; /* the two flags of link-time optimization */
    bool foreign_state;       /* each library also gets wrong state of the parts that it lacks */
    bool without_modules;     /* the SPIR-V is chained to each stage */
    VkGraphicsPipelineLibraryFlagsEXT shared; /* the first pipeline's library of each serves all */
    /* If set, these replace the layout in the libraries of that one part. */
    VkPipelineLayout geometry_layout, fragment_layout;
};
/* Skips a source whose stages differ in an interpolation decoration, if the device needs them
 * equal. */
void replay_through_libraries(struct test *t, const struct library_plan *plan);

enum shader_options {
    SHADERS_LINKED = 1,
    SHADERS_FROM_BINARY = 2,
    SHADERS_AMONG_PIPELINES = 4, /* every second graphics pipeline stays one */
};
/* Every pass uses dynamic rendering, so the source cannot have input attachments. */
void replay_through_shader_objects(struct test *t, uint32_t options);

enum descriptor_options {
    DESCRIPTORS_WRONG_LAYOUT = 1, /* for descriptorBufferImageLayoutIgnored */
    DESCRIPTORS_COPIED = 2,       /* they reach a device-local buffer by a transfer */
    DESCRIPTORS_PUSHED = 4,       /* only a push counts as a use of the feature */
};
/* The source cannot have dynamic buffers, update-after-bind flags or secondary command buffers. */
void replay_through_descriptor_buffers(struct test *t, uint32_t options);
