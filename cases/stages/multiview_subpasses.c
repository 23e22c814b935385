/* multiview across subpasses: each has its own mask, and input attachments follow the view. */
#include "cases/stages/relay.h"

#define SIZE 8
#define VIEWS 6
#define CLEARED 3

/* Two subpasses write views of the first attachment, and the third reads some of each. Views 3 to
 * 5 are first used, and so cleared, by the second. */
static const uint32_t masks[] = {0x07, 0x3c, 0x2b}, correlated[] = {0x03, 0x28};

#define GENERAL VK_IMAGE_LAYOUT_GENERAL
#define ATTACHMENT_MEMBERS                                                                         \
    .format = SCENE_FORMAT, .samples = VK_SAMPLE_COUNT_1_BIT,                                      \
    .loadOp = VK_ATTACHMENT_LOAD_OP_CLEAR, .initialLayout = GENERAL, .finalLayout = GENERAL
#define DEPENDENCY_MEMBERS(from, to)                                                               \
    .srcSubpass = (from), .dstSubpass = (to),                                                      \
    .srcStageMask = VK_PIPELINE_STAGE_COLOR_ATTACHMENT_OUTPUT_BIT,                                 \
    .dstStageMask =                                                                                \
        VK_PIPELINE_STAGE_FRAGMENT_SHADER_BIT | VK_PIPELINE_STAGE_COLOR_ATTACHMENT_OUTPUT_BIT,     \
    .srcAccessMask = VK_ACCESS_COLOR_ATTACHMENT_WRITE_BIT,                                         \
    .dstAccessMask = VK_ACCESS_INPUT_ATTACHMENT_READ_BIT | VK_ACCESS_COLOR_ATTACHMENT_READ_BIT |   \
                     VK_ACCESS_COLOR_ATTACHMENT_WRITE_BIT,                                         \
    .dependencyFlags = VK_DEPENDENCY_BY_REGION_BIT | VK_DEPENDENCY_VIEW_LOCAL_BIT

static VkRenderPass create_first_form(struct test *t)
{
    const VkAttachmentDescription attachments[] = {{ATTACHMENT_MEMBERS}, {ATTACHMENT_MEMBERS}};
    const VkAttachmentReference uses[] = {{0, GENERAL}, {1, GENERAL}};
    const VkSubpassDependency dependencies[] = {
        {DEPENDENCY_MEMBERS(0, 1)}, {DEPENDENCY_MEMBERS(0, 2)}, {DEPENDENCY_MEMBERS(1, 2)}};
    VkSubpassDescription subpasses[3];
    for (uint32_t i = 0; i < 3; i++)
        subpasses[i] = (VkSubpassDescription){0, 0, i / 2, uses, 1, &uses[i / 2]};
    const VkRenderPassMultiviewCreateInfo multiview = {
        VK_STRUCTURE_TYPE_RENDER_PASS_MULTIVIEW_CREATE_INFO,
        NULL,
        3,
        masks,
        3,
        (int32_t[3]){0},
        2,
        correlated};
    VkRenderPass render_pass;
    VK(t, CreateRenderPass, t->device,
       &(VkRenderPassCreateInfo){VK_STRUCTURE_TYPE_RENDER_PASS_CREATE_INFO, &multiview, 0, 2,
                                 attachments, 3, subpasses, 3, dependencies},
       NULL, &render_pass);
    return render_pass;
}

static VkRenderPass create_second_form(struct test *t)
{
    const VkAttachmentDescription2 attachment = {VK_STRUCTURE_TYPE_ATTACHMENT_DESCRIPTION_2,
                                                 ATTACHMENT_MEMBERS};
    VkAttachmentReference2 uses[3];
    VkSubpassDependency2 dependencies[3];
    VkSubpassDescription2 subpasses[3];
    for (uint32_t i = 0; i < 3; i++) {
        uses[i] = (VkAttachmentReference2){VK_STRUCTURE_TYPE_ATTACHMENT_REFERENCE_2, NULL, i / 2,
                                           GENERAL, VK_IMAGE_ASPECT_COLOR_BIT};
        dependencies[i] = (VkSubpassDependency2){VK_STRUCTURE_TYPE_SUBPASS_DEPENDENCY_2,
                                                 DEPENDENCY_MEMBERS(i / 2, MIN(i + 1, 2))};
        subpasses[i] = (VkSubpassDescription2){VK_STRUCTURE_TYPE_SUBPASS_DESCRIPTION_2,
                                               NULL,
                                               0,
                                               0,
                                               masks[i],
                                               i / 2,
                                               uses,
                                               1,
                                               &uses[i]};
    }
    VkRenderPass render_pass;
    VK(t, CreateRenderPass2, t->device,
       &(VkRenderPassCreateInfo2){VK_STRUCTURE_TYPE_RENDER_PASS_CREATE_INFO_2, NULL, 0, 2,
                                  (VkAttachmentDescription2[]){attachment, attachment}, 3,
                                  subpasses, 3, dependencies, 2, correlated},
       NULL, &render_pass);
    return render_pass;
}

