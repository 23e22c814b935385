#include "cases/pipelines/generation.h"

#include "cases/draws/capture.h"
#include "framework/shader_object.h"

enum { SPARE_SEQUENCES = 1, STOP = 4, SET_SIZE = 16, SPREAD_STEP = 13109 };

struct execution {
    const struct generation *generation;
    VkShaderStageFlags stages;
    struct pipeline *pipeline;    /* the initial one */
    struct pipeline_state *state; /* its state, for shader objects */
    VkShaderStageFlagBits shader_stages[2];
    VkShaderEXT shaders[2];
    uint32_t shader_count;
    VkGeneratedCommandsPipelineInfoEXT bound;
    VkGeneratedCommandsShaderInfoEXT bound_shaders;
    VkGeneratedCommandsInfoEXT info;
    VkConditionalRenderingBeginInfoEXT condition; /* without a buffer, there is none */
};

uint32_t sequences_executed(uint32_t options)
{
    return options & COUNTED       ? STOP
           : options & OVERCOUNTED ? SEQUENCES - SPARE_SEQUENCES
                                   : SEQUENCES;
}

uint32_t sequence_index(uint32_t options, uint32_t sequence)
{
    return options & SPREAD ? sequence * SPREAD_STEP : sequence;
}

uint32_t shader_constant(uint32_t options, uint32_t sequence, VkShaderStageFlagBits stage)
{
    if (options & SHADER_SET && stage == VK_SHADER_STAGE_FRAGMENT_BIT)
        return sequence / 2 % SHADER_CHOICES;
    return options & (PIPELINE_SET | SHADER_SET) ? (sequence + 1) % SHADER_CHOICES : 0;
}

/* In the execution set. The initial shaders come first, and the others leave gaps. */
static uint32_t place_of(uint32_t constant, uint32_t shader)
{
    return constant ? SET_SIZE - 1 - 5 * (constant - 1) - shader : shader;
}

VkDeviceAddress address_of_copy(struct test *t, const void *data, size_t size,
                                VkBufferUsageFlags usage)
{
    return buffer_address(
        t, buffer_create(t, .data = data, .size = size,
                         .usage = usage | VK_BUFFER_USAGE_SHADER_DEVICE_ADDRESS_BIT));
}

static void require_abilities(struct test *t, const struct execution *e)
{
    const VkPhysicalDeviceDeviceGeneratedCommandsPropertiesEXT *properties = test_properties(
        t, VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_DEVICE_GENERATED_COMMANDS_PROPERTIES_EXT);
    const uint32_t options = e->generation->options;
    VkShaderStageFlags supported = properties->supportedIndirectCommandsShaderStages;
    if (options & PIPELINE_SET)
        supported &= properties->supportedIndirectCommandsShaderStagesPipelineBinding;
    if (options & SHADER_SET)
        supported &= properties->maxIndirectShaderObjectCount < SET_SIZE
                         ? 0
                         : properties->supportedIndirectCommandsShaderStagesShaderBinding;
    if (e->stages & ~supported)
        test_skip(t, "the device cannot do this for the shader stages 0x%x",
                  e->stages & ~supported);
    if (options & DXGI_INDICES && !(properties->supportedIndirectCommandsInputModes &
                                    VK_INDIRECT_COMMANDS_INPUT_MODE_DXGI_INDEX_BUFFER_EXT))
        test_skip(t, "the device lacks VK_INDIRECT_COMMANDS_INPUT_MODE_DXGI_INDEX_BUFFER_EXT");
    if (e->generation->max_draws && !properties->deviceGeneratedCommandsMultiDrawIndirectCount)
        test_skip(t, "the device lacks deviceGeneratedCommandsMultiDrawIndirectCount");
    if (options & CAPTURED && !properties->deviceGeneratedCommandsTransformFeedback)
        test_skip(t, "the device lacks deviceGeneratedCommandsTransformFeedback");
}

