/* Reads, stores and atomics outside texel buffer views. */
#include "cases/robustness/arena.h"
#include "cases/robustness/atomics.h"
#include "cases/robustness/texel_access.h"

#define TEXELS 37
#define INSIDE_COUNT 3
#define MIDDLE 2

/* The first INSIDE_COUNT are inside the view. The middle one is 16 bytes or more from any stray. */
static const int32_t positions[] = {0,       TEXELS - 1, 30,      TEXELS,    TEXELS + 1, 64,
                                    200,     1024,       1500,    -1,        -64,        -1000,
                                    1 << 16, 1 << 28,    1 << 30, INT32_MAX, INT32_MIN};

static struct arena *make_arena(struct test *t, bool to_the_end, struct descriptor *descriptor)
{
    const bool is_uniform = param(t, "access") == FETCH;
    const struct api_format *format = case_format(t);
    const size_t range = TEXELS * format->block_size;
    /* A whole-size view leaves out a last texel that is incomplete. */
    struct arena *arena = arena_create(t,
                                       is_uniform ? VK_BUFFER_USAGE_UNIFORM_TEXEL_BUFFER_BIT
                                                  : VK_BUFFER_USAGE_STORAGE_TEXEL_BUFFER_BIT,
                                       range, to_the_end ? format->block_size - 1 : 1024);
    *descriptor = (struct descriptor){is_uniform ? VK_DESCRIPTOR_TYPE_UNIFORM_TEXEL_BUFFER
                                                 : VK_DESCRIPTOR_TYPE_STORAGE_TEXEL_BUFFER,
                                      arena->buffer, ARENA_BINDING_OFFSET, to_the_end ? 0 : range,
                                      .format = format->format};
    return arena;
}

static const struct uvec4 *run(struct test *t, struct descriptor descriptor,
                               const struct uvec4 *requests, uint32_t count)
{
    test_doing(t, "%s on a view of %d texels", param_name(t, "access"), TEXELS);
    return access_texels(t, param_name(t, "access"), "Buffer",
                         param(t, "access") == FETCH ? UNIFORM_BUFFERS : STORAGE_BUFFERS,
                         descriptor, requests, count);
}

static void expect_stray_texel(struct test *t, const struct arena *arena, const uint32_t *actual,
                               const char *what)
{
    const struct api_format *format = case_format(t);
    const uint32_t one = shader_bits(format, 1), bits = format->components[0].bits;
    const bool is_float = format->components[0].numeric == NUMERIC_SFLOAT;
    for (uint32_t c = 0; c < 4; c++) {
        const bool is_stored = c < format->component_count;
        if (guarantee(t) == ROBUST_2)
            expect_equal(t, actual[c], c == 3 && !is_stored ? one : 0, "channel %u of %s", c, what);
        else if (!is_stored || !arena_may_return(arena, actual[c], bits / 8))
            expect_one_of(t, actual[c],
                          c < 3      ? ONE_OF(0)
                          : is_float ? ONE_OF(0, one)
                                     : ONE_OF(0, 1, INT32_MAX, UINT32_MAX),
                          "not found in the buffer's memory: channel %u of %s", c, what);
    }
}

static void read_some(struct test *t, bool to_the_end, uint32_t count)
{
    const struct api_format *format = case_format(t);
    struct descriptor descriptor;
    const struct arena *arena = make_arena(t, to_the_end, &descriptor);
    struct uvec4 requests[LENGTH(positions)];
    for (uint32_t i = 0; i < count; i++)
        requests[i] = (struct uvec4){{(uint32_t)positions[i]}};
    const struct uvec4 *results = run(t, descriptor, requests, count);

    /* With robustBufferAccess, the first and last texel lie too near the stray ones to be safe. */
    const bool only_middle_is_safe = guarantee(t) == ROBUST_1 && count > INSIDE_COUNT;
    for (uint32_t i = 0; i < count; i++) {
        const char *what = test_format(t, "texel %d", positions[i]);
        if (guarantee(t) == NULL_DESCRIPTOR) {
            expect_null_texel(t, &results[i], what);
        } else if (i >= INSIDE_COUNT || (only_middle_is_safe && i != MIDDLE)) {
            expect_stray_texel(t, arena, results[i].v, what);
        } else {
            const struct texel real = texel_decode(format, arena->initial + arena->binding_start +
                                                               positions[i] * format->block_size);
            for (int c = 0; c < 4; c++)
                expect_equal(t, results[i].v[c], shader_bits(format, real.v[c]), "channel %d of %s",
                             c, what);
        }
    }
}

