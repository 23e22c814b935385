/* maintenance5: the items about images, buffers, pipelines and queries to the device. */
#include "framework/constant_pipeline.h"
#include "framework/shader_library.h"

/* Both formats are optional. */
static void new_format(struct test *t)
{
    const struct api_format *format = format_find((VkFormat)param(t, "format"));
    const uint16_t bits = 0x9a53;
    struct image *image =
        image_create(t, .format = format->format, .usage = VK_IMAGE_USAGE_SAMPLED_BIT);
    image_write(t, &bits, image);
    const struct uvec4 *texel =
        probe(t, VK_SHADER_STAGE_COMPUTE_BIT, "portability/sample.floats", 1,
              .bindings =
                  bindings_create(t, combined_sampler(view_create(t, image), nearest_sampler(t))));
    for (int c = 0; c < 4; c++)
        expect_between(t, bits_float(texel->v[c]), texel_decode(format, &bits).v[c] - 0.01,
                       texel_decode(format, &bits).v[c] + 0.01, "channel %d", c);
}

static void depth_swizzle_one(struct test *t)
{
    const VkPhysicalDeviceMaintenance5Properties *properties =
        test_properties(t, VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_MAINTENANCE_5_PROPERTIES);
    if (!properties->depthStencilSwizzleOneSupport)
        test_skip(t, "the device lacks depthStencilSwizzleOneSupport");
    const bool is_depth = param(t, "aspect") == VK_IMAGE_ASPECT_DEPTH_BIT;
    struct image *image =
        image_create(t, .format = depth_stencil_format(t), .usage = VK_IMAGE_USAGE_SAMPLED_BIT);
    image_write(t, &(uint32_t){0}, image, .aspect = (VkImageAspectFlags)param(t, "aspect"));
    struct view *view =
        view_create(t, image, .aspect = (VkImageAspectFlags)param(t, "aspect"),
                    .swizzle = {VK_COMPONENT_SWIZZLE_ONE, VK_COMPONENT_SWIZZLE_R,
                                VK_COMPONENT_SWIZZLE_ZERO, VK_COMPONENT_SWIZZLE_ONE});
    const uint32_t one = is_depth ? float_bits(1) : 1;
    expect_words(t,
                 probe(t, VK_SHADER_STAGE_COMPUTE_BIT,
                       is_depth ? "portability/sample.floats" : "portability/sample.uints", 1,
                       .bindings = bindings_create(t, combined_sampler(view, nearest_sampler(t))))
                     ->v,
                 (uint32_t[]){one, 0, 0, one}, 4, "a zero texel through (one, red, zero, one)");
}

static const struct variant formats[] = {
    {"a8", VK_FORMAT_A8_UNORM}, {"a1b5g5r5", VK_FORMAT_A1B5G5R5_UNORM_PACK16}, {0}};
static const struct variant aspects[] = {
    {"depth", VK_IMAGE_ASPECT_DEPTH_BIT}, {"stencil", VK_IMAGE_ASPECT_STENCIL_BIT}, {0}};

CASE("maintenance5.format.{format}", new_format, .rule = "formats-definition",
     .axes = {{"format", formats}});
CASE("maintenance5.swizzle_one.{aspect}", depth_swizzle_one,
     .rule = "VkPhysicalDeviceMaintenance5Properties", .needs = "imageViewFormatSwizzle",
     .axes = {{"aspect", aspects}});

/* 4 texels wide, and 4 on each further axis of its type; then filled with distinct words, or zero.
 */
static struct image *small_image(struct test *t, VkImageType type, uint32_t layers, uint32_t *words,
                                 uint32_t seed)
{
    struct image *image = image_create(t, .format = VK_FORMAT_R32_UINT, .type = type, .width = 4,
                                       .height = type >= VK_IMAGE_TYPE_2D ? 4 : 1,
                                       .depth = type == VK_IMAGE_TYPE_3D ? 4 : 1, .layers = layers);
    for (uint32_t i = 0; i < 64; i++)
        words[i] = seed + i;
    image_write(t, words, image);
    return image;
}

/* Slices are the depth of a 3D image, and the layers of any other. */
static VkImageSubresourceLayers slices_from(VkImageType type, uint32_t first, uint32_t count)
{
    const bool is_3d = type == VK_IMAGE_TYPE_3D;
    return (VkImageSubresourceLayers){VK_IMAGE_ASPECT_COLOR_BIT, 0, is_3d ? 0 : first,
                                      is_3d ? 1 : count};
}