static struct pipeline *pipeline_with(struct test *t, struct execution *e, uint32_t constant)
{
    static const VkPipelineCreateFlags2CreateInfo bindable = {
        VK_STRUCTURE_TYPE_PIPELINE_CREATE_FLAGS_2_CREATE_INFO, NULL,
        VK_PIPELINE_CREATE_2_INDIRECT_BINDABLE_BIT_EXT};
    struct pipeline_desc desc = e->generation->desc;
    desc.constants = BYTES(constant);
    desc.next = e->generation->options & PIPELINE_SET ? &bindable : NULL;
    desc.adjust = e->generation->options & ANY_SHADER_OBJECTS ? keep_pipeline_state : NULL;
    desc.adjust_data = (void *)&e->state;
    return pipeline_create_described(t, &desc);
}

static void create_set(struct test *t, struct execution *e, VkIndirectExecutionSetInfoTypeEXT type,
                       VkIndirectExecutionSetInfoEXT info)
{
    VK(t, CreateIndirectExecutionSetEXT, t->device,
       &(VkIndirectExecutionSetCreateInfoEXT){
           VK_STRUCTURE_TYPE_INDIRECT_EXECUTION_SET_CREATE_INFO_EXT, NULL, type, info},
       NULL, &e->info.indirectExecutionSet);
    DESTROY_LATER(t, DestroyIndirectExecutionSetEXT, e->info.indirectExecutionSet);
}

/* The first place is written twice. */
static void create_pipeline_set(struct test *t, struct execution *e)
{
    VkWriteIndirectExecutionSetPipelineEXT writes[SHADER_CHOICES];
    for (uint32_t i = 0; i < SHADER_CHOICES; i++)
        writes[i] = (VkWriteIndirectExecutionSetPipelineEXT){
            VK_STRUCTURE_TYPE_WRITE_INDIRECT_EXECUTION_SET_PIPELINE_EXT, NULL,
            place_of(MAX(i, 1), 0), (i ? pipeline_with(t, e, i) : e->pipeline)->handle};
    const VkIndirectExecutionSetPipelineInfoEXT info = {
        VK_STRUCTURE_TYPE_INDIRECT_EXECUTION_SET_PIPELINE_INFO_EXT, NULL, e->pipeline->handle,
        SET_SIZE};
    create_set(t, e, VK_INDIRECT_EXECUTION_SET_INFO_TYPE_PIPELINES_EXT,
               (VkIndirectExecutionSetInfoEXT){&info});
    t->vk->UpdateIndirectExecutionSetPipelineEXT(t->device, e->info.indirectExecutionSet, 1,
                                                 writes);
    t->vk->UpdateIndirectExecutionSetPipelineEXT(t->device, e->info.indirectExecutionSet,
                                                 SHADER_CHOICES - 1, writes + 1);
}

static VkShaderEXT shader_with(struct test *t, const struct execution *e, uint32_t which,
                               uint32_t constant)
{
    const struct pipeline_desc *desc = &e->generation->desc;
    const char *first = desc->compute ? desc->compute : desc->vertex;
    const VkShaderStageFlagBits stage = e->shader_stages[which];
    VkShaderCreateInfoEXT info = with_constant(
        t,
        shader_describe(t, which ? desc->fragment : first, stage,
                        stage == VK_SHADER_STAGE_VERTEX_BIT ? VK_SHADER_STAGE_FRAGMENT_BIT : 0,
                        desc->bindings),
        constant);
    if (e->generation->options & SHADER_SET)
        info.flags = VK_SHADER_CREATE_INDIRECT_BINDABLE_BIT_EXT;
    VkShaderEXT shader;
    shaders_create(t, 1, &info, &shader);
    return shader;
}

