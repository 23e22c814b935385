/* transformFeedback: counter buffers, the draws that they size, and stream queries. */
#include "cases/draws/capture.h"
#include "framework/subpass.h"

#define POINTS VK_PRIMITIVE_TOPOLOGY_POINT_LIST
#define TRIANGLES VK_PRIMITIVE_TOPOLOGY_TRIANGLE_LIST
#define BOUND_AT 40
#define INACTIVE_DRAWS                                                                             \
    0x2000 /* as a reading: the queries also hold draws that are not captured                      \
            */

enum pause { IN_THE_PASS, BETWEEN_PASSES, BETWEEN_SUBMISSIONS };

static const struct subpass_desc counter_dependency = {
    .self = {VK_PIPELINE_STAGE_TRANSFORM_FEEDBACK_BIT_EXT,
             VK_PIPELINE_STAGE_TRANSFORM_FEEDBACK_BIT_EXT,
             VK_ACCESS_TRANSFORM_FEEDBACK_COUNTER_WRITE_BIT_EXT,
             VK_ACCESS_TRANSFORM_FEEDBACK_COUNTER_READ_BIT_EXT |
                 VK_ACCESS_TRANSFORM_FEEDBACK_COUNTER_WRITE_BIT_EXT}};

/* Two buffers take turns, so the counter of each must come from memory. One turn draws nothing. */
static void resumes(struct test *t)
{
    static const uint32_t counts[] = {6, 3, 0, 9, 3, 6};
    const enum pause pause = (enum pause)param(t, "pause");
    struct buffer *buffers[] = {capture_buffer(t, 512), capture_buffer(t, 512)};
    struct buffer *counters = capture_buffer(t, 32);
    struct pass *pass = capture_pass(t);
    if (pause == IN_THE_PASS)
        subpass_change_described(t, pass, &counter_dependency);
    const struct pipeline *pipeline = capture_pipeline(t, pass, DISCARDING);
    pass_begin(t, pass);
    for (uint32_t i = 0; i < LENGTH(counts); i++) {
        const VkDeviceSize at = 4 + 16 * (i % 2);
        pipeline_bind(t, pipeline);
        capture_bind(t, 0, buffers[i % 2], BOUND_AT, VK_WHOLE_SIZE);
        t->vk->CmdBeginTransformFeedbackEXT(t->cmd, 0, i >= 2, i >= 2 ? &counters->handle : NULL,
                                            i >= 2 ? &at : NULL);
        t->vk->CmdDraw(t->cmd, counts[i], 1, 10 * i, i);
        t->vk->CmdEndTransformFeedbackEXT(t->cmd, 0, 1, &counters->handle, &at);
        if (pause == IN_THE_PASS) {
            subpass_barrier(t, &counter_dependency);
            continue;
        }
        pass_end(t, pass);
        if (pause == BETWEEN_SUBMISSIONS)
            submit(t);
        pass_begin(t, pass);
    }
    pass_end(t, pass);
    for (uint32_t b = 0; b < 2; b++) {
        struct captured captured = captured_read(t, buffers[b]);
        expect_untouched_to(t, &captured, BOUND_AT);
        for (uint32_t i = b; i < LENGTH(counts); i += 2)
            expect_captured(t, &captured, TRIANGLES, 10 * i, counts[i], i);
        expect_no_more(t, &captured);
    }
}

/* A counter is the number of bytes from the start of the binding, whoever wrote it. */
static void counts_bytes(struct test *t)
{
    const uint32_t size = (uint32_t)param(t, "room"), start = 2 * RECORD_BYTES;
    const uint32_t vertices = MIN((size - start) / (3 * RECORD_BYTES) * 3, 9);
    struct buffer *buffer = capture_buffer(t, 512), *counter = capture_buffer(t, 8);
    buffer_write(t, counter, 0, &start, sizeof start);
    struct pass *pass = capture_pass(t);
    struct buffer *result = capture_buffer(t, 8);
    pass_begin(t, pass);
    pipeline_bind(t, capture_pipeline(t, pass, DISCARDING));
    capture_bind(t, 0, buffer, BOUND_AT, size);
    t->vk->CmdBeginTransformFeedbackEXT(t->cmd, 0, 1, &counter->handle, NULL);
    t->vk->CmdDraw(t->cmd, 10, 1, 0, 0);
    t->vk->CmdEndTransformFeedbackEXT(t->cmd, 0, 1, &result->handle, NULL);
    pass_end(t, pass);
    struct captured captured = captured_read(t, buffer);
    expect_untouched_to(t, &captured, BOUND_AT + start);
    expect_captured(t, &captured, TRIANGLES, 0, vertices, 0);
    expect_no_more(t, &captured);
    expect_words(t, buffer_read(t, result), (uint32_t[]){start + vertices * RECORD_BYTES, POISON},
                 2, "the counter that was written");
    expect_words(t, buffer_read(t, counter), (uint32_t[]){start, POISON}, 2,
                 "the counter that was only read");
}