/* A block from the far corner of four slices goes to slice 1, with as many rows and slices as the
 * two types allow. */
static void copy_between_types(struct test *t)
{
    const VkImageType from_type = (VkImageType)param(t, "from"),
                      to_type = (VkImageType)param(t, "to");
    const bool from_3d = from_type == VK_IMAGE_TYPE_3D, to_3d = to_type == VK_IMAGE_TYPE_3D;
    uint32_t source[64], expected[64];
    struct image *from = small_image(t, from_type, from_3d ? 1 : 4, source, 100),
                 *to = small_image(t, to_type, to_3d ? 1 : 4, expected, 200);
    const uint32_t from_height = from->info.extent.height, to_height = to->info.extent.height;
    const uint32_t rows = MIN(MIN(from_height, to_height), 2),
                   slices = rows == 1 && (from_3d || to_3d) ? 1 : 2;
    const uint32_t from_y = from_height - rows, from_z = 4 - slices, to_y = to_height > 1;
    t->vk->CmdCopyImage(t->cmd, from->handle, from->layout, to->handle, to->layout, 1,
                        &(VkImageCopy){slices_from(from_type, from_z, slices),
                                       {1, (int32_t)from_y, from_3d ? (int32_t)from_z : 0},
                                       slices_from(to_type, 1, slices),
                                       {0, (int32_t)to_y, to_3d},
                                       {3, rows, from_3d || to_3d ? slices : 1}});
    for (size_t z = 0; z < slices; z++)
        for (size_t y = 0; y < rows; y++)
            memcpy(expected + 4 * ((1 + z) * to_height + to_y + y),
                   source + 4 * ((from_z + z) * from_height + from_y + y) + 1, 3 * sizeof *source);
    expect_words(t, image_read_bytes(t, to), expected, 16 * (size_t)to_height, "the target");
}

enum transfer { COPY, BLIT, FROM_BUFFER, TO_BUFFER };

static void remaining_layers(struct test *t)
{
    uint32_t source[64], expected[64];
    struct image *from = small_image(t, VK_IMAGE_TYPE_2D, 4, source, 100),
                 *to = small_image(t, VK_IMAGE_TYPE_2D, 4, expected, 200);
    const VkImageSubresourceLayers rest = {VK_IMAGE_ASPECT_COLOR_BIT, 0, 1,
                                           VK_REMAINING_ARRAY_LAYERS};
    const VkBufferImageCopy region = {64, .imageSubresource = rest, .imageExtent = {4, 4, 1}};
    struct buffer *buffer = buffer_create(
        t, .size = sizeof source, .data = param(t, "transfer") == TO_BUFFER ? expected : source);
    if (param(t, "transfer") == COPY)
        t->vk->CmdCopyImage(t->cmd, from->handle, from->layout, to->handle, to->layout, 1,
                            &(VkImageCopy){rest, {0}, rest, {0}, {4, 4, 1}});
    else if (param(t, "transfer") == BLIT)
        t->vk->CmdBlitImage(t->cmd, from->handle, from->layout, to->handle, to->layout, 1,
                            &(VkImageBlit){rest, {{0}, {4, 4, 1}}, rest, {{0}, {4, 4, 1}}},
                            VK_FILTER_NEAREST);
    else if (param(t, "transfer") == FROM_BUFFER)
        t->vk->CmdCopyBufferToImage(t->cmd, buffer->handle, to->handle, to->layout, 1, &region);
    else
        t->vk->CmdCopyImageToBuffer(t->cmd, from->handle, from->layout, buffer->handle, 1, &region);
    memcpy(expected + 16, source + 16, 48 * 4);
    expect_words(
        t, param(t, "transfer") == TO_BUFFER ? buffer_read(t, buffer) : image_read_bytes(t, to),
        expected, 64, "four layers, of which the last three were written");
}

static const struct variant types[] = {
    {"1d", VK_IMAGE_TYPE_1D}, {"2d", VK_IMAGE_TYPE_2D}, {"3d", VK_IMAGE_TYPE_3D}, {0}};
static const struct variant transfers[] = {
    {"copy", COPY}, {"blit", BLIT}, {"from_buffer", FROM_BUFFER}, {"to_buffer", TO_BUFFER}, {0}};

CASE("maintenance5.copy.{from}_to_{to}", copy_between_types, .rule = "vkCmdCopyImage",
     .axes = {{"from", types}, {"to", types}});
CASE("maintenance5.remaining_layers.{transfer}", remaining_layers,
     .rule = "VkImageSubresourceLayers", .axes = {{"transfer", transfers}});

