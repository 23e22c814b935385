/* synchronization2: the graphics stages and accesses, the two layouts that fit any format, and a
 * subpass dependency with 64-bit masks. No barrier of the framework's stands around the draw. */
#include "framework/vkfeat.h"

#define WORD_COUNT 65536 /* enough work for a missing dependency to show on a GPU */
#define LAST_WORDS (4 * WORD_COUNT - 256)
#define SIDE 64
#define DRAWN (40 + 2)

enum input { RECORD, INDICES, VERTICES, UNIFORMS, STORAGE, TEXELS, INPUTS };

/* The draw needs every one of these. Stale zeros draw nothing, or a smaller number. */
static const struct {
    VkPipelineStageFlags2 stage;
    VkAccessFlags2 access;
    uint32_t words[6];
} inputs[] = {
    [RECORD] = {VK_PIPELINE_STAGE_2_DRAW_INDIRECT_BIT,
                VK_ACCESS_2_INDIRECT_COMMAND_READ_BIT,
                {3, 1, LAST_WORDS / 4}},
    [INDICES] = {VK_PIPELINE_STAGE_2_INDEX_INPUT_BIT, VK_ACCESS_2_INDEX_READ_BIT, {0, 1, 2}},
    [VERTICES] = {VK_PIPELINE_STAGE_2_VERTEX_ATTRIBUTE_INPUT_BIT,
                  VK_ACCESS_2_VERTEX_ATTRIBUTE_READ_BIT,
                  {0, 0, 1, 0, 0, 1}},
    [UNIFORMS] = {VK_PIPELINE_STAGE_2_PRE_RASTERIZATION_SHADERS_BIT,
                  VK_ACCESS_2_UNIFORM_READ_BIT,
                  {4}},
    [STORAGE] = {VK_PIPELINE_STAGE_2_FRAGMENT_SHADER_BIT,
                 VK_ACCESS_2_SHADER_STORAGE_READ_BIT,
                 {40}},
    [TEXELS] = {VK_PIPELINE_STAGE_2_FRAGMENT_SHADER_BIT, VK_ACCESS_2_SHADER_SAMPLED_READ_BIT, {2}},
};

static struct buffer *input_buffer(struct test *t, enum input input, bool is_filled)
{
    uint8_t *bytes = NEW(t, uint8_t, 4 * WORD_COUNT);
    if (is_filled)
        memcpy(bytes + LAST_WORDS, inputs[input].words, sizeof inputs[input].words);
    return buffer_create(
        t, .size = 4 * WORD_COUNT, .data = bytes,
        .usage = VK_BUFFER_USAGE_INDIRECT_BUFFER_BIT | VK_BUFFER_USAGE_INDEX_BUFFER_BIT |
                 VK_BUFFER_USAGE_VERTEX_BUFFER_BIT | VK_BUFFER_USAGE_UNIFORM_BUFFER_BIT |
                 VK_BUFFER_USAGE_STORAGE_BUFFER_BIT | VK_BUFFER_USAGE_UNIFORM_TEXEL_BUFFER_BIT);
}

