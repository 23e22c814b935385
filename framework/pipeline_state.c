#include "framework/pipeline_state.h"

#include <string.h>

#define AT(member) offsetof(struct pipeline_state, member)
#define TYPE(name) VK_STRUCTURE_TYPE_PIPELINE_##name
#define EXTENSION(name, member, owner)                                                             \
    {                                                                                              \
        TYPE(name), AT(member), sizeof(((struct pipeline_state *)0)->member), AT(owner)            \
    }

static const struct extension_struct {
    VkStructureType type;
    size_t offset, size, owner;
} extension_structs[] = {
    EXTENSION(TESSELLATION_DOMAIN_ORIGIN_STATE_CREATE_INFO, origin, tessellation),
    EXTENSION(VIEWPORT_DEPTH_CLIP_CONTROL_CREATE_INFO_EXT, clip_control, viewport),
    EXTENSION(RASTERIZATION_LINE_STATE_CREATE_INFO, line, raster),
    EXTENSION(RASTERIZATION_DEPTH_CLIP_STATE_CREATE_INFO_EXT, clip, raster),
    EXTENSION(RASTERIZATION_PROVOKING_VERTEX_STATE_CREATE_INFO_EXT, provoking, raster),
    EXTENSION(RASTERIZATION_STATE_STREAM_CREATE_INFO_EXT, stream, raster),
    EXTENSION(COLOR_WRITE_CREATE_INFO_EXT, color_write, blend),
};

#define WORD(name, member, command)                                                                \
    {                                                                                              \
        VK_DYNAMIC_STATE_##name, AT(member), offsetof(struct commands, CmdSet##command)            \
    }

/* The states whose command takes one 32-bit argument. */
static const struct word_state {
    VkDynamicState which;
    size_t offset, command;
} word_states[] = {
    WORD(CULL_MODE, raster.cullMode, CullMode),
    WORD(FRONT_FACE, raster.frontFace, FrontFace),
    WORD(PRIMITIVE_TOPOLOGY, assembly.topology, PrimitiveTopology),
    WORD(DEPTH_TEST_ENABLE, depth_stencil.depthTestEnable, DepthTestEnable),
    WORD(DEPTH_WRITE_ENABLE, depth_stencil.depthWriteEnable, DepthWriteEnable),
    WORD(DEPTH_COMPARE_OP, depth_stencil.depthCompareOp, DepthCompareOp),
    WORD(DEPTH_BOUNDS_TEST_ENABLE, depth_stencil.depthBoundsTestEnable, DepthBoundsTestEnable),
    WORD(STENCIL_TEST_ENABLE, depth_stencil.stencilTestEnable, StencilTestEnable),
    WORD(RASTERIZER_DISCARD_ENABLE, raster.rasterizerDiscardEnable, RasterizerDiscardEnable),
    WORD(DEPTH_BIAS_ENABLE, raster.depthBiasEnable, DepthBiasEnable),
    WORD(PRIMITIVE_RESTART_ENABLE, assembly.primitiveRestartEnable, PrimitiveRestartEnable),
    WORD(LOGIC_OP_EXT, blend.logicOp, LogicOpEXT),
    WORD(PATCH_CONTROL_POINTS_EXT, tessellation.patchControlPoints, PatchControlPointsEXT),
    WORD(TESSELLATION_DOMAIN_ORIGIN_EXT, origin.domainOrigin, TessellationDomainOriginEXT),
    WORD(DEPTH_CLAMP_ENABLE_EXT, raster.depthClampEnable, DepthClampEnableEXT),
    WORD(POLYGON_MODE_EXT, raster.polygonMode, PolygonModeEXT),
    WORD(RASTERIZATION_SAMPLES_EXT, multisample.rasterizationSamples, RasterizationSamplesEXT),
    WORD(ALPHA_TO_COVERAGE_ENABLE_EXT, multisample.alphaToCoverageEnable, AlphaToCoverageEnableEXT),
    WORD(ALPHA_TO_ONE_ENABLE_EXT, multisample.alphaToOneEnable, AlphaToOneEnableEXT),
    WORD(LOGIC_OP_ENABLE_EXT, blend.logicOpEnable, LogicOpEnableEXT),
    WORD(RASTERIZATION_STREAM_EXT, stream.rasterizationStream, RasterizationStreamEXT),
    WORD(DEPTH_CLIP_ENABLE_EXT, clip.depthClipEnable, DepthClipEnableEXT),
    WORD(PROVOKING_VERTEX_MODE_EXT, provoking.provokingVertexMode, ProvokingVertexModeEXT),
    WORD(LINE_RASTERIZATION_MODE_EXT, line.lineRasterizationMode, LineRasterizationModeEXT),
    WORD(LINE_STIPPLE_ENABLE_EXT, line.stippledLineEnable, LineStippleEnableEXT),
    WORD(DEPTH_CLIP_NEGATIVE_ONE_TO_ONE_EXT, clip_control.negativeOneToOne,
         DepthClipNegativeOneToOneEXT),
};

