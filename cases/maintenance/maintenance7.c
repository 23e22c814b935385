/* maintenance7, item by item. */
#include "framework/subpass.h"
#include "framework/vkfeat.h"

static const VkPhysicalDeviceMaintenance7PropertiesKHR *own_properties(struct test *t)
{
    return test_properties(t, VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_MAINTENANCE_7_PROPERTIES_KHR);
}

#define STRIPES 5

/* Draw n covers the pixels from n on, so each shows only if all come in order. */
static void mixes_inline_and_secondary(struct test *t)
{
    struct pass *pass = pass_create(t, .width = STRIPES, .color = {{VK_FORMAT_R32_SFLOAT}},
                                    .dynamic_rendering = param(t, "pass"));
    pass_begin_for_both(t, pass);
    for (uint32_t i = 0; i < STRIPES; i++) {
        VkCommandBuffer primary = (i + param(t, "first")) % 2 ? secondary_begin(t, pass) : NULL;
        pass_set_viewport(t, pass);
        pipeline_bind(t, canvas_pipeline(t, pass));
        canvas_rectangle(t, pass, (struct canvas_vertex){(float)i, 0, 0, {(float)i + 1}},
                         (struct canvas_vertex){STRIPES, 1});
        if (primary)
            secondary_execute(t, primary);
    }
    pass_end(t, pass);
    const struct picture *actual = image_read(t, pass->color[0]);
    for (uint32_t i = 0; i < STRIPES; i++)
        expect_between(t, actual->texels[i].v[0], i + 0.9, i + 1.1, "the last draw at pixel %u", i);
}

static const struct variant passes[] = {
    {"render_pass", false}, {"dynamic_rendering", true, "dynamicRendering"}, {0}};
static const struct variant firsts[] = {{"inline_first", 0}, {"secondary_first", 1}, {0}};
CASE("maintenance7.mixed_contents.{pass}.{first}", mixes_inline_and_secondary,
     .rule = "features-maintenance7", .axes = {{"pass", passes}, {"first", firsts}});

static uint32_t list_layers(struct test *t, VkPhysicalDeviceLayeredApiPropertiesKHR *layers,
                            uint32_t room)
{
    VkPhysicalDeviceLayeredApiPropertiesListKHR list = {
        VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_LAYERED_API_PROPERTIES_LIST_KHR, NULL, room, layers};
    t->vk->GetPhysicalDeviceProperties2(
        t->physical_device,
        &(VkPhysicalDeviceProperties2){VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_PROPERTIES_2, &list});
    expect(t, list.pLayeredApis == layers, "the query changed pLayeredApis");
    return list.layeredApiCount;
}

/* The limits and sparse properties of a Vulkan device underneath are filled with zeros. */
static void expect_no_inner_limits(struct test *t, uint32_t count)
{
    VkPhysicalDeviceLayeredApiPropertiesKHR *layers =
        NEW(t, VkPhysicalDeviceLayeredApiPropertiesKHR, count);
    VkPhysicalDeviceLayeredApiVulkanPropertiesKHR *inner =
        NEW(t, VkPhysicalDeviceLayeredApiVulkanPropertiesKHR, count);
    for (uint32_t i = 0; i < count; i++) {
        layers[i].sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_LAYERED_API_PROPERTIES_KHR;
        layers[i].pNext = &inner[i];
        inner[i].sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_LAYERED_API_VULKAN_PROPERTIES_KHR;
        inner[i].properties.sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_PROPERTIES_2;
        inner[i].properties.properties.limits.maxImageDimension2D = POISON;
        inner[i].properties.properties.sparseProperties.residencyAlignedMipSize = POISON;
    }
    list_layers(t, layers, count);
    for (uint32_t i = 0; i < count; i++) {
        const VkPhysicalDeviceProperties *properties = &inner[i].properties.properties;
        if (layers[i].layeredAPI == VK_PHYSICAL_DEVICE_LAYERED_API_VULKAN_KHR)
            expect(t,
                   !properties->limits.maxImageDimension2D &&
                       !properties->sparseProperties.residencyAlignedMipSize,
                   "the limits and sparse properties of layer %u are not zero", i);
    }
}