static void subresource_layout(struct test *t)
{
    const struct image *image =
        image_create(t, .format = VK_FORMAT_R8G8B8A8_UNORM, .width = 37, .height = 5,
                     .tiling = VK_IMAGE_TILING_LINEAR, .unbound = true);
    const VkImageSubresource2 first = {
        VK_STRUCTURE_TYPE_IMAGE_SUBRESOURCE_2, NULL, {VK_IMAGE_ASPECT_COLOR_BIT}};
    VkSubresourceLayout old;
    VkSubresourceLayout2 layouts[] = {{VK_STRUCTURE_TYPE_SUBRESOURCE_LAYOUT_2},
                                      {VK_STRUCTURE_TYPE_SUBRESOURCE_LAYOUT_2}};
    t->vk->GetImageSubresourceLayout(t->device, image->handle, &first.imageSubresource, &old);
    t->vk->GetImageSubresourceLayout2(t->device, image->handle, &first, &layouts[0]);
    t->vk->GetDeviceImageSubresourceLayout(
        t->device,
        &(VkDeviceImageSubresourceInfo){VK_STRUCTURE_TYPE_DEVICE_IMAGE_SUBRESOURCE_INFO, NULL,
                                        &image->info, &first},
        &layouts[1]);
    /* The other two pitches are undefined for this image. */
    for (int i = 0; i < 2; i++)
        expect_bytes(t, &layouts[i].subresourceLayout, &old,
                     offsetof(VkSubresourceLayout, arrayPitch), "(offset, size, row pitch) %s",
                     i ? "without the image" : "from the second form");
}

static void area_granularity(struct test *t)
{
    VkExtent2D granularity = {0};
    t->vk->GetRenderingAreaGranularity(
        t->device,
        &(VkRenderingAreaInfo){VK_STRUCTURE_TYPE_RENDERING_AREA_INFO, NULL, 0, 1,
                               &(VkFormat){VK_FORMAT_R8G8B8A8_UNORM}, VK_FORMAT_D16_UNORM},
        &granularity);
    expect_between(t, granularity.width, 1, t->limits->maxFramebufferWidth, "the width");
    expect_between(t, granularity.height, 1, t->limits->maxFramebufferHeight, "the height");
}

CASE("maintenance5.subresource_layout", subresource_layout,
     .rule = "vkGetDeviceImageSubresourceLayout");
CASE("maintenance5.area_granularity", area_granularity, .rule = "vkGetRenderingAreaGranularity");

/* The buffer takes its usage from the chained struct alone. The view takes only part of it. */
static void usage_flags2(struct test *t)
{
    const VkBufferUsageFlags2CreateInfo of_buffer = {
        VK_STRUCTURE_TYPE_BUFFER_USAGE_FLAGS_2_CREATE_INFO, NULL,
        VK_BUFFER_USAGE_2_TRANSFER_DST_BIT | VK_BUFFER_USAGE_2_UNIFORM_TEXEL_BUFFER_BIT |
            VK_BUFFER_USAGE_2_STORAGE_TEXEL_BUFFER_BIT};
    const VkBufferUsageFlags2CreateInfo of_view = {of_buffer.sType, NULL,
                                                   VK_BUFFER_USAGE_2_UNIFORM_TEXEL_BUFFER_BIT};
    const uint16_t texels[] = {11, 12, 13, 14, 15, 16};
    struct buffer *buffer = buffer_create(t, FROM_ARRAY(texels), .next = &of_buffer);
    VkBufferView view;
    VK(t, CreateBufferView, t->device,
       &(VkBufferViewCreateInfo){VK_STRUCTURE_TYPE_BUFFER_VIEW_CREATE_INFO, &of_view, 0,
                                 buffer->handle, VK_FORMAT_R16G16_UINT, 0, VK_WHOLE_SIZE},
       NULL, &view);
    DESTROY_LATER(t, DestroyBufferView, view);

    const struct descriptor answers = input_data(t, (uint32_t[3]){0}, 12);
    struct bindings *bindings =
        bindings_create(t, answers, uniform_texel_buffer(buffer, .format = VK_FORMAT_R32_UINT));
    bindings->writes[1].pTexelBufferView = &view;
    t->vk->UpdateDescriptorSets(t->device, 1, &bindings->writes[1], 0, NULL);
    dispatch(t,
             pipeline_create(t, .compute = "limits/far_element.uniform_texel.comp",
                             .constants = WORDS(3), .bindings = bindings),
             1, 1, 1);
    expect_words(t, buffer_read(t, answers.buffer), (uint32_t[]){11, 15, 3}, 3,
                 "(first texel, last texel, length)");
}

