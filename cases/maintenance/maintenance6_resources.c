/* maintenance6: the null index buffer, the status of each bind, and the three properties. */
#include "framework/vkfeat.h"

#define BINDS 3

static void bind_indices(struct test *t, VkBuffer buffer)
{
    const VkIndexType type = (VkIndexType)param(t, "type");
    if (param(t, "command") == 2)
        t->vk->CmdBindIndexBuffer2(t->cmd, buffer, 0, buffer ? VK_WHOLE_SIZE : 0, type);
    else
        t->vk->CmdBindIndexBuffer(t->cmd, buffer, 0, type);
}

static VkBuffer live_indices(struct test *t)
{
    return index_buffer_create(t, (VkIndexType)param(t, "type"), (uint32_t[]){5, 9, 7, 3}, 4)
        ->handle;
}

static void expect_vertices(struct test *t, const struct vertex_log *log, const uint32_t *expected)
{
    const struct uvec4 *entries = vertex_log_end(t, log);
    for (uint32_t i = 0; i < log->slots; i++)
        expect_equal(t, entries[i].v[0], expected[i], "the vertex index of draw %u", i);
}

/* Without nullDescriptor no index may be fetched, but the binding must do no harm. */
static void null_index_buffer_is_accepted(struct test *t)
{
    const struct vertex_log *log = vertex_log_begin(t, "indices", 3, PIPELINE_DESC(.flags = 0));
    bind_indices(t, VK_NULL_HANDLE);
    vertex_log_single(t, log, 0);
    t->vk->CmdDrawIndexed(t->cmd, 0, 1, 0, 0, 0);
    vertex_log_single(t, log, 1);
    t->vk->CmdDraw(t->cmd, 1, 1, 42, 0);
    bind_indices(t, live_indices(t));
    vertex_log_single(t, log, 2);
    t->vk->CmdDrawIndexed(t->cmd, 1, 1, 1, 0, 0);
    expect_vertices(t, log, (uint32_t[]){POISON, 42, 9});
}

static void null_index_buffer_reads_zero(struct test *t)
{
    const VkDrawIndexedIndirectCommand record[] = {{3, 1, 1, 300}};
    struct buffer *records = indirect_buffer(t, record);
    const struct vertex_log *log = vertex_log_begin(t, "indices", 6, PIPELINE_DESC(.flags = 0));
    bind_indices(t, live_indices(t));
    vertex_log_single(t, log, 0);
    t->vk->CmdDrawIndexed(t->cmd, 1, 1, 0, 100, 0);

    bind_indices(t, VK_NULL_HANDLE);
    vertex_log_single(t, log, 1);
    t->vk->CmdDrawIndexed(t->cmd, 1, 1, 0, 0, 0);
    vertex_log_single(t, log, 2);
    t->vk->CmdDrawIndexed(t->cmd, 300, 1, 2, 100, 0);
    vertex_log_single(t, log, 3);
    t->vk->CmdDrawIndexed(t->cmd, 1, 1, 70000, 200, 0);
    vertex_log_single(t, log, 4);
    t->vk->CmdDrawIndexedIndirect(t->cmd, records->handle, 0, 1, 0);

    bind_indices(t, live_indices(t));
    vertex_log_single(t, log, 5);
    t->vk->CmdDrawIndexed(t->cmd, 1, 1, 2, 0, 0);
    expect_vertices(t, log, (uint32_t[]){105, 0, 100, 200, 300, 7});
}

static const struct variant bind_commands[] = {{"bind", 1}, {"bind2", 2, "maintenance5"}, {0}};

CASE("maintenance6.null_index_buffer.accepted.{command}.{type}", null_index_buffer_is_accepted,
     .rule = "vkCmdBindIndexBuffer", .axes = {{"command", bind_commands}, {"type", index_types}});
/* Only robustBufferAccess2 lets a draw go past the end of the bound range, which is empty here. */
CASE("maintenance6.null_index_buffer.reads_zero.{command}.{type}", null_index_buffer_reads_zero,
     .rule = "vkCmdBindIndexBuffer", .needs = "nullDescriptor robustBufferAccess2",
     .axes = {{"command", bind_commands}, {"type", index_types}});

/* Bind 1 has no status, and bind 2 has it behind another struct. */
struct statuses {
    VkResult results[BINDS];
    VkBindMemoryStatus structs[BINDS];
};

