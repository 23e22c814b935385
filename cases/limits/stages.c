/* How much the optional stages can take in and put out, and how many views and instances a draw
 * has. */
#include "cases/limits/reach.h"

/* Pixel n of the row must hold n. */
static void expect_marks(struct test *t, struct pass *pass)
{
    pass_end(t, pass);
    const struct uvec4 *marks = image_read_bytes(t, pass->color[0]);
    for (uint32_t n = 0; n < pass->desc.width; n++)
        expect_equal(t, marks[n].v[0], n, "pixel %u of %u", n, pass->desc.width);
}

static void check_geometry(struct test *t, const char *shader, const char *fragment, uint32_t count)
{
    struct pass *pass = probe_pass_create(t, count);
    pass_begin(t, pass);
    draw(t,
         pipeline_create(t, .pass = pass, .vertex = "probe/index.vert",
                         .geometry = test_format(t, "limits/%s.%u.geom", shader, count),
                         .fragment = fragment, .state.topology = VK_PRIMITIVE_TOPOLOGY_POINT_LIST),
         1);
    expect_marks(t, pass);
}

static void geometry_invocations(struct test *t)
{
    check_geometry(
        t, "invocations", "probe/result.frag",
        reach_built(t, t->limits->maxGeometryShaderInvocations, BUILT(32, 64, 127, 128)));
}

static void geometry_vertices(struct test *t)
{
    const uint64_t most = reach(t, t->limits->maxGeometryOutputVertices,
                                t->limits->maxGeometryTotalOutputComponents / 4,
                                "within maxGeometryTotalOutputComponents");
    check_geometry(t, "vertices", "limits/own_place.frag",
                   reach_built(t, (uint32_t)most, BUILT(256)));
}

REACH("maxGeometryShaderInvocations", "", geometry_invocations, .needs = "geometryShader");
REACH("maxGeometryOutputVertices", "", geometry_vertices, .needs = "geometryShader");

static void patch_size(struct test *t)
{
    const uint32_t size = reach_built(t, t->limits->maxTessellationPatchSize, BUILT(32));
    struct pass *pass = probe_pass_create(t, 1);
    pass_begin(t, pass);
    draw(t,
         pipeline_create(t, .pass = pass, .vertex = "probe/index.vert",
                         .tess_control = "limits/large_patch.tesc",
                         .tess_evaluation = "limits/large_patch.tese",
                         .fragment = "probe/result.frag", .state.patch_size = size),
         size);
    pass_end(t, pass);
    uint32_t expected[] = {size, 0, 0};
    for (uint32_t i = 0; i < size; i++)
        expected[1] = expected[1] * 31 + size - 1 - i;
    for (uint32_t i = 0; i < 4 * 26; i++)
        expected[2] = expected[2] * 31 + size + i;
    expect_words(t, image_read_bytes(t, pass->color[0]), expected, 3,
                 "(patch size, checksum of the vertices, checksum of the patch's data)");
}

REACH("maxTessellationPatchSize", "", patch_size, .needs = "tessellationShader");

static void mesh_outputs(struct test *t)
{
    const VkPhysicalDeviceMeshShaderPropertiesEXT *limits =
        test_properties(t, VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_MESH_SHADER_PROPERTIES_EXT);
    struct pass *pass = probe_pass_create(
        t, reach_built(t, MIN(limits->maxMeshOutputVertices, limits->maxMeshOutputPrimitives),
                       BUILT(256)));
    pass_begin(t, pass);
    pipeline_bind(t, pipeline_create(t, .pass = pass, .mesh = "limits/outputs.mesh",
                                     .fragment = "probe/result.frag"));
    t->vk->CmdDrawMeshTasksEXT(t->cmd, 1, 1, 1);
    expect_marks(t, pass);
}

REACH("maxMeshOutputVertices", "", mesh_outputs, .needs = "meshShader VK_VERSION_1_2");

