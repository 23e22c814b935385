/* drawIndirectCount: where the count comes from, and how maxDrawCount bounds it. */
#include "cases/draws/tally.h"

#define RECORDS 12

/* Every other word of the buffer holds a different count. */
static struct buffer *count_at(struct test *t, uint32_t count, uint32_t offset, bool on_host)
{
    uint32_t *words = NEW(t, uint32_t, offset / 4 + 1);
    for (uint32_t i = 0; i < offset / 4; i++)
        words[i] = !count;
    words[offset / 4] = count;
    return buffer_create(t, .size = offset + 4, .data = words, .on_host = on_host,
                         .usage = VK_BUFFER_USAGE_INDIRECT_BUFFER_BIT);
}

static void begin_drawing(struct test *t, struct tally *tally, const struct buffer *count,
                          uint32_t count_offset, uint32_t max_count, uint32_t drawn)
{
    const struct record *records = varied_records(t, RECORDS);
    tally_begin(t, tally);
    draw_indirect_count(t, records_buffer(t, records, RECORDS, 0, record_size(t), false), 0, count,
                        count_offset, max_count, record_size(t));
    tally_model(t, tally, records, drawn);
}

static void smaller_count_wins(struct test *t)
{
    static const uint32_t counts[] = {0, 1, 2, 5, RECORDS, 256, 65535, 65536, 1U << 31, UINT32_MAX};
    static const uint32_t max_counts[] = {0, 1, 5, RECORDS};
    struct tally *tally = tally_create(t, .height = 4);
    for (size_t i = 0; i < LENGTH(counts) && counts[i] <= t->limits->maxDrawIndirectCount; i++) {
        for (size_t j = 0; j < LENGTH(max_counts); j++) {
            test_doing(t, "count %u with maxDrawCount %u", counts[i], max_counts[j]);
            begin_drawing(t, tally, count_at(t, counts[i], 0, false), 0, max_counts[j],
                          MIN(counts[i], max_counts[j]));
            expect_tally(t, tally);
        }
    }
}

static void count_offsets(struct test *t)
{
    static const uint32_t offsets[] = {4, 12, 256, 65540};
    const uint32_t count = MIN(t->limits->maxDrawIndirectCount, 7);
    struct tally *tally = tally_create(t, .height = 4);
    for (size_t i = 0; i < LENGTH(offsets); i++) {
        test_doing(t, "count %u at offset %u", count, offsets[i]);
        begin_drawing(t, tally, count_at(t, count, offsets[i], false), offsets[i], RECORDS, count);
        expect_tally(t, tally);
    }
}

static void count_is_read_late(struct test *t)
{
    const uint32_t late = MIN(t->limits->maxDrawIndirectCount, 9);
    struct tally *tally = tally_create(t, .height = 4);

    test_doing(t, "the host changes the count after recording");
    struct buffer *count = count_at(t, 0, 0, true);
    begin_drawing(t, tally, count, 0, RECORDS, late);
    memcpy(count->mapped, &late, sizeof late);
    expect_tally(t, tally);

    test_doing(t, "the device changes the count between two passes");
    count = count_at(t, 0, 0, false);
    begin_drawing(t, tally, count, 0, RECORDS, 0);
    pass_end(t, tally->pass);
    buffer_write(t, count, 0, &late, sizeof late);
    begin_drawing(t, tally, count, 0, RECORDS, late);
    expect_tally(t, tally);
}

static void count_beside_records(struct test *t)
{
    const uint32_t count = MIN(t->limits->maxDrawIndirectCount, 5);
    struct tally *tally = tally_create(t, .height = 4);
    const struct record *records = varied_records(t, RECORDS);
    struct buffer *both = records_buffer(t, records, RECORDS, 8, record_size(t), false);
    buffer_write(t, both, 4, &count, sizeof count);
    tally_begin(t, tally);
    draw_indirect_count(t, both, 8, both, 4, RECORDS, record_size(t));
    tally_model(t, tally, records, count);
    expect_tally(t, tally);
}

#define COUNT_CASE(name, function)                                                                 \
    CASE("drawIndirectCount." name ".{draw}", function, .rule = "vkCmdDrawIndirectCount",          \
         .axes = {{"draw", tally_draws}})

COUNT_CASE("max_count", smaller_count_wins);
COUNT_CASE("count_offset", count_offsets);
COUNT_CASE("count_read_late", count_is_read_late);
COUNT_CASE("one_buffer", count_beside_records);
