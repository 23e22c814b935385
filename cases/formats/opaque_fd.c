/* Data survives export as an opaque file descriptor and import into new memory. */
#include "cases/formats/specimen.h"
#include "framework/os.h"

#define OPAQUE_FD VK_EXTERNAL_MEMORY_HANDLE_TYPE_OPAQUE_FD_BIT
#define NEEDS "VK_VERSION_1_1 VK_KHR_external_memory_fd"
#define BUFFER_WORDS 1031

static bool goes_both_ways(VkExternalMemoryProperties properties)
{
    const VkExternalMemoryFeatureFlags both =
        VK_EXTERNAL_MEMORY_FEATURE_EXPORTABLE_BIT | VK_EXTERNAL_MEMORY_FEATURE_IMPORTABLE_BIT;
    return (properties.externalMemoryFeatures & both) == both;
}

/* The case frees this early, so the framework cannot own it. */
struct exported {
    VkDeviceMemory handle;
    VkMemoryAllocateInfo info;
};

static void free_exported(struct test *t, void *data)
{
    struct exported *exported = data;
    t->vk->FreeMemory(t->device, exported->handle, NULL);
    exported->handle = VK_NULL_HANDLE;
}

static VkMemoryDedicatedAllocateInfo dedicated_to(VkImage image, VkBuffer buffer)
{
    return (VkMemoryDedicatedAllocateInfo){VK_STRUCTURE_TYPE_MEMORY_DEDICATED_ALLOCATE_INFO, NULL,
                                           image, buffer};
}

static struct exported *allocate_exported(struct test *t, VkMemoryRequirements requirements,
                                          VkMemoryDedicatedAllocateInfo owner)
{
    const VkExportMemoryAllocateInfo export = {VK_STRUCTURE_TYPE_EXPORT_MEMORY_ALLOCATE_INFO,
                                               &owner, OPAQUE_FD};
    const uint32_t type = memory_allocate(t, requirements)->type_index;
    struct exported *exported = NEW(t, struct exported, 1);
    exported->info = (VkMemoryAllocateInfo){VK_STRUCTURE_TYPE_MEMORY_ALLOCATE_INFO, &export,
                                            requirements.size, type};
    VK(t, AllocateMemory, t->device, &exported->info, NULL, &exported->handle);
    test_defer(t, free_exported, exported);
    return exported;
}

/* When the import happens, only a duplicate of the descriptor keeps the payload alive. */
static VkDeviceMemory hand_over(struct test *t, struct exported *exported,
                                VkMemoryDedicatedAllocateInfo owner)
{
    int original = -1;
    submit(t);
    VK(t, GetMemoryFdKHR, t->device,
       &(VkMemoryGetFdInfoKHR){VK_STRUCTURE_TYPE_MEMORY_GET_FD_INFO_KHR, NULL, exported->handle,
                               OPAQUE_FD},
       &original);
    const VkImportMemoryFdInfoKHR import = {VK_STRUCTURE_TYPE_IMPORT_MEMORY_FD_INFO_KHR, &owner,
                                            OPAQUE_FD, os_duplicate_descriptor(original)};
    if (import.fd < 0)
        test_fail(t, "the exported descriptor %d cannot be duplicated", original);
    os_close_descriptor(original);
    free_exported(t, exported);

    VkDeviceMemory memory;
    exported->info.pNext = &import;
    const VkResult result = t->vk->AllocateMemory(t->device, &exported->info, NULL, &memory);
    if (result != VK_SUCCESS)
        os_close_descriptor(import.fd);
    check_result(t, result, "vkAllocateMemory, importing");
    DESTROY_LATER(t, FreeMemory, memory);
    return memory;
}

/* Of one buffer or image, which is in the general layout. */
static void transfer_ownership(struct test *t, VkBuffer buffer, const struct image *image,
                               uint32_t from, uint32_t to)
{
    const VkAccessFlags any = VK_ACCESS_MEMORY_READ_BIT | VK_ACCESS_MEMORY_WRITE_BIT;
    const VkBufferMemoryBarrier of_buffer = {VK_STRUCTURE_TYPE_BUFFER_MEMORY_BARRIER,
                                             NULL,
                                             any,
                                             any,
                                             from,
                                             to,
                                             buffer,
                                             0,
                                             VK_WHOLE_SIZE};
    VkImageMemoryBarrier of_image = {VK_STRUCTURE_TYPE_IMAGE_MEMORY_BARRIER,
                                     NULL,
                                     any,
                                     any,
                                     VK_IMAGE_LAYOUT_GENERAL,
                                     VK_IMAGE_LAYOUT_GENERAL,
                                     from,
                                     to};
    if (image) {
        of_image.image = image->handle;
        of_image.subresourceRange =
            (VkImageSubresourceRange){format_aspects(image->info.format), 0, 1, 0, 1};
    }
    t->vk->CmdPipelineBarrier(t->cmd, VK_PIPELINE_STAGE_ALL_COMMANDS_BIT,
                              VK_PIPELINE_STAGE_ALL_COMMANDS_BIT, 0, 0, NULL, !image, &of_buffer,
                              image != NULL, &of_image);
}