/* The layouts and the dependency are what the case is about, so it makes its own render pass. */
static void replace_render_pass(struct test *t, struct pass *pass, const VkMemoryBarrier2 *before)
{
    const VkAttachmentDescription2 attachment = {VK_STRUCTURE_TYPE_ATTACHMENT_DESCRIPTION_2,
                                                 .format = VK_FORMAT_R32_UINT,
                                                 .samples = VK_SAMPLE_COUNT_1_BIT,
                                                 .loadOp = VK_ATTACHMENT_LOAD_OP_CLEAR,
                                                 .initialLayout =
                                                     VK_IMAGE_LAYOUT_ATTACHMENT_OPTIMAL,
                                                 .finalLayout = VK_IMAGE_LAYOUT_ATTACHMENT_OPTIMAL};
    const VkAttachmentReference2 reference = {VK_STRUCTURE_TYPE_ATTACHMENT_REFERENCE_2,
                                              .layout = VK_IMAGE_LAYOUT_ATTACHMENT_OPTIMAL};
    const VkSubpassDescription2 subpass = {VK_STRUCTURE_TYPE_SUBPASS_DESCRIPTION_2,
                                           .colorAttachmentCount = 1,
                                           .pColorAttachments = &reference};
    const VkSubpassDependency2 dependency = {VK_STRUCTURE_TYPE_SUBPASS_DEPENDENCY_2, before,
                                             VK_SUBPASS_EXTERNAL};
    VK(t, CreateRenderPass2, t->device,
       &(VkRenderPassCreateInfo2){VK_STRUCTURE_TYPE_RENDER_PASS_CREATE_INFO_2, NULL, 0, 1,
                                  &attachment, 1, &subpass, before != NULL, &dependency},
       NULL, &pass->render_pass);
    DESTROY_LATER(t, DestroyRenderPass, pass->render_pass);
    VK(t, CreateFramebuffer, t->device,
       &(VkFramebufferCreateInfo){VK_STRUCTURE_TYPE_FRAMEBUFFER_CREATE_INFO, NULL, 0,
                                  pass->render_pass, 1, &pass->desc.color[0].view->handle, SIDE,
                                  SIDE, 1},
       NULL, &pass->framebuffer);
    DESTROY_LATER(t, DestroyFramebuffer, pass->framebuffer);
    image_transition(t, pass->color[0], VK_IMAGE_LAYOUT_ATTACHMENT_OPTIMAL);
}

static void draw_from(struct test *t, struct pass *pass, struct buffer *const *buffers)
{
    struct bindings *bindings = bindings_create(
        t, uniform_buffer(buffers[UNIFORMS], LAST_WORDS, 16),
        storage_buffer(buffers[STORAGE], LAST_WORDS),
        uniform_texel_buffer(buffers[TEXELS], LAST_WORDS, .format = VK_FORMAT_R32_UINT));
    t->vk->CmdBeginRenderPass(t->cmd,
                              &(VkRenderPassBeginInfo){VK_STRUCTURE_TYPE_RENDER_PASS_BEGIN_INFO,
                                                       NULL,
                                                       pass->render_pass,
                                                       pass->framebuffer,
                                                       {{0, 0}, {SIDE, SIDE}},
                                                       1,
                                                       &(VkClearValue){.color.uint32 = {0}}},
                              VK_SUBPASS_CONTENTS_INLINE);
    pass_set_viewport(t, pass);
    /* An own layout keeps the pipeline from outliving this render pass. */
    pipeline_bind(t, pipeline_create(t, .pass = pass, .vertex = "synchronization/fed.vert",
                                     .fragment = "synchronization/fed.frag", .bindings = bindings,
                                     .layout = pipeline_layout_create(t, &bindings->layout, 1),
                                     .state.vertex_bindings = {{8}},
                                     .state.attributes = {{VK_FORMAT_R32G32_UINT}}));
    t->vk->CmdBindIndexBuffer(t->cmd, buffers[INDICES]->handle, 0, VK_INDEX_TYPE_UINT32);
    t->vk->CmdBindVertexBuffers(t->cmd, 0, 1, &buffers[VERTICES]->handle,
                                &(VkDeviceSize){LAST_WORDS});
    t->vk->CmdDrawIndexedIndirect(t->cmd, buffers[RECORD]->handle, LAST_WORDS, 1, 0);
    t->vk->CmdEndRenderPass(t->cmd);
}

