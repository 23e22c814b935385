/* Nested command buffers, device-generated commands and swapchain maintenance. */
#include "tests/layer/core/handle_map.h"
#include "tests/layer/fault.h"

static struct handle_map begun; /* the VkCommandBufferUsageFlags of each secondary command buffer */

HOOK(BeginCommandBuffer, note_usage)
{
    VkFlags *usage = handle_add(&begun, (uint64_t)commandBuffer, sizeof *usage);
    /* The top bit marks a secondary one: the suite gives no inheritance info to any other. */
    *usage = pBeginInfo->pInheritanceInfo ? pBeginInfo->flags | 1U << 31 : 0;
    return PASS_ON(BeginCommandBuffer);
}

static bool is_secondary_with(VkCommandBuffer cmd, VkFlags flags)
{
    const VkFlags *usage = handle_find(&begun, (uint64_t)cmd);
    return usage && *usage && (*usage & flags) == flags;
}

HOOK(CmdExecuteCommands, first_child_only)
{
    if (is_secondary_with(commandBuffer, (VkFlags)current_fault()->value))
        commandBufferCount = 1;
    PASS_ON(CmdExecuteCommands);
}

HOOK(CmdExecuteCommands, children_backwards)
{
    if (!is_secondary_with(commandBuffer, (VkFlags)current_fault()->value)) {
        PASS_ON(CmdExecuteCommands);
        return;
    }
    while (commandBufferCount-- > 0)
        next.CmdExecuteCommands(commandBuffer, 1, &pCommandBuffers[commandBufferCount]);
}

#define NESTING(hook, usage)                                                                       \
    .hooks = {.BeginCommandBuffer = note_usage, .CmdExecuteCommands = (hook)}, .value = (usage)
FAULT("nestedCommandBuffer.first_child_only", NESTING(first_child_only, 0));
FAULT("nestedCommandBuffer.children_backwards", NESTING(children_backwards, 0));
FAULT("nestedCommandBufferRendering.children_backwards",
      NESTING(children_backwards, VK_COMMAND_BUFFER_USAGE_RENDER_PASS_CONTINUE_BIT));
FAULT("nestedCommandBufferSimultaneousUse.child_runs_once",
      NESTING(first_child_only, VK_COMMAND_BUFFER_USAGE_SIMULTANEOUS_USE_BIT));

#define GENERATED "deviceGeneratedCommands."
ARGUMENT_FAULT(GENERATED "count_ignored", CmdExecuteGeneratedCommandsEXT,
               EDIT(pGeneratedCommandsInfo)->sequenceCountAddress = 0,
               .filter = "*.count.dispatch");
ARGUMENT_FAULT(GENERATED "max_draws_ignored", CmdExecuteGeneratedCommandsEXT,
               EDIT(pGeneratedCommandsInfo)->maxDrawCount++, .filter = "*.plain.draw_count");
ARGUMENT_FAULT(GENERATED "set_updated_in_order", UpdateIndirectExecutionSetPipelineEXT,
               if (executionSetWriteCount > 1)
                   EDIT_ARRAY(pExecutionSetWrites, executionSetWriteCount)[1]
                       .pipeline = pExecutionSetWrites[0].pipeline,
               .filter = "*.pipeline_set.dispatch");

ARGUMENT_FAULT(GENERATED "sequences_of_16_bits", CmdExecuteGeneratedCommandsEXT,
               EDIT(pGeneratedCommandsInfo)->maxSequenceCount &= UINT16_MAX,
               .filter = "*.many.dispatch");
FAULT(GENERATED "draw_index_is_base_vertex",
      .swaps = {{SWAP_BUILT_IN, SpvBuiltInDrawIndex, SpvBuiltInBaseVertex}},
      .filter = "*.draw_index.draw_count");

/* The value names the stage. */
TWEAK(CmdExecuteGeneratedCommandsEXT, stop_at_first_sequence,
      if (pGeneratedCommandsInfo->shaderStages & (VkFlags)current_fault()->value)
          EDIT(pGeneratedCommandsInfo)
              ->maxSequenceCount = 1);
FAULT(GENERATED "one_ray_trace", .hooks.CmdExecuteGeneratedCommandsEXT = stop_at_first_sequence,
      .value = VK_SHADER_STAGE_RAYGEN_BIT_KHR, .filter = "*.plain.rays");
