/* Each way to make a pointer whose target differs between invocations. */
#include "framework/vkfeat.h"

#define INVOCATIONS 32
#define WORD_COUNT 128

static const char *const ways[] = {"OpSelect",
                                   "OpPhi",
                                   "a function call",
                                   "a variable",
                                   "OpPtrAccessChain",
                                   "OpSelect with a null pointer",
                                   "the first target after a store",
                                   "the second target after a store"};

static void chooses_targets(struct test *t)
{
    uint32_t words[2][WORD_COUNT];
    for (uint32_t i = 0; i < 2 * WORD_COUNT; i++)
        words[i / WORD_COUNT][i % WORD_COUNT] = scramble(i);
    const struct descriptor buffers[] = {input_data(t, words[0], sizeof *words),
                                         input_data(t, words[1], sizeof *words)};
    struct buffer *results = buffer_create(t, .size = INVOCATIONS * LENGTH(ways) * sizeof(uint32_t),
                                           .usage = VK_BUFFER_USAGE_STORAGE_BUFFER_BIT);
    const bool in_workgroup = strcmp(param_name(t, "targets"), "workgroup") == 0;
    dispatch(t,
             pipeline_create(
                 t,
                 .compute = test_format(t, "shading/pointers_%s.%s", param_name(t, "targets"),
                                        in_workgroup ? "in_workgroup" : "in_buffer"),
                 .bindings = bindings_create(t, buffers[0], buffers[1], storage_buffer(results))),
             1, 1, 1);

    const uint32_t *loaded = buffer_read(t, results);
    for (size_t i = 0; i < INVOCATIONS; i++) {
        uint32_t *a = &words[0][2 * i], *b = &words[param(t, "targets")][WORD_COUNT / 2 + 2 * i];
        const uint32_t expected[] = {
            *(i & 1 ? b : a),           *(i & 2 ? b : a), *(i & 4 ? b : a), *(i & 2 ? a : b),
            (i & 1 ? b : a)[i / 8 % 2], *(i & 4 ? b : a), i & 2 ? *a : i,   i & 2 ? i : *b};
        for (size_t way = 0; way < LENGTH(ways); way++)
            expect_equal(t, *loaded++, expected[way], "%s in invocation %zu", ways[way], i);
        if (!in_workgroup) {
            *(i & 2 ? b : a) = i;
            *(i & 1 ? b : a) += 2; /* by an atomic */
        }
    }
    for (int i = 0; i < 2; i++)
        expect_words(t, buffer_read(t, buffers[i].buffer), words[i], WORD_COUNT, "buffer %d", i);
}

/* The value is the buffer that the second target's words come from. */
static const struct variant confined[] = {{"one_buffer", 0}, {0}};
static const struct variant unconfined[] = {{"two_buffers", 1}, {"workgroup", 1}, {0}};

CASE("variablePointersStorageBuffer.{targets}", chooses_targets,
     .rule = "features-variablePointersStorageBuffer", .axes = {{"targets", confined}});
CASE("variablePointers.{targets}", chooses_targets, .rule = "features-variablePointers",
     .axes = {{"targets", unconfined}});

static void compares_pointers(struct test *t)
{
    enum { PIXELS = 16, PADDING = 4 };
    uint32_t data[WORD_COUNT];
    for (uint32_t i = 0; i < WORD_COUNT; i++)
        data[i] = scramble(i);
    const struct uvec4 *results =
        probe(t, VK_SHADER_STAGE_FRAGMENT_BIT, "shading/pointer_distances", PIXELS,
              .bindings = bindings_create(t, input_data(t, data, sizeof data)));
    for (uint32_t x = 1; x <= PIXELS; x++) {
        const uint32_t at = x % 2 ? 8 : x, *words = data + PADDING;
        expect_words(t, results[x - 1].v, (uint32_t[]){words[at], words[at - 1], at - 8, at == 8},
                     4, "the word, the one before, OpPtrDiff and OpPtrEqual for word %u", at);
    }
}

CASE("variablePointersStorageBuffer.distances", compares_pointers,
     .rule = "features-variablePointersStorageBuffer", .needs = "VK_KHR_spirv_1_4");
