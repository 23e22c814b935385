/* A render pass of one subpass, with its attachments. */
#pragma once

#include "framework/image.h"

#define MAX_COLOR_ATTACHMENTS 16
#define MAX_INPUT_ATTACHMENTS 8
#define MAX_ATTACHMENTS (2 * MAX_COLOR_ATTACHMENTS + 1 + MAX_INPUT_ATTACHMENTS)

/* Give .format and the pass makes the image, or give .view. With neither, the slot is unused. */
struct attachment {
    VkFormat format;
    VkImageUsageFlags usage; /* further usage of the image that the pass makes */
    struct view *view;
    VkClearValue clear;
    bool load;                 /* keeps the contents instead of clearing */
    struct view *resolve_view; /* colour only */
};

struct pass_desc {
    uint32_t width, height, layers;
    VkSampleCountFlagBits samples;
    struct attachment color[MAX_COLOR_ATTACHMENTS], depth;
    struct view *inputs[MAX_INPUT_ATTACHMENTS]; /* only read; not with dynamic rendering */
    uint32_t view_mask;
    bool dynamic_rendering, imageless;
};

/* What vkCmdBeginRendering will be given. */
struct rendering {
    VkRenderingInfo info;
    VkRenderingAttachmentInfo color[MAX_COLOR_ATTACHMENTS], depth, stencil;
};

struct pass {
    struct pass_desc desc; /* with every format and view filled in */
    uint32_t color_count;
    struct image *color[MAX_COLOR_ATTACHMENTS], *depth;
    VkRenderPass render_pass; /* both are null with dynamic rendering */
    VkFramebuffer framebuffer;
    struct rendering *rendering;
    VkImageLayout resting_layouts[MAX_ATTACHMENTS];
};

/* pass_create(t, .width = 8, .height = 8, .color = {{VK_FORMAT_R8G8B8A8_UNORM}}) */
#define pass_create(t, ...)                                                                        \
    pass_create_described(                                                                         \
        t, &(struct pass_desc){                                                                    \
               .height = 1, .layers = 1, .samples = VK_SAMPLE_COUNT_1_BIT, __VA_ARGS__})
struct pass *pass_create_described(struct test *t, const struct pass_desc *desc);

/* For a case to change before it begins a pass with dynamic rendering. */
struct rendering *pass_rendering(struct test *t, struct pass *pass);

/* Also sets one viewport and one scissor that cover the attachments. */
void pass_begin(struct test *t, struct pass *pass);
void pass_begin_for_secondaries(struct test *t, struct pass *pass);
/* For draws and secondary command buffers alike; needs nestedCommandBuffer or maintenance7. */
void pass_begin_for_both(struct test *t, struct pass *pass);
void pass_end(struct test *t, struct pass *pass);

/* Sets that viewport and scissor again, as a secondary command buffer must. */
void pass_set_viewport(struct test *t, const struct pass *pass);

/* Skips the case on a device that can only compute. */
void require_graphics(struct test *t);

/* Records a render pass of the second form that only loads, resolves and stores. It covers the
 * first view. `clears` holds a value for the first attachment, or is NULL. */
void run_empty_subpass(struct test *t, const VkAttachmentDescription2 *attachments,
                       struct view *const *views, uint32_t count,
                       const VkSubpassDescription2 *subpass, const VkClearValue *clears);
