/* Dynamic state that follows the attachments or divides them: counts of viewports, of samples and
 * of enabled writes. */
#include "expected/coverage.h"
#include "framework/pipeline_state.h"
#include "framework/vkfeat.h"

enum { CELL = 4, MOST_VIEWPORTS = 16 };

static void leave_counts_open(struct test *t, VkGraphicsPipelineCreateInfo *info, const void *list)
{
    struct pipeline_state *state = pipeline_state_read(t, info);
    state->dynamic = *(const struct state_list *)list;
    pipeline_state_write(t, state, info);
}

/* Viewport i is cell i of the row, whose last column or line the scissor cuts off. The triangle for
 * each viewport covers it. */
static void draw_cells(struct test *t, const struct pass *pass, uint32_t row, uint32_t count,
                       struct reference *expected)
{
    VkViewport viewports[MOST_VIEWPORTS];
    VkRect2D scissors[MOST_VIEWPORTS];
    struct canvas_vertex vertices[3 * MOST_VIEWPORTS];
    for (uint32_t i = 0; i < count; i++) {
        const int32_t x = (int32_t)((i + row) % MOST_VIEWPORTS * CELL), y = (int32_t)(row * CELL);
        viewports[i] = (VkViewport){(float)x, (float)y, CELL, CELL, 0, 1};
        scissors[i] = (VkRect2D){{x, y}, {CELL - i % 2, CELL - 1 + i % 2}};
        for (uint32_t k = 0; k < 3; k++)
            vertices[3 * i + k] =
                (struct canvas_vertex){k == 1 ? 2.0F * (float)pass->desc.width : 0,
                                       k == 2 ? 2.0F * (float)pass->desc.height : 0,
                                       0,
                                       {(float)i + 1},
                                       (float)i};
        reference_fill(expected, scissors[i], 0, texel_within(TEXEL(i + 1, 0, 0, 1), 0.1));
    }
    t->vk->CmdSetViewportWithCount(t->cmd, count, viewports);
    t->vk->CmdSetScissorWithCount(t->cmd, count, scissors);
    canvas_draw(t, pass, vertices, 3 * count);
}

static void viewport_count_changes(struct test *t)
{
    static const uint32_t counts[] = {1, 3, MOST_VIEWPORTS, 2, 1, 7};
    static const struct state_list with_count =
        STATE_LIST(VK_DYNAMIC_STATE_VIEWPORT_WITH_COUNT, VK_DYNAMIC_STATE_SCISSOR_WITH_COUNT);
    const bool several = param(t, "viewports");
    struct pass *pass =
        pass_create(t, .width = MOST_VIEWPORTS * CELL, .height = LENGTH(counts) * CELL,
                    .color = {{VK_FORMAT_R16_SFLOAT}});
    struct reference *expected =
        reference_create(t, picture_create(t, pass->desc.width, pass->desc.height, 1),
                         texel_exactly(TEXEL(0, 0, 0, 1)));
    pass_begin(t, pass);
    pipeline_bind(t,
                  canvas_pipeline(t, pass, .geometry = several ? "raster/to_viewport.geom" : NULL,
                                  .state.viewport_count = 0, .adjust = leave_counts_open,
                                  .adjust_data = &with_count));
    for (uint32_t row = 0; row < LENGTH(counts); row++)
        draw_cells(t, pass, row, several ? counts[row] : 1, expected);
    pass_end(t, pass);
    expect_picture(t, image_read(t, pass->color[0]), expected,
                   "a row of cells for each draw; red is the viewport plus 1");
}

CASE("extendedDynamicState.viewports.{viewports}", viewport_count_changes,
     .rule = "vkCmdSetViewportWithCount",
     .axes = {{"viewports",
               (const struct variant[]){
                   {"one", false}, {"several", true, "multiViewport geometryShader"}, {0}}}});

/* One pipeline serves passes of each sample count. The left edge of a rectangle runs through a
 * pixel, and leaves some of its samples on either side. */
static void sample_count_changes(struct test *t)
{
    const VkSampleCountFlags supported =
        t->limits->framebufferColorSampleCounts & t->limits->sampledImageColorSampleCounts;
    const float edge = 1.4F;
    if (!t->limits->standardSampleLocations)
        test_skip(t, "the device lacks standardSampleLocations");
    static const VkSampleCountFlagBits counts[] = {4, 1, 2, 8, 16, 4};
    struct pass *passes[LENGTH(counts)] = {0};
    const struct pipeline *pipeline = NULL;
    for (uint32_t i = 0; i < LENGTH(counts); i++) {
        if (!(supported & counts[i]))
            continue;
        passes[i] = pass_create(t, .width = 4, .samples = counts[i], .dynamic_rendering = true,
                                .color = {{VK_FORMAT_R8_UNORM, VK_IMAGE_USAGE_SAMPLED_BIT}});
        pass_begin(t, passes[i]);
        if (!pipeline) {
            pipeline =
                canvas_pipeline(t, passes[i], .state.multisample.rasterizationSamples = 1,
                                .state.dynamic = {VK_DYNAMIC_STATE_RASTERIZATION_SAMPLES_EXT});
            pipeline_bind(t, pipeline);
        }
        t->vk->CmdSetRasterizationSamplesEXT(t->cmd, counts[i]);
        canvas_rectangle(t, passes[i], (struct canvas_vertex){edge, 0, 0, WHITE},
                         (struct canvas_vertex){4, 1});
        pass_end(t, passes[i]);
    }
    for (uint32_t i = 0; i < LENGTH(counts); i++) {
        if (!passes[i])
            continue;
        const struct picture *actual = samples_read(t, passes[i]->color[0]);
        struct reference *expected = reference_create(t, actual, texel_anything());
        for (uint32_t n = 0; n < actual->count; n++) {
            const double beyond = n % 4 + standard_sample_location(counts[i], n / 4).x - edge;
            if (fabs(beyond) > subpixel_step(t))
                *reference_at(expected, n % 4, 0, n / 4) =
                    texel_within(TEXEL(beyond > 0, 0, 0, 1), 0.01);
        }
        expect_picture(t, actual, expected, "pass %u, with %u samples", i, counts[i]);
    }
}

