/* What descriptorIndexing is for: one large, sparse table that is filled after it is bound. */
#include "cases/descriptors/elements.h"
#include "cases/limits/reach.h"

enum { ENTRIES = 12, REQUIRED_IN_ALL_POOLS = 500000, POOLS = 8 };

#define TABLE_FLAGS                                                                                \
    (VK_DESCRIPTOR_BINDING_UPDATE_AFTER_BIND_BIT | VK_DESCRIPTOR_BINDING_PARTIALLY_BOUND_BIT |     \
     VK_DESCRIPTOR_BINDING_UPDATE_UNUSED_WHILE_PENDING_BIT)
#define TABLE_NEEDS                                                                                \
    "runtimeDescriptorArray descriptorBindingPartiallyBound "                                      \
    "descriptorBindingUpdateUnusedWhilePending"
#define BUFFER_TABLE                                                                               \
    TYPE("storage_buffer", STORAGE_BUFFER, "storage_buffer",                                       \
         "shaderStorageBufferArrayDynamicIndexing shaderStorageBufferArrayNonUniformIndexing "     \
         "descriptorBindingStorageBufferUpdateAfterBind")

/* The limits allow 500000, but a single set need not hold as many. */
static uint32_t supported_length(struct test *t, uint32_t wanted)
{
    uint32_t length = wanted;
    for (; length > 2 * ENTRIES; length /= 2) {
        const struct array array = array_describe(t, length, TABLE_FLAGS);
        const VkDescriptorSetLayoutCreateInfo info = shape_info(t, &array.shape);
        VkDescriptorSetLayoutSupport support = {VK_STRUCTURE_TYPE_DESCRIPTOR_SET_LAYOUT_SUPPORT};
        t->vk->GetDescriptorSetLayoutSupport(t->device, &info, &support);
        if (support.supported)
            break;
    }
    return (uint32_t)reach(t, wanted, length, "the largest set that the device supports");
}

static void check_table(struct test *t, uint32_t length, uint32_t first_id)
{
    struct array table = array_create(t, length, TABLE_FLAGS);
    const struct walk walk = {3, 5, ENTRIES, (length - 1) / (ENTRIES - 1)};
    VkCommandBuffer ordinary = replay_begin(t);
    const struct replay replay =
        replay_end(t, ordinary,
                   probe_record(t, VK_SHADER_STAGE_COMPUTE_BIT, array_shader(t, "table"), PROBES,
                                .bindings = table.set, .push = BYTES(walk)));
    uint32_t values[ENTRIES];
    for (uint32_t i = 0; i < ENTRIES; i++) {
        const struct element element =
            array_put_new(t, &table, i * walk.spacing, first_id + i, BY_WRITE);
        values[i] = element.value - element.length;
    }
    walk_expect(t, replay_run(t, replay), values, walk, 1);
}

static void indices_pass_16_bits(struct test *t)
{
    check_table(t, supported_length(t, 66001), 0);
}

static const struct variant table_types[] = {
    BUFFER_TABLE,
    TYPE("combined", COMBINED_IMAGE_SAMPLER, "combined",
         "shaderSampledImageArrayDynamicIndexing shaderSampledImageArrayNonUniformIndexing "
         "descriptorBindingSampledImageUpdateAfterBind"),
    TYPE("uniform_texel", UNIFORM_TEXEL_BUFFER, "uniform_texel",
         "shaderUniformTexelBufferArrayDynamicIndexing "
         "shaderUniformTexelBufferArrayNonUniformIndexing "
         "descriptorBindingUniformTexelBufferUpdateAfterBind"),
    {0}};

CASE("descriptorIndexing.table.{type}", indices_pass_16_bits, .rule = "features-descriptorIndexing",
     .needs = TABLE_NEEDS, .axes = {{"type", table_types}});

/* Each table has a pool of its own, and all last until the case ends. */
static void fills_all_pools(struct test *t)
{
    const VkPhysicalDeviceDescriptorIndexingProperties *limits =
        test_properties(t, VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_DESCRIPTOR_INDEXING_PROPERTIES);
    const uint64_t total =
        reach(t, limits->maxUpdateAfterBindDescriptorsInAllPools, REQUIRED_IN_ALL_POOLS, BY_WORK);
    const uint32_t length = supported_length(t, MAX((uint32_t)total / POOLS, ENTRIES));
    for (uint32_t i = 0; i < POOLS; i++) {
        test_doing(t, "in pool %u, with %u descriptors in each", i, length);
        check_table(t, length, i);
    }
}

REACH("maxUpdateAfterBindDescriptorsInAllPools", ".{type}", fills_all_pools,
      .needs = "descriptorIndexing " TABLE_NEEDS, .axes = {{"type", TYPES(BUFFER_TABLE)}});
