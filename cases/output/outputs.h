/* A row of pixels in which every attachment has sources and destinations of its own. */
#pragma once

#include "expected/blend.h"
#include "framework/vkfeat.h"

#define PIXELS 16
#define MAX_OUTPUTS 8

struct outputs {
    struct pass *pass;
    /* A case may change the sources before it draws. Source 1 is also the second input of
     * dual-source blending. */
    struct texel sources[MAX_OUTPUTS][PIXELS], destinations[MAX_OUTPUTS][PIXELS];
};

/* VK_FORMAT_UNDEFINED leaves an attachment unused. With several samples, each attachment starts
 * with one colour in all its pixels. */
struct outputs *outputs_create(struct test *t, const VkFormat *formats, uint32_t count,
                               uint32_t samples);

/* One pass with one draw; `variant` is that of shaders/output/sources.frag. */
void outputs_draw(struct test *t, const struct outputs *outputs, const char *variant,
                  const struct graphics_state *state);

/* Checks an attachment against the blend model, and makes what it holds the next destination. */
void expect_blended(struct test *t, struct outputs *outputs, const struct graphics_state *state,
                    uint32_t attachment);

#define STATE(...)                                                                                 \
    (&PIPELINE_DESC(.state.blend_constants = {0.2F, 0.9F, 0.55F, 0.35F}, __VA_ARGS__)->state)