static void statuses_init(struct statuses *statuses)
{
    for (int i = 0; i < BINDS; i++) {
        statuses->results[i] = VK_RESULT_MAX_ENUM;
        statuses->structs[i] =
            (VkBindMemoryStatus){VK_STRUCTURE_TYPE_BIND_MEMORY_STATUS, NULL, &statuses->results[i]};
    }
}

static void expect_statuses(struct test *t, const struct statuses *statuses)
{
    for (int i = 0; i < BINDS; i += 2)
        expect_equal(t, (uint32_t)statuses->results[i], VK_SUCCESS, "the status of bind %d", i);
}

static void buffer_bind_status(struct test *t)
{
    struct statuses statuses;
    statuses_init(&statuses);
    const VkBindBufferMemoryDeviceGroupInfo group = {
        VK_STRUCTURE_TYPE_BIND_BUFFER_MEMORY_DEVICE_GROUP_INFO, &statuses.structs[2]};
    const void *chains[BINDS] = {&statuses.structs[0], NULL, &group};
    struct buffer *buffers[BINDS];
    VkBindBufferMemoryInfo binds[BINDS];
    for (int i = 0; i < BINDS; i++) {
        buffers[i] = buffer_create(t, .size = 4, .unbound = true);
        binds[i] = (VkBindBufferMemoryInfo){VK_STRUCTURE_TYPE_BIND_BUFFER_MEMORY_INFO, chains[i],
                                            buffers[i]->handle,
                                            memory_allocate(t, buffers[i]->requirements)->handle};
    }
    VK(t, BindBufferMemory2, t->device, BINDS, binds);
    expect_statuses(t, &statuses);

    for (uint32_t i = 0; i < BINDS; i++)
        buffer_write(t, buffers[i], 0, &(uint32_t){scramble(i)}, 4);
    for (uint32_t i = 0; i < BINDS; i++)
        expect_equal(t, *(uint32_t *)buffer_read(t, buffers[i]), scramble(i), "buffer %u", i);
}

static void image_bind_status(struct test *t)
{
    struct statuses statuses;
    statuses_init(&statuses);
    const VkBindImageMemoryDeviceGroupInfo group = {
        VK_STRUCTURE_TYPE_BIND_IMAGE_MEMORY_DEVICE_GROUP_INFO, &statuses.structs[2]};
    const void *chains[BINDS] = {&statuses.structs[0], NULL, &group};
    struct image *images[BINDS];
    VkBindImageMemoryInfo binds[BINDS];
    for (int i = 0; i < BINDS; i++) {
        images[i] = image_create(t, .format = VK_FORMAT_R32_UINT,
                                 .usage = VK_IMAGE_USAGE_SAMPLED_BIT, .unbound = true);
        binds[i] = (VkBindImageMemoryInfo){VK_STRUCTURE_TYPE_BIND_IMAGE_MEMORY_INFO, chains[i],
                                           images[i]->handle,
                                           memory_allocate(t, images[i]->requirements)->handle};
    }
    VK(t, BindImageMemory2, t->device, BINDS, binds);
    expect_statuses(t, &statuses);

    for (uint32_t i = 0; i < BINDS; i++) {
        image_initialize(t, images[i]);
        image_write(t, &(uint32_t){scramble(i)}, images[i]);
    }
    for (uint32_t i = 0; i < BINDS; i++)
        expect_equal(t, *(uint32_t *)image_read_bytes(t, images[i]), scramble(i), "image %u", i);
}

CASE("maintenance6.bind_status.buffers", buffer_bind_status, .rule = "VkBindMemoryStatus");
CASE("maintenance6.bind_status.images", image_bind_status, .rule = "VkBindMemoryStatus");

static const VkPhysicalDeviceMaintenance6Properties *properties(struct test *t)
{
    return test_properties(t, VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_MAINTENANCE_6_PROPERTIES);
}

