/* Uniform data that lives in the descriptor set. Counts and array elements are bytes. */
#include "cases/descriptors/elements.h"
#include "cases/limits/reach.h"

#define INLINE VK_DESCRIPTOR_TYPE_INLINE_UNIFORM_BLOCK
#define COMPUTE VK_SHADER_STAGE_COMPUTE_BIT

enum { ROWS = 14, ROW_BYTES = 16, ROWS_BINDING = 3 };

/* Blocks of 4, 8 and 224 bytes around a uniform buffer. `words` is what inline.probe returns. */
struct blocks {
    struct set_shape shape;
    struct bindings *set;
    uint32_t words[4 * (1 + ROWS)], seed;
};

static void write_block(struct test *t, const struct set_shape *shape, const struct bindings *set,
                        uint32_t binding, uint32_t offset, struct bytes bytes, enum update_way way)
{
    /* The data need not outlive the call. */
    void *copy = memcpy(test_allocate(t, bytes.size), bytes.data, bytes.size);
    const VkWriteDescriptorSetInlineUniformBlock block = {
        VK_STRUCTURE_TYPE_WRITE_DESCRIPTOR_SET_INLINE_UNIFORM_BLOCK, NULL, (uint32_t)bytes.size,
        copy};
    set_update(t, shape, set,
               (VkWriteDescriptorSet){VK_STRUCTURE_TYPE_WRITE_DESCRIPTOR_SET, &block,
                                      VK_NULL_HANDLE, binding, offset, block.dataSize, INLINE},
               way);
    memset(copy, 0, bytes.size);
}

static void change(struct test *t, struct blocks *blocks, uint32_t binding, uint32_t offset,
                   uint32_t size, enum update_way way)
{
    uint32_t *words = blocks->words + 1 + binding + offset / 4;
    for (uint32_t i = 0; i < size / 4; i++)
        words[i] = scramble(++blocks->seed);
    test_doing(t, "after %s of %u bytes at offset %u of binding %u", way_names[way], size, offset,
               binding);
    write_block(t, &blocks->shape, blocks->set, binding, offset, (struct bytes){words, size}, way);
}

static struct blocks blocks_create(struct test *t, VkDescriptorBindingFlags flags)
{
    struct blocks blocks = {
        .shape.bindings = {
            {INLINE, 4, flags}, {INLINE, 8, flags}, NEIGHBOUR, {INLINE, ROWS * ROW_BYTES, flags}}};
    blocks.set = set_create(t, &blocks.shape);
    set_update(t, &blocks.shape, blocks.set, neighbour_write(t, 1, blocks.words), BY_WRITE);
    for (uint32_t i = ROWS_BINDING + 1; i-- > 0;)
        if (i != NEIGHBOUR_BINDING)
            change(t, &blocks, i, 0, blocks.shape.bindings[i].count, BY_WRITE);
    return blocks;
}

static struct recorded_probe blocks_record(struct test *t, VkShaderStageFlagBits stage,
                                           const struct blocks *blocks)
{
    return probe_record(t, stage, "descriptors/inline", 1 + ROWS, .bindings = blocks->set);
}

static void blocks_expect(struct test *t, const struct uvec4 *results, const struct blocks *blocks)
{
    expect_words(t, (const uint32_t *)results, blocks->words, LENGTH(blocks->words),
                 "the buffer's word and the three blocks");
}

static void blocks_check(struct test *t, VkShaderStageFlagBits stage, const struct blocks *blocks)
{
    blocks_expect(t, probe_results(t, blocks_record(t, stage, blocks)), blocks);
}

static const struct {
    uint32_t binding, offset, size;
} changes[] = {{0, 0, 4},
               {1, 0, 8},
               {1, 4, 4},
               {ROWS_BINDING, 0, 4},
               {ROWS_BINDING, 12, 40},
               {ROWS_BINDING, 220, 4},
               {ROWS_BINDING, 0, 224}};

static void changes_show(struct test *t, bool after_bind)
{
    const VkShaderStageFlagBits stage = param(t, "stage");
    struct blocks blocks =
        blocks_create(t, after_bind ? VK_DESCRIPTOR_BINDING_UPDATE_AFTER_BIND_BIT : 0);
    blocks_check(t, stage, &blocks);
    struct replay replay = {0};
    if (after_bind) {
        VkCommandBuffer ordinary = replay_begin(t);
        replay = replay_end(t, ordinary, blocks_record(t, stage, &blocks));
    }
    for (size_t i = 0; i < LENGTH(changes); i++) {
        change(t, &blocks, changes[i].binding, changes[i].offset, changes[i].size, param(t, "way"));
        if (after_bind)
            blocks_expect(t, replay_run(t, replay), &blocks);
        else
            blocks_check(t, stage, &blocks);
    }
}

static void changes_before_bind(struct test *t)
{
    changes_show(t, false);
}

static void changes_after_bind(struct test *t)
{
    changes_show(t, true);
}

static const struct variant ways[] = {
    {"write", BY_WRITE}, {"copy", BY_COPY}, {"template", BY_TEMPLATE, TEMPLATES}, {0}};

static bool writes_or_computes(const struct test_case *test_case)
{
    return case_variant(test_case, "way")->value == BY_WRITE ||
           case_variant(test_case, "stage")->value == COMPUTE;
}

CASE("inlineUniformBlock.{way}.{stage}", changes_before_bind, .rule = "features-inlineUniformBlock",
     .where = writes_or_computes, .axes = {{"way", ways}, {"stage", all_stages}});
