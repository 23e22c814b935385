/* Blocks in shared memory, which have explicit layouts and overlap. */
#include "framework/vkfeat.h"

enum { BLOCK_WORDS = 64, MAX_ACCESSES = 16, ALL_WORDS = 4096, WORKGROUPS = 4, WORKGROUP = 64 };

/* As in shaders/invocations/shared_layout.comp, which lists the members and their offsets. */
struct memory_log {
    uint32_t before[BLOCK_WORDS], after[BLOCK_WORDS], count;
    struct access {
        uint32_t offset, size, loaded, stored;
    } accesses[MAX_ACCESSES];
};

/* Also a normal float, which a load or a store cannot change. */
static uint32_t word_for(uint32_t seed)
{
    return (scramble(seed) & ~0x40000000U) | 0x20000000;
}

/* One block is filled as words; the members of another are loaded and stored. */
static void members_lie_at_their_offsets(struct test *t)
{
    struct memory_log start = {0};
    for (uint32_t i = 0; i < BLOCK_WORDS; i++)
        start.before[i] = word_for(i);
    for (uint32_t i = 0; i < MAX_ACCESSES; i++)
        start.accesses[i].stored = word_for(~i);
    const struct descriptor memory = input_data(t, &start, sizeof start);
    dispatch(t,
             pipeline_create(t,
                             .compute = test_format(t, "invocations/shared_layout.%s.comp",
                                                    param_name(t, "kind")),
                             .bindings = bindings_create(t, memory), .push = WORDS(1)),
             1, 1, 1);

    const struct memory_log *log = buffer_read(t, memory.buffer);
    if (!expect_between(t, log->count, 1, MAX_ACCESSES, "the number of accesses"))
        return;
    for (const struct access *access = log->accesses; access < log->accesses + log->count;
         access++) {
        if (access->size - 1 > 3 || access->offset > sizeof start.before - access->size)
            test_fail(t, "the shader reports %u bytes at offset %u", access->size, access->offset);
        uint8_t *bytes = (uint8_t *)start.before + access->offset;
        expect_bytes(t, &access->loaded, bytes, access->size, "the member at offset %u",
                     access->offset);
        memcpy(bytes, &access->stored, access->size);
    }
    expect_words(t, log->after, start.before, BLOCK_WORDS,
                 "the words after the members were stored");
}

/* Three blocks of 16 KiB each. Atomics through two of them meet in the last word. */
static void blocks_overlap(struct test *t)
{
    struct buffer *results = buffer_create(t, .size = sizeof(uint32_t[WORKGROUPS][ALL_WORDS]),
                                           .usage = VK_BUFFER_USAGE_STORAGE_BUFFER_BIT);
    dispatch(t,
             pipeline_create(t, .compute = "invocations/shared_blocks.comp",
                             .bindings = bindings_create(t, storage_buffer(results))),
             WORKGROUPS, 1, 1);
    const uint32_t *words = buffer_read(t, results);
    for (uint32_t group = 0; group < WORKGROUPS; group++, words += ALL_WORDS) {
        uint32_t expected[ALL_WORDS];
        for (uint32_t i = 0; i < ALL_WORDS; i++)
            expected[i] = 3 * i + group;
        expected[ALL_WORDS - 1] += 2 * WORKGROUP;
        expect_words(t, words, expected, ALL_WORDS, "the shared memory of workgroup %u", group);
    }
}

/* An initializer on one block clears what the others overlap with it. Each workgroup then dirties
 * the memory for the next. */
static void initializer_clears_all_blocks(struct test *t)
{
    enum { MANY = 256 };
    struct buffer *results = buffer_create(t, .size = sizeof(uint32_t[MANY][WORKGROUP]),
                                           .usage = VK_BUFFER_USAGE_STORAGE_BUFFER_BIT);
    dispatch(t,
             pipeline_create(t, .compute = "invocations/zeroed_blocks",
                             .bindings = bindings_create(t, storage_buffer(results))),
             MANY, 1, 1);
    expect_bytes(t, buffer_read(t, results), test_allocate(t, results->size), results->size,
                 "what the invocations found");
}

CASE("workgroupMemoryExplicitLayout.zeroed", initializer_clears_all_blocks,
     .rule = "features-shaderZeroInitializeWorkgroupMemory",
     .needs = "VK_KHR_spirv_1_4 shaderZeroInitializeWorkgroupMemory");

#define MEMBERS(feature, kind, more)                                                               \
    CASE(feature ".members", members_lie_at_their_offsets, .rule = "features-" feature,            \
         .needs = "workgroupMemoryExplicitLayout VK_KHR_spirv_1_4" more,                           \
         .axes = {{"kind", (const struct variant[]){{kind}, {0}}}})
MEMBERS("workgroupMemoryExplicitLayout", "standard", "");
MEMBERS("workgroupMemoryExplicitLayoutScalarBlockLayout", "scalar", "");
MEMBERS("workgroupMemoryExplicitLayout8BitAccess", "8", " shaderInt8");
MEMBERS("workgroupMemoryExplicitLayout16BitAccess", "16", " shaderInt16");
CASE("workgroupMemoryExplicitLayout.overlap", blocks_overlap, .rule = "workgroup-padding",
     .needs = "VK_KHR_spirv_1_4");