bool state_list_has(const struct state_list *list, VkDynamicState which)
{
    for (uint32_t i = 0; i < list->count; i++)
        if (list->states[i] == which)
            return true;
    return false;
}

void state_list_add(struct state_list *list, VkDynamicState which)
{
    if (!state_list_has(list, which))
        list->states[list->count++] = which;
}

const void *chain_member(const void *chain, VkStructureType type)
{
    VkBaseInStructure header;
    for (; chain; chain = header.pNext) {
        memcpy(&header, chain, sizeof header);
        if (header.sType == type)
            break;
    }
    return chain;
}

static void read_struct(struct test *t, struct pipeline_state *state, void *place,
                        const void *given, size_t size)
{
    if (!given)
        return;
    VkBaseInStructure header;
    memcpy(place, given, size);
    memcpy(&header, given, sizeof header);
    if (!header.pNext)
        return;
    for (const struct extension_struct *e = extension_structs;
         e < extension_structs + LENGTH(extension_structs); e++) {
        if (chain_member(header.pNext, e->type) == header.pNext) {
            read_struct(t, state, (char *)state + e->offset, header.pNext, e->size);
            return;
        }
    }
    test_error(t, "struct pipeline_state has no place for %s",
               enum_name("VkStructureType", header.pNext->sType));
}

static void read_vertex_input(struct test *t, struct pipeline_state *state,
                              const VkPipelineVertexInputStateCreateInfo *input)
{
    const VkPipelineVertexInputDivisorStateCreateInfo *divisors =
        chain_member(input->pNext, TYPE(VERTEX_INPUT_DIVISOR_STATE_CREATE_INFO));
    state->binding_count = input->vertexBindingDescriptionCount;
    state->attribute_count = input->vertexAttributeDescriptionCount;
    if (MAX(state->binding_count, state->attribute_count) > MAX_STATE_INPUTS)
        test_error(t, "more than %d vertex inputs", MAX_STATE_INPUTS);
    for (uint32_t i = 0; i < state->binding_count; i++) {
        const VkVertexInputBindingDescription *b = &input->pVertexBindingDescriptions[i];
        state->bindings[i] = (VkVertexInputBindingDescription2EXT){
            VK_STRUCTURE_TYPE_VERTEX_INPUT_BINDING_DESCRIPTION_2_EXT,
            NULL,
            b->binding,
            b->stride,
            b->inputRate,
            1};
        for (uint32_t k = 0; divisors && k < divisors->vertexBindingDivisorCount; k++)
            if (divisors->pVertexBindingDivisors[k].binding == b->binding)
                state->bindings[i].divisor = divisors->pVertexBindingDivisors[k].divisor;
    }
    for (uint32_t i = 0; i < state->attribute_count; i++) {
        const VkVertexInputAttributeDescription *a = &input->pVertexAttributeDescriptions[i];
        state->attributes[i] = (VkVertexInputAttributeDescription2EXT){
            VK_STRUCTURE_TYPE_VERTEX_INPUT_ATTRIBUTE_DESCRIPTION_2_EXT,
            NULL,
            a->location,
            a->binding,
            a->format,
            a->offset};
    }
}

#define READ_STRUCT(member, given) read_struct(t, state, &state->member, given, sizeof *(given))
#define READ_ARRAY(member, given, count)                                                           \
    read_array(t, state->member, sizeof state->member, given, (count) * sizeof *state->member)

static void read_array(struct test *t, void *place, size_t room, const void *given, size_t size)
{
    if (size > room)
        test_error(t, "an array of the pipeline is too long for struct pipeline_state");
    if (given)
        memcpy(place, given, size);
}