/* Only the second buffer has a counter; the first starts anew. */
static void counts_each_buffer(struct test *t)
{
    REQUIRE_CAPTURE(t, maxTransformFeedbackBuffers, 2);
    const uint32_t first = (uint32_t)param(t, "list");
    struct buffer *buffers[] = {capture_buffer(t, 256), capture_buffer(t, 256)};
    const VkBuffer counters[] = {VK_NULL_HANDLE, capture_buffer(t, 16)->handle};
    const VkDeviceSize offsets[] = {0, 8};
    struct pass *pass = capture_pass(t);
    for (uint32_t turn = 0; turn < 2; turn++) {
        pass_begin(t, pass);
        pipeline_bind(t, capture_pipeline(t, pass, DISCARDING, .state.topology = POINTS,
                                          .vertex = "draws/capture.2.vert"));
        capture_bind_all(t, buffers, 2);
        if (turn)
            t->vk->CmdBeginTransformFeedbackEXT(t->cmd, first, 2 - first, counters + first,
                                                offsets + first);
        else
            capture_begin(t);
        t->vk->CmdDraw(t->cmd, 3 + turn, 1, 0, turn);
        t->vk->CmdEndTransformFeedbackEXT(t->cmd, first, 2 - first, counters + first,
                                          offsets + first);
        pass_end(t, pass);
    }
    for (uint32_t b = 0; b < 2; b++) {
        test_doing(t, "buffer %u", b);
        struct captured captured = captured_read(t, buffers[b]);
        expect_captured(t, &captured, POINTS, 0, b ? 3 : 0, 100);
        expect_captured(t, &captured, POINTS, 0, 4, 1 + 100 * b);
        expect_no_more(t, &captured);
    }
}

#define SLOTS 8

static void draws_by_byte_count(struct test *t)
{
    /* Either the vertices or the instances of a draw fill its slots. */
    static const struct {
        uint32_t bytes, skipped, stride, instances, first_instance;
    } draws[] = {{60, 0, 12, 1},    {71, 0, 12, 1, 3}, {0, 0, 4, 1},        {8, 0, 12, 1},
                 {16, 0, 16, 5, 7}, {64, 0, 16, 0},    {1536, 0, 512, 1},   {64, 16, 8, 1},
                 {64, 64, 4, 1},    {100, 28, 20, 1},  {70012, 70000, 4, 1}};
    REQUIRE_CAPTURE(t, transformFeedbackDraw, 1);
    uint32_t words[2 * LENGTH(draws)];
    for (size_t i = 0; i < LENGTH(words); i++)
        words[i] = i % 2 ? draws[i / 2].bytes : 28;
    struct buffer *counters = capture_buffer(t, sizeof words);
    buffer_write(t, counters, 0, words, sizeof words);
    const bool skipping = param(t, "offset");
    const struct vertex_log *log =
        vertex_log_begin(t, "indices", SLOTS * LENGTH(draws), PIPELINE_DESC());
    for (uint32_t i = 0; i < LENGTH(draws); i++) {
        vertex_log_run(t, log, SLOTS * i, 0, draws[i].first_instance);
        if ((draws[i].skipped != 0) == skipping)
            t->vk->CmdDrawIndirectByteCountEXT(t->cmd, draws[i].instances, draws[i].first_instance,
                                               counters->handle, 8 * i + 4, draws[i].skipped,
                                               draws[i].stride);
    }
    const struct uvec4 *slots = vertex_log_end(t, log);
    for (uint32_t i = 0; i < LENGTH(draws); i++) {
        const uint32_t vertices = (draws[i].bytes - draws[i].skipped) / draws[i].stride;
        for (uint32_t n = 0; n < SLOTS && (draws[i].skipped != 0) == skipping; n++) {
            const uint32_t instance = draws[i].instances > 1 ? n : 0;
            const uint32_t drawn[] = {n - instance, draws[i].first_instance + instance},
                           absent[] = {POISON, POISON};
            expect_words(t, slots[SLOTS * i + n].v,
                         n < vertices * draws[i].instances ? drawn : absent, 2,
                         "(vertex, instance) %u of a draw of (%u - %u) / %u vertices", n,
                         draws[i].bytes, draws[i].skipped, draws[i].stride);
        }
    }
}

/* What one pass captures, the next draws, with nothing but barriers between them. */
static void draws_what_was_captured(struct test *t)
{
    REQUIRE_CAPTURE(t, transformFeedbackDraw, 1);
    struct buffer *buffer = capture_buffer(t, 512), *counter = capture_buffer(t, 4);
    struct pass *pass = capture_pass(t);
    pass_begin(t, pass);
    pipeline_bind(t, capture_pipeline(t, pass, DISCARDING, .state.topology = POINTS));
    capture_bind(t, 0, buffer, BOUND_AT, VK_WHOLE_SIZE);
    capture_begin(t);
    t->vk->CmdDraw(t->cmd, 5, 1, 20, 9);
    t->vk->CmdEndTransformFeedbackEXT(t->cmd, 0, 1, &counter->handle, NULL);
    pass_end(t, pass);

    const struct vertex_log *log =
        vertex_log_begin(t, "uints", SLOTS,
                         PIPELINE_DESC(.state.vertex_bindings = {{RECORD_BYTES}},
                                       .state.attributes = {{VK_FORMAT_R32G32B32_UINT}}));
    t->vk->CmdBindVertexBuffers(t->cmd, 0, 1, &buffer->handle, &(VkDeviceSize){BOUND_AT});
    vertex_log_run(t, log, 0, 0, 0);
    t->vk->CmdDrawIndirectByteCountEXT(t->cmd, 1, 0, counter->handle, 0, 0, RECORD_BYTES);
    const struct uvec4 *slots = vertex_log_end(t, log);
    for (uint32_t i = 0; i < SLOTS; i++)
        expect_words(t, slots[i].v,
                     i < 5 ? (uint32_t[]){20 + i, POISON, 9, 1}
                           : (uint32_t[]){POISON, POISON, POISON, POISON},
                     4, "vertex %u of the second draw", i);
}