static const VkPipelineCreateFlags2CreateInfo new_flags = {
    VK_STRUCTURE_TYPE_PIPELINE_CREATE_FLAGS_2_CREATE_INFO, NULL,
    VK_PIPELINE_CREATE_2_DISABLE_OPTIMIZATION_BIT};

/* Were the old flags read, the pipeline could be refused. */
static void pipeline_flags2(struct test *t)
{
    VkComputePipelineCreateInfo info =
        constant_pipeline_info(t, 51, VK_PIPELINE_CREATE_FAIL_ON_PIPELINE_COMPILE_REQUIRED_BIT);
    info.pNext = &new_flags;
    create_and_expect(t, VK_NULL_HANDLE, info, 51);
}

static void replace_module(struct test *t, VkPipelineShaderStageCreateInfo *stage, const char *name)
{
    const struct shader *shader = shader_library_find(name);
    VkShaderModuleCreateInfo *code = NEW(t, VkShaderModuleCreateInfo, 1);
    *code = (VkShaderModuleCreateInfo){VK_STRUCTURE_TYPE_SHADER_MODULE_CREATE_INFO, NULL, 0,
                                       shader->size, shader->code};
    stage->module = VK_NULL_HANDLE;
    stage->pNext = code;
}

static void without_module(struct test *t)
{
    VkComputePipelineCreateInfo info = constant_pipeline_info(t, 52, 0);
    replace_module(t, &info.stage, "common/constant.comp");
    create_and_expect(t, VK_NULL_HANDLE, info, 52);
}

static void graphics_flags2(struct test *t)
{
    expect_pipeline_draws(
        t, PIPELINE_DESC(.flags = VK_PIPELINE_CREATE_FAIL_ON_PIPELINE_COMPILE_REQUIRED_BIT,
                         .next = &new_flags));
}

static void replace_modules(struct test *t, VkGraphicsPipelineCreateInfo *info, const void *data)
{
    (void)data;
    VkPipelineShaderStageCreateInfo *stages =
        NEW(t, VkPipelineShaderStageCreateInfo, info->stageCount);
    for (uint32_t i = 0; i < info->stageCount; i++) {
        stages[i] = info->pStages[i];
        replace_module(t, &stages[i],
                       stages[i].stage == VK_SHADER_STAGE_VERTEX_BIT ? CONSTANT_VERTEX_SHADER
                                                                     : CONSTANT_FRAGMENT_SHADER);
    }
    info->pStages = stages;
}

static void graphics_without_modules(struct test *t)
{
    expect_pipeline_draws(t, PIPELINE_DESC(.adjust = replace_modules));
}

CASE("maintenance5.usage_flags2", usage_flags2, .rule = "VkBufferUsageFlags2CreateInfo");
CASE("maintenance5.pipeline_flags2", pipeline_flags2, .rule = "VkPipelineCreateFlags2CreateInfo",
     .needs = "pipelineCreationCacheControl");
CASE("maintenance5.without_module", without_module, .rule = "VkPipelineShaderStageCreateInfo");
CASE("maintenance5.graphics_flags2", graphics_flags2, .rule = "VkPipelineCreateFlags2CreateInfo",
     .needs = "pipelineCreationCacheControl");
CASE("maintenance5.graphics_without_modules", graphics_without_modules,
     .rule = "VkPipelineShaderStageCreateInfo");

static void expect_no_image(struct test *t, VkFormat format, VkImageType type, VkImageTiling tiling)
{
    VkImageFormatProperties limits;
    const VkResult result = t->vk->GetPhysicalDeviceImageFormatProperties(
        t->physical_device, format, type, tiling, VK_IMAGE_USAGE_SAMPLED_BIT, 0, &limits);
    expect(t, result == VK_ERROR_FORMAT_NOT_SUPPORTED, "the image query returned %s",
           enum_name("VkResult", result));
}

static void unknown_format(struct test *t)
{
    static const int32_t values[] = {999, 1000999000, 0x7ffffffe};
    for (size_t i = 0; i < LENGTH(values); i++) {
        test_doing(t, "the format %d", values[i]);
        VkFormatProperties features = {POISON, POISON, POISON};
        t->vk->GetPhysicalDeviceFormatProperties(t->physical_device, (VkFormat)values[i],
                                                 &features);
        expect_bytes(t, &features, &(VkFormatProperties){0}, sizeof features, "its features");
        expect_no_image(t, (VkFormat)values[i], VK_IMAGE_TYPE_2D, VK_IMAGE_TILING_OPTIMAL);
    }
}