static void write_once(struct test *t, const struct arena *arena, struct descriptor descriptor,
                       enum atomic operation, uint32_t first, uint32_t end)
{
    const struct api_format *format = case_format(t);
    struct aftermath *aftermath = aftermath_create(t, arena);
    aftermath->bound_memory_undefined = guarantee(t) == ROBUST_1 && end > INSIDE_COUNT;
    struct uvec4 requests[LENGTH(positions)];
    for (uint32_t i = first; i < end; i++) {
        requests[i - first] = (struct uvec4){{(uint32_t)positions[i], 0, 0, operation << 8}};
        if (i >= INSIDE_COUNT || guarantee(t) == NULL_DESCRIPTOR)
            continue;
        const uint32_t offset = (uint32_t)positions[i] * format->block_size;
        const uint32_t old = arena_value(arena, offset, 4);
        /* The compared value is zero, so an exchange that depends on it does not happen. */
        uint32_t texel[4] = {operation == COMPARE_EXCHANGE ? old : atomic_result(operation, old)};
        if (param(t, "access") == STORE)
            texel_encode(format, STORED_TEXEL, ROUND_NEAREST, texel);
        aftermath_store(aftermath, offset, texel, format->block_size, true);
    }
    if (first == end)
        return;
    const struct uvec4 *results = run(t, descriptor, requests, end - first);
    for (uint32_t i = 0; i < end - first; i++)
        expect_equal(t, results[i].v[1], i, "the result that follows write %u", i);
    expect_aftermath(t, aftermath);
}

static void write_some(struct test *t, bool to_the_end, uint32_t count)
{
    struct descriptor descriptor;
    const struct arena *arena = make_arena(t, to_the_end, &descriptor);
    const enum atomic last = param(t, "access") == ATOMIC ? ADD : EXCHANGE;
    /* A proper write to the first or last texel would hide a stray one that is clamped to it. */
    const uint32_t first = count > INSIDE_COUNT ? MIDDLE : 0;
    for (enum atomic operation = 0; operation <= last; operation++)
        write_once(t, arena, descriptor, operation,
                   atomic_is_predictable(t, operation) ? first : INSIDE_COUNT, count);
}

static void accesses(struct test *t)
{
    for (int to_the_end = 0; to_the_end < 2; to_the_end++) {
        (param(t, "access") < STORE ? read_some : write_some)(t, to_the_end, INSIDE_COUNT);
        (param(t, "access") < STORE ? read_some : write_some)(t, to_the_end, LENGTH(positions));
    }
}

static bool is_covered(const struct test_case *c)
{
    return format_is_covered(c, true);
}

#define TEXEL_BUFFER_CASE(access_list, stages)                                                     \
    CASE("{protection}.{access}.texel_buffer.{format}.{stage}", accesses,                          \
         .rule = "shaders-execution-memory-access-bounds", .where = is_covered,                    \
         .axes = {{"protection", buffer_protections},                                              \
                  {"access", access_list},                                                         \
                  {"format", texel_formats},                                                       \
                  {"stage", stages}})

TEXEL_BUFFER_CASE(reading_accesses, main_stages);
TEXEL_BUFFER_CASE(writing_accesses, main_storing_stages);
