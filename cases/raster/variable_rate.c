/* variableMultisampleRate: without attachments, each pipeline of a subpass has its own sample
 * count. */
#include "framework/vkfeat.h"

#define PIXELS 4
#define MAX_DRAWS 16

enum recording { INLINE, SECONDARY, DYNAMIC_RENDERING };

/* Up through the supported counts and down again. */
static uint32_t list_counts(struct test *t, uint32_t *counts)
{
    uint32_t draws = 0;
    for (int step = -5; step <= 5; step++) {
        const uint32_t samples = 32U >> abs(step);
        if (t->limits->framebufferNoAttachmentsSampleCounts & samples)
            counts[draws++] = samples;
    }
    return draws;
}

static void counts_change(struct test *t)
{
    const enum recording recording = (enum recording)param(t, "recording");
    uint32_t counts[MAX_DRAWS], zeros[MAX_DRAWS][PIXELS] = {{0}};
    const uint32_t draws = list_counts(t, counts);
    struct buffer *masks =
        buffer_create(t, FROM_ARRAY(zeros), .usage = VK_BUFFER_USAGE_STORAGE_BUFFER_BIT);
    struct bindings *bindings = bindings_create(t, storage_buffer(masks));
    struct pass *pass =
        pass_create(t, .width = PIXELS, .dynamic_rendering = recording == DYNAMIC_RENDERING);

    (recording == SECONDARY ? pass_begin_for_secondaries : pass_begin)(t, pass);
    for (uint32_t i = 0; i < draws; i++) {
        VkCommandBuffer primary = recording == SECONDARY ? secondary_begin(t, pass) : NULL;
        draw(t,
             pipeline_create(
                 t, .pass = pass, .vertex = "common/fullscreen.vert",
                 .fragment = "raster/record_coverage.frag", .bindings = bindings, .push = WORDS(i),
                 .state.multisample.rasterizationSamples = (VkSampleCountFlagBits)counts[i]),
             3);
        if (primary)
            secondary_execute(t, primary);
    }
    pass_end(t, pass);

    const uint32_t *seen = buffer_read(t, masks);
    for (uint32_t i = 0; i < draws * PIXELS; i++)
        expect_equal(t, seen[i], UINT32_MAX >> (32 - counts[i / PIXELS]),
                     "the coverage of pixel %u in draw %u, with %u samples,", i % PIXELS,
                     i / PIXELS, counts[i / PIXELS]);
}

static const struct variant recordings[] = {
    {"inline", INLINE},
    {"secondary", SECONDARY},
    {"dynamic_rendering", DYNAMIC_RENDERING, "dynamicRendering"},
    {0}};

CASE("variableMultisampleRate.{recording}", counts_change, .rule = "renderpass-noattachments",
     .needs = "fragmentStoresAndAtomics", .axes = {{"recording", recordings}});
