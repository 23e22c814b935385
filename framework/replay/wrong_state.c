/* Values that a driver must not use. */
#include "framework/replay/layer.h"

/* What a state of one word needs to be 1 instead of 0. */
static bool can_be_one(struct test *t, VkDynamicState which)
{
    static const struct {
        VkDynamicState which;
        const char *feature;
    } gated[] = {
        {VK_DYNAMIC_STATE_DEPTH_BOUNDS_TEST_ENABLE, "depthBounds"},
        {VK_DYNAMIC_STATE_DEPTH_CLAMP_ENABLE_EXT, "depthClamp"},
        {VK_DYNAMIC_STATE_POLYGON_MODE_EXT, "fillModeNonSolid"},
        {VK_DYNAMIC_STATE_ALPHA_TO_ONE_ENABLE_EXT, "alphaToOne"},
        {VK_DYNAMIC_STATE_LOGIC_OP_ENABLE_EXT, "logicOp"},
        {VK_DYNAMIC_STATE_PROVOKING_VERTEX_MODE_EXT, "provokingVertexLast"},
        {VK_DYNAMIC_STATE_LINE_RASTERIZATION_MODE_EXT, "rectangularLines"},
        {VK_DYNAMIC_STATE_LINE_STIPPLE_ENABLE_EXT, NULL},
        {VK_DYNAMIC_STATE_PRIMITIVE_RESTART_ENABLE, NULL},
        {VK_DYNAMIC_STATE_RASTERIZATION_STREAM_EXT, NULL},
    };
    for (size_t i = 0; i < LENGTH(gated); i++)
        if (gated[i].which == which)
            return gated[i].feature && test_enabled(t, gated[i].feature);
    return true;
}

/* Of the same class, and open to primitive restart if the given one is. */
static VkPrimitiveTopology other_topology(struct test *t, VkPrimitiveTopology topology,
                                          bool restart)
{
    switch (topology) {
    case VK_PRIMITIVE_TOPOLOGY_LINE_STRIP:
        return restart ? topology : VK_PRIMITIVE_TOPOLOGY_LINE_LIST;
    case VK_PRIMITIVE_TOPOLOGY_TRIANGLE_STRIP:
        return !restart                          ? VK_PRIMITIVE_TOPOLOGY_TRIANGLE_LIST
               : test_enabled(t, "triangleFans") ? VK_PRIMITIVE_TOPOLOGY_TRIANGLE_FAN
                                                 : topology;
    case VK_PRIMITIVE_TOPOLOGY_LINE_LIST:
    case VK_PRIMITIVE_TOPOLOGY_TRIANGLE_LIST:
    case VK_PRIMITIVE_TOPOLOGY_LINE_LIST_WITH_ADJACENCY:
    case VK_PRIMITIVE_TOPOLOGY_TRIANGLE_LIST_WITH_ADJACENCY:
        return topology + 1;
    case VK_PRIMITIVE_TOPOLOGY_TRIANGLE_FAN:
        return VK_PRIMITIVE_TOPOLOGY_TRIANGLE_STRIP;
    case VK_PRIMITIVE_TOPOLOGY_LINE_STRIP_WITH_ADJACENCY:
    case VK_PRIMITIVE_TOPOLOGY_TRIANGLE_STRIP_WITH_ADJACENCY:
        return restart ? topology : topology - 1;
    default:
        return topology;
    }
}

static bool make_word_wrong(struct test *t, struct pipeline_state *state, VkDynamicState which,
                            uint32_t *word)
{
    switch (which) {
    case VK_DYNAMIC_STATE_RASTERIZATION_SAMPLES_EXT:
        *word = *word == 1 ? 4 : 1;
        return false;
    case VK_DYNAMIC_STATE_PATCH_CONTROL_POINTS_EXT:
        *word = *word % 32 + 1;
        return *word > 1; /* no shader then reads past the patch */
    case VK_DYNAMIC_STATE_PRIMITIVE_TOPOLOGY:
        *word = other_topology(t, *word, state->assembly.primitiveRestartEnable);
        return true;
    default:
        *word = !*word && can_be_one(t, which);
        /* The provoking vertex may have to be the same throughout a pass. */
        return which != VK_DYNAMIC_STATE_PROVOKING_VERTEX_MODE_EXT &&
               (which != VK_DYNAMIC_STATE_LINE_RASTERIZATION_MODE_EXT ||
                !state->line.stippledLineEnable);
    }
}

static void make_attachment_wrong(struct pipeline_state *state, uint32_t i, VkDynamicState which)
{
    VkPipelineColorBlendAttachmentState *a = &state->attachments[i];
    if (which == VK_DYNAMIC_STATE_COLOR_BLEND_ENABLE_EXT)
        a->blendEnable = VK_FALSE; /* some formats cannot be blended */
    if (which == VK_DYNAMIC_STATE_COLOR_WRITE_MASK_EXT)
        a->colorWriteMask ^= 0xf;
    if (which == VK_DYNAMIC_STATE_COLOR_BLEND_EQUATION_EXT)
        *a = (VkPipelineColorBlendAttachmentState){a->blendEnable,
                                                   .colorWriteMask = a->colorWriteMask};
    if (which == VK_DYNAMIC_STATE_COLOR_WRITE_ENABLE_EXT) {
        state->color_write.sType = VK_STRUCTURE_TYPE_PIPELINE_COLOR_WRITE_CREATE_INFO_EXT;
        state->write_enables[i] = !state->write_enables[i];
    }
}

bool make_state_wrong(struct test *t, struct pipeline_state *state, VkDynamicState which)
{
    uint32_t *word = pipeline_state_word(state, which);
    if (word)
        return make_word_wrong(t, state, which, word);
    for (uint32_t i = 0; i < state->blend.attachmentCount; i++)
        make_attachment_wrong(state, i, which);
    switch (which) {
    case VK_DYNAMIC_STATE_VIEWPORT_WITH_COUNT:
    case VK_DYNAMIC_STATE_SCISSOR_WITH_COUNT:
        return false;
    case VK_DYNAMIC_STATE_VERTEX_INPUT_EXT:
        for (uint32_t i = 0; i < state->binding_count; i++)
            state->bindings[i].stride = 2048;
        return false;
    case VK_DYNAMIC_STATE_STENCIL_OP:
        state->depth_stencil.front.compareOp = !state->depth_stencil.front.compareOp;
        state->depth_stencil.back.compareOp = !state->depth_stencil.back.compareOp;
        return true;
    case VK_DYNAMIC_STATE_SAMPLE_MASK_EXT:
        state->sample_mask[0] = ~state->sample_mask[0];
        /* The command also takes the sample count, which may be wrong by now. */
        return !state_list_has(&state->dynamic, VK_DYNAMIC_STATE_RASTERIZATION_SAMPLES_EXT);
    default:
        return true;
    }
}
