/* Moves state out of each graphics pipeline, into commands that follow its binding. */
#include <string.h>

#include "framework/replay/layer.h"

/* Each may cost the driver another variant of its shaders. */
#define MAX_REHEARSALS 4

struct moved_state {
    struct pipeline_state *right, wrong;
    struct state_list moved, rehearsed; /* the latter have their wrong values in a first draw */
};

static struct {
    struct replay_layer layer;
    struct state_list states;
    bool misleads, every_second;
    uint32_t created, omitted, rehearsals;
    const struct moved_state *bound;
    VkViewport viewports[MAX_STATE_VIEWPORTS]; /* as the source last set them */
    VkRect2D scissors[MAX_STATE_VIEWPORTS];
} way;

/* A state with a count takes the place of the one without. */
static void make_dynamic(struct pipeline_state *state, VkDynamicState which)
{
    VkDynamicState displaced = which;
    if (which == VK_DYNAMIC_STATE_VIEWPORT_WITH_COUNT) {
        displaced = VK_DYNAMIC_STATE_VIEWPORT;
        state->viewport.viewportCount = 0;
    } else if (which == VK_DYNAMIC_STATE_SCISSOR_WITH_COUNT) {
        displaced = VK_DYNAMIC_STATE_SCISSOR;
        state->viewport.scissorCount = 0;
    }
    for (uint32_t i = 0; i < state->dynamic.count; i++)
        if (state->dynamic.states[i] == displaced)
            state->dynamic.states[i] = which;
    state_list_add(&state->dynamic, which);
}

static void move_states(struct moved_state *pipeline)
{
    for (uint32_t i = 0; i < way.states.count; i++) {
        const VkDynamicState which = way.states.states[i];
        if (state_list_has(&pipeline->right->dynamic, which))
            continue;
        make_dynamic(&pipeline->wrong, which);
        if (which == VK_DYNAMIC_STATE_PATCH_CONTROL_POINTS_EXT &&
            !pipeline->right->tessellation.patchControlPoints)
            continue;
        state_list_add(&pipeline->moved, which);
        if (way.misleads && make_state_wrong(way.layer.t, &pipeline->wrong, which))
            state_list_add(&pipeline->rehearsed, which);
    }
}

static void omit_structs(VkGraphicsPipelineCreateInfo *info)
{
    if (way.omitted & VERTEX_INPUT_STRUCT)
        info->pVertexInputState = NULL;
    if (way.omitted & ASSEMBLY_STRUCT)
        info->pInputAssemblyState = NULL;
    if (way.omitted & TESSELLATION_STRUCT)
        info->pTessellationState = NULL;
    if (way.omitted & VIEWPORT_STRUCT)
        info->pViewportState = NULL;
    if (way.omitted & RASTERIZATION_STRUCT)
        info->pRasterizationState = NULL;
    if (way.omitted & MULTISAMPLE_STRUCT)
        info->pMultisampleState = NULL;
    if (way.omitted & DEPTH_STENCIL_STRUCT)
        info->pDepthStencilState = NULL;
    if (way.omitted & BLEND_STRUCT)
        info->pColorBlendState = NULL;
    if (way.omitted & BLEND_ATTACHMENT_STRUCTS) {
        VkPipelineColorBlendStateCreateInfo *blend =
            COPY_OF(way.layer.t, info->pColorBlendState, 1);
        blend->attachmentCount = 0;
        blend->pAttachments = NULL;
        info->pColorBlendState = blend;
    }
}

static VKAPI_ATTR VkResult VKAPI_CALL create_pipelines(VkDevice device, VkPipelineCache cache,
                                                       uint32_t count,
                                                       const VkGraphicsPipelineCreateInfo *infos,
                                                       const VkAllocationCallbacks *allocator,
                                                       VkPipeline *pipelines)
{
    VkResult result = VK_SUCCESS;
    for (uint32_t i = 0; i < count && result == VK_SUCCESS; i++) {
        VkGraphicsPipelineCreateInfo info = infos[i];
        struct moved_state state = {pipeline_state_read(way.layer.t, &info)};
        state.wrong = *state.right;
        if (!way.every_second || way.created++ % 2 == 0)
            move_states(&state);
        pipeline_state_write(way.layer.t, &state.wrong, &info);
        omit_structs(&info);
        result = way.layer.below.CreateGraphicsPipelines(device, cache, 1, &info, allocator,
                                                         &pipelines[i]);
        *LAYER_ADD(&way.layer, pipelines[i], struct moved_state) = state;
    }
    return result;
}

