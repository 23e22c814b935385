/* multiDrawIndirect and drawIndirectCount: many draws from one command. They make the same
 * promises about records, so they share these cases. */
#include "cases/draws/tally.h"

/* The required limit is 2^16 - 1. Going a little further shows a 16-bit counter. */
#define MOST_DRAWS 66000

static bool counts_on_device(struct test *t)
{
    return param(t, "feature");
}

static struct buffer *count_buffer(struct test *t, uint32_t count)
{
    return buffer_create(t, .size = sizeof count, .data = &count,
                         .usage = VK_BUFFER_USAGE_INDIRECT_BUFFER_BIT);
}

static void draw_records(struct test *t, const struct buffer *records, uint64_t offset,
                         uint32_t count, uint32_t stride)
{
    if (counts_on_device(t))
        draw_indirect_count(t, records, offset, count_buffer(t, count), 0, count, stride);
    else
        draw_indirect(t, records, offset, count, stride);
}

/* Draws the first `count` of `stored` records; the rest must stay undrawn. */
static void check_draws(struct test *t, struct tally *tally, const struct record *records,
                        uint32_t count, uint32_t stored, uint64_t offset, uint32_t stride)
{
    test_doing(t, "%u draws at offset %" PRIu64 " and stride %u", count, offset, stride);
    tally_begin(t, tally);
    draw_records(t, records_buffer(t, records, stored, offset, stride, false), offset, count,
                 stride);
    tally_model(t, tally, records, count);
    expect_tally(t, tally);
}

static void draw_counts(struct test *t)
{
    static const uint32_t counts[] = {0, 1, 2, 3, 17, 64, 255, 256, 257};
    struct tally *tally = tally_create(t, .overwrite = false);
    for (size_t i = 0; i < LENGTH(counts); i++)
        check_draws(t, tally, varied_records(t, 260), counts[i], 260, 0, record_size(t));
}

/* Records are `stride` bytes apart, and the last one may end where the buffer ends. */
static void strides_and_offsets(struct test *t)
{
    const uint32_t strides[] = {record_size(t), record_size(t) + 4, 36, 256, 260, 65536, 65540};
    const uint32_t offsets[] = {0, 4, 252, 65540};
    struct tally *tally = tally_create(t, .height = 4);
    for (size_t i = 0; i < LENGTH(strides); i++)
        for (size_t j = 0; j < LENGTH(offsets); j++)
            check_draws(t, tally, varied_records(t, 5), 5, 5, offsets[j], strides[i]);
}

/* A record that draws nothing does not end the list. */
static void empty_records(struct test *t)
{
    struct record *records = varied_records(t, 9);
    records[0].count = records[4].count = records[8].instances = 0;
    records[2].instances = records[5].instances = 0;
    check_draws(t, tally_create(t, .overwrite = false), records, 9, 9, 0, record_size(t));
}

static void order(struct test *t)
{
    struct record records[24];
    for (uint32_t i = 0; i < LENGTH(records); i++)
        records[i] = (struct record){48 - 2 * i, 1, 256 * (i * 3 % 4)};
    check_draws(t, tally_create(t, .height = 1, .overwrite = true), records, LENGTH(records),
                LENGTH(records), 0, record_size(t));
}

static void at_the_limit(struct test *t)
{
    const uint32_t count = MIN(t->limits->maxDrawIndirectCount, MOST_DRAWS);
    struct record *records = NEW(t, struct record, count + 1);
    for (uint32_t i = 0; i <= count; i++)
        records[i] = (struct record){1, 1, i % 1024, (int32_t)(i - i % 1024)};
    check_draws(t, tally_create(t, .height = 260), records, count, count + 1, 0, record_size(t));
    if (count < t->limits->maxDrawIndirectCount)
        test_note(t, "went to %u of %u draws", count, t->limits->maxDrawIndirectCount);
}

/* The device reads the records when it executes the command, not when that is recorded. */
static void read_late(struct test *t)
{
    struct tally *tally = tally_create(t, .overwrite = false);
    const struct record *records = varied_records(t, 12);
    struct buffer *late = records_buffer(t, records + 6, 6, 0, record_size(t), true);
    for (int on_host = 0; on_host < 2; on_host++) {
        test_doing(t, "drawing records that the %s replaced", on_host ? "host" : "device");
        struct buffer *buffer = records_buffer(t, records, 6, 0, record_size(t), on_host);
        if (!on_host)
            buffer_write(t, buffer, 0, late->mapped, late->size);
        tally_begin(t, tally);
        draw_records(t, buffer, 0, 6, record_size(t));
        if (on_host)
            memcpy(buffer->mapped, late->mapped, late->size);
        tally_model(t, tally, records + 6, 6);
        expect_tally(t, tally);
    }
}

/* Nothing of one command carries over to the next; the draw index starts again from 0. */
static void record_three_commands(struct test *t, struct tally *tally)
{
    const struct record *records = varied_records(t, 16);
    const uint32_t firsts[] = {0, 7, 8, 16};
    for (uint32_t i = 0; i < 3; i++) {
        const uint32_t count = firsts[i + 1] - firsts[i], stride = record_size(t) + 8 * i;
        draw_records(t, records_buffer(t, records + firsts[i], count, 4 * i, stride, false), 4 * i,
                     count, stride);
        tally_model(t, tally, records + firsts[i], count);
    }
}