FAULT(GENERATED "one_task_draw", .hooks.CmdExecuteGeneratedCommandsEXT = stop_at_first_sequence,
      .value = VK_SHADER_STAGE_TASK_BIT_EXT, .filter = "*.task.mesh");

HOOK(CmdExecuteGeneratedCommandsEXT, needs_a_pipeline_or_set)
{
    if (!CHAINED(pGeneratedCommandsInfo, VkGeneratedCommandsShaderInfoEXT))
        PASS_ON(CmdExecuteGeneratedCommandsEXT);
}
FAULT(GENERATED "bound_shaders_ignored",
      .hooks.CmdExecuteGeneratedCommandsEXT = needs_a_pipeline_or_set,
      .filter = "*.bound_shaders.dispatch");

/* These cases have no other command under their predicates and in their captures. */
FAULT(GENERATED "predicate_ignored",
      .drops = "CmdBeginConditionalRenderingEXT CmdEndConditionalRenderingEXT",
      .filter = "*.conditional.draw");
FAULT(GENERATED "not_captured", .drops = "CmdBeginTransformFeedbackEXT CmdEndTransformFeedbackEXT",
      .filter = "*.captured.draw");

/* With a value, only where the pipeline layout is chained. */
HOOK(CreateIndirectCommandsLayoutEXT, index_lands_elsewhere)
{
    VkIndirectCommandsLayoutCreateInfoEXT *info = EDIT(pCreateInfo);
    for (EDIT_EACH(token, info->pTokens, info->tokenCount))
        if (token->type == VK_INDIRECT_COMMANDS_TOKEN_TYPE_SEQUENCE_INDEX_EXT &&
            !(current_fault()->value && info->pipelineLayout))
            EDIT(token->data.pPushConstant)->updateRange.offset += 16;
    return PASS_ON(CreateIndirectCommandsLayoutEXT);
}
FAULT(GENERATED "index_lands_elsewhere",
      .hooks.CreateIndirectCommandsLayoutEXT = index_lands_elsewhere, .filter = "*.plain.draw");
FAULT("dynamicGeneratedPipelineLayout.index_lands_elsewhere",
      .hooks.CreateIndirectCommandsLayoutEXT = index_lands_elsewhere, .value = true,
      .filter = "*.plain.dispatch");

HOOK(QueuePresentKHR, first_fence_lost)
{
    static bool is_lost;
    VkPresentInfoKHR *info = EDIT(pPresentInfo);
    if (!is_lost)
        UNCHAIN(info, VkSwapchainPresentFenceInfoEXT);
    is_lost = true;
    return PASS_ON(QueuePresentKHR);
}
FAULT("swapchainMaintenance1.first_fence_lost", .hooks.QueuePresentKHR = first_fence_lost,
      .filter = "*.fence.order");

HOOK(GetPhysicalDeviceSurfaceCapabilities2KHR, short_list_lacks_own_mode)
{
    VkSurfacePresentModeCompatibilityEXT *list = (VkSurfacePresentModeCompatibilityEXT *)CHAINED(
        pSurfaceCapabilities, VkSurfacePresentModeCompatibilityEXT);
    const bool is_short = list && list->pPresentModes && list->presentModeCount == 1;
    const VkResult result = PASS_ON(GetPhysicalDeviceSurfaceCapabilities2KHR);
    if (is_short)
        *list->pPresentModes = VK_PRESENT_MODE_FIFO_KHR;
    return result;
}
FAULT("swapchainMaintenance1.short_list_lacks_own_mode",
      .hooks.GetPhysicalDeviceSurfaceCapabilities2KHR = short_list_lacks_own_mode,
      .driver = "lavapipe-26", .filter = "*.present_modes");

/* It spares the check a wait that can only time out. */
TWEAK(AcquireNextImageKHR, acquire_at_once, timeout = 0);
FAULT("swapchainMaintenance1.images_not_released", .drops = "ReleaseSwapchainImagesEXT",
      .hooks.AcquireNextImageKHR = acquire_at_once, .driver = "lavapipe-26",
      .filter = "*.release.at_creation");
