/* descriptorBuffer and its two additions: descriptors are bytes in the application's buffers. */
#include "framework/replay.h"
#include "framework/shader_object.h"
#include "framework/vkfeat.h"

#define RESOURCES                                                                                  \
    (VK_BUFFER_USAGE_RESOURCE_DESCRIPTOR_BUFFER_BIT_EXT | VK_BUFFER_USAGE_SHADER_DEVICE_ADDRESS_BIT)
#define FOR_BUFFERS VK_DESCRIPTOR_SET_LAYOUT_CREATE_DESCRIPTOR_BUFFER_BIT_EXT
#define SEEN .stages = CORE_STAGES
#define NEEDS .needs = "bufferDeviceAddress"

static struct buffer *addressable(struct test *t, const void *data, size_t size)
{
    return buffer_create(t, .size = size, .data = data,
                         .usage = VK_BUFFER_USAGE_STORAGE_BUFFER_BIT |
                                  VK_BUFFER_USAGE_UNIFORM_BUFFER_BIT |
                                  VK_BUFFER_USAGE_SHADER_DEVICE_ADDRESS_BIT);
}

static void set_offset(struct test *t, const struct pipeline *pipeline, uint32_t set,
                       uint32_t index, VkDeviceSize offset)
{
    t->vk->CmdSetDescriptorBufferOffsetsEXT(t->cmd, pipeline->bind_point, pipeline->layout, set, 1,
                                            &index, &offset);
}

static struct pipeline *compute_for(struct test *t, const char *shader,
                                    const VkDescriptorSetLayout *sets, uint32_t count)
{
    return pipeline_create(t, .compute = shader, .layout = pipeline_layout_create(t, sets, count),
                           .flags = VK_PIPELINE_CREATE_DESCRIPTOR_BUFFER_BIT_EXT);
}

/* Lists for shaders/pipelines/append.comp. Heap h has a set for each, starting with list h. */
enum { LISTS = 3, MOST_HEAPS = 3, LIST_WORDS = 16 };
struct lists {
    struct buffer *buffers[LISTS];
    uint32_t expected[LISTS][LIST_WORDS], appended;
    struct descriptor_buffer *heaps[MOST_HEAPS];
    struct buffered_set sets[LISTS];
    struct pipeline *pipeline;
};

static struct lists *lists_create(struct test *t)
{
    struct lists *lists = NEW(t, struct lists, 1);
    for (uint32_t i = 0; i < LISTS; i++)
        lists->buffers[i] = addressable(t, lists->expected[i], sizeof lists->expected[i]);
    for (uint32_t h = 0; h < MOST_HEAPS; h++) {
        lists->heaps[h] = descriptor_buffer_create(t);
        for (uint32_t i = 0; i < LISTS; i++)
            lists->sets[i] = descriptor_buffer_add(
                t, lists->heaps[h], &storage_buffer(lists->buffers[(h + i) % LISTS], SEEN), 1);
    }
    lists->pipeline = compute_for(t, "pipelines/append.comp", &lists->sets[0].layout, 1);
    return lists;
}

static void append(struct test *t, struct lists *lists, uint32_t expected_list)
{
    uint32_t *list = lists->expected[expected_list % LISTS];
    list[++list[0]] = ++lists->appended;
    push_constants(t, lists->pipeline, BYTES(lists->appended));
    dispatch(t, lists->pipeline, 1, 1, 1);
}

static void lists_check(struct test *t, const struct lists *lists)
{
    for (uint32_t i = 0; i < LISTS; i++)
        expect_words(t, buffer_read(t, lists->buffers[i]), lists->expected[i], LIST_WORDS,
                     "buffer %u: how many dispatches reached it, and which", i);
}

