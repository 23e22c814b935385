/* drawIndirectFirstInstance: the record's firstInstance starts InstanceIndex, attribute fetch and
 * BaseInstance. */
#include "cases/draws/tally.h"

enum command { SINGLE, MULTI, COUNTED };

static void check_first_instances(struct test *t, struct tally *tally, const uint32_t *firsts,
                                  uint32_t count)
{
    struct record *records = varied_records(t, count);
    for (uint32_t i = 0; i < count; i++)
        records[i].first_instance = firsts[i];
    const uint32_t stride = record_size(t), one = 1;
    const struct buffer *buffer = records_buffer(t, records, count, 0, stride, false);
    const struct buffer *counter = buffer_create(t, .size = sizeof one, .data = &one,
                                                 .usage = VK_BUFFER_USAGE_INDIRECT_BUFFER_BIT);

    tally_begin(t, tally);
    const uint32_t per_command = param(t, "command") == MULTI ? count : 1;
    for (uint32_t i = 0; i < count; i += per_command) {
        if (param(t, "command") == COUNTED)
            draw_indirect_count(t, buffer, i * stride, counter, 0, 1, stride);
        else
            draw_indirect(t, buffer, i * stride, per_command, stride);
        tally_model(t, tally, records + i, per_command);
    }
    expect_tally(t, tally);
}

/* The zeros show a value that outlasts its draw. */
static void attributes(struct test *t)
{
    static const uint32_t firsts[] = {1, 0, 2, 7, 255, 256, 0, 65535, 65536, 70001};
    check_first_instances(t, tally_create(t, .instances = 70010), firsts, LENGTH(firsts));
}

static void large_indices(struct test *t)
{
    static const uint32_t firsts[] = {1 << 24,  (1 << 24) + 1, 0, INT32_MAX - 1, INT32_MAX,
                                      1U << 31, UINT32_MAX - 4};
    check_first_instances(t, tally_create(t, .instances = 0), firsts, LENGTH(firsts));
}

static const struct variant commands[] = {
    {"single", SINGLE},
    {"multi", MULTI, "multiDrawIndirect"},
    {"counted", COUNTED, "drawIndirectCount"},
    {0},
};

#define FIRST_INSTANCE_CASE(name, function, ...)                                                   \
    CASE("drawIndirectFirstInstance." name ".{command}.{draw}", function,                          \
         .axes = {{"command", commands}, {"draw", tally_draws}}, __VA_ARGS__)

FIRST_INSTANCE_CASE("attributes", attributes, .rule = "features-drawIndirectFirstInstance");
/* All instances share one attribute, through a stride of 0. */
FIRST_INSTANCE_CASE("large", large_indices, .needs = "vertexAttributeAccessBeyondStride",
                    .rule = "features-drawIndirectFirstInstance");
FIRST_INSTANCE_CASE("base_instance", attributes, .needs = "shaderDrawParameters",
                    .rule = "interfaces-builtin-variables-baseinstance");