static void create_shader_set(struct test *t, struct execution *e)
{
    const struct pipeline_desc *desc = &e->generation->desc;
    VkWriteIndirectExecutionSetShaderEXT writes[2 * SHADER_CHOICES];
    const uint32_t count = e->shader_count;
    for (uint32_t i = count; i < count * SHADER_CHOICES; i++)
        writes[i] = (VkWriteIndirectExecutionSetShaderEXT){
            VK_STRUCTURE_TYPE_WRITE_INDIRECT_EXECUTION_SET_SHADER_EXT, NULL,
            place_of(i / count, i % count), shader_with(t, e, i % count, i / count)};
    const VkIndirectExecutionSetShaderLayoutInfoEXT sets = {
        VK_STRUCTURE_TYPE_INDIRECT_EXECUTION_SET_SHADER_LAYOUT_INFO_EXT, NULL,
        desc->bindings ? 1 : 0, desc->bindings ? &desc->bindings->layout : NULL};
    const VkIndirectExecutionSetShaderInfoEXT info = {
        VK_STRUCTURE_TYPE_INDIRECT_EXECUTION_SET_SHADER_INFO_EXT,
        NULL,
        count,
        e->shaders,
        (VkIndirectExecutionSetShaderLayoutInfoEXT[]){sets, sets},
        SET_SIZE,
        1,
        &(VkPushConstantRange){VK_SHADER_STAGE_ALL, 0, PUSH_CONSTANT_BYTES}};
    create_set(t, e, VK_INDIRECT_EXECUTION_SET_INFO_TYPE_SHADER_OBJECTS_EXT,
               (VkIndirectExecutionSetInfoEXT){.pShaderInfo = &info});
    t->vk->UpdateIndirectExecutionSetShaderEXT(t->device, e->info.indirectExecutionSet,
                                               count * (SHADER_CHOICES - 1), writes + count);
}

static void create_layout(struct test *t, struct execution *e)
{
    const uint32_t options = e->generation->options;
    const VkIndirectCommandsExecutionSetTokenEXT set = {
        options & SHADER_SET ? VK_INDIRECT_EXECUTION_SET_INFO_TYPE_SHADER_OBJECTS_EXT
                             : VK_INDIRECT_EXECUTION_SET_INFO_TYPE_PIPELINES_EXT,
        e->stages};
    const VkIndirectCommandsPushConstantTokenEXT index = {{VK_SHADER_STAGE_ALL, 0, 4}},
                                                 word = {{VK_SHADER_STAGE_ALL, 4, 4}};
    const VkIndirectCommandsVertexBufferTokenEXT vertices = {VERTEX_BINDING};
    const VkIndirectCommandsIndexBufferTokenEXT indices = {
        options & DXGI_INDICES ? VK_INDIRECT_COMMANDS_INPUT_MODE_DXGI_INDEX_BUFFER_EXT
                               : VK_INDIRECT_COMMANDS_INPUT_MODE_VULKAN_INDEX_BUFFER_EXT};
    const struct {
        bool used;
        VkIndirectCommandsTokenTypeEXT type;
        VkIndirectCommandsTokenDataEXT data;
        uint32_t offset;
    } all[] = {
        {options & (PIPELINE_SET | SHADER_SET), TOKEN(EXECUTION_SET), {.pExecutionSet = &set}},
        {true, TOKEN(PUSH_CONSTANT), {&word}, offsetof(struct sequence, word)},
        {true, TOKEN(SEQUENCE_INDEX), {&index}, offsetof(struct sequence, index_placeholder)},
        {options & BINDS_VERTICES,
         TOKEN(VERTEX_BUFFER),
         {.pVertexBuffer = &vertices},
         offsetof(struct sequence, vertices)},
        {options & BINDS_INDICES,
         TOKEN(INDEX_BUFFER),
         {.pIndexBuffer = &indices},
         offsetof(struct sequence, indices)},
        {true, e->generation->action, {NULL}, offsetof(struct sequence, action)},
    };
    VkIndirectCommandsLayoutTokenEXT tokens[LENGTH(all)];
    uint32_t count = 0;
    for (size_t i = 0; i < LENGTH(all); i++)
        if (all[i].used)
            tokens[count++] = (VkIndirectCommandsLayoutTokenEXT){
                VK_STRUCTURE_TYPE_INDIRECT_COMMANDS_LAYOUT_TOKEN_EXT, NULL, all[i].type,
                all[i].data, all[i].offset};

    const struct bindings *bindings = e->generation->desc.bindings;
    const VkPipelineLayoutCreateInfo chained = {
        VK_STRUCTURE_TYPE_PIPELINE_LAYOUT_CREATE_INFO,
        NULL,
        0,
        bindings ? 1 : 0,
        bindings ? &bindings->layout : NULL,
        1,
        &(VkPushConstantRange){VK_SHADER_STAGE_ALL, 0, PUSH_CONSTANT_BYTES}};
    const VkIndirectCommandsLayoutCreateInfoEXT info = {
        VK_STRUCTURE_TYPE_INDIRECT_COMMANDS_LAYOUT_CREATE_INFO_EXT,
        options & CHAINED_LAYOUT ? &chained : NULL,
        (options & PREPROCESSED ? VK_INDIRECT_COMMANDS_LAYOUT_USAGE_EXPLICIT_PREPROCESS_BIT_EXT
                                : 0) |
            (options & UNORDERED ? VK_INDIRECT_COMMANDS_LAYOUT_USAGE_UNORDERED_SEQUENCES_BIT_EXT
                                 : 0),
        e->stages,
        sizeof(struct sequence),
        options & CHAINED_LAYOUT ? VK_NULL_HANDLE : e->pipeline->layout,
        count,
        tokens};
    VK(t, CreateIndirectCommandsLayoutEXT, t->device, &info, NULL, &e->info.indirectCommandsLayout);
    DESTROY_LATER(t, DestroyIndirectCommandsLayoutEXT, e->info.indirectCommandsLayout);
}

