/* Rows of triangles that face both ways and lie at several depths, over a background whose colour,
 * depth and stencil differ by column. A model predicts each row from the state it was drawn with.
 */
#pragma once

#include "framework/pipeline_state.h"
#include "framework/vkfeat.h"

#define SCENE_ROWS 20

struct scene {
    struct pass *pass;
    uint32_t rows;
    bool depth_only;    /* there is no fragment shader, so the colours are undefined */
    bool smooth_output; /* only the fragment shader says that the colour is flat */
    struct pipeline_state drawn_with[SCENE_ROWS];
};

/* Begins a pass with two colour attachments and one for depth and stencil. */
struct scene *scene_begin(struct test *t, VkSampleCountFlagBits samples);

/* Writes colour and depth everywhere. The blend equations, the depth bias, the depth bounds and the
 * stencil operations would show, but are switched off. */
struct pipeline_state scene_state(const struct scene *scene);

struct pipeline *scene_pipeline(struct test *t, const struct scene *scene,
                                const struct pipeline_state *state);

/* Draws the next row with whatever is bound, which should amount to `state`. */
void scene_draw(struct test *t, struct scene *scene, const struct pipeline_state *state);

/* Ends the pass. */
void scene_check(struct test *t, const struct scene *scene);

/* A whole scene of one row, with both tests on and no fragment shader. */
void scene_check_depth_only(struct test *t);
