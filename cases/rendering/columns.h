/* Passes in which red columns are painted over a blue ground. */
#pragma once

#include "framework/vkfeat.h"

#define SIZE 16
#define RGBA8 VK_FORMAT_R8G8B8A8_UNORM
#define BLUE                                                                                       \
    {                                                                                              \
        .color.float32 = { 0, 0, 1, 1 }                                                            \
    }
#define RED_TEXEL TEXEL(1, 0, 0, 1)
#define BLUE_TEXEL TEXEL(0, 0, 1, 1)

#define PASS(...)                                                                                  \
    pass_create(t, .width = SIZE, .height = SIZE,                                                  \
                .dynamic_rendering = test_enabled(t, "dynamicRendering"),                          \
                .imageless = test_enabled(t, "imagelessFramebuffer"), __VA_ARGS__)

void paint_columns(struct test *t, const struct pass *pass, const struct pipeline *pipeline,
                   float left, float right, float z);

/* Columns from `left` up to `right` hold `inside`. */
void expect_columns(struct test *t, const struct picture *actual, uint32_t left, uint32_t right,
                    struct texel inside, struct texel outside, const char *what);

/* Runs the pass without a draw, and returns it. */
struct pass *cleared(struct test *t, struct pass *pass);