static void send_viewports(VkCommandBuffer cmd)
{
    if (!way.bound || !state_list_has(&way.bound->right->dynamic, VK_DYNAMIC_STATE_VIEWPORT))
        return;
    const uint32_t count = way.bound->right->viewport.viewportCount;
    if (state_list_has(&way.bound->moved, VK_DYNAMIC_STATE_VIEWPORT_WITH_COUNT))
        way.layer.below.CmdSetViewportWithCount(cmd, count, way.viewports);
    else
        way.layer.below.CmdSetViewport(cmd, 0, count, way.viewports);
}

static bool scissors_are_known(void)
{
    return way.bound && state_list_has(&way.bound->right->dynamic, VK_DYNAMIC_STATE_SCISSOR);
}

static void send_scissors(VkCommandBuffer cmd, const VkRect2D *scissors)
{
    if (!scissors_are_known())
        return;
    const uint32_t count = way.bound->right->viewport.scissorCount;
    if (state_list_has(&way.bound->moved, VK_DYNAMIC_STATE_SCISSOR_WITH_COUNT))
        way.layer.below.CmdSetScissorWithCount(cmd, count, scissors);
    else
        way.layer.below.CmdSetScissor(cmd, 0, count, scissors);
}

static VKAPI_ATTR void VKAPI_CALL set_viewport(VkCommandBuffer cmd, uint32_t first, uint32_t count,
                                               const VkViewport *viewports)
{
    memcpy(way.viewports + first, viewports, count * sizeof *viewports);
    send_viewports(cmd);
}

static VKAPI_ATTR void VKAPI_CALL set_scissor(VkCommandBuffer cmd, uint32_t first, uint32_t count,
                                              const VkRect2D *scissors)
{
    memcpy(way.scissors + first, scissors, count * sizeof *scissors);
    send_scissors(cmd, way.scissors);
}

static void send(VkCommandBuffer cmd, const struct pipeline_state *state,
                 const struct state_list *list)
{
    for (const VkDynamicState *which = list->states; which < list->states + list->count; which++) {
        if ((*which == VK_DYNAMIC_STATE_VIEWPORT_WITH_COUNT &&
             state_list_has(&state->dynamic, VK_DYNAMIC_STATE_VIEWPORT)) ||
            (*which == VK_DYNAMIC_STATE_SCISSOR_WITH_COUNT && scissors_are_known()))
            continue;
        pipeline_state_set(&way.layer.below, cmd, state, *which);
    }
}

static VKAPI_ATTR void VKAPI_CALL bind_pipeline(VkCommandBuffer cmd, VkPipelineBindPoint point,
                                                VkPipeline pipeline)
{
    way.layer.below.CmdBindPipeline(cmd, point, pipeline);
    if (point != VK_PIPELINE_BIND_POINT_GRAPHICS) {
        way.layer.uses += !way.misleads;
        return;
    }
    way.bound = LAYER_GET(&way.layer, pipeline, struct moved_state);
    way.layer.uses += way.bound->moved.count;
    send(cmd, way.bound->right, &way.bound->moved);
    send_viewports(cmd);
    send_scissors(cmd, way.scissors);
}

static VKAPI_ATTR void VKAPI_CALL draw_twice(VkCommandBuffer cmd, uint32_t vertices,
                                             uint32_t instances, uint32_t first_vertex,
                                             uint32_t first_instance)
{
    static const VkRect2D nowhere[MAX_STATE_VIEWPORTS];
    if (scissors_are_known() && way.bound->rehearsed.count && way.rehearsals++ < MAX_REHEARSALS) {
        send_scissors(cmd, nowhere);
        send(cmd, &way.bound->wrong, &way.bound->rehearsed);
        way.layer.below.CmdDraw(cmd, vertices, instances, first_vertex, first_instance);
        send(cmd, way.bound->right, &way.bound->rehearsed);
        send_scissors(cmd, way.scissors);
    }
    way.layer.below.CmdDraw(cmd, vertices, instances, first_vertex, first_instance);
}

void replay_setting_state(struct test *t, const struct state_list *states, bool every_second)
{
    memset(&way, 0, sizeof way);
    way.states = *states;
    way.every_second = every_second;
    for (uint32_t i = 0; i < MAX_STATE_VIEWPORTS; i++)
        way.viewports[i] = (VkViewport){0, 0, 1, 1, 0, 1};
    struct commands *vk = layer_install(t, &way.layer, "dynamic state");
    vk->CreateGraphicsPipelines = create_pipelines;
    vk->CmdBindPipeline = bind_pipeline;
    vk->CmdSetViewport = set_viewport;
    vk->CmdSetScissor = set_scissor;
    vk->CmdDraw = draw_twice;
}

void replay_through_dynamic_state(struct test *t, const struct state_list *states)
{
    replay_setting_state(t, states, false);
    way.misleads = true;
}

void replay_without_structs(struct test *t, const struct state_list *states, uint32_t structs)
{
    replay_through_dynamic_state(t, states);
    way.omitted = structs;
}