struct pipeline_state *pipeline_state_read(struct test *t, const VkGraphicsPipelineCreateInfo *info)
{
    struct pipeline_state *state = NEW(t, struct pipeline_state, 1);
    if (info->pVertexInputState)
        read_vertex_input(t, state, info->pVertexInputState);
    READ_STRUCT(assembly, info->pInputAssemblyState);
    READ_STRUCT(tessellation, info->pTessellationState);
    READ_STRUCT(viewport, info->pViewportState);
    READ_STRUCT(raster, info->pRasterizationState);
    READ_STRUCT(multisample, info->pMultisampleState);
    READ_STRUCT(depth_stencil, info->pDepthStencilState);
    READ_STRUCT(blend, info->pColorBlendState);
    if (!state->clip.sType)
        state->clip.depthClipEnable = !state->raster.depthClampEnable;
    state->line.lineStippleFactor = MAX(state->line.lineStippleFactor, 1);
    state->sample_mask[0] = state->sample_mask[1] = UINT32_MAX;
    for (uint32_t i = 0; i < MAX_COLOR_ATTACHMENTS; i++)
        state->write_enables[i] = VK_TRUE;

    READ_ARRAY(viewports, state->viewport.pViewports, state->viewport.viewportCount);
    READ_ARRAY(scissors, state->viewport.pScissors, state->viewport.scissorCount);
    READ_ARRAY(sample_mask, state->multisample.pSampleMask,
               (state->multisample.rasterizationSamples + 31) / 32);
    READ_ARRAY(attachments, state->blend.pAttachments, state->blend.attachmentCount);
    READ_ARRAY(write_enables, state->color_write.pColorWriteEnables,
               state->color_write.attachmentCount);
    if (info->pDynamicState) {
        state->dynamic.count = info->pDynamicState->dynamicStateCount;
        READ_ARRAY(dynamic.states, info->pDynamicState->pDynamicStates, state->dynamic.count);
    }
    return state;
}

static void write_vertex_input(struct test *t, const struct pipeline_state *state,
                               VkGraphicsPipelineCreateInfo *info)
{
    VkVertexInputBindingDescription *bindings =
        NEW(t, VkVertexInputBindingDescription, MAX_STATE_INPUTS);
    VkVertexInputAttributeDescription *attributes =
        NEW(t, VkVertexInputAttributeDescription, MAX_STATE_INPUTS);
    for (uint32_t i = 0; i < MAX_STATE_INPUTS; i++) {
        const VkVertexInputBindingDescription2EXT *b = &state->bindings[i];
        const VkVertexInputAttributeDescription2EXT *a = &state->attributes[i];
        bindings[i] = (VkVertexInputBindingDescription){b->binding, b->stride, b->inputRate};
        attributes[i] =
            (VkVertexInputAttributeDescription){a->location, a->binding, a->format, a->offset};
    }
    VkPipelineVertexInputStateCreateInfo *input = NEW(t, VkPipelineVertexInputStateCreateInfo, 1);
    *input = (VkPipelineVertexInputStateCreateInfo){TYPE(VERTEX_INPUT_STATE_CREATE_INFO),
                                                    info->pVertexInputState->pNext,
                                                    0,
                                                    state->binding_count,
                                                    bindings,
                                                    state->attribute_count,
                                                    attributes};
    info->pVertexInputState = input;
}

static void link_chains(struct pipeline_state *state)
{
    state->tessellation.pNext = state->viewport.pNext = NULL;
    state->raster.pNext = state->blend.pNext = NULL;
    for (size_t i = 0; i < LENGTH(extension_structs); i++) {
        char *member = (char *)state + extension_structs[i].offset;
        char *owner = (char *)state + extension_structs[i].owner;
        const size_t next = offsetof(VkBaseInStructure, pNext);
        if (!*(VkStructureType *)member)
            continue;
        memcpy(member + next, owner + next, sizeof(void *));
        memcpy(owner + next, (const void *)&member, sizeof(void *));
    }
}