static void bind_heaps(struct test *t, const struct lists *lists, uint32_t first, uint32_t count,
                       VkDeviceSize start)
{
    VkDescriptorBufferBindingInfoEXT infos[MOST_HEAPS];
    for (uint32_t i = 0; i < count; i++)
        infos[i] = (VkDescriptorBufferBindingInfoEXT){
            VK_STRUCTURE_TYPE_DESCRIPTOR_BUFFER_BINDING_INFO_EXT, NULL,
            buffer_address(t, lists->heaps[(first + i) % MOST_HEAPS]->buffer) + start, RESOURCES};
    t->vk->CmdBindDescriptorBuffersEXT(t->cmd, count, infos);
}

/* A set lies at the bound address of its buffer plus its offset. */
static void offsets_and_buffers_select(struct test *t)
{
    const VkPhysicalDeviceDescriptorBufferPropertiesEXT *limits = descriptor_buffer_properties(t);
    const uint32_t count = MIN(MOST_HEAPS, MIN(limits->maxResourceDescriptorBufferBindings,
                                               limits->maxDescriptorBufferBindings));
    struct lists *lists = lists_create(t);
    for (uint32_t first = 0; first < 2; first++) {
        bind_heaps(t, lists, first, count, 0);
        for (uint32_t i = 0; i < count * LISTS; i++) {
            set_offset(t, lists->pipeline, 0, i % count, lists->sets[i / count].offset);
            append(t, lists, first + i % count + i / count);
        }
    }
    bind_heaps(t, lists, 0, 1, lists->sets[1].offset);
    set_offset(t, lists->pipeline, 0, 0, lists->sets[2].offset - lists->sets[1].offset);
    append(t, lists, 2);
    lists_check(t, lists);
}

CASE("descriptorBuffer.offsets_and_buffers", offsets_and_buffers_select, NEEDS,
     .rule = "vkCmdSetDescriptorBufferOffsetsEXT");

/* The descriptor changes in memory between dispatches, while the binding stays. */
static void descriptors_are_read_late(struct test *t)
{
    struct lists *lists = lists_create(t);
    VkDeviceSize place;
    t->vk->GetDescriptorSetLayoutBindingOffsetEXT(t->device, lists->sets[0].layout, 0, &place);
    bind_heaps(t, lists, 0, 1, 0);
    set_offset(t, lists->pipeline, 0, 0, lists->sets[1].offset);
    append(t, lists, 1);
    for (uint32_t i = 2; i < 2 + LISTS; i++) {
        buffer_write(t, lists->heaps[0]->buffer, lists->sets[1].offset + place,
                     descriptor_bytes(t, &storage_buffer(lists->buffers[i % LISTS])),
                     descriptor_size(t, VK_DESCRIPTOR_TYPE_STORAGE_BUFFER));
        append(t, lists, i);
    }
    lists_check(t, lists);
}

CASE("descriptorBuffer.rewritten", descriptors_are_read_late, NEEDS,
     .rule = "vkCmdSetDescriptorBufferOffsetsEXT");

static void bind_points_are_apart(struct test *t)
{
    require_graphics(t);
    struct lists *lists = lists_create(t);
    struct pipeline graphics = *lists->pipeline;
    graphics.bind_point = VK_PIPELINE_BIND_POINT_GRAPHICS;
    bind_heaps(t, lists, 0, 1, 0);
    set_offset(t, lists->pipeline, 0, 0, lists->sets[1].offset);
    set_offset(t, &graphics, 0, 0, lists->sets[2].offset);
    test_doing(t, "setting an offset for compute, and then another for graphics");
    append(t, lists, 1);
    lists_check(t, lists);
}

static void alternate_with_sets(struct test *t)
{
    struct lists *lists = lists_create(t);
    struct pipeline *buffered = lists->pipeline;
    struct pipeline *plain =
        pipeline_create(t, .compute = "pipelines/append.comp",
                        .bindings = bindings_create(t, storage_buffer(lists->buffers[2])));
    for (uint32_t round = 0; round < 2; round++) {
        lists->pipeline = buffered;
        bind_heaps(t, lists, 0, 1, 0);
        set_offset(t, buffered, 0, 0, lists->sets[round].offset);
        append(t, lists, round);
        lists->pipeline = plain;
        append(t, lists, 2);
    }
    lists_check(t, lists);
}

