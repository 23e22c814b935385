#include "cases/rendering/columns.h"

void paint_columns(struct test *t, const struct pass *pass, const struct pipeline *pipeline,
                   float left, float right, float z)
{
    pipeline_bind(t, pipeline);
    canvas_rectangle(t, pass, (struct canvas_vertex){left, 0, z, {1, 0, 0, 1}},
                     (struct canvas_vertex){right, SIZE, z});
}

void expect_columns(struct test *t, const struct picture *actual, uint32_t left, uint32_t right,
                    struct texel inside, struct texel outside, const char *what)
{
    struct reference *expected = reference_create(t, actual, texel_within(outside, 0.003));
    reference_fill(expected, (VkRect2D){{(int32_t)left, 0}, {right - left, SIZE}}, 0,
                   texel_within(inside, 0.003));
    expect_picture(t, actual, expected, "%s", what);
}

struct pass *cleared(struct test *t, struct pass *pass)
{
    pass_begin(t, pass);
    pass_end(t, pass);
    return pass;
}
