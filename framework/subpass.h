/* Passes whose subpass reads its own attachments, waits for itself or has flags. */
#pragma once

#include "framework/pass.h"

struct subpass_desc {
    VkSubpassDescriptionFlags flags;
    /* The colour attachments, then the depth/stencil one, are input attachments too. Their images
     * must rest in a layout that allows both. */
    bool reads_attachments;
    /* A dependency of the subpass on itself, if it has stages. */
    struct {
        VkPipelineStageFlags from, to;
        VkAccessFlags written, read;
        VkDependencyFlags flags;
    } self;
    /* For multisampledRenderToSingleSampled. */
    VkSampleCountFlagBits rendered_samples;
    VkResolveModeFlagBits depth_resolve, stencil_resolve;
};

/* Gives a pass without resolve and input attachments a new render pass and framebuffer, before any
 * pipeline is made for it. Needs VK_KHR_create_renderpass2. */
#define subpass_change(t, pass, ...)                                                               \
    subpass_change_described(t, pass, &(struct subpass_desc){__VA_ARGS__})
void subpass_change_described(struct test *t, struct pass *pass, const struct subpass_desc *desc);

/* Records the barrier that .self allows. */
void subpass_barrier(struct test *t, const struct subpass_desc *desc);

/* For .adjust, with dynamic rendering: the pipeline keeps a depth or stencil format only for the
 * VkImageAspectFlags that .adjust_data points to. */
void keep_rendering_aspects(struct test *t, VkGraphicsPipelineCreateInfo *info,
                            const void *aspects);