static void lists_layered_apis(struct test *t)
{
    enum { UNWRITTEN = 77 };
    const uint32_t count = list_layers(t, NULL, UNWRITTEN);
    if (!expect(t, count != UNWRITTEN, "the query left layeredApiCount as it was"))
        return;
    if (count)
        expect_no_inner_limits(t, MIN(count, 16));
    for (uint32_t room = 1; room <= MIN(count, 16) + 1; room++) {
        test_doing(t, "with room for %u of %u layers", room, count);
        VkPhysicalDeviceLayeredApiPropertiesKHR *layers =
            NEW(t, VkPhysicalDeviceLayeredApiPropertiesKHR, room + 1);
        for (uint32_t i = 0; i <= room; i++) {
            layers[i].sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_LAYERED_API_PROPERTIES_KHR;
            memset(layers[i].deviceName, '?', sizeof layers[i].deviceName);
        }
        expect_equal(t, list_layers(t, layers, room), MIN(room, count), "layeredApiCount");
        for (uint32_t i = 0; i <= room; i++)
            expect_equal(t, memchr(layers[i].deviceName, 0, sizeof layers[i].deviceName) != NULL,
                         i < MIN(room, count), "whether element %u got a terminated name", i);
    }
}
CASE("maintenance7.layered_apis", lists_layered_apis,
     .rule = "VkPhysicalDeviceLayeredApiPropertiesListKHR");

#define MOST_BUFFERS 48 /* of each kind */

/* Three bindings: the first buffer, an array of those between, which another stage sees, and the
 * last. Descriptor n reads word 64 * n, by its dynamic offset. */
static void add_dynamic(struct descriptor *descriptors, uint32_t *total, VkDescriptorType type,
                        struct buffer *buffer, uint32_t count)
{
    for (uint32_t i = 0; i < count; i++, ++*total)
        descriptors[*total] =
            (struct descriptor){type,
                                buffer,
                                .range = 4,
                                .dynamic_offset = 256 * *total,
                                .next_element = i > 1 && i + 1 < count,
                                .stages = i && i + 1 < count ? VK_SHADER_STAGE_VERTEX_BIT
                                                             : VK_SHADER_STAGE_COMPUTE_BIT};
}

/* One kind gets all that it may, the other what is left of the total. */
static void holds_dynamic_buffers(struct test *t)
{
    const VkPhysicalDeviceMaintenance7PropertiesKHR *limits = own_properties(t);
    const uint32_t per_stage = MIN(t->limits->maxPerStageResources / 2, MOST_BUFFERS);
    uint32_t counts[] = {MIN(limits->maxDescriptorSetTotalUniformBuffersDynamic,
                             MIN(t->limits->maxPerStageDescriptorUniformBuffers, per_stage) + 2),
                         MIN(limits->maxDescriptorSetTotalStorageBuffersDynamic,
                             MIN(t->limits->maxPerStageDescriptorStorageBuffers, per_stage) + 2)};
    counts[0] = MIN(counts[0], t->limits->maxDescriptorSetUniformBuffers);
    counts[1] = MIN(counts[1], t->limits->maxDescriptorSetStorageBuffers - 1);
    const int64_t favoured = param(t, "most");
    counts[favoured] = MIN(counts[favoured], limits->maxDescriptorSetTotalBuffersDynamic - 3);
    counts[!favoured] =
        MIN(counts[!favoured], limits->maxDescriptorSetTotalBuffersDynamic - counts[favoured]);
    if (MIN(counts[0], counts[1]) < 3)
        test_fail(t, "the limits allow fewer dynamic buffers than Vulkan requires");

    const uint32_t word_count = 64 * (counts[0] + counts[1] + 1);
    uint32_t *words = NEW(t, uint32_t, word_count);
    for (uint32_t i = 0; i < word_count; i++)
        words[i] = i;
    struct buffer *source = buffer_create(t, .size = 4 * word_count, .data = words,
                                          .usage = VK_BUFFER_USAGE_UNIFORM_BUFFER_BIT |
                                                   VK_BUFFER_USAGE_STORAGE_BUFFER_BIT);
    struct buffer *results =
        buffer_create(t, .size = 16, .usage = VK_BUFFER_USAGE_STORAGE_BUFFER_BIT);
    struct descriptor descriptors[2 * MOST_BUFFERS + 5] = {
        storage_buffer(results, .stages = VK_SHADER_STAGE_COMPUTE_BIT)};
    uint32_t total = 1;
    add_dynamic(descriptors, &total, VK_DESCRIPTOR_TYPE_UNIFORM_BUFFER_DYNAMIC, source, counts[0]);
    add_dynamic(descriptors, &total, VK_DESCRIPTOR_TYPE_STORAGE_BUFFER_DYNAMIC, source, counts[1]);
    dispatch(t,
             pipeline_create(t, .compute = "maintenance/dynamic_ends.comp",
                             .bindings = bindings_from_array(t, descriptors, total)),
             1, 1, 1);
    expect_words(t, buffer_read(t, results),
                 (uint32_t[]){64, 64 * counts[0], 64 * (counts[0] + 1), 64 * (total - 1)}, 4,
                 "the first and last of %u uniform and of %u storage buffers", counts[0],
                 counts[1]);
}

static const struct variant kinds[] = {{"uniform", 0}, {"storage", 1}, {0}};
CASE("maintenance7.dynamic_buffers.{most}", holds_dynamic_buffers,
     .rule = "limits-maxDescriptorSetTotalBuffersDynamic", .axes = {{"most", kinds}});