/* A compute shader samples the attachment straight after the pass. */
static const uint32_t *read_drawn(struct test *t, const struct pass *pass)
{
    struct image *image = pass->color[0];
    const VkImageMemoryBarrier2 after = {VK_STRUCTURE_TYPE_IMAGE_MEMORY_BARRIER_2,
                                         NULL,
                                         VK_PIPELINE_STAGE_2_COLOR_ATTACHMENT_OUTPUT_BIT,
                                         VK_ACCESS_2_COLOR_ATTACHMENT_WRITE_BIT,
                                         VK_PIPELINE_STAGE_2_COMPUTE_SHADER_BIT,
                                         VK_ACCESS_2_SHADER_SAMPLED_READ_BIT,
                                         image->layout,
                                         VK_IMAGE_LAYOUT_READ_ONLY_OPTIMAL,
                                         .image = image->handle,
                                         .subresourceRange = pass->desc.color[0].view->range};
    t->vk->CmdPipelineBarrier2(t->cmd, &(VkDependencyInfo){VK_STRUCTURE_TYPE_DEPENDENCY_INFO,
                                                           .imageMemoryBarrierCount = 1,
                                                           .pImageMemoryBarriers = &after});
    image->layout = after.newLayout;
    struct buffer *pixels =
        buffer_create(t, .size = 4 * SIDE * SIDE, .usage = VK_BUFFER_USAGE_STORAGE_BUFFER_BIT);
    pipeline_bind(
        t, pipeline_create(t, .compute = "synchronization/gather.comp",
                           .bindings = bindings_create(
                               t, combined_sampler(pass->desc.color[0].view, nearest_sampler(t)),
                               storage_buffer(pixels))));
    t->vk->CmdDispatch(t->cmd, SIDE, 1, 1);
    return buffer_read(t, pixels);
}

static void feeds_a_draw(struct test *t)
{
    const enum input late = (enum input)param(t, "input");
    const bool in_pass = param(t, "way");
    const VkMemoryBarrier2 before = {VK_STRUCTURE_TYPE_MEMORY_BARRIER_2,
                                     NULL,
                                     VK_PIPELINE_STAGE_2_COMPUTE_SHADER_BIT,
                                     VK_ACCESS_2_SHADER_STORAGE_WRITE_BIT,
                                     inputs[late].stage,
                                     inputs[late].access};
    struct buffer *buffers[INPUTS];
    for (enum input input = 0; input < INPUTS; input++)
        buffers[input] = input_buffer(t, input, input != late);
    struct pass *pass = pass_create(t, .width = SIDE, .height = SIDE,
                                    .color = {{VK_FORMAT_R32_UINT, VK_IMAGE_USAGE_SAMPLED_BIT}});
    replace_render_pass(t, pass, in_pass ? &before : NULL);

    pipeline_bind(t, pipeline_create(
                         t, .compute = "common/copy_words.comp",
                         .bindings = bindings_create(t, storage_buffer(input_buffer(t, late, true)),
                                                     storage_buffer(buffers[late]))));
    t->vk->CmdDispatch(t->cmd, WORD_COUNT / 64, 1, 1);
    if (!in_pass)
        t->vk->CmdPipelineBarrier2(
            t->cmd, &(VkDependencyInfo){VK_STRUCTURE_TYPE_DEPENDENCY_INFO, NULL, 0, 1, &before});
    draw_from(t, pass, buffers);
    const uint32_t *pixels = read_drawn(t, pass);
    for (uint32_t i = 0; i < SIDE * SIDE; i++)
        expect_equal(t, pixels[i], DRAWN, "pixel (%u, %u)", i % SIDE, i / SIDE);
}

static const struct variant late_inputs[] = {{"index", INDICES},
                                             {"storage", STORAGE},
                                             {"indirect", RECORD},
                                             {"vertex", VERTICES},
                                             {"uniform", UNIFORMS},
                                             {"texel", TEXELS},
                                             {0}};
static const struct variant ways[] = {{"barrier", false}, {"subpass_dependency", true}, {0}};

CASE("synchronization2.draw.{way}.{input}", feeds_a_draw, .rule = "VkMemoryBarrier2",
     .needs = "VK_KHR_create_renderpass2", .axes = {{"way", ways}, {"input", late_inputs}});