CASE("descriptorBuffer.bind_points", bind_points_are_apart, NEEDS,
     .rule = "vkCmdSetDescriptorBufferOffsetsEXT");
CASE("descriptorBuffer.beside_sets", alternate_with_sets, NEEDS,
     .rule = "vkCmdSetDescriptorBufferOffsetsEXT");

enum { MOST_SETS = 8 };

/* One call sets several offsets, from a set other than the first. */
static void draw_with_several_sets(struct test *t, VkShaderStageFlags stages, uint32_t count)
{
    struct descriptor_buffer *heap = descriptor_buffer_create(t);
    VkDescriptorSetLayout layouts[MOST_SETS];
    VkDeviceSize offsets[MOST_SETS] = {0};
    for (uint32_t i = count; i-- > 0;) {
        const uint32_t words[4] = {100 + i};
        const struct buffered_set set = descriptor_buffer_add(
            t, heap, &uniform_buffer(addressable(t, words, sizeof words), .stages = stages), 1);
        layouts[i] = set.layout;
        offsets[i] = set.offset;
    }
    struct pass *pass = probe_pass_create(t, 1);
    const struct pipeline *pipeline = pipeline_create(
        t, .pass = pass, .vertex = "pipelines/sets.vert", .fragment = "pipelines/sets.frag",
        .layout = pipeline_layout_create(t, layouts, count),
        .flags = VK_PIPELINE_CREATE_DESCRIPTOR_BUFFER_BIT_EXT);
    pass_begin(t, pass);
    pipeline_bind(t, pipeline);
    descriptor_buffer_bind(t, heap);
    set_offset(t, pipeline, 0, 0, offsets[0]);
    t->vk->CmdSetDescriptorBufferOffsetsEXT(t->cmd, pipeline->bind_point, pipeline->layout, 1,
                                            count - 1, (uint32_t[MOST_SETS]){0}, offsets + 1);
    t->vk->CmdDraw(t->cmd, 3, 1, 0, 0);
    pass_end(t, pass);
    expect_words(t, image_read_bytes(t, pass->color[0]), (uint32_t[]){101, 103, 100, 103}, 4,
                 "100 plus the sets that the shaders read");
}

static void several_sets_at_once(struct test *t)
{
    draw_with_several_sets(t, CORE_STAGES, MAX_SETS);
}

/* A device that went through an adjustment is not used again. */
static void change_nothing(struct test *t, VkDeviceCreateInfo *info, VkDeviceQueueCreateInfo *queue)
{
    (void)t, (void)info, (void)queue;
}

/* The mask has bits that name no stage. A driver that indexes a table by them corrupts its own
 * state, so no other case may get this device. */
static void layouts_name_all_stages(struct test *t)
{
    check_result(t, test_create_device(t, change_nothing), "vkCreateDevice");
    draw_with_several_sets(t, VK_SHADER_STAGE_ALL,
                           MIN(t->limits->maxBoundDescriptorSets, MOST_SETS));
}

CASE("descriptorBuffer.several_sets", several_sets_at_once, NEEDS,
     .rule = "vkCmdSetDescriptorBufferOffsetsEXT");
CASE("descriptorBuffer.all_stages", layouts_name_all_stages, NEEDS, .own_device = true,
     .rule = "VkShaderStageFlagBits");