static void choose_subpass(struct test *t, VkGraphicsPipelineCreateInfo *info, const void *subpass)
{
    (void)t;
    info->subpass = *(const uint32_t *)subpass;
}

/* The first subpass draws the left half and the second the lower half. */
static void record_subpasses(struct test *t, struct pass *pass, struct view *input)
{
    const VkRect2D scissors[] = {
        {{0, 0}, {SIZE / 2, SIZE}}, {{0, SIZE / 2}, {SIZE, SIZE / 2}}, {{0, 0}, {SIZE, SIZE}}};
    const VkClearValue clear = {{{CLEARED, CLEARED}}};
    barrier(t);
    t->vk->CmdBeginRenderPass(
        t->cmd,
        &(VkRenderPassBeginInfo){VK_STRUCTURE_TYPE_RENDER_PASS_BEGIN_INFO, NULL, pass->render_pass,
                                 pass->framebuffer, scissors[2], 2, (VkClearValue[]){clear, clear}},
        VK_SUBPASS_CONTENTS_INLINE);
    for (uint32_t subpass = 0; subpass < 3; subpass++) {
        const bool reads = subpass == 2;
        if (subpass)
            t->vk->CmdNextSubpass(t->cmd, VK_SUBPASS_CONTENTS_INLINE);
        pass_set_viewport(t, pass);
        t->vk->CmdSetScissor(t->cmd, 0, 1, &scissors[subpass]);
        draw(t,
             pipeline_create(t, .pass = pass, .vertex = "common/fullscreen.vert",
                             .fragment = reads ? "stages/view_input.read.frag"
                                               : "stages/view_input.write.frag",
                             .bindings = reads ? bindings_create(t, input_attachment(input)) : NULL,
                             .adjust = choose_subpass, .adjust_data = &subpass),
             3);
    }
    t->vk->CmdEndRenderPass(t->cmd);
    barrier(t);
}

static void subpasses(struct test *t)
{
    require_graphics(t);
    struct view *views[2];
    for (int i = 0; i < 2; i++) {
        struct image *image = image_create(
            t, .format = SCENE_FORMAT, .width = SIZE, .height = SIZE, .layers = VIEWS,
            .usage = VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT | VK_IMAGE_USAGE_INPUT_ATTACHMENT_BIT);
        image_write(t, test_allocate(t, image_part_size(IMAGE_PART(image))), image);
        views[i] = view_create(t, image);
    }
    struct pass pass = {.desc = {SIZE, SIZE, 1, VK_SAMPLE_COUNT_1_BIT},
                        .color_count = 1,
                        .render_pass =
                            param(t, "form") ? create_second_form(t) : create_first_form(t)};
    DESTROY_LATER(t, DestroyRenderPass, pass.render_pass);
    VK(t, CreateFramebuffer, t->device,
       &(VkFramebufferCreateInfo){
           VK_STRUCTURE_TYPE_FRAMEBUFFER_CREATE_INFO, NULL, 0, pass.render_pass, 2,
           (VkImageView[]){views[0]->handle, views[1]->handle}, SIZE, SIZE, 1},
       NULL, &pass.framebuffer);
    DESTROY_LATER(t, DestroyFramebuffer, pass.framebuffer);
    record_subpasses(t, &pass, views[0]);

    for (int read = 0; read < 2; read++) {
        const struct picture *picture = image_read(t, views[read]->image);
        struct reference *reference = blank_reference(t, picture);
        for (uint32_t i = 0; i < picture->count; i++) {
            const uint32_t x = i % SIZE, y = i / SIZE % SIZE, view = i / SIZE / SIZE;
            const bool drawn =
                (masks[0] >> view & 1 && x < SIZE / 2) || (masks[1] >> view & 1 && y >= SIZE / 2);
            if (!read || masks[2] >> view & 1)
                reference->ranges[i] = scene_value(drawn ? view + 10 : CLEARED, drawn ? x : CLEARED,
                                                   read ? view + 20 : 0);
        }
        expect_picture(t, picture, reference, "%s",
                       read ? "what the last subpass read from its input attachment"
                            : "what two subpasses with different views drew");
    }
}

static const struct variant forms[] = {
    {"create", false}, {"create2", true, "VK_KHR_create_renderpass2"}, {0}};
CASE("multiview.subpasses.{form}", subpasses, .rule = "renderpass-multiview",
     .axes = {{"form", forms}});