/* A query counts the primitives that were written and those that wanted to be. */
static void queries_count_primitives(struct test *t)
{
    static const struct {
        uint32_t room, vertices, instances;
    } runs[] = {{9, 3, 1}, {20, 7, 2}, {4, 7, 2}, {300, 302, 1}, {5, 2, 1}, {2, 70002, 1}};
    REQUIRE_CAPTURE(t, transformFeedbackQueries, 1);
    struct query_pool *pool =
        query_pool_create(t, VK_QUERY_TYPE_TRANSFORM_FEEDBACK_STREAM_EXT, LENGTH(runs), 0);
    struct pass *pass = capture_pass(t);
    pass_begin(t, pass);
    pipeline_bind(t, capture_pipeline(t, pass, DISCARDING,
                                      .state.topology = VK_PRIMITIVE_TOPOLOGY_TRIANGLE_STRIP));
    for (uint32_t i = 0; i < LENGTH(runs); i++) {
        capture_bind(t, 0, capture_buffer(t, runs[i].room * 3 * RECORD_BYTES), 0, VK_WHOLE_SIZE);
        if (i % 2)
            t->vk->CmdBeginQueryIndexedEXT(t->cmd, pool->handle, i, 0, 0);
        else
            t->vk->CmdBeginQuery(t->cmd, pool->handle, i, 0);
        if (param(t, "reading") == INACTIVE_DRAWS)
            t->vk->CmdDraw(t->cmd, 5, 1, 0, 0);
        capture_begin(t);
        t->vk->CmdDraw(t->cmd, runs[i].vertices, runs[i].instances, 0, 0);
        capture_end(t);
        if (i % 2)
            t->vk->CmdEndQueryIndexedEXT(t->cmd, pool->handle, i, 0);
        else
            t->vk->CmdEndQuery(t->cmd, pool->handle, i);
    }
    pass_end(t, pass);
    const uint64_t *results =
        query_results(t, pool, 1, (uint32_t)param(t, "reading") & ~INACTIVE_DRAWS);
    for (uint32_t i = 1; i < LENGTH(runs); i++, results += 2) {
        const uint32_t needed = (runs[i].vertices - 2) * runs[i].instances;
        expect_equal(t, results[0], MIN(needed, runs[i].room), "primitives written in query %u", i);
        expect_equal(t, results[1], needed, "primitives needed in query %u", i);
    }
}

static const struct variant pauses[] = {
    {"in_the_pass", IN_THE_PASS, "VK_KHR_create_renderpass2"},
    {"between_passes", BETWEEN_PASSES},
    {"between_submissions", BETWEEN_SUBMISSIONS},
    {0},
};
static const struct variant rooms[] = {{"roomy", 400}, {"full", 120}, {0}};
static const struct variant lists[] = {{"null_handle", 0}, {"from_the_second", 1}, {0}};
static const struct variant counter_offsets[] = {{"whole", false}, {"offset", true}, {0}};
static const struct variant with_inactive_draws[] = {{"inactive_draws", INACTIVE_DRAWS}, {0}};

CASE("transformFeedback.resume.{pause}", resumes, .rule = "vkCmdBeginTransformFeedbackEXT",
     .axes = {{"pause", pauses}});
CASE("transformFeedback.counter.{room}", counts_bytes, .rule = "vkCmdEndTransformFeedbackEXT",
     .axes = {{"room", rooms}});
CASE("transformFeedback.counters.{list}", counts_each_buffer,
     .rule = "vkCmdBeginTransformFeedbackEXT", .axes = {{"list", lists}});
CASE("transformFeedback.byte_count.{offset}", draws_by_byte_count,
     .rule = "vkCmdDrawIndirectByteCountEXT", .axes = {{"offset", counter_offsets}});
CASE("transformFeedback.byte_count.captured", draws_what_was_captured,
     .rule = "vkCmdDrawIndirectByteCountEXT");
CASE("transformFeedback.query.{reading}", queries_count_primitives,
     .rule = "queries-transform-feedback", .axes = {{"reading", query_readings}});
CASE("transformFeedback.query.{reading}", queries_count_primitives,
     .rule = "queries-transform-feedback", .axes = {{"reading", with_inactive_draws}});
