#include "framework/secondary.h"

#include "framework/graphics_pipeline.h"
#include "framework/submit.h"

VkCommandBuffer secondary_begin_described(struct test *t, const struct secondary_desc *desc)
{
    const struct pass *pass = desc->pass;
    VkCommandBufferInheritanceInfo inherit = desc->inherit;
    inherit.sType = VK_STRUCTURE_TYPE_COMMAND_BUFFER_INHERITANCE_INFO;
    VkFormat colors[MAX_COLOR_ATTACHMENTS];
    VkCommandBufferInheritanceRenderingInfo rendering;
    if (pass && pass->desc.dynamic_rendering) {
        const VkPipelineRenderingCreateInfo formats = rendering_formats(pass, colors);
        rendering = (VkCommandBufferInheritanceRenderingInfo){
            VK_STRUCTURE_TYPE_COMMAND_BUFFER_INHERITANCE_RENDERING_INFO,
            inherit.pNext,
            /* VUID-vkCmdExecuteCommands-flags-06026 */
            .flags = pass->rendering ? pass->rendering->info.flags &
                                           ~VK_RENDERING_CONTENTS_SECONDARY_COMMAND_BUFFERS_BIT
                                     : 0,
            .viewMask = formats.viewMask,
            .colorAttachmentCount = formats.colorAttachmentCount,
            .pColorAttachmentFormats = colors,
            .depthAttachmentFormat = formats.depthAttachmentFormat,
            .stencilAttachmentFormat = formats.stencilAttachmentFormat,
            .rasterizationSamples = pass->desc.samples,
        };
        inherit.pNext = &rendering;
    } else if (pass) {
        inherit.renderPass = pass->render_pass;
    }

    VkCommandBuffer primary = t->cmd;
    t->cmd = command_buffer_allocate(t, VK_COMMAND_BUFFER_LEVEL_SECONDARY);
    VK(t, BeginCommandBuffer, t->cmd,
       &(VkCommandBufferBeginInfo){
           VK_STRUCTURE_TYPE_COMMAND_BUFFER_BEGIN_INFO, NULL,
           desc->usage | (pass ? VK_COMMAND_BUFFER_USAGE_RENDER_PASS_CONTINUE_BIT : 0), &inherit});
    if (pass)
        pass_set_viewport(t, pass);
    return primary;
}

VkCommandBuffer secondary_end(struct test *t, VkCommandBuffer primary)
{
    VkCommandBuffer secondary = t->cmd;
    VK(t, EndCommandBuffer, secondary);
    t->cmd = primary;
    return secondary;
}

void secondary_execute(struct test *t, VkCommandBuffer primary)
{
    VkCommandBuffer secondary = secondary_end(t, primary);
    t->vk->CmdExecuteCommands(primary, 1, &secondary);
}