CASE("extendedDynamicState3RasterizationSamples.changes", sample_count_changes,
     .rule = "vkCmdSetRasterizationSamplesEXT", .needs = "dynamicRendering");

/* Pixel x is drawn with the attachments enabled whose bit is set in x. The third is unused, and the
 * command may name more attachments than the pass has. */
static void each_attachment_has_a_switch(struct test *t)
{
    enum { COUNT = 4, UNUSED = 2, PIXELS = 1 << COUNT };
    const struct attachment color = {VK_FORMAT_R32_UINT, .clear.color.uint32 = {POISON}};
    struct pass *pass = pass_create(t, .width = PIXELS, .color = {color, color, {0}, color});
    pass_begin(t, pass);
    pipeline_bind(t, pipeline_create(t, .pass = pass, .vertex = "common/fullscreen.vert",
                                     .fragment = "common/numbered_outputs.4.frag",
                                     .state.dynamic = {VK_DYNAMIC_STATE_COLOR_WRITE_ENABLE_EXT}));
    for (uint32_t x = 0; x < PIXELS; x++) {
        VkBool32 enables[MAX_COLOR_ATTACHMENTS] = {0};
        for (uint32_t i = 0; i < COUNT; i++)
            enables[i] = x >> i & 1;
        t->vk->CmdSetColorWriteEnableEXT(
            t->cmd, x % 3 ? COUNT : MIN(t->limits->maxColorAttachments, MAX_COLOR_ATTACHMENTS),
            enables);
        t->vk->CmdSetScissor(t->cmd, 0, 1, &(VkRect2D){{(int32_t)x, 0}, {1, 1}});
        t->vk->CmdDraw(t->cmd, 3, 1, 0, 0);
    }
    pass_end(t, pass);
    for (uint32_t i = 0; i < COUNT; i++) {
        uint32_t expected[PIXELS];
        for (uint32_t x = 0; x < PIXELS; x++)
            expected[x] = x >> i & 1 ? 10 + i : POISON;
        if (i != UNUSED)
            expect_words(t, image_read_bytes(t, pass->color[i]), expected, PIXELS, "attachment %u",
                         i);
    }
}

CASE("colorWriteEnable.each_attachment", each_attachment_has_a_switch,
     .rule = "vkCmdSetColorWriteEnableEXT");

/* The last command must cover every active attachment, so the one that it leaves out is unused.
 * Blending keeps the clear colour, as does a mask of 0; the odd pixels have neither. */
static void range_starts_later(struct test *t)
{
    enum { PIXELS = 4 };
    const VkDynamicState which = param(t, "state");
    const struct blend keeping = {.dst_color = VK_BLEND_FACTOR_ONE};
    struct pass *pass = pass_create(t, .width = PIXELS, .color = {{0}, {VK_FORMAT_R8_UNORM}});
    pass_begin(t, pass);
    pipeline_bind(t, canvas_pipeline(t, pass, .vertex = "dynamic/flat_color.vert",
                                     .fragment = "dynamic/two_outputs.frag",
                                     .state.blend = {keeping, keeping}, .state.dynamic = {which}));
    for (uint32_t x = 0; x < PIXELS; x++) {
        for (uint32_t first = 0; first < 2; first++) {
            const bool keeps = x % 2 != first;
            const VkColorComponentFlags mask = keeps ? 0 : 0xf;
            if (which == VK_DYNAMIC_STATE_COLOR_BLEND_ENABLE_EXT)
                t->vk->CmdSetColorBlendEnableEXT(t->cmd, first, 2 - first,
                                                 (VkBool32[]){keeps, keeps});
            else
                t->vk->CmdSetColorWriteMaskEXT(t->cmd, first, 2 - first, (VkFlags[]){mask, mask});
        }
        canvas_rectangle(t, pass, (struct canvas_vertex){(float)x, 0, 0, WHITE},
                         (struct canvas_vertex){(float)x + 1, 1});
    }
    pass_end(t, pass);
    const struct picture *actual = image_read(t, pass->color[1]);
    struct reference *expected = reference_create(t, actual, texel_anything());
    for (uint32_t x = 0; x < PIXELS; x++)
        *reference_at(expected, x, 0, 0) = texel_within(TEXEL(x % 2, 0, 0, 1), 0.01);
    expect_picture(t, actual, expected, "attachment 1, with a pixel for each draw");
}

static const struct variant ranged_states[] = {
    {"extendedDynamicState3ColorBlendEnable", VK_DYNAMIC_STATE_COLOR_BLEND_ENABLE_EXT},
    {"extendedDynamicState3ColorWriteMask", VK_DYNAMIC_STATE_COLOR_WRITE_MASK_EXT},
    {0}};
CASE("{state}.first_attachment", range_starts_later, .rule = "pipelines-dynamic-state",
     .needs = "independentBlend", .axes = {{"state", ranged_states}});