/* An uncompressed view of several layers shows each block as one texel. */
static void block_view_of_many_layers(struct test *t)
{
    enum { BLOCKS = 2, LAYERS = 4, VIEWED = BLOCKS * BLOCKS * (LAYERS - 1) };
    if (!properties(t)->blockTexelViewCompatibleMultipleLayers)
        test_skip(t, "the device lacks blockTexelViewCompatibleMultipleLayers");
    struct image *image =
        image_create(t, .format = (VkFormat)param(t, "format"), .width = 4 * BLOCKS,
                     .height = 4 * BLOCKS, .layers = LAYERS, .usage = VK_IMAGE_USAGE_SAMPLED_BIT,
                     .flags = VK_IMAGE_CREATE_MUTABLE_FORMAT_BIT |
                              VK_IMAGE_CREATE_BLOCK_TEXEL_VIEW_COMPATIBLE_BIT);
    struct uvec4 blocks[BLOCKS * BLOCKS * LAYERS];
    for (uint32_t i = 0; i < 4 * LENGTH(blocks); i++)
        blocks[i / 4].v[i % 4] = scramble(i);
    image_write(t, blocks, image);

    struct view *view = view_create(t, image, .format = VK_FORMAT_R32G32B32A32_UINT, .layer = 1);
    const struct uvec4 *texels =
        probe(t, VK_SHADER_STAGE_COMPUTE_BIT, "maintenance/fetch_blocks", VIEWED,
              .bindings = bindings_create(t, combined_sampler(view, nearest_sampler(t))));
    expect_bytes(t, texels, blocks + BLOCKS * BLOCKS, VIEWED * sizeof *blocks, "the viewed blocks");
}

static const struct variant block_formats[] = {
    {"bc3", VK_FORMAT_BC3_UNORM_BLOCK},
    {"etc2", VK_FORMAT_ETC2_R8G8B8A8_UNORM_BLOCK},
    {"astc", VK_FORMAT_ASTC_4x4_UNORM_BLOCK},
    {0},
};

CASE("maintenance6.block_texel_view_layers.{format}", block_view_of_many_layers,
     .needs = "imageViewFormatReinterpretation", .rule = "VkPhysicalDeviceMaintenance6Properties",
     .axes = {{"format", block_formats}});

static void descriptor_count_covers_every_format(struct test *t)
{
    uint32_t supported = 0;
    for (const struct api_format *f = api_formats; f < api_formats + api_format_count; f++) {
        if (!f->chroma || !format_supports(t, f->format, VK_FORMAT_FEATURE_SAMPLED_IMAGE_BIT))
            continue;
        const VkPhysicalDeviceImageFormatInfo2 info = {
            VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_IMAGE_FORMAT_INFO_2, .format = f->format,
            .type = VK_IMAGE_TYPE_2D, .usage = VK_IMAGE_USAGE_SAMPLED_BIT};
        VkSamplerYcbcrConversionImageFormatProperties ycbcr = {
            VK_STRUCTURE_TYPE_SAMPLER_YCBCR_CONVERSION_IMAGE_FORMAT_PROPERTIES};
        VkImageFormatProperties2 answer = {VK_STRUCTURE_TYPE_IMAGE_FORMAT_PROPERTIES_2, &ycbcr};
        if (t->vk->GetPhysicalDeviceImageFormatProperties2(t->physical_device, &info, &answer) < 0)
            continue;
        supported++;
        expect_between(t, ycbcr.combinedImageSamplerDescriptorCount, 0,
                       properties(t)->maxCombinedImageSamplerDescriptorCount,
                       "combinedImageSamplerDescriptorCount of %s", f->name);
    }
    if (!supported)
        test_skip(t, "the device samples no YCbCr format");
}

CASE("maintenance6.combined_sampler_descriptor_count", descriptor_count_covers_every_format,
     .rule = "VkPhysicalDeviceMaintenance6Properties", .needs = "supported:samplerYcbcrConversion",
     .no_device = true);

/* Either answer is allowed, but there must be one. */
static void combiner_clamping_is_answered(struct test *t)
{
    VkPhysicalDeviceMaintenance6Properties answer = {
        VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_MAINTENANCE_6_PROPERTIES,
        .fragmentShadingRateClampCombinerInputs = POISON};
    t->vk->GetPhysicalDeviceProperties2(
        t->physical_device,
        &(VkPhysicalDeviceProperties2){VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_PROPERTIES_2, &answer});
    expect_one_of(t, answer.fragmentShadingRateClampCombinerInputs, ONE_OF(VK_FALSE, VK_TRUE),
                  "fragmentShadingRateClampCombinerInputs");
}

CASE("maintenance6.clamp_combiner_inputs.reported", combiner_clamping_is_answered,
     .rule = "VkPhysicalDeviceMaintenance6Properties", .no_device = true);
