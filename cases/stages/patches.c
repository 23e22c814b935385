/* tessellationShader: the data that goes from vertices to the control stage and on from there. */
#include "cases/stages/relay.h"

#define PATCHES 15

enum way { STATIC, DYNAMIC, FIRST_VERTEX };

struct sizes {
    uint32_t in, out, first_vertex;
};

/* What patch.tesc and patch.tese compute. */
static uint32_t checksum(struct sizes sizes, uint32_t patch)
{
    uint32_t own[32], sum = 0;
    for (uint32_t invocation = 0; invocation < sizes.out; invocation++) {
        own[invocation] = invocation;
        for (uint32_t i = 0; i < sizes.in; i++)
            own[invocation] = own[invocation] * 31 + sizes.first_vertex + patch * sizes.in + i;
    }
    for (uint32_t i = 0; i < sizes.out; i++)
        sum = (sum * 33 + own[i]) * 33 + own[(i + 1) % sizes.out];
    return sum % 1000003;
}

static void expect_patches(struct test *t, struct sizes sizes, bool dynamic)
{
    struct pass *pass = pass_create(t, .width = 64, .height = 8, .color = {{SCENE_FORMAT}});
    pass_begin(t, pass);
    pipeline_bind(t,
                  pipeline_create(
                      t, .pass = pass, .vertex = "stages/indices.vert",
                      .tess_control = test_format(t, "stages/patch.%u.tesc", sizes.out),
                      .tess_evaluation = "stages/patch.tese", .fragment = "common/flat_color.frag",
                      .state.patch_size = dynamic ? 2 : sizes.in,
                      .state.dynamic = {dynamic ? VK_DYNAMIC_STATE_PATCH_CONTROL_POINTS_EXT : 0}));
    if (dynamic)
        t->vk->CmdSetPatchControlPointsEXT(t->cmd, sizes.in);
    /* The last patch lacks one vertex. */
    t->vk->CmdDraw(t->cmd, (PATCHES + 1) * sizes.in - 1, 2, sizes.first_vertex, 0);
    pass_end(t, pass);

    const struct picture *picture = image_read(t, pass->color[0]);
    struct reference *reference = blank_reference(t, picture);
    for (uint32_t patch = 0; patch < PATCHES; patch++)
        reference_fill(reference, (VkRect2D){{4 * (int32_t)patch, 0}, {4, 8}}, 0,
                       texel_within(TEXEL(checksum(sizes, patch), sizes.in * 100 + sizes.out, patch,
                                          671234 + patch % 2),
                                    0.25));
    expect_picture(t, picture, reference,
                   "patches of %u vertices in and %u out show (checksum, both PatchVertices, "
                   "PrimitiveId, the digits of the levels)",
                   sizes.in, sizes.out);
}

static void patch_data(struct test *t)
{
    static const uint32_t inputs[] = {1, 3, 32};
    const enum way way = (enum way)param(t, "way");
    for (size_t i = 0; i < LENGTH(inputs); i++)
        expect_patches(
            t, (struct sizes){inputs[i], (uint32_t)param(t, "size"), way == FIRST_VERTEX ? 35 : 0},
            way == DYNAMIC);
}

static const struct variant output_sizes[] = {{"out1", 1}, {"out5", 5}, {"out32", 32}, {0}};
static const struct variant ways[] = {
    {"static", STATIC},
    {"first_vertex", FIRST_VERTEX},
    {"dynamic", DYNAMIC, "extendedDynamicState2PatchControlPoints"},
    {0}};

CASE("tessellationShader.patch_data.{size}.{way}", patch_data,
     .rule = "shaders-tessellation-control", .axes = {{"size", output_sizes}, {"way", ways}});