CASE("descriptorBindingInlineUniformBlockUpdateAfterBind.{way}.{stage}", changes_after_bind,
     .rule = "VkDescriptorBindingFlagBits",
     .needs = "inlineUniformBlock VK_EXT_descriptor_indexing|VK_VERSION_1_2",
     .where = writes_or_computes, .axes = {{"way", ways}, {"stage", compute_and_fragment}});

static void copies_between_bindings(struct test *t)
{
    struct blocks source = blocks_create(t, 0), target = blocks_create(t, 0);
    source.seed = 1000;
    change(t, &source, ROWS_BINDING, 0, ROWS * ROW_BYTES, BY_WRITE);
    test_doing(t, "after copying 8 bytes from offset 20 of another set's binding 3 to binding 1");
    t->vk->UpdateDescriptorSets(t->device, 0, NULL, 1,
                                &(VkCopyDescriptorSet){VK_STRUCTURE_TYPE_COPY_DESCRIPTOR_SET, NULL,
                                                       source.set->set, ROWS_BINDING, 20,
                                                       target.set->set, 1, 0, 8});
    memcpy(&target.words[2], &source.words[4 + 20 / 4], 8);
    blocks_check(t, COMPUTE, &target);
    blocks_check(t, COMPUTE, &source);
}

CASE("inlineUniformBlock.copy_between_bindings", copies_between_bindings,
     .rule = "VkCopyDescriptorSet");

static void write_runs_into_the_next_block(struct test *t)
{
    struct blocks blocks = blocks_create(t, 0);
    change(t, &blocks, 0, 0, 8, BY_WRITE);
    blocks_check(t, COMPUTE, &blocks);
}

CASE("inlineUniformBlock.consecutive", write_runs_into_the_next_block,
     .rule = "VkWriteDescriptorSet");

/* A variable count is a size in bytes. All sets are filled before any is read. */
static void variable_size(struct test *t)
{
    const struct set_shape shape = {
        .bindings = {{INLINE, 256, VK_DESCRIPTOR_BINDING_VARIABLE_DESCRIPTOR_COUNT_BIT}}};
    const uint32_t sizes[] = {2 * ROW_BYTES, 256, ROW_BYTES};
    struct bindings *sets = sets_create(t, &shape, LENGTH(sizes), sizes);
    uint32_t words[64 + LENGTH(sizes)];
    for (uint32_t i = 0; i < LENGTH(words); i++)
        words[i] = scramble(i);
    for (size_t s = 0; s < LENGTH(sizes); s++)
        write_block(t, &shape, &sets[s], 0, 0, (struct bytes){words + s, sizes[s]}, BY_WRITE);
    for (size_t s = 0; s < LENGTH(sizes); s++)
        expect_words(t,
                     (const uint32_t *)probe(t, COMPUTE, "descriptors/large_block",
                                             sizes[s] / ROW_BYTES, .bindings = &sets[s],
                                             .constants = WORDS(sizes[s] / ROW_BYTES)),
                     words + s, sizes[s] / 4, "the block of %u bytes", sizes[s]);
}

CASE("descriptorBindingVariableDescriptorCount.sets.inline_block", variable_size,
     .rule = "VkDescriptorSetVariableDescriptorCountAllocateInfo", .needs = "inlineUniformBlock");

static const VkPhysicalDeviceInlineUniformBlockProperties *block_limits(struct test *t)
{
    return test_properties(t, VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_INLINE_UNIFORM_BLOCK_PROPERTIES);
}

static void check_blocks(struct test *t, const char *shader, uint32_t count, uint32_t size)
{
    const uint32_t word_count = count * size / 4;
    uint32_t *words = NEW(t, uint32_t, word_count);
    for (uint32_t i = 0; i < word_count; i++)
        words[i] = scramble(i);
    struct set_shape shape = {0};
    for (uint32_t i = 0; i < count; i++)
        shape.bindings[i] = (struct binding_shape){INLINE, size};
    struct bindings *set = set_create(t, &shape);
    for (uint32_t i = 0; i < count; i++)
        write_block(t, &shape, set, i, 0, (struct bytes){words + i * size / 4, size}, BY_WRITE);
    expect_words(t,
                 (const uint32_t *)probe(t, COMPUTE, shader, word_count / 4, .bindings = set,
                                         .constants = WORDS(word_count / 4)),
                 words, word_count, "the contents of %u blocks of %u bytes", count, size);
}

static void largest_block(struct test *t)
{
    const VkPhysicalDeviceVulkan13Properties *core =
        snapshot_properties(t->snapshot, VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VULKAN_1_3_PROPERTIES);
    const uint32_t cap =
        MIN(MAX_PROBES * ROW_BYTES, core ? core->maxInlineUniformTotalSize : UINT32_MAX);
    const uint64_t size = reach(t, block_limits(t)->maxInlineUniformBlockSize, cap,
                                "within the total size, and " BY_WORK);
    check_blocks(t, "descriptors/large_block", 1, (uint32_t)size / ROW_BYTES * ROW_BYTES);
}

REACH("maxInlineUniformBlockSize", "", largest_block, .needs = "inlineUniformBlock");

static void most_blocks(struct test *t)
{
    const uint32_t limit = (uint32_t)reach(
        t, block_limits(t)->maxPerStageDescriptorInlineUniformBlocks,
        block_limits(t)->maxDescriptorSetInlineUniformBlocks, "within the limit for a layout");
    const uint32_t count = reach_built(t, limit, BUILT(4, 8, 16, 32));
    check_blocks(t, test_format(t, "descriptors/many_blocks.%u", count), count, 4);
}

REACH("maxPerStageDescriptorInlineUniformBlocks", "", most_blocks, .needs = "inlineUniformBlock");