static void in_sequence(struct test *t)
{
    struct tally *tally = tally_create(t, .overwrite = false);
    tally_begin(t, tally);
    record_three_commands(t, tally);
    expect_tally(t, tally);
}

static void in_secondary(struct test *t)
{
    struct tally *tally = tally_create(t, .overwrite = false);
    pass_begin_for_secondaries(t, tally->pass);
    VkCommandBuffer primary = secondary_begin(t, tally->pass);
    tally_bind(t, tally);
    record_three_commands(t, tally);
    secondary_execute(t, primary);
    expect_tally(t, tally);
}

/* Each draw starts a new strip, even where its vertices go on from the last draw's. */
static void strips_stay_apart(struct test *t)
{
    enum { STRIPS = 4, VERTICES = 4 * STRIPS };
    struct pass *pass =
        pass_create(t, .width = VERTICES / 2, .color = {{VK_FORMAT_R8G8B8A8_UNORM}});
    struct record records[STRIPS];
    for (uint32_t i = 0; i < STRIPS; i++)
        records[i] = (struct record){4, 1, 4 * i};
    uint32_t indices[VERTICES];
    for (uint32_t i = 0; i < VERTICES; i++)
        indices[i] = i;

    pass_begin(t, pass);
    pipeline_bind(t,
                  pipeline_create(t, .pass = pass, .vertex = "draws/ribbon.vert",
                                  .fragment = "common/flat_color.frag", .push = WORDS(VERTICES / 2),
                                  .state.topology = VK_PRIMITIVE_TOPOLOGY_TRIANGLE_STRIP));
    if (is_indexed(t)) {
        const VkIndexType type = (VkIndexType)param(t, "draw");
        t->vk->CmdBindIndexBuffer(t->cmd, index_buffer_create(t, type, indices, VERTICES)->handle,
                                  0, type);
    }
    draw_records(t, records_buffer(t, records, STRIPS, 0, record_size(t), false), 0, STRIPS,
                 record_size(t));
    pass_end(t, pass);

    const struct picture *actual = image_read(t, pass->color[0]);
    struct reference *expected = reference_create(t, actual, texel_exactly(TEXEL(0, 0, 0, 0)));
    for (uint32_t i = 0; i < STRIPS; i++)
        *reference_at(expected, 2 * i, 0, 0) = texel_exactly(TEXEL(1, 1, 1, 1));
    expect_picture(t, actual, expected, "each strip covers one pixel, and none the next");
}

/* Without multiDrawIndirect, maxDrawIndirectCount is 1; that limit binds the count buffer too. */
static const struct variant features[] = {
    {"multiDrawIndirect", false},
    {"drawIndirectCount", true, "supported:multiDrawIndirect"},
    {0},
};

#define RECORDS_CASE(name, function, ...)                                                          \
    CASE("{feature}." name ".{draw}", function,                                                    \
         .axes = {{"feature", features}, {"draw", tally_draws}}, __VA_ARGS__)

RECORDS_CASE("count", draw_counts, .rule = "vkCmdDrawIndirect");
RECORDS_CASE("stride", strides_and_offsets, .rule = "vkCmdDrawIndirect");
RECORDS_CASE("empty_records", empty_records, .rule = "vkCmdDrawIndirect");
RECORDS_CASE("order", order, .rule = "drawing-primitive-order");
RECORDS_CASE("strips", strips_stay_apart, .rule = "vkCmdDrawIndirect");
RECORDS_CASE("limit", at_the_limit, .rule = "limits-maxDrawIndirectCount");
RECORDS_CASE("read_late", read_late, .rule = "vkCmdDrawIndirect");
RECORDS_CASE("sequence", in_sequence, .rule = "vkCmdDrawIndirect");
RECORDS_CASE("secondary", in_secondary, .rule = "vkCmdDrawIndirect");
RECORDS_CASE("draw_index", in_sequence, .rule = "interfaces-builtin-variables-drawindex",
             .needs = "shaderDrawParameters");

static void stride_is_ignored_for_one_draw(struct test *t)
{
    static const uint32_t strides[] = {0, 1, 7, UINT32_MAX};
    struct tally *tally = tally_create(t, .overwrite = false);
    const struct record *records = varied_records(t, LENGTH(strides));
    tally_begin(t, tally);
    for (size_t i = 0; i < LENGTH(strides); i++) {
        struct buffer *buffer = records_buffer(t, records + i, 1, 8, 0, false);
        draw_indirect(t, buffer, 8, 1, strides[i]);
        draw_indirect(t, buffer, 8, 0, strides[i]);
        tally_model(t, tally, records + i, 1);
    }
    expect_tally(t, tally);
}

CASE("multiDrawIndirect.stride_ignored.{draw}", stride_is_ignored_for_one_draw,
     .rule = "vkCmdDrawIndirect", .axes = {{"draw", tally_draws}});
