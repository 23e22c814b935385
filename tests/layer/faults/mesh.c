/* Faults of task and mesh shaders. */
#include "tests/layer/fault.h"

ARGUMENT_FAULT("meshShader.one_slice", CmdDrawMeshTasksEXT, groupCountZ = MIN(groupCountZ, 1),
               .filter = "*.draw.direct");
ARGUMENT_FAULT("meshShader.short_count", CmdDrawMeshTasksEXT, groupCountY &= 0x7fff,
               .filter = "*.many_workgroups.y");
ARGUMENT_FAULT("meshShader.packed_records", CmdDrawMeshTasksIndirectEXT,
               stride = sizeof(VkDrawMeshTasksIndirectCommandEXT), .filter = "*.draw.indirect");
ARGUMENT_FAULT("meshShader.count_offset_ignored", CmdDrawMeshTasksIndirectCountEXT,
               countBufferOffset = 0, .filter = "*.count_below_maximum");
ARGUMENT_FAULT("taskShader.maximum_exceeded", CmdDrawMeshTasksIndirectCountEXT, maxDrawCount++,
               .filter = "*.count_above_maximum");

static void cull_nothing(VkGraphicsPipelineCreateInfo *info)
{
    EDIT(info->pRasterizationState)->cullMode = VK_CULL_MODE_NONE;
}

FAULT("meshShader.faces_not_culled", .graphics_pipeline = cull_nothing, .filter = "*.front_faces");
FAULT("meshShader.layer_for_viewport",
      .swaps = {{SWAP_BUILT_IN, SpvBuiltInLayer, SpvBuiltInViewportIndex},
                {SWAP_BUILT_IN, SpvBuiltInViewportIndex, SpvBuiltInLayer}},
      .filter = "*.routed.*");

static void exchange_launch_axes(struct spirv *module)
{
    for (EACH_INSTRUCTION(at, module)) {
        if (at->op == SpvOpEmitMeshTasksEXT) {
            const uint32_t y = at->operands[1];
            at->operands[1] = at->operands[2];
            at->operands[2] = y;
        }
    }
}

FAULT("taskShader.axes_exchanged", .spirv = exchange_launch_axes, .filter = "*.draw.direct");

/* Neighbouring tasks change places. The only word that this task shader loads is its number. */
static void exchange_tasks(struct spirv *module)
{
    for (EACH_INSTRUCTION(at, module)) {
        const uint32_t *operands = at->operands;
        if (at->op != SpvOpLoad || spirv_definition(module, operands[0])->op != SpvOpTypeInt)
            continue;
        const uint32_t number =
            spirv_compute(module, at, at->op, operands[0], OPERANDS(operands[2]));
        spirv_replace(
            at, SpvOpBitwiseXor,
            OPERANDS(operands[0], operands[1], number, spirv_constant(module, operands[0], 1)));
    }
}

FAULT("taskShader.out_of_order", .spirv = exchange_tasks, .stages = VK_SHADER_STAGE_TASK_BIT_EXT,
      .filter = "*.primitive_order");

/* The query goes on until the pass ends, or leaves out indirect draws by ending early. */
static VkQueryPool open_pool;
static uint32_t open_query;

TWEAK(CmdBeginQuery, note_query, open_pool = queryPool, open_query = query);

static void end_open_query(VkCommandBuffer commandBuffer)
{
    if (open_pool)
        next.CmdEndQuery(commandBuffer, open_pool, open_query);
    open_pool = VK_NULL_HANDLE;
}

HOOK(CmdEndQuery, end_unless_ended)
{
    (void)queryPool;
    if (query == 0 || !current_fault()->value)
        end_open_query(commandBuffer);
}

TWEAK(CmdEndRenderPass, end_with_pass, end_open_query(commandBuffer));
TWEAK(CmdDrawMeshTasksIndirectEXT, end_before_indirect, end_open_query(commandBuffer));

FAULT("meshShaderQueries.ends_late", .value = true, .filter = "*.primitives.alone.get32",
      .hooks = {.CmdBeginQuery = note_query,
                .CmdEndQuery = end_unless_ended,
                .CmdEndRenderPass = end_with_pass});
FAULT("meshShaderQueries.indirect_not_counted", .filter = "*.invocations.by_task.copy64",
      .hooks = {.CmdBeginQuery = note_query,
                .CmdEndQuery = end_unless_ended,
                .CmdDrawMeshTasksIndirectEXT = end_before_indirect});
