#include "cases/storage/atomic_scene.h"

enum { WORKGROUP = 32 };

static const char *const operation_names[] = {
    "add",         "min",          "max",      "and",
    "or",          "xor",          "exchange", "compare-exchange",
    "atomic load", "atomic store", "store",    "subtract",
    "increment",   "decrement"};

static uint64_t applied(const struct atomic_scene *scene, const struct request *request,
                        uint64_t old)
{
    if (scene->is_float && scene->operation == ADD)
        return float_bits(bits_float((uint32_t)old) + bits_float((uint32_t)request->operand));
    const uint64_t operand = request->operand,
                   sign = (uint64_t)scene->is_signed << (scene->width - 1);
    const bool is_less = scene->is_float ? bits_float((uint32_t)operand) < bits_float((uint32_t)old)
                                         : (operand ^ sign) < (old ^ sign);
    const uint64_t results[OPERATION_COUNT] = {[ADD] = old + operand,
                                               [MINIMUM] = is_less ? operand : old,
                                               [MAXIMUM] = is_less ? old : operand,
                                               [AND] = old & operand,
                                               [OR] = old | operand,
                                               [XOR] = old ^ operand,
                                               [EXCHANGE] = operand,
                                               [COMPARE_EXCHANGE] =
                                                   old == request->comparand ? operand : old,
                                               [ATOMIC_LOAD] = old,
                                               [ATOMIC_STORE] = operand,
                                               [STORE] = operand,
                                               [SUBTRACT] = old - operand,
                                               [INCREMENT] = old + 1,
                                               [DECREMENT] = old - 1};
    return results[scene->operation] & UINT64_MAX >> (64 - scene->width);
}

/* Normal numbers only. Sums are exact in any order, and never zero: a cell holds an odd number of
 * eighths and gains even ones. Those of uncontended cells use the whole significand. */
static uint32_t float_for(const struct atomic_scene *scene, uint32_t seed)
{
    const uint32_t bits = scramble(seed), sign = bits & 0x80000000;
    if (scene->operation != ADD)
        return sign | (seed % 3 ? 1 + scramble(bits) % 254 : 127) << 23 | (bits & 0x7fffff);
    const uint32_t pairs = 1 + bits % (seed % COUNT < COUNT / 2 ? 0x3fffff : 0x7fff);
    return sign | float_bits((float)(2 * pairs + (seed < COUNT)) / 8);
}

/* Each half is scattered, or one of the values at which a carry or a sign goes wrong. */
static uint64_t value_for(const struct atomic_scene *scene, uint32_t seed)
{
    if (scene->is_float)
        return float_for(scene, seed);
    uint64_t value = 0;
    for (uint32_t half = 0; half < 2; half++) {
        const uint32_t bits = scramble(2 * seed + half),
                       all = UINT32_MAX >> (32 - scene->width / 2);
        const uint32_t choices[] = {0, all, all / 2 + 1, scramble(bits) & all,
                                    scramble(~bits) & all};
        value = value << scene->width / 2 | choices[bits % LENGTH(choices)];
    }
    return value;
}

const uint8_t *packed_cells(struct test *t, const struct atomic_scene *scene)
{
    const size_t size = scene->width / 8;
    uint8_t *bytes = NEW(t, uint8_t, COUNT * size);
    for (size_t i = 0; i < COUNT; i++)
        memcpy(bytes + i * size, &scene->before[i], size);
    return bytes;
}

struct descriptor requests_buffer(struct test *t, const struct atomic_scene *scene)
{
    const size_t size = COUNT * scene->width / 8, total = sizeof scene->requests + size;
    uint8_t *memory = NEW(t, uint8_t, total);
    memcpy(memory, scene->requests, sizeof scene->requests);
    memcpy(memory + sizeof scene->requests, packed_cells(t, scene), size);
    return input_data(t, memory, total);
}

void collect_answers(struct test *t, struct atomic_scene *scene, struct buffer *requests,
                     const uint8_t *cells)
{
    const size_t size = scene->width / 8;
    const struct request *answers = buffer_read(t, requests);
    if (!cells)
        cells = (const void *)(answers + COUNT);
    for (size_t i = 0; i < COUNT; i++) {
        scene->requests[i].old = answers[i].old;
        scene->requests[i].runs = answers[i].runs;
        memcpy(&scene->after[i], cells + i * size, size);
    }
}

/* In any order of the requests, each value of a cell is left by one and found by the next. The
 * first was there before, and the last stays. */
static bool forms_a_chain(const struct atomic_scene *scene, uint32_t cell)
{
    uint64_t left[COUNT + 1] = {scene->before[cell]}, found[COUNT + 1] = {scene->after[cell]};
    size_t count = 1;
    for (const struct request *request = scene->requests; request < scene->requests + COUNT;
         request++) {
        if (request->cell == cell) {
            found[count] = request->old;
            left[count++] = applied(scene, request, request->old);
        }
    }
    for (size_t i = 0, unmatched = count; i < count; i++) {
        size_t match = 0;
        while (match < unmatched && left[match] != found[i])
            match++;
        if (match == unmatched)
            return false;
        left[match] = left[--unmatched];
    }
    return true;
}

/* The first half of the requests have a cell each. The others contend for one in each workgroup's
 * range, or for one in all, which leaves the remaining cells untouched. */
void check_atomic_operation(struct test *t, struct atomic_scene *scene)
{
    const bool is_store = scene->operation == STORE || scene->operation == ATOMIC_STORE;
    for (uint32_t i = 0; i < COUNT; i++)
        scene->before[i] = value_for(scene, i);
    for (uint32_t i = 0; i < COUNT; i++) {
        const uint32_t contended =
            scene->target == SHARED ? i / WORKGROUP * WORKGROUP + 5 : COUNT - 1;
        const uint32_t cell = i < COUNT / 2 || is_store ? i ^ 3 : contended;
        /* A comparand is right, or wrong in the lowest or in the highest bit only. */
        const uint64_t errors[] = {0, 1, 1ULL << (scene->width - 1)};
        scene->requests[i] = (struct request){value_for(scene, COUNT + i),
                                              scene->before[cell] ^ errors[i % 3], POISON, cell};
    }
    test_doing(t, "%s %s",
               scene->is_float    ? "float"
               : scene->is_signed ? "signed"
                                  : "unsigned",
               operation_names[scene->operation]);
    scene->run(t, scene);
    for (uint32_t i = 0; i < COUNT; i++) {
        const struct request *request = &scene->requests[i];
        const uint64_t before = scene->before[request->cell];
        expect(t, request->runs > 0, "invocation %u left no trace", i);
        if (i < COUNT / 2 || is_store) {
            expect_equal(t, scene->after[request->cell], applied(scene, request, before),
                         "cell %u, which held 0x%" PRIx64 ", after the operand 0x%" PRIx64,
                         request->cell, before, request->operand);
            expect_equal(t, request->old, is_store ? request->operand : before,
                         "the result from cell %u", request->cell);
        } else {
            expect(t, forms_a_chain(scene, i),
                   "the results from cell %u and its last value, 0x%" PRIx64
                   ", fit no order of the operations on it",
                   i, scene->after[i]);
        }
    }
}