static void feedback_buffers(struct test *t)
{
    enum { VERTICES = 3, STRIDE = 256 };
    const VkPhysicalDeviceTransformFeedbackPropertiesEXT *limits =
        test_properties(t, VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_TRANSFORM_FEEDBACK_PROPERTIES_EXT);
    const uint32_t count = reach_built(t, limits->maxTransformFeedbackBuffers, BUILT(1, 4));
    reach_built(t, limits->maxTransformFeedbackBufferDataStride, BUILT(STRIDE));
    struct buffer *buffer = buffer_create(
        t, .size = VERTICES * STRIDE, .usage = VK_BUFFER_USAGE_TRANSFORM_FEEDBACK_BUFFER_BIT_EXT);
    struct pass *pass = pass_create(t, .width = 1);
    pass_begin(t, pass);
    pipeline_bind(t, pipeline_create(t, .pass = pass,
                                     .vertex = test_format(t, "limits/feedback.%u.vert", count),
                                     .state.topology = VK_PRIMITIVE_TOPOLOGY_POINT_LIST,
                                     .state.raster.rasterizerDiscardEnable = true));
    t->vk->CmdBindTransformFeedbackBuffersEXT(t->cmd, count - 1, 1, &buffer->handle,
                                              &(VkDeviceSize){0}, NULL);
    t->vk->CmdBeginTransformFeedbackEXT(t->cmd, 0, 0, NULL, NULL);
    t->vk->CmdDraw(t->cmd, VERTICES, 1, 7, 0);
    t->vk->CmdEndTransformFeedbackEXT(t->cmd, 0, 0, NULL, NULL);
    pass_end(t, pass);
    const uint32_t *words = buffer_read(t, buffer);
    for (uint32_t i = 0; i < VERTICES; i++)
        expect_equal(t, words[(i + 1) * STRIDE / 4 - 1], 7 + i,
                     "the last word of record %u in buffer %u", i, count - 1);
}

REACH("maxTransformFeedbackBuffers", "", feedback_buffers, .needs = "transformFeedback");

/* Every view, at the last instance index but one. */
static void multiview_extent(struct test *t)
{
    const VkPhysicalDeviceMultiviewProperties *limits =
        test_properties(t, VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_MULTIVIEW_PROPERTIES);
    const uint32_t views =
        (uint32_t)reach(t, limits->maxMultiviewViewCount, 32, "the bits of a view mask");
    /* The validation layer counts the index after the last one. */
    const uint32_t instance = limits->maxMultiviewInstanceIndex - 1;
    struct pass *pass =
        pass_create(t, .width = 1, .layers = views, .view_mask = UINT32_MAX >> (32 - views),
                    .color = {{VK_FORMAT_R32G32B32A32_UINT}});
    pass_begin(t, pass);
    pipeline_bind(t, pipeline_create(t, .pass = pass, .vertex = "common/vertex_log.indices.vert",
                                     .fragment = "probe/result.frag",
                                     .state.topology = VK_PRIMITIVE_TOPOLOGY_POINT_LIST,
                                     .push = WORDS(0, 1, 0, 0, instance)));
    t->vk->CmdDraw(t->cmd, 1, 1, 0, instance);
    pass_end(t, pass);
    const struct uvec4 *layers = image_read_bytes(t, pass->color[0]);
    for (uint32_t view = 0; view < views; view++)
        expect_equal(t, layers[view].v[1], instance, "InstanceIndex in view %u", view);
}

REACH("maxMultiviewInstanceIndex", "", multiview_extent, .needs = "multiview");

static void samples_without_attachments(struct test *t)
{
    const uint32_t samples = (uint32_t)param(t, "samples");
    if (!(t->limits->framebufferNoAttachmentsSampleCounts & samples))
        test_skip(t, "the device lacks this sample count without attachments");
    const struct descriptor mask = input_data(t, (uint32_t[4]){0}, 16);
    struct pass *pass = pass_create(t, .width = 1, .samples = (VkSampleCountFlagBits)samples);
    pass_begin(t, pass);
    draw(t,
         pipeline_create(t, .pass = pass, .vertex = "common/fullscreen.vert",
                         .fragment = "raster/record_coverage.frag",
                         .bindings = bindings_create(t, mask), .push = WORDS(0)),
         3);
    pass_end(t, pass);
    expect_equal(t, *(uint32_t *)buffer_read(t, mask.buffer), (1U << samples) - 1,
                 "the coverage of a whole pixel");
}

REACH("framebufferNoAttachmentsSampleCounts", ".{samples}", samples_without_attachments,
      .needs = "fragmentStoresAndAtomics", .axes = {{"samples", multisample_counts}});
