#include "cases/queries/statistics.h"

/* Each of the four triangles has a base of 12 and a height of 24; its edges cut some pixels off. */
const struct counters zigzag_triangles = {{[VERTICES] = 12,
                                           [PRIMITIVES] = 4,
                                           [VERTEX_SHADERS] = 12,
                                           [CLIPPING_IN] = 4,
                                           [CLIPPING_OUT] = 4,
                                           [FRAGMENT_SHADERS] = 4 * 120}};

struct pass *zigzag_pass(struct test *t)
{
    return pass_create(t, .width = 128, .height = 32, .color = {{VK_FORMAT_R8G8B8A8_UNORM}});
}

void zigzag_draw(struct test *t, const struct pass *pass)
{
    struct canvas_vertex vertices[ZIGZAG_VERTICES];
    for (uint32_t i = 0; i < ZIGZAG_VERTICES; i++) {
        const float x = 4.5F + 6 * (float)i, y = 4.5F + 24 * (float)(i % 2);
        vertices[i] = (struct canvas_vertex){x, y, 0, {x / 128, y / 32, 0, 1}};
    }
    canvas_draw(t, pass, vertices, ZIGZAG_VERTICES);
}

struct pipeline *counting_pipeline(struct test *t)
{
    return pipeline_create(t, .compute = "queries/count.comp",
                           .bindings = bindings_create(t, input_data(t, &(uint32_t){0}, 4)));
}

void expect_counters(struct test *t, const uint64_t *values,
                     VkQueryPipelineStatisticFlags statistics, struct counters expected)
{
    for (enum statistic s = 0; s < STATISTIC_COUNT; s++) {
        if (!(statistics >> s & 1))
            continue;
        const char *name = enum_name("VkQueryPipelineStatisticFlagBits", 1 << s);
        const uint64_t value = *values++, least = expected.least[s];
        /* No replay or helper invocation explains a count as large as the upper bound. */
        expect_between(t, (double)value, (double)least, 1e4 * (double)(least + 1000), "%s", name);
        if (value && !least)
            test_warn(t, "%s is %" PRIu64 ", though that stage had no work", name, value);
    }
}

void expect_samples_of_passes(struct test *t, uint64_t count, uint64_t drawn, const char *what)
{
    expect_between(t, (double)count, (double)drawn, INFINITY, "the count of %s", what);
    if (count > drawn)
        test_warn(t, "the count of %s is %" PRIu64 ", though the draws cover %" PRIu64 " samples",
                  what, count, drawn);
}