static void create_preprocess_buffer(struct test *t, VkGeneratedCommandsInfoEXT *info,
                                     uint32_t length)
{
    VkMemoryRequirements2 asked = {VK_STRUCTURE_TYPE_MEMORY_REQUIREMENTS_2};
    t->vk->GetGeneratedCommandsMemoryRequirementsEXT(
        t->device,
        &(VkGeneratedCommandsMemoryRequirementsInfoEXT){
            VK_STRUCTURE_TYPE_GENERATED_COMMANDS_MEMORY_REQUIREMENTS_INFO_EXT, info->pNext,
            info->indirectExecutionSet, info->indirectCommandsLayout, length, info->maxDrawCount},
        &asked);
    info->preprocessSize = asked.memoryRequirements.size;
    if (!info->preprocessSize)
        return;
    const VkBufferUsageFlags2CreateInfo usage = {
        VK_STRUCTURE_TYPE_BUFFER_USAGE_FLAGS_2_CREATE_INFO, NULL,
        VK_BUFFER_USAGE_2_PREPROCESS_BUFFER_BIT_EXT | VK_BUFFER_USAGE_2_SHADER_DEVICE_ADDRESS_BIT};
    const VkDeviceSize alignment = MAX(asked.memoryRequirements.alignment, 1);
    struct buffer *buffer =
        buffer_create(t, .size = info->preprocessSize + alignment, .next = &usage, .unbound = true);
    buffer->requirements.memoryTypeBits &= asked.memoryRequirements.memoryTypeBits;
    VK(t, BindBufferMemory, t->device, buffer->handle,
       memory_allocate(t, buffer->requirements, .addressable = true)->handle, 0);
    info->preprocessAddress = round_up(buffer_address(t, buffer), alignment);
}

/* And the buffer that it is preprocessed into. */
static void create_stream(struct test *t, struct execution *e, const struct generation *generation)
{
    const uint32_t options = generation->options,
                   length = sequence_index(options, SEQUENCES - 1) + 1;
    struct sequence *stream = NEW(t, struct sequence, length);
    for (uint32_t s = 0; s < SEQUENCES; s++) {
        struct sequence *sequence = &stream[sequence_index(options, s)];
        *sequence = generation->sequences[s];
        for (uint32_t i = 0; i < e->shader_count; i++)
            sequence->shaders[i] = place_of(shader_constant(options, s, e->shader_stages[i]), i);
        sequence->index_placeholder = POISON;
    }
    e->info.indirectAddressSize = length * sizeof *stream;
    e->info.indirectAddress = address_of_copy(t, stream, e->info.indirectAddressSize,
                                              VK_BUFFER_USAGE_INDIRECT_BUFFER_BIT);
    e->info.maxSequenceCount = options & OVERCOUNTED ? sequences_executed(options) : length;
    const uint32_t counts[] = {1, options & COUNTED ? STOP : SEQUENCES};
    if (options & (COUNTED | OVERCOUNTED))
        e->info.sequenceCountAddress =
            address_of_copy(t, counts, sizeof counts, VK_BUFFER_USAGE_INDIRECT_BUFFER_BIT) +
            sizeof *counts;
    create_preprocess_buffer(t, &e->info, length);
}