/* Set 0 lies in a buffer, or is pushed so that no buffer is bound at all. */
static void embedded_samplers_need_no_buffer(struct test *t)
{
    static const uint32_t texels[] = {10, 11, 12, 13};
    const bool pushes = test_enabled(t, "descriptorBufferPushDescriptors");
    if (pushes && !descriptor_buffer_properties(t)->bufferlessPushDescriptors)
        test_skip(t, "the device lacks bufferlessPushDescriptors");
    struct image *image = image_create(t, .format = VK_FORMAT_R32_UINT, .width = LENGTH(texels),
                                       .usage = VK_IMAGE_USAGE_SAMPLED_BIT);
    image_write(t, texels, image);
    struct buffer *results = addressable(t, NULL, 8);
    const struct descriptor resources[] = {storage_buffer(results, SEEN),
                                           sampled_image(view_create(t, image), SEEN)};
    const struct descriptor embedded[] = {
        DESCRIPTOR(SAMPLER,
                   .sampler = sampler_create(t, .addressModeU = VK_SAMPLER_ADDRESS_MODE_REPEAT),
                   .immutable = true, SEEN),
        DESCRIPTOR(SAMPLER,
                   .sampler =
                       sampler_create(t, .addressModeU = VK_SAMPLER_ADDRESS_MODE_MIRRORED_REPEAT),
                   .immutable = true, SEEN)};
    const VkDescriptorSetLayout layouts[] = {
        set_layout(t, resources, 2,
                   FOR_BUFFERS |
                       (pushes ? VK_DESCRIPTOR_SET_LAYOUT_CREATE_PUSH_DESCRIPTOR_BIT : 0)),
        set_layout(t, embedded, 2,
                   FOR_BUFFERS |
                       VK_DESCRIPTOR_SET_LAYOUT_CREATE_EMBEDDED_IMMUTABLE_SAMPLERS_BIT_EXT)};
    const struct pipeline *pipeline = compute_for(t, "pipelines/embedded.comp", layouts, 2);
    if (pushes) {
        bindings_bind(t, pipeline, 0, bindings_for_pushing(t, resources, 2));
    } else {
        struct descriptor_buffer *heap = descriptor_buffer_create(t);
        descriptor_buffer_bind(t, heap);
        set_offset(t, pipeline, 0, 0, descriptor_buffer_add(t, heap, resources, 2).offset);
    }
    t->vk->CmdBindDescriptorBufferEmbeddedSamplersEXT(t->cmd, pipeline->bind_point,
                                                      pipeline->layout, 1);
    dispatch(t, pipeline, 1, 1, 1);
    expect_words(t, buffer_read(t, results), (uint32_t[]){texels[1], texels[2]}, 2,
                 "the texel that a repeating and a mirroring sampler find at 1.375");
}

static const struct variant neighbours[] = {
    {"beside_buffer"}, {"beside_pushed", 0, "pushDescriptor descriptorBufferPushDescriptors"}, {0}};
CASE("descriptorBuffer.embedded_samplers.{neighbour}", embedded_samplers_need_no_buffer, NEEDS,
     .rule = "vkCmdBindDescriptorBufferEmbeddedSamplersEXT", .axes = {{"neighbour", neighbours}});

/* Each binding has room of its own for all its elements, inside the set. */
static void bindings_do_not_overlap(struct test *t)
{
    enum { TYPES = VK_DESCRIPTOR_TYPE_STORAGE_BUFFER + 1, ELEMENTS = 2 };
    struct descriptor descriptors[TYPES * ELEMENTS];
    for (uint32_t i = 0; i < LENGTH(descriptors); i++)
        descriptors[i] = (struct descriptor){i / ELEMENTS, .next_element = i % ELEMENTS};
    VkDescriptorSetLayout layout = set_layout(t, descriptors, LENGTH(descriptors), FOR_BUFFERS);
    VkDeviceSize size = 0, starts[TYPES] = {0}, ends[TYPES];
    t->vk->GetDescriptorSetLayoutSizeEXT(t->device, layout, &size);
    for (uint32_t i = 0; i < TYPES; i++) {
        t->vk->GetDescriptorSetLayoutBindingOffsetEXT(t->device, layout, i, &starts[i]);
        ends[i] = starts[i] + ELEMENTS * descriptor_size(t, i);
        expect(t, ends[i] <= size, "binding %u ends at byte %" PRIu64 " of a set of %" PRIu64, i,
               ends[i], size);
        for (uint32_t k = 0; k < i; k++)
            expect(t, MAX(starts[i], starts[k]) >= MIN(ends[i], ends[k]),
                   "bindings %u and %u overlap", k, i);
    }
}

