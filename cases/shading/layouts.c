/* Blocks that are packed more tightly than Vulkan 1.0 allows. */
#include "cases/shading/blocks.h"

#define FLOATS 31

/* The word that holds each float of members.glsl. The matrix from the 16th on is row-major. */
static const uint8_t scalar_words[FLOATS] = {0,  1,  2,  3,  4,  5,  6,  7,  8,  9,  10,
                                             11, 12, 13, 14, 15, 17, 19, 16, 18, 20, 21,
                                             22, 23, 24, 25, 26, 27, 28, 29, 30};
static const uint8_t std430_words[FLOATS] = {0,  4,  5,  6,  7,  8,  9,  10, 11, 12, 13,
                                             14, 15, 16, 17, 18, 20, 22, 19, 21, 23, 24,
                                             25, 26, 28, 29, 30, 32, 33, 34, 35};

static void loads(struct test *t, const char *shader, const char *class, const uint8_t *words)
{
    const size_t count = words[FLOATS - 1] + 1;
    float *block = NEW(t, float, count);
    for (size_t i = 0; i < count; i++)
        block[i] = (float)(100 + i);
    const struct uvec4 *loaded =
        probe_block(t, shader, class, (struct bytes){block, count * sizeof *block}, FLOATS);
    for (int i = 0; i < FLOATS; i++)
        expect_equal(t, loaded[i].v[0], 100 + words[i], "float %d, at offset %d", i, 4 * words[i]);
}

static void scalar_loads(struct test *t)
{
    const char *class = param_name(t, "class");
    loads(t, test_format(t, "shading/scalar_layout.%s", class), class, scalar_words);
}

static const struct variant classes[] = {{"storage"}, {"uniform"}, {"push"}, {0}};

CASE("scalarBlockLayout.load.{class}.{stage}", scalar_loads,
     .rule = "interfaces-resources-standard-layout",
     .axes = {{"class", classes}, {"stage", main_stages}});

static void standard_loads(struct test *t)
{
    loads(t, "shading/standard_layout", "uniform", std430_words);
}

CASE("uniformBufferStandardLayout.load.{stage}", standard_loads,
     .rule = "interfaces-resources-standard-layout", .axes = {{"stage", main_stages}});

/* Vectors of three words follow one word without padding; every third is left alone. */
static void scalar_stores(struct test *t)
{
    enum { TRIPLES = 41, WORD_COUNT = 1 + 3 * TRIPLES };
    uint32_t expected[WORD_COUNT];
    for (uint32_t i = 0; i < WORD_COUNT; i++)
        expected[i] = i == 0 || (i - 1) / 3 % 3 == 1 ? POISON : i;
    struct buffer *buffer =
        buffer_create(t, .size = sizeof expected, .usage = VK_BUFFER_USAGE_STORAGE_BUFFER_BIT);
    const struct uvec4 *length =
        probe(t, VK_SHADER_STAGE_COMPUTE_BIT, "shading/scalar_store", TRIPLES,
              .bindings = bindings_create(t, storage_buffer(buffer)));
    expect_equal(t, length->v[0], TRIPLES, "the length of the array");
    expect_words(t, buffer_read(t, buffer), expected, WORD_COUNT, "the buffer");
}

CASE("scalarBlockLayout.store", scalar_stores, .rule = "interfaces-resources-standard-layout");
