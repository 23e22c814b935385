/* Critical sections in fragment shaders: overlapping rectangles append to a log for each pixel or
 * sample, without atomics. */
#include "framework/vkfeat.h"

enum { SIDE = 12, RECTANGLES = 24, DRAWS = 3, MAX_SAMPLES = 4 };
enum { LOG_LENGTH = RECTANGLES * MAX_SAMPLES + 2 };
enum { PER_SAMPLE_SHADING = 0x100 };

struct scene {
    bool per_pixel, ordered, in_image, discards;
    uint32_t samples;
};

/* Rectangles count from 1. All cover the middle, and none the last column. */
static VkRect2D rectangle(uint32_t id)
{
    const uint32_t bits = scramble(id), x = bits % 5, y = (bits >> 8) % 5;
    return (VkRect2D){{(int32_t)x, (int32_t)y},
                      {7 - x + (bits >> 16) % 5, 7 - y + (bits >> 24) % 6}};
}

static bool reaches(const struct scene *scene, uint32_t id, uint32_t x, uint32_t y)
{
    const VkRect2D area = rectangle(id);
    return x - (uint32_t)area.offset.x < area.extent.width &&
           y - (uint32_t)area.offset.y < area.extent.height &&
           !(scene->discards && (x + y + id) % 3 == 0);
}

static void draw_rectangles(struct test *t, const struct pass *pass)
{
    static const uint32_t corners[6] = {0, 1, 2, 2, 1, 3};
    struct canvas_vertex vertices[DRAWS][6 * RECTANGLES / DRAWS];
    for (uint32_t i = 0; i < 6 * RECTANGLES; i++) {
        const uint32_t id = i / 6 + 1, corner = corners[i % 6] ^ id % 2;
        const VkRect2D area = rectangle(id);
        vertices[i / LENGTH(*vertices)][i % LENGTH(*vertices)] = (struct canvas_vertex){
            (float)((uint32_t)area.offset.x + (corner & 1) * area.extent.width),
            (float)((uint32_t)area.offset.y + (corner >> 1) * area.extent.height),
            .size = (float)id};
    }
    for (size_t i = 0; i < DRAWS; i++)
        canvas_draw(t, pass, vertices[i], LENGTH(*vertices));
}

/* An entry is a rectangle and some of its samples. Together they hold each of `samples` once. */
static void expect_log(struct test *t, const struct scene *scene, uint32_t x, uint32_t y,
                       uint32_t samples, const uint32_t *entries, uint32_t count)
{
    uint32_t seen[RECTANGLES + 1] = {0};
    if (!expect(t, count < LOG_LENGTH - 1, "the log has %u entries", count))
        return;
    for (uint32_t i = 0; i < count; i++) {
        const uint32_t id = entries[i] >> 16, mask = entries[i] & 0xffff;
        if (!expect(t, id <= RECTANGLES && !(seen[id] & mask),
                    "entry %u, 0x%x, is stray or repeated", i, entries[i]))
            return;
        seen[id] |= mask;
        if (scene->ordered && i > 0)
            expect(t, id >= entries[i - 1] >> 16, "rectangle %u entered after %u", id,
                   entries[i - 1] >> 16);
    }
    for (uint32_t id = 1; id <= RECTANGLES; id++)
        expect_equal(t, seen[id], reaches(scene, id, x, y) ? samples : 0,
                     "the samples that rectangle %u logged", id);
}

static void check_scene(struct test *t, const struct scene *scene)
{
    const uint32_t cells = SIDE * SIDE * scene->samples;
    const size_t size = sizeof(uint32_t) * cells * LOG_LENGTH;
    const void *zeros = test_allocate(t, size);
    const struct descriptor logs = input_data(t, zeros, size);
    struct image *counts =
        image_create(t, .format = VK_FORMAT_R32_UINT, .width = SIDE * scene->samples,
                     .height = SIDE, .usage = VK_IMAGE_USAGE_STORAGE_BIT);
    image_write(t, zeros, counts);
    struct pass *pass = pass_create(t, .width = SIDE, .height = SIDE, .samples = scene->samples);
    const struct pipeline *pipeline = canvas_pipeline(
        t, pass,
        .fragment = test_format(t, "invocations/interlock.%s_interlock_%s.frag",
                                scene->per_pixel ? "pixel" : "sample", param_name(t, "order")),
        .state.multisample = {.sampleShadingEnable = param(t, "samples") > PER_SAMPLE_SHADING,
                              .minSampleShading = 1},
        .bindings = bindings_create(t, logs, storage_image(view_create(t, counts))),
        .push = WORDS(SIDE, scene->samples, LOG_LENGTH, scene->in_image, scene->discards));
    pass_begin(t, pass);
    pipeline_bind(t, pipeline);
    draw_rectangles(t, pass);
    pass_end(t, pass);

    const uint32_t *log = buffer_read(t, logs.buffer), *counted = image_read_bytes(t, counts);
    for (uint32_t cell = 0; cell < cells; cell += scene->per_pixel ? scene->samples : 1) {
        const uint32_t sample = cell % scene->samples, pixel = cell / scene->samples;
        const uint32_t *own = log + (size_t)cell * LOG_LENGTH;
        test_doing(t, "pixel (%u, %u), cell %u, counted in %s%s", pixel % SIDE, pixel / SIDE,
                   sample, scene->in_image ? "an image" : "a buffer",
                   scene->discards ? ", with discards" : "");
        expect_log(t, scene, pixel % SIDE, pixel / SIDE,
                   scene->per_pixel ? (1U << scene->samples) - 1 : 1U << sample, own + 1,
                   scene->in_image ? counted[cell] : own[0]);
    }
}

static void sections_exclude_each_other(struct test *t)
{
    for (uint32_t i = 0; i < 4; i++)
        check_scene(t,
                    &(struct scene){strstr(t->test_case->root, "Pixel") != NULL, param(t, "order"),
                                    i & 1, i & 2, param(t, "samples") % PER_SAMPLE_SHADING});
}

static const struct variant orders[] = {{"ordered", true}, {"unordered", false}, {0}};
static const struct variant sample_counts[] = {
    {"1x", 1}, {"4x", 4}, {"4x_sample_shading", 4 | PER_SAMPLE_SHADING, "sampleRateShading"}, {0}};

#define INTERLOCK                                                                                  \
    .rule = "fragops-shader-interlock", .needs = "fragmentStoresAndAtomics",                       \
    .axes = {{"order", orders}, {"samples", sample_counts}}
CASE("fragmentShaderPixelInterlock.{order}.{samples}", sections_exclude_each_other, INTERLOCK);
CASE("fragmentShaderSampleInterlock.{order}.{samples}", sections_exclude_each_other, INTERLOCK);