static void buffer_survives(struct test *t)
{
    VkExternalBufferProperties properties = {VK_STRUCTURE_TYPE_EXTERNAL_BUFFER_PROPERTIES};
    t->vk->GetPhysicalDeviceExternalBufferProperties(
        t->physical_device,
        &(VkPhysicalDeviceExternalBufferInfo){
            VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_EXTERNAL_BUFFER_INFO, NULL, 0,
            VK_BUFFER_USAGE_TRANSFER_SRC_BIT | VK_BUFFER_USAGE_TRANSFER_DST_BIT, OPAQUE_FD},
        &properties);
    if (!goes_both_ways(properties.externalMemoryProperties))
        test_skip(t, "buffers cannot be both exported and imported");

    uint32_t words[BUFFER_WORDS];
    for (uint32_t i = 0; i < BUFFER_WORDS; i++)
        words[i] = scramble(i);
    const VkExternalMemoryBufferCreateInfo external = {
        VK_STRUCTURE_TYPE_EXTERNAL_MEMORY_BUFFER_CREATE_INFO, NULL, OPAQUE_FD};
    const struct buffer_desc desc = {sizeof words, .next = &external, .unbound = true};
    struct buffer *first = buffer_create_described(t, &desc);
    struct buffer *second = buffer_create_described(t, &desc);
    struct exported *exported =
        allocate_exported(t, first->requirements, dedicated_to(VK_NULL_HANDLE, first->handle));
    VK(t, BindBufferMemory, t->device, first->handle, exported->handle, 0);
    buffer_write(t, first, 0, words, sizeof words);
    transfer_ownership(t, first->handle, NULL, t->queue_family, VK_QUEUE_FAMILY_EXTERNAL);
    VK(t, BindBufferMemory, t->device, second->handle,
       hand_over(t, exported, dedicated_to(VK_NULL_HANDLE, second->handle)), 0);
    transfer_ownership(t, second->handle, NULL, VK_QUEUE_FAMILY_EXTERNAL, t->queue_family);
    expect_words(t, buffer_read(t, second), words, BUFFER_WORDS, "the imported buffer");
}
CASE("formats.use.opaque_fd.buffer", buffer_survives, .rule = "VkImportMemoryFdInfoKHR",
     .needs = NEEDS);

static void require_external_image(struct test *t, const struct image_desc *desc)
{
    const VkPhysicalDeviceExternalImageFormatInfo handle = {
        VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_EXTERNAL_IMAGE_FORMAT_INFO, NULL, OPAQUE_FD};
    VkExternalImageFormatProperties external = {VK_STRUCTURE_TYPE_EXTERNAL_IMAGE_FORMAT_PROPERTIES};
    const VkResult result = t->vk->GetPhysicalDeviceImageFormatProperties2(
        t->physical_device,
        &(VkPhysicalDeviceImageFormatInfo2){VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_IMAGE_FORMAT_INFO_2,
                                            &handle, desc->format, desc->type, desc->tiling,
                                            desc->usage},
        &(VkImageFormatProperties2){VK_STRUCTURE_TYPE_IMAGE_FORMAT_PROPERTIES_2, &external});
    if (result != VK_SUCCESS || !goes_both_ways(external.externalMemoryProperties))
        test_skip(t, "such an image cannot be both exported and imported");
}

static void image_survives(struct test *t)
{
    const struct api_format *format = format_find((VkFormat)param(t, "format"));
    const VkExternalMemoryImageCreateInfo external = {
        VK_STRUCTURE_TYPE_EXTERNAL_MEMORY_IMAGE_CREATE_INFO, NULL, OPAQUE_FD};
    const VkExtent3D blocks = {21, 13, 1};
    const struct image_desc *desc =
        IMAGE_DESC(.format = format->format, .tiling = param(t, "tiling"), .next = &external,
                   .unbound = true,
                   .usage = VK_IMAGE_USAGE_TRANSFER_SRC_BIT | VK_IMAGE_USAGE_TRANSFER_DST_BIT,
                   .width = blocks.width * format->block_extent.width,
                   .height = blocks.height * format->block_extent.height);
    require_external_image(t, desc);
    struct image *first = image_create_described(t, desc),
                 *second = image_create_described(t, desc);
    struct exported *exported =
        allocate_exported(t, first->requirements, dedicated_to(first->handle, VK_NULL_HANDLE));
    VK(t, BindImageMemory, t->device, first->handle, exported->handle, 0);
    image_initialize(t, first);
    const uint8_t *bytes = example_bytes(t, format, blocks, 0, false);
    image_write(t, bytes, first);
    transfer_ownership(t, VK_NULL_HANDLE, first, t->queue_family, VK_QUEUE_FAMILY_EXTERNAL);
    VK(t, BindImageMemory, t->device, second->handle,
       hand_over(t, exported, dedicated_to(second->handle, VK_NULL_HANDLE)), 0);
    transfer_ownership(t, VK_NULL_HANDLE, second, VK_QUEUE_FAMILY_EXTERNAL, t->queue_family);
    second->layout = VK_IMAGE_LAYOUT_GENERAL;
    expect_bytes(t, image_read_bytes(t, second), bytes, volume(blocks) * format->block_size,
                 "the imported image");
}

static const struct variant formats[] = {
    {"r8", VK_FORMAT_R8_UNORM},
    {"rgba8", VK_FORMAT_R8G8B8A8_UNORM},
    {"d16", VK_FORMAT_D16_UNORM},
    {"rgba32f", VK_FORMAT_R32G32B32A32_SFLOAT},
    {"bc1", VK_FORMAT_BC1_RGB_UNORM_BLOCK},
    {0},
};
static const struct variant tilings[] = {
    {"optimal", VK_IMAGE_TILING_OPTIMAL}, {"linear", VK_IMAGE_TILING_LINEAR}, {0}};
CASE("formats.use.opaque_fd.{tiling}.{format}", image_survives, .rule = "VkImportMemoryFdInfoKHR",
     .needs = NEEDS, .axes = {{"tiling", tilings}, {"format", formats}});
