/* A fragment that is demoted or terminated keeps its earlier writes, and makes no later ones. */
#include "framework/vkfeat.h"

#define SIDE 16
#define PIXELS 256
#define ROUNDS 3

struct entry {
    uint32_t last_round, before, stored, atomic;
};

/* Each of the 16 patterns of ended fragments occurs in four quads. */
static uint32_t last_round(uint32_t pixel)
{
    const uint32_t x = pixel % SIDE, y = pixel / SIDE, quad = y / 2 * SIDE / 2 + x / 2;
    return quad >> (y % 2 * 2 + x % 2) & 1 ? scramble(pixel) % ROUNDS
                                           : ROUNDS + scramble(pixel) % 50;
}

/* Demoted neighbours still take part in derivatives, and know that they are helpers. */
static void expect_helpers(struct test *t, uint32_t i, const uint32_t *color)
{
    expect_equal(t, color[1], last_round(i | 1) - last_round(i & ~1U), "the derivative in x");
    expect_equal(t, color[2], last_round(i | SIDE) - last_round(i & ~SIDE), "the derivative in y");
    if (last_round(i ^ 1) < ROUNDS)
        expect_equal(t, color[3], true, "OpIsHelperInvocation in the demoted neighbour");
}

static void ends_fragments(struct test *t, const char *shader, bool checks_helpers)
{
    struct entry entries[PIXELS] = {0};
    for (uint32_t i = 0; i < PIXELS; i++)
        entries[i].last_round = last_round(i);
    const struct descriptor log = input_data(t, entries, sizeof entries);
    struct image *marks = image_create(t, .format = VK_FORMAT_R32_UINT, .width = SIDE,
                                       .height = SIDE, .usage = VK_IMAGE_USAGE_STORAGE_BIT);
    image_write(t, NEW(t, uint32_t, PIXELS), marks);
    struct pass *pass =
        pass_create(t, .width = SIDE, .height = SIDE, .color = {{VK_FORMAT_R32G32B32A32_SINT}},
                    .depth = {VK_FORMAT_D16_UNORM, .clear.depthStencil.depth = 1});
    const struct pipeline *pipeline =
        pipeline_create(t, .pass = pass, .vertex = "common/fullscreen.vert", .fragment = shader,
                        .bindings = bindings_create(t, log, storage_image(view_create(t, marks))),
                        .state.depth_stencil = {.depthTestEnable = true,
                                                .depthWriteEnable = true,
                                                .depthCompareOp = VK_COMPARE_OP_LESS});
    pass_begin(t, pass);
    draw(t, pipeline, 3);
    pass_end(t, pass);

    const struct entry *logged = buffer_read(t, log.buffer);
    const struct uvec4 *colors = image_read_bytes(t, pass->color[0]);
    const uint16_t *depths = image_read_bytes(t, pass->depth);
    const uint32_t *marked = image_read_bytes(t, marks);
    for (uint32_t i = 0; i < PIXELS; i++) {
        const bool lives = last_round(i) >= ROUNDS;
        test_doing(t, "pixel (%u, %u), which %s", i % SIDE, i / SIDE, lives ? "lives" : "ends");
        if (checks_helpers) {
            if (lives)
                expect_helpers(t, i, colors[i].v);
            continue;
        }
        expect_equal(t, logged[i].before, 1, "the early store");
        expect_equal(t, logged[i].atomic, (1U << MIN(last_round(i), ROUNDS)) - 1, "the atomics");
        expect_equal(t, logged[i].stored, lives, "the late store");
        expect_equal(t, marked[i], lives, "the late image store");
        expect_equal(t, colors[i].v[0], lives, "the colour");
        expect_equal(t, depths[i], lives ? 0 : UINT16_MAX, "the depth");
    }
}

static void demotion(struct test *t)
{
    ends_fragments(t, "shading/ending.demote.frag", param(t, "check"));
}

static void termination(struct test *t)
{
    ends_fragments(t, "shading/ending.terminate.frag", false);
}

static const struct variant checks[] = {{"writes", false}, {"derivatives", true}, {0}};

CASE("shaderDemoteToHelperInvocation.{check}", demotion, .axes = {{"check", checks}},
     .rule = "shaders-helper-invocations", .needs = "fragmentStoresAndAtomics");
CASE("shaderTerminateInvocation.writes", termination, .rule = "features-shaderTerminateInvocation",
     .needs = "fragmentStoresAndAtomics");