/* No other query can pass 32 bits in a short test. */
static void wraps_narrow_results(struct test *t)
{
    if (!t->snapshot->queue_families[t->queue_family].timestampValidBits)
        test_skip(t, "the queue has no timestamps");
    struct query_pool *pool = query_pool_create(t, VK_QUERY_TYPE_TIMESTAMP, 1, 0);
    t->vk->CmdWriteTimestamp(t->cmd, VK_PIPELINE_STAGE_BOTTOM_OF_PIPE_BIT, pool->handle, 0);
    const uint64_t wide = *query_results(t, pool, 0, VK_QUERY_RESULT_64_BIT);
    if (wide <= UINT32_MAX)
        test_note(t, "the timestamp has not passed 32 bits yet");
    expect_equal(t, *query_results(t, pool, 0, (uint32_t)param(t, "reading")), (uint32_t)wide,
                 "the 32-bit result of the timestamp %#" PRIx64, wide);
}

static const struct variant readings[] = {{"get", 0}, {"copy", READ_BY_COPY}, {0}};
CASE("maintenance7.query_wraps.{reading}", wraps_narrow_results,
     .rule = "queries-operation-memorylayout", .axes = {{"reading", readings}});

/* One aspect is attached, cleared and drawn to, while the shader samples the other. */
static void writes_one_aspect(struct test *t)
{
    if (!own_properties(t)->separateDepthStencilAttachmentAccess)
        test_skip(t, "separateDepthStencilAttachmentAccess is false");
    const VkImageAspectFlags read = (VkImageAspectFlags)param(t, "sampled");
    const bool writes_depth = read == VK_IMAGE_ASPECT_STENCIL_BIT;
    struct pass *pass = pass_create(t, .width = 16, .height = 16, .color = {{VK_FORMAT_R32_SFLOAT}},
                                    .dynamic_rendering = true,
                                    .depth = {depth_stencil_format(t), VK_IMAGE_USAGE_SAMPLED_BIT,
                                              .clear.depthStencil = {1, 3}});
    image_transition(t, pass->depth, VK_IMAGE_LAYOUT_GENERAL);
    t->vk->CmdClearDepthStencilImage(t->cmd, pass->depth->handle, VK_IMAGE_LAYOUT_GENERAL,
                                     &(VkClearDepthStencilValue){0.5F, 90}, 1,
                                     &pass->desc.depth.view->range);
    struct rendering *rendering = pass_rendering(t, pass);
    (writes_depth ? &rendering->stencil : &rendering->depth)->imageView = VK_NULL_HANDLE;
    const VkStencilOpState increment = {.passOp = VK_STENCIL_OP_INCREMENT_AND_WRAP,
                                        .compareOp = VK_COMPARE_OP_ALWAYS,
                                        .writeMask = 0xff};
    pass_begin(t, pass);
    draw(t,
         pipeline_create(
             t, .pass = pass, .vertex = "common/fullscreen.vert",
             .fragment =
                 test_format(t, "maintenance/other_aspect.%s.frag", param_name(t, "sampled")),
             .bindings =
                 bindings_create(t, combined_sampler(view_create(t, pass->depth, .aspect = read),
                                                     nearest_sampler(t))),
             .adjust = keep_rendering_aspects, .adjust_data = &(VkImageAspectFlags){~read},
             .state.depth_stencil = {.depthTestEnable = writes_depth,
                                     .depthWriteEnable = writes_depth,
                                     .depthCompareOp = VK_COMPARE_OP_LESS,
                                     .stencilTestEnable = !writes_depth,
                                     .front = increment,
                                     .back = increment}),
         3);
    pass_end(t, pass);
    const struct picture *pictures[] = {
        image_read(t, pass->color[0]), image_read(t, pass->depth),
        image_read(t, pass->depth, .aspect = VK_IMAGE_ASPECT_STENCIL_BIT)};
    const double values[] = {writes_depth ? 90 : 0.5, writes_depth ? 0 : 0.5,
                             writes_depth ? 90 : 4};
    static const char *const names[] = {"what was sampled", "depth", "stencil"};
    for (size_t i = 0; i < LENGTH(pictures); i++)
        expect_picture(
            t, pictures[i],
            reference_create(t, pictures[i], texel_within(TEXEL(values[i], 0, 0, 1), 1e-4)), "%s",
            names[i]);
}

static const struct variant aspects[] = {
    {"depth", VK_IMAGE_ASPECT_DEPTH_BIT}, {"stencil", VK_IMAGE_ASPECT_STENCIL_BIT}, {0}};
CASE("maintenance7.separate_aspects.{sampled}", writes_one_aspect, .needs = "dynamicRendering",
     .rule = "limits-separateDepthStencilAttachmentAccess", .axes = {{"sampled", aspects}});