static void bind_shader_objects(struct test *t, const struct execution *e)
{
    const struct pass *pass = e->generation->desc.pass;
    if (pass)
        shaders_unbind_graphics(t, t->cmd);
    t->vk->CmdBindShadersEXT(t->cmd, e->shader_count, e->shader_stages, e->shaders);
    if (!pass)
        return;
    e->state->viewports[0] =
        (VkViewport){0, 0, (float)pass->desc.width, (float)pass->desc.height, 0, 1};
    e->state->scissors[0] = (VkRect2D){{0, 0}, {pass->desc.width, pass->desc.height}};
    shader_state_set(t, e->state);
}

static void bind_state(struct test *t, const struct execution *e)
{
    const struct generation *generation = e->generation;
    pipeline_bind(t, e->pipeline);
    push_constants(t, e->pipeline, WORDS(POISON, POISON, KEPT));
    if (generation->options & ANY_SHADER_OBJECTS)
        bind_shader_objects(t, e);
    if (generation->vertices)
        for (uint32_t binding = 0; binding <= VERTEX_BINDING; binding++)
            t->vk->CmdBindVertexBuffers2(t->cmd, binding, 1, &generation->vertices->handle,
                                         &(VkDeviceSize){0}, NULL, &(VkDeviceSize){4});
    if (generation->indices)
        t->vk->CmdBindIndexBuffer(t->cmd, generation->indices->handle, 0, VK_INDEX_TYPE_UINT16);
}

static void begin_condition(struct test *t, const struct execution *e, VkCommandBuffer cmd)
{
    if (e->condition.buffer)
        t->vk->CmdBeginConditionalRenderingEXT(cmd, &e->condition);
}

static void end_condition(struct test *t, const struct execution *e, VkCommandBuffer cmd)
{
    if (e->condition.buffer)
        t->vk->CmdEndConditionalRenderingEXT(cmd);
}

/* In a command buffer that runs before the one whose state it takes. */
static void preprocess(struct test *t, const struct execution *e, VkCommandBuffer cmd)
{
    const VkMemoryBarrier done = {VK_STRUCTURE_TYPE_MEMORY_BARRIER, NULL,
                                  VK_ACCESS_COMMAND_PREPROCESS_WRITE_BIT_EXT,
                                  VK_ACCESS_INDIRECT_COMMAND_READ_BIT};
    begin_condition(t, e, cmd);
    t->vk->CmdPreprocessGeneratedCommandsEXT(cmd, &e->info, t->cmd);
    end_condition(t, e, cmd);
    t->vk->CmdPipelineBarrier(cmd, VK_PIPELINE_STAGE_COMMAND_PREPROCESS_BIT_EXT,
                              VK_PIPELINE_STAGE_DRAW_INDIRECT_BIT, 0, 1, &done, 0, NULL, 0, NULL);
    VK(t, EndCommandBuffer, cmd);
    VK(t, QueueSubmit, t->queue, 1,
       &(VkSubmitInfo){VK_STRUCTURE_TYPE_SUBMIT_INFO, .commandBufferCount = 1,
                       .pCommandBuffers = &cmd},
       VK_NULL_HANDLE);
}

static void execute(struct test *t, const struct execution *e)
{
    const uint32_t options = e->generation->options;
    bind_state(t, e);
    begin_condition(t, e, t->cmd);
    if (options & CAPTURED) {
        capture_bind(t, 0, e->generation->captured, 0, VK_WHOLE_SIZE);
        capture_begin(t);
    }
    if (options & PREPROCESSED)
        preprocess(t, e, command_buffer_begin(t));
    t->vk->CmdExecuteGeneratedCommandsEXT(t->cmd, (options & PREPROCESSED) != 0, &e->info);
    if (options & CAPTURED)
        capture_end(t);
    end_condition(t, e, t->cmd);
}