void pipeline_state_write(struct test *t, const struct pipeline_state *state,
                          VkGraphicsPipelineCreateInfo *info)
{
    struct pipeline_state *copy = NEW(t, struct pipeline_state, 1);
    *copy = *state;
    link_chains(copy);
    copy->viewport.pViewports = copy->viewport.pViewports ? copy->viewports : NULL;
    copy->viewport.pScissors = copy->viewport.pScissors ? copy->scissors : NULL;
    copy->multisample.pSampleMask = copy->sample_mask;
    copy->blend.pAttachments = copy->attachments;
    copy->color_write.attachmentCount = copy->blend.attachmentCount;
    copy->color_write.pColorWriteEnables = copy->write_enables;
    VkPipelineDynamicStateCreateInfo *dynamic = NEW(t, VkPipelineDynamicStateCreateInfo, 1);
    *dynamic = (VkPipelineDynamicStateCreateInfo){TYPE(DYNAMIC_STATE_CREATE_INFO), NULL, 0,
                                                  copy->dynamic.count, copy->dynamic.states};

    if (info->pVertexInputState)
        write_vertex_input(t, state, info);
    info->pInputAssemblyState = copy->assembly.sType ? &copy->assembly : NULL;
    info->pTessellationState = copy->tessellation.sType ? &copy->tessellation : NULL;
    info->pViewportState = copy->viewport.sType ? &copy->viewport : NULL;
    info->pRasterizationState = &copy->raster;
    info->pMultisampleState = copy->multisample.sType ? &copy->multisample : NULL;
    info->pDepthStencilState = copy->depth_stencil.sType ? &copy->depth_stencil : NULL;
    info->pColorBlendState = copy->blend.sType ? &copy->blend : NULL;
    info->pDynamicState = dynamic;
}

static const struct word_state *find_word(VkDynamicState which)
{
    for (size_t i = 0; i < LENGTH(word_states); i++)
        if (word_states[i].which == which)
            return &word_states[i];
    return NULL;
}

uint32_t *pipeline_state_word(struct pipeline_state *state, VkDynamicState which)
{
    const struct word_state *word = find_word(which);
    if (!word)
        return NULL;
    for (size_t i = 0; i < LENGTH(extension_structs); i++)
        if (word->offset - extension_structs[i].offset < extension_structs[i].size)
            *(VkStructureType *)((char *)state + extension_structs[i].offset) =
                extension_structs[i].type;
    return (uint32_t *)((char *)state + word->offset);
}

static void set_stencil(const struct commands *vk, VkCommandBuffer cmd, VkStencilFaceFlags faces,
                        const VkStencilOpState *s, VkDynamicState which)
{
    if (which == VK_DYNAMIC_STATE_STENCIL_OP)
        vk->CmdSetStencilOp(cmd, faces, s->failOp, s->passOp, s->depthFailOp, s->compareOp);
    else if (which == VK_DYNAMIC_STATE_STENCIL_COMPARE_MASK)
        vk->CmdSetStencilCompareMask(cmd, faces, s->compareMask);
    else if (which == VK_DYNAMIC_STATE_STENCIL_WRITE_MASK)
        vk->CmdSetStencilWriteMask(cmd, faces, s->writeMask);
    else
        vk->CmdSetStencilReference(cmd, faces, s->reference);
}

static void set_attachments(const struct commands *vk, VkCommandBuffer cmd,
                            const struct pipeline_state *state, VkDynamicState which,
                            uint32_t first, uint32_t count)
{
    VkBool32 enables[MAX_COLOR_ATTACHMENTS];
    VkColorBlendEquationEXT equations[MAX_COLOR_ATTACHMENTS];
    VkColorComponentFlags masks[MAX_COLOR_ATTACHMENTS];
    if (!count)
        return;
    for (uint32_t i = 0; i < count; i++) {
        const VkPipelineColorBlendAttachmentState *a = &state->attachments[first + i];
        enables[i] = a->blendEnable;
        equations[i] = (VkColorBlendEquationEXT){a->srcColorBlendFactor, a->dstColorBlendFactor,
                                                 a->colorBlendOp,        a->srcAlphaBlendFactor,
                                                 a->dstAlphaBlendFactor, a->alphaBlendOp};
        masks[i] = a->colorWriteMask;
    }
    if (which == VK_DYNAMIC_STATE_COLOR_BLEND_ENABLE_EXT)
        vk->CmdSetColorBlendEnableEXT(cmd, first, count, enables);
    else if (which == VK_DYNAMIC_STATE_COLOR_BLEND_EQUATION_EXT)
        vk->CmdSetColorBlendEquationEXT(cmd, first, count, equations);
    else
        vk->CmdSetColorWriteMaskEXT(cmd, first, count, masks);
}

static void set_word(const struct commands *vk, VkCommandBuffer cmd,
                     const struct pipeline_state *state, const struct word_state *word)
{
    PFN_vkCmdSetDepthTestEnable command;
    memcpy((void *)&command, (const char *)vk + word->command, sizeof command);
    command(cmd, *(const uint32_t *)((const char *)state + word->offset));
}