CASE("descriptorBuffer.layout", bindings_do_not_overlap,
     .rule = "vkGetDescriptorSetLayoutBindingOffsetEXT");

enum { SHADER_OBJECTS = 0x100, LIBRARIES = 0x200 };

static void with_descriptor_buffers(struct test *t)
{
    const uint32_t options = param(t, "way");
    if (options & SHADER_OBJECTS)
        replay_through_shader_objects(t, 0);
    if (options & LIBRARIES)
        replay_through_libraries(t, &(struct library_plan){"[V][P][F][O]"});
    replay_through_descriptor_buffers(t, options);
    replay_source(t);
}

static const struct variant ways[] = {
    {"descriptorBuffer.replay", 0,
     .sources =
         "shaderUniformBufferArrayDynamicIndexing.read.plain.tess_control "
         "shaderStorageBufferArrayDynamicIndexing.write.plain "
         "shaderStorageImageArrayDynamicIndexing.write.image "
         "shaderSampledImageArrayDynamicIndexing.read.combined.fragment "
         "shaderSampledImageArrayDynamicIndexing.read.separate.vertex "
         "shaderInputAttachmentArrayDynamicIndexing.input.fragment "
         "shaderUniformTexelBufferArrayDynamicIndexing.uniform_texel.compute "
         "shaderStorageTexelBufferArrayDynamicIndexing.storage_texel.compute "
         "shaderSampledImageArrayNonUniformIndexing.access.combined.compute "
         "inlineUniformBlock.write.fragment rayQuery.stage.fragment rayTracingPipeline.launch "
         "descriptorBindingPartiallyBound.unwritten.storage_buffer "
         "descriptorBindingVariableDescriptorCount.sets.uniform_buffer "
         "nullDescriptor.query_and_sample.written.compute "
         "nullDescriptor.load.uniform.32bit.compute "
         "robustBufferAccess2.update.written.storage "
         "robustBufferAccess2.fetch.texel_buffer.rgba8i.compute "
         "mutableDescriptorType.write.storage_image "
         "mutableDescriptorType.copy_from_plain.uniform_texel"},
    {"descriptorBuffer.copied", DESCRIPTORS_COPIED,
     .sources = "shaderSampledImageArrayDynamicIndexing.read.combined.compute"},
    {"descriptorBuffer.shader_objects", SHADER_OBJECTS, SHADER_OBJECT_NEEDS,
     .sources = "shaderStorageBufferArrayDynamicIndexing.read.plain.fragment"},
    {"descriptorBuffer.libraries", LIBRARIES, "graphicsPipelineLibrary",
     .sources = "shaderUniformBufferArrayDynamicIndexing.read.plain.vertex"},
    {"descriptorBufferImageLayoutIgnored.replay", DESCRIPTORS_WRONG_LAYOUT, "descriptorBuffer",
     .sources = "shaderSampledImageArrayDynamicIndexing.read.combined.fragment "
                "shaderSampledImageArrayDynamicIndexing.read.separate.compute "
                "shaderStorageImageArrayDynamicIndexing.write.image "
                "shaderInputAttachmentArrayDynamicIndexing.input.fragment"},
    {"descriptorBufferPushDescriptors.replay", DESCRIPTORS_PUSHED, "descriptorBuffer",
     .sources = "pushDescriptor.*"},
    {0},
};

CASE("{way}.{source}", with_descriptor_buffers, NEEDS, .rule = "descriptorbuffers",
     .axes = {{"way", ways}});