/* Puts `e` under a predicate that holds. Returns a twin with other words, whose predicate does not.
 */
static struct execution discarded_twin(struct test *t, struct execution *e)
{
    static const uint32_t predicates[] = {1, 0x100, 0};
    e->condition = (VkConditionalRenderingBeginInfoEXT){
        VK_STRUCTURE_TYPE_CONDITIONAL_RENDERING_BEGIN_INFO_EXT, NULL,
        buffer_create(t, FROM_ARRAY(predicates),
                      .usage = VK_BUFFER_USAGE_CONDITIONAL_RENDERING_BIT_EXT)
            ->handle,
        4};
    struct execution twin = *e;
    twin.condition.offset = 8;
    struct generation other = *e->generation;
    for (uint32_t s = 0; s < SEQUENCES; s++)
        other.sequences[s].word ^= 1;
    create_stream(t, &twin, &other);
    return twin;
}

static VkShaderStageFlagBits first_stage(const struct generation *generation)
{
    if (generation->ray_pipeline)
        return VK_SHADER_STAGE_RAYGEN_BIT_KHR;
    if (generation->desc.compute)
        return VK_SHADER_STAGE_COMPUTE_BIT;
    return generation->desc.mesh ? VK_SHADER_STAGE_MESH_BIT_EXT : VK_SHADER_STAGE_VERTEX_BIT;
}

static void create_shaders(struct test *t, struct execution *e)
{
    const uint32_t options = e->generation->options;
    e->pipeline =
        e->generation->ray_pipeline ? e->generation->ray_pipeline : pipeline_with(t, e, 0);
    for (uint32_t i = 0; i < e->shader_count && options & ANY_SHADER_OBJECTS; i++)
        e->shaders[i] = shader_with(t, e, i, 0);
    e->bound = (VkGeneratedCommandsPipelineInfoEXT){
        VK_STRUCTURE_TYPE_GENERATED_COMMANDS_PIPELINE_INFO_EXT, NULL, e->pipeline->handle};
    e->bound_shaders = (VkGeneratedCommandsShaderInfoEXT){
        VK_STRUCTURE_TYPE_GENERATED_COMMANDS_SHADER_INFO_EXT, NULL, e->shader_count, e->shaders};
    if (options & PIPELINE_SET)
        create_pipeline_set(t, e);
    else if (options & SHADER_SET)
        create_shader_set(t, e);
    else
        e->info.pNext = options & BOUND_SHADERS ? (void *)&e->bound_shaders : &e->bound;
}

void generation_run(struct test *t, const struct generation *generation)
{
    struct pass *pass = generation->desc.pass;
    const VkShaderStageFlagBits first = first_stage(generation);
    struct execution e = {generation,
                          first | (pass ? VK_SHADER_STAGE_FRAGMENT_BIT : 0) |
                              (generation->desc.task ? VK_SHADER_STAGE_TASK_BIT_EXT : 0),
                          .shader_stages = {first, VK_SHADER_STAGE_FRAGMENT_BIT},
                          .shader_count = pass ? 2 : 1};
    require_abilities(t, &e);
    e.info = (VkGeneratedCommandsInfoEXT){VK_STRUCTURE_TYPE_GENERATED_COMMANDS_INFO_EXT, NULL,
                                          e.stages, .maxDrawCount = generation->max_draws};
    create_shaders(t, &e);
    create_layout(t, &e);
    create_stream(t, &e, generation);
    const bool is_conditional = generation->options & CONDITIONAL;
    const struct execution twin = is_conditional ? discarded_twin(t, &e) : e;
    submit(t); /* the streams have to arrive before they are preprocessed */

    if (pass)
        pass_begin(t, pass);
    execute(t, &e);
    if (is_conditional)
        execute(t, &twin);
    if (pass)
        pass_end(t, pass);
}