void pipeline_state_set(const struct commands *vk, VkCommandBuffer cmd,
                        const struct pipeline_state *state, VkDynamicState which)
{
    const VkPipelineDepthStencilStateCreateInfo *tests = &state->depth_stencil;
    const uint32_t colors = state->blend.attachmentCount;
    switch (which) {
    case VK_DYNAMIC_STATE_VIEWPORT_WITH_COUNT:
        vk->CmdSetViewportWithCount(cmd, state->viewport.viewportCount, state->viewports);
        break;
    case VK_DYNAMIC_STATE_SCISSOR_WITH_COUNT:
        vk->CmdSetScissorWithCount(cmd, state->viewport.scissorCount, state->scissors);
        break;
    case VK_DYNAMIC_STATE_LINE_WIDTH:
        vk->CmdSetLineWidth(cmd, state->raster.lineWidth);
        break;
    case VK_DYNAMIC_STATE_DEPTH_BIAS:
        vk->CmdSetDepthBias(cmd, state->raster.depthBiasConstantFactor,
                            state->raster.depthBiasClamp, state->raster.depthBiasSlopeFactor);
        break;
    case VK_DYNAMIC_STATE_BLEND_CONSTANTS:
        vk->CmdSetBlendConstants(cmd, state->blend.blendConstants);
        break;
    case VK_DYNAMIC_STATE_DEPTH_BOUNDS:
        vk->CmdSetDepthBounds(cmd, tests->minDepthBounds, tests->maxDepthBounds);
        break;
    case VK_DYNAMIC_STATE_STENCIL_OP:
    case VK_DYNAMIC_STATE_STENCIL_COMPARE_MASK:
    case VK_DYNAMIC_STATE_STENCIL_WRITE_MASK:
    case VK_DYNAMIC_STATE_STENCIL_REFERENCE:
        if (memcmp(&tests->front, &tests->back, sizeof tests->front) == 0) {
            set_stencil(vk, cmd, VK_STENCIL_FACE_FRONT_AND_BACK, &tests->front, which);
            break;
        }
        set_stencil(vk, cmd, VK_STENCIL_FACE_FRONT_BIT, &tests->front, which);
        set_stencil(vk, cmd, VK_STENCIL_FACE_BACK_BIT, &tests->back, which);
        break;
    case VK_DYNAMIC_STATE_LINE_STIPPLE:
        vk->CmdSetLineStipple(cmd, state->line.lineStippleFactor, state->line.lineStipplePattern);
        break;
    case VK_DYNAMIC_STATE_VERTEX_INPUT_EXT:
        vk->CmdSetVertexInputEXT(cmd, state->binding_count, state->bindings, state->attribute_count,
                                 state->attributes);
        break;
    case VK_DYNAMIC_STATE_SAMPLE_MASK_EXT:
        vk->CmdSetSampleMaskEXT(cmd, state->multisample.rasterizationSamples, state->sample_mask);
        break;
    case VK_DYNAMIC_STATE_COLOR_BLEND_ENABLE_EXT:
    case VK_DYNAMIC_STATE_COLOR_WRITE_MASK_EXT:
        /* VUID-vkCmdDraw-firstAttachment-07476, 07478: the last call covers every active one. */
        set_attachments(vk, cmd, state, which, 0, colors);
        break;
    case VK_DYNAMIC_STATE_COLOR_BLEND_EQUATION_EXT:
        /* In two ranges, the later one first, so that firstAttachment and the count both matter. */
        set_attachments(vk, cmd, state, which, colors / 2, colors - colors / 2);
        set_attachments(vk, cmd, state, which, 0, colors / 2);
        break;
    case VK_DYNAMIC_STATE_COLOR_WRITE_ENABLE_EXT:
        vk->CmdSetColorWriteEnableEXT(cmd, MAX(colors, 1), state->write_enables);
        break;
    default:
        set_word(vk, cmd, state, find_word(which));
    }
}

bool can_set_before_binding(struct test *t)
{
    return !test_enabled(t, "shaderObject");
}

void require_unrestricted_topology(struct test *t)
{
    const VkPhysicalDeviceExtendedDynamicState3PropertiesEXT *properties = test_properties(
        t, VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_EXTENDED_DYNAMIC_STATE_3_PROPERTIES_EXT);
    if (!properties->dynamicPrimitiveTopologyUnrestricted)
        test_skip(t, "the device lacks dynamicPrimitiveTopologyUnrestricted");
}