static void unknown_image_type(struct test *t)
{
    expect_no_image(t, VK_FORMAT_R8G8B8A8_UNORM, (VkImageType)999, VK_IMAGE_TILING_OPTIMAL);
}

static void unknown_tiling(struct test *t)
{
    expect_no_image(t, VK_FORMAT_R8G8B8A8_UNORM, VK_IMAGE_TYPE_2D, (VkImageTiling)999);
}

CASE("maintenance5.unknown_image_type", unknown_image_type, .rule = "fundamentals-validusage-enums",
     .no_device = true);
CASE("maintenance5.unknown_tiling", unknown_tiling, .rule = "fundamentals-validusage-enums",
     .no_device = true);
CASE("maintenance5.unknown_format", unknown_format, .rule = "fundamentals-validusage-enums",
     .no_device = true);

static void destroy_instance(struct test *t, void *instance)
{
    t->vk->DestroyInstance(instance, NULL);
}

/* The same device, in an instance that asks for Vulkan 1.2. */
static VkPhysicalDevice device_at_1_2(struct test *t)
{
    const VkApplicationInfo application = {VK_STRUCTURE_TYPE_APPLICATION_INFO,
                                           .apiVersion = VK_API_VERSION_1_2};
    VkInstance instance;
    VK(t, CreateInstance,
       &(VkInstanceCreateInfo){VK_STRUCTURE_TYPE_INSTANCE_CREATE_INFO,
                               .pApplicationInfo = &application},
       NULL, &instance);
    test_defer(t, destroy_instance, instance);
    VkPhysicalDevice devices[16];
    uint32_t count = LENGTH(devices);
    VK(t, EnumeratePhysicalDevices, instance, &count, devices);
    for (uint32_t i = 0; i < count; i++) {
        VkPhysicalDeviceProperties properties;
        t->vk->GetPhysicalDeviceProperties(devices[i], &properties);
        if (memcmp(&properties, &t->snapshot->properties,
                   offsetof(VkPhysicalDeviceProperties, deviceName)) == 0)
            return devices[i];
    }
    test_skip(t, "not tested: a second instance does not list the device");
}

static void newer_commands_are_null(struct test *t)
{
    static const struct {
        const char *name;
        bool is_there;
    } commands[] = {{"vkCmdDrawIndirectCount", true}, {"vkCmdBindIndexBuffer2KHR", true},
                    {"vkCmdBeginRendering", false},   {"vkQueueSubmit2", false},
                    {"vkCmdSetCullMode", false},      {"vkCmdBindIndexBuffer2", false}};
    if (snapshot_has(t->snapshot, "VK_KHR_portability_subset"))
        test_skip(t, "not tested on a portability device");
    const VkPhysicalDeviceMaintenance5Features feature = {
        VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_MAINTENANCE_5_FEATURES, NULL, VK_TRUE};
    const VkDeviceQueueCreateInfo queue = {VK_STRUCTURE_TYPE_DEVICE_QUEUE_CREATE_INFO,
                                           .queueCount = 1, .pQueuePriorities = &(float){1}};
    VkDevice device;
    VK(t, CreateDevice, device_at_1_2(t),
       &(VkDeviceCreateInfo){
           VK_STRUCTURE_TYPE_DEVICE_CREATE_INFO, &feature, 0, 1, &queue, .enabledExtensionCount = 2,
           .ppEnabledExtensionNames =
               (const char *[]){"VK_KHR_maintenance5", "VK_KHR_dynamic_rendering"}},
       NULL, &device);
    for (size_t i = 0; i < LENGTH(commands); i++)
        expect_equal(t, t->vk->GetDeviceProcAddr(device, commands[i].name) != NULL,
                     commands[i].is_there, "at Vulkan 1.2, whether %s is there", commands[i].name);
    ((PFN_vkDestroyDevice)t->vk->GetDeviceProcAddr(device, "vkDestroyDevice"))(device, NULL);
}

CASE("maintenance5.newer_commands_are_null", newer_commands_are_null, .rule = "vkGetDeviceProcAddr",
     .no_device = true,
     .needs = "VK_VERSION_1_2 literal:VK_KHR_maintenance5 literal:VK_KHR_dynamic_rendering");
