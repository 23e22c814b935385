/* What goes into the vertex stage, between the stages, and out of the fragment stage. */
#include "cases/limits/reach.h"

#define MOST_ATTRIBUTES 64

struct vertex_input {
    VkPipelineVertexInputStateCreateInfo info;
    VkVertexInputBindingDescription bindings[MOST_ATTRIBUTES];
    VkVertexInputAttributeDescription attributes[MOST_ATTRIBUTES];
};

static void use_vertex_input(struct test *t, VkGraphicsPipelineCreateInfo *info, const void *input)
{
    (void)t;
    info->pVertexInputState = input;
}

/* Draws vertex 2. Attribute i is `first_offset` plus 4 i bytes into binding i, or into the only
 * one. */
static void check_attributes(struct test *t, uint32_t count, uint32_t binding_count,
                             uint32_t first_offset, uint32_t stride)
{
    enum { BINDING_GAP = 516 };
    const uint32_t word_count =
        (MOST_ATTRIBUTES * BINDING_GAP + 3 * stride + first_offset) / 4 + MOST_ATTRIBUTES;
    uint32_t *words = NEW(t, uint32_t, word_count), expected = 0;
    for (uint32_t i = 0; i < word_count; i++)
        words[i] = scramble(i);
    struct buffer *buffer = buffer_create(t, .size = 4 * word_count, .data = words,
                                          .usage = VK_BUFFER_USAGE_VERTEX_BUFFER_BIT);

    struct vertex_input *input = NEW(t, struct vertex_input, 1);
    input->info = (VkPipelineVertexInputStateCreateInfo){
        VK_STRUCTURE_TYPE_PIPELINE_VERTEX_INPUT_STATE_CREATE_INFO,
        NULL,
        0,
        binding_count,
        input->bindings,
        count,
        input->attributes};
    struct pass *pass = probe_pass_create(t, 1);
    pass_begin(t, pass);
    for (uint32_t i = 0; i < count; i++) {
        const uint32_t binding = i % binding_count, offset = first_offset + 4 * i;
        input->bindings[binding] = (VkVertexInputBindingDescription){binding, stride};
        input->attributes[i] =
            (VkVertexInputAttributeDescription){i, binding, VK_FORMAT_R32_UINT, offset};
        t->vk->CmdBindVertexBuffers(t->cmd, binding, 1, &buffer->handle,
                                    &(VkDeviceSize){binding * BINDING_GAP});
        expected = expected * 31 + words[(binding * BINDING_GAP + 2 * stride + offset) / 4];
    }
    pipeline_bind(t, pipeline_create(t, .pass = pass,
                                     .vertex = test_format(t, "limits/attributes.%u.vert", count),
                                     .fragment = "probe/result.frag",
                                     .state.topology = VK_PRIMITIVE_TOPOLOGY_POINT_LIST,
                                     .adjust = use_vertex_input, .adjust_data = &input->info));
    t->vk->CmdDraw(t->cmd, 1, 1, 2, 0);
    pass_end(t, pass);
    expect_equal(t, *(uint32_t *)image_read_bytes(t, pass->color[0]), expected,
                 "the checksum of %u attributes in %u bindings, from offset %u with stride %u,",
                 count, binding_count, first_offset, stride);
}

#define ATTRIBUTE_COUNTS BUILT(1, 16, 28, 29, 31, 32, 64)

static void attribute_count(struct test *t)
{
    check_attributes(t, reach_built(t, t->limits->maxVertexInputAttributes, ATTRIBUTE_COUNTS), 1, 0,
                     256);
}

static void binding_count(struct test *t)
{
    const uint32_t count = reach_built(t, t->limits->maxVertexInputAttributes, ATTRIBUTE_COUNTS);
    check_attributes(
        t, count,
        (uint32_t)reach(t, t->limits->maxVertexInputBindings, count, "one for each attribute"), 0,
        256);
}

/* A portability device may need the attribute to lie within the stride. */
static void attribute_offset(struct test *t)
{
    const uint32_t most = test_enabled(t, "vertexAttributeAccessBeyondStride")
                              ? 1 << 20
                              : t->limits->maxVertexInputBindingStride - 4;
    const uint32_t offset =
        (uint32_t)reach(t, t->limits->maxVertexInputAttributeOffset, most, BY_WORK) / 4 * 4;
    check_attributes(t, 1, 1, offset, MIN(t->limits->maxVertexInputBindingStride, 1 << 20) / 4 * 4);
}

static void binding_stride(struct test *t)
{
    check_attributes(t, 1, 1, 8,
                     (uint32_t)reach(t, t->limits->maxVertexInputBindingStride, 1 << 20, BY_WORK) /
                         4 * 4);
}

REACH("maxVertexInputAttributes", "", attribute_count);
REACH("maxVertexInputBindings", "", binding_count);
REACH("maxVertexInputAttributeOffset", "", attribute_offset,
      .needs = "optional:vertexAttributeAccessBeyondStride");
REACH("maxVertexInputBindingStride", "", binding_stride);

/* 2^32 - 1 is the restart value. */
static void index_value(struct test *t)
{
    const uint32_t most = test_enabled(t, "fullDrawIndexUint32") ? UINT32_MAX - 1 : (1 << 24) - 1;
    const uint32_t index = MIN(t->limits->maxDrawIndexedIndexValue, most);
    const struct vertex_log *log = vertex_log_begin(t, "indices", 1, PIPELINE_DESC(.flags = 0));
    t->vk->CmdBindIndexBuffer(t->cmd,
                              index_buffer_create(t, VK_INDEX_TYPE_UINT32, &index, 1)->handle, 0,
                              VK_INDEX_TYPE_UINT32);
    vertex_log_single(t, log, 0);
    t->vk->CmdDrawIndexed(t->cmd, 1, 1, 0, 0, 0);
    expect_equal(t, vertex_log_end(t, log)->v[0], index, "VertexIndex");
}

REACH("maxDrawIndexedIndexValue", "", index_value, .needs = "optional:fullDrawIndexUint32");

/* A stage's outputs are the next one's inputs, so the smallest limit on the way binds them all. */
static void components(struct test *t)
{
    const VkPhysicalDeviceLimits *l = t->limits;
    const bool tessellates = test_enabled(t, "tessellationShader"),
               has_geometry = test_enabled(t, "geometryShader");
    uint32_t most = MIN(l->maxVertexOutputComponents, l->maxFragmentInputComponents + 4);
    if (tessellates)
        most = MIN(most, MIN(MIN(l->maxTessellationControlPerVertexInputComponents,
                                 l->maxTessellationControlPerVertexOutputComponents),
                             MIN(l->maxTessellationEvaluationInputComponents,
                                 l->maxTessellationEvaluationOutputComponents)));
    if (has_geometry)
        most = MIN(most, MIN(l->maxGeometryInputComponents, l->maxGeometryOutputComponents));
    const uint32_t count = reach_built(t, most, BUILT(64, 112, 124, 128)) / 4 - 1;
#define STAGE(used, ending) ((used) ? test_format(t, "limits/varyings.%u." ending, count) : NULL)

    struct pass *pass = probe_pass_create(t, 1);
    pass_begin(t, pass);
    pipeline_bind(t, pipeline_create(t, .pass = pass, .vertex = STAGE(true, "vert"),
                                     .tess_control = STAGE(tessellates, "tesc"),
                                     .tess_evaluation = STAGE(tessellates, "tese"),
                                     .geometry = STAGE(has_geometry, "geom"),
                                     .fragment = STAGE(true, "frag"),
                                     .state.patch_size = tessellates ? 3 : 0));
    t->vk->CmdDraw(t->cmd, 3, 1, 0, 100);
    pass_end(t, pass);

    uint32_t expected[4] = {0};
    for (uint32_t n = 0; n < 4 * count; n++) {
        uint32_t value = 101 + n;
        for (int stage = 0; stage < 2 * tessellates + has_geometry; stage++)
            value = value * 3 + n / 4;
        expected[n % 4] = expected[n % 4] * 31 + value;
    }
    expect_words(t, image_read_bytes(t, pass->color[0]), expected, 4,
                 "the checksums of %u locations", count);
}

REACH("maxVertexOutputComponents", "", components);
REACH("maxTessellationControlPerVertexOutputComponents", "", components,
      .needs = "tessellationShader");
REACH("maxGeometryOutputComponents", "", components, .needs = "geometryShader");

static void color_attachments(struct test *t)
{
    const VkPhysicalDeviceLimits *l = t->limits;
    const uint32_t count =
        reach_built(t,
                    MIN(MIN(l->maxColorAttachments, l->maxFragmentOutputAttachments),
                        l->maxFragmentCombinedOutputResources),
                    BUILT(4, 7, 8));
    struct pass_desc desc = {1, 1, 1, VK_SAMPLE_COUNT_1_BIT};
    for (uint32_t i = 0; i < count; i++)
        desc.color[i].format = VK_FORMAT_R32_UINT;
    struct pass *pass = pass_create_described(t, &desc);
    pass_begin(t, pass);
    draw(t,
         pipeline_create(t, .pass = pass, .vertex = "common/fullscreen.vert",
                         .fragment = test_format(t, "common/numbered_outputs.%u.frag", count)),
         3);
    pass_end(t, pass);
    for (uint32_t i = 0; i < count; i++)
        expect_equal(t, *(uint32_t *)image_read_bytes(t, pass->color[i]), 10 + i, "attachment %u",
                     i);
}

static void combined_outputs(struct test *t)
{
    const VkPhysicalDeviceLimits *l = t->limits;
    const uint32_t most_images =
        MIN(MIN(l->maxPerStageDescriptorStorageImages, l->maxPerStageResources - 1), 1000);
    const uint32_t count =
        (uint32_t)reach(t, l->maxFragmentCombinedOutputResources, most_images + 1,
                        "one attachment and the most storage images") -
        1;
    struct descriptor *images = NEW(t, struct descriptor, count);
    for (uint32_t i = 0; i < count; i++)
        images[i] =
            storage_image(i < 2 || i == count - 1
                              ? view_create(t, image_create(t, .format = VK_FORMAT_R32_UINT,
                                                            .usage = VK_IMAGE_USAGE_STORAGE_BIT))
                              : images[1].view,
                          .next_element = i > 0);
    struct pass *pass = pass_create(t, .width = 1, .color = {{VK_FORMAT_R32_UINT}});
    pass_begin(t, pass);
    draw(t,
         pipeline_create(t, .pass = pass, .vertex = "common/fullscreen.vert",
                         .fragment = "limits/combined_outputs.frag", .constants = WORDS(count),
                         .bindings = bindings_from_array(t, images, count)),
         3);
    pass_end(t, pass);
    struct image *written[] = {images[0].view->image, images[count - 1].view->image,
                               pass->color[0]};
    for (uint32_t i = 0; i < LENGTH(written); i++)
        expect_equal(t, *(uint32_t *)image_read_bytes(t, written[i]), i + 1,
                     "output %u of (first image, last image, attachment)", i);
}

REACH("maxColorAttachments", "", color_attachments);
REACH("maxFragmentCombinedOutputResources", "", combined_outputs,
      .needs = "fragmentStoresAndAtomics");
