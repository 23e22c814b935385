/* The queries about external memory, semaphores and fences. */
#include "cases/reporting/reporting.h"
#include "expected/reporting/external_rules.h"

#define HAS_MEMORY_QUERY "VK_VERSION_1_1|VK_KHR_external_memory_capabilities"
#define JUNK_WORD (JUNK * 0x01010101U)
#define JUNK_MEMORY                                                                                \
    {                                                                                              \
        JUNK_WORD, JUNK_WORD, JUNK_WORD                                                            \
    }
#define MEMORY(name) VK_EXTERNAL_MEMORY_HANDLE_TYPE_##name

static const struct variant memory_handles[] = {
    {"opaque_fd", MEMORY(OPAQUE_FD_BIT)},
    {"opaque_win32", MEMORY(OPAQUE_WIN32_BIT)},
    {"opaque_win32_kmt", MEMORY(OPAQUE_WIN32_KMT_BIT)},
    {"d3d11_texture", MEMORY(D3D11_TEXTURE_BIT)},
    {"d3d11_texture_kmt", MEMORY(D3D11_TEXTURE_KMT_BIT)},
    {"d3d12_heap", MEMORY(D3D12_HEAP_BIT)},
    {"d3d12_resource", MEMORY(D3D12_RESOURCE_BIT)},
    {"dma_buf", MEMORY(DMA_BUF_BIT_EXT), "VK_EXT_external_memory_dma_buf"},
    {"host_allocation", MEMORY(HOST_ALLOCATION_BIT_EXT), "VK_EXT_external_memory_host"},
    {"host_mapped_foreign", MEMORY(HOST_MAPPED_FOREIGN_MEMORY_BIT_EXT),
     "VK_EXT_external_memory_host"},
    {"android_hardware_buffer", MEMORY(ANDROID_HARDWARE_BUFFER_BIT_ANDROID),
     "VK_ANDROID_external_memory_android_hardware_buffer"},
    {"zircon_vmo", MEMORY(ZIRCON_VMO_BIT_FUCHSIA), "VK_FUCHSIA_external_memory"},
    {"rdma_address", MEMORY(RDMA_ADDRESS_BIT_NV), "VK_NV_external_memory_rdma"},
    {"screen_buffer", MEMORY(SCREEN_BUFFER_BIT_QNX), "VK_QNX_external_memory_screen_buffer"},
    {"metal_buffer", MEMORY(MTLBUFFER_BIT_EXT), "VK_EXT_external_memory_metal"},
    {"metal_texture", MEMORY(MTLTEXTURE_BIT_EXT), "VK_EXT_external_memory_metal"},
    {"metal_heap", MEMORY(MTLHEAP_BIT_EXT), "VK_EXT_external_memory_metal"},
    {0},
};

static void judge_memory(struct test *t, struct findings *findings, enum external_object object,
                         VkExternalMemoryProperties memory)
{
    judge_external_handle(findings, &(struct external_answer){object, param(t, "handle"),
                                                              memory.externalMemoryFeatures,
                                                              memory.compatibleHandleTypes});
}

static void buffer_handles_are_described(struct test *t)
{
    struct findings *findings = findings_begin(t);
    for (VkBufferUsageFlags usage = 1; usage <= VK_BUFFER_USAGE_INDIRECT_BUFFER_BIT; usage *= 2) {
        const VkPhysicalDeviceExternalBufferInfo info = {
            VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_EXTERNAL_BUFFER_INFO, .usage = usage,
            .handleType = param(t, "handle")};
        VkExternalBufferProperties answer = {VK_STRUCTURE_TYPE_EXTERNAL_BUFFER_PROPERTIES, NULL,
                                             JUNK_MEMORY};
        test_doing(t, "a buffer with %s", enum_name("VkBufferUsageFlagBits", usage));
        t->vk->GetPhysicalDeviceExternalBufferProperties(t->physical_device, &info, &answer);
        judge_memory(t, findings, EXTERNAL_BUFFER, answer.externalMemoryProperties);
    }
    findings_end(t, findings, "no rule applies");
}
CASE("formats.required.external.buffer.{handle}", buffer_handles_are_described,
     .rule = "capabilities-buffer", .needs = HAS_MEMORY_QUERY, .axes = {{"handle", memory_handles}},
     .no_device = true);

static struct image_query sampled_2d(const struct format_support *support, VkImageTiling tiling)
{
    return (struct image_query){support->format, VK_IMAGE_TYPE_2D, tiling,
                                VK_IMAGE_USAGE_SAMPLED_BIT};
}

static void judge_external_images(struct test *t, struct findings *findings,
                                  const struct format_support *support)
{
    const VkPhysicalDeviceExternalImageFormatInfo info = {
        VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_EXTERNAL_IMAGE_FORMAT_INFO, NULL, param(t, "handle")};
    for (VkImageTiling tiling = 0; tiling <= VK_IMAGE_TILING_LINEAR; tiling++) {
        VkExternalImageFormatProperties answer = {
            VK_STRUCTURE_TYPE_EXTERNAL_IMAGE_FORMAT_PROPERTIES, NULL, JUNK_MEMORY};
        struct image_query query = sampled_2d(support, tiling);
        query.external = true;
        query_image_2(t, &query, &info, &answer);
        if (query.result == VK_ERROR_FORMAT_NOT_SUPPORTED)
            continue;
        judge_image_properties(findings, t->snapshot, support, &query);
        judge_image_extent(findings, t->snapshot, &query);
        judge_memory(t, findings, EXTERNAL_IMAGE, answer.externalMemoryProperties);
    }
}

static void image_handles_are_described(struct test *t)
{
    for_each_format(t, judge_external_images, "no image supports this handle type");
}
CASE("formats.required.external.image.{handle}", image_handles_are_described,
     .rule = "capabilities-image", .needs = HAS_MEMORY_QUERY, .axes = {{"handle", memory_handles}},
     .no_device = true);

static void judge_no_handle(struct test *t, struct findings *findings,
                            const struct format_support *support)
{
    const VkPhysicalDeviceExternalImageFormatInfo info = {
        VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_EXTERNAL_IMAGE_FORMAT_INFO};
    for (VkImageTiling tiling = 0; tiling <= VK_IMAGE_TILING_LINEAR; tiling++) {
        struct image_query plain = sampled_2d(support, tiling), chained = plain;
        query_image_2(t, &plain, NULL, NULL);
        query_image_2(t, &chained, &info, NULL);
        judge_same_image_answer(findings, &chained, &plain, "handle type 0 acts as no handle type");
    }
}

static void handle_type_0_changes_nothing(struct test *t)
{
    for_each_format(t, judge_no_handle, "no rule applies");
}
CASE("formats.required.external.image.none", handle_type_0_changes_nothing,
     .rule = "VkPhysicalDeviceExternalImageFormatInfo", .needs = HAS_MEMORY_QUERY,
     .no_device = true);

static void judge_no_handle_nv(struct test *t, struct findings *findings,
                               const struct format_support *support)
{
    struct image_query plain = sampled_2d(support, VK_IMAGE_TILING_OPTIMAL), vendor = plain;
    VkExternalImageFormatPropertiesNV answer;
    memset(&answer, JUNK, sizeof answer);
    query_image(t, &plain);
    vendor.result = t->vk->GetPhysicalDeviceExternalImageFormatPropertiesNV(
        t->physical_device, plain.format->format, plain.type, plain.tiling, plain.usage, 0, 0,
        &answer);
    vendor.properties = answer.imageFormatProperties;
    judge_same_image_answer(findings, &vendor, &plain, "handle type 0 acts as no handle type");
    VkFlags others = answer.externalMemoryFeatures | answer.exportFromImportedHandleTypes |
                     answer.compatibleHandleTypes;
    if (vendor.result == VK_SUCCESS)
        findings_require(findings, !others, "VkExternalImageFormatPropertiesNV",
                         "the external members hold 0x%x; required: 0 (for handle type 0)", others);
}

static void handle_type_0_changes_nothing_nv(struct test *t)
{
    for_each_format(t, judge_no_handle_nv, "no rule applies");
}
CASE("formats.required.external.image.none_nv", handle_type_0_changes_nothing_nv,
     .rule = "vkGetPhysicalDeviceExternalImageFormatPropertiesNV",
     .needs = "VK_NV_external_memory_capabilities", .no_device = true, .never_run = true);

#define SEMAPHORE(name) VK_EXTERNAL_SEMAPHORE_HANDLE_TYPE_##name
static const struct variant semaphore_handles[] = {
    {"opaque_fd", SEMAPHORE(OPAQUE_FD_BIT)},
    {"opaque_win32", SEMAPHORE(OPAQUE_WIN32_BIT)},
    {"opaque_win32_kmt", SEMAPHORE(OPAQUE_WIN32_KMT_BIT)},
    {"d3d12_fence", SEMAPHORE(D3D12_FENCE_BIT)},
    {"sync_fd", SEMAPHORE(SYNC_FD_BIT)},
    {"zircon_event", SEMAPHORE(ZIRCON_EVENT_BIT_FUCHSIA), "VK_FUCHSIA_external_semaphore"},
    {0},
};
static const struct variant semaphore_types[] = {
    {"binary", VK_SEMAPHORE_TYPE_BINARY},
    {"timeline", VK_SEMAPHORE_TYPE_TIMELINE, "timelineSemaphore"},
    {0},
};

static void semaphore_handles_are_described(struct test *t)
{
    const VkSemaphoreTypeCreateInfo type = {VK_STRUCTURE_TYPE_SEMAPHORE_TYPE_CREATE_INFO,
                                            .semaphoreType = param(t, "type")};
    const VkPhysicalDeviceExternalSemaphoreInfo info = {
        VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_EXTERNAL_SEMAPHORE_INFO,
        type.semaphoreType == VK_SEMAPHORE_TYPE_TIMELINE ? &type : NULL, param(t, "handle")};
    VkExternalSemaphoreProperties answer = {VK_STRUCTURE_TYPE_EXTERNAL_SEMAPHORE_PROPERTIES,
                                            .externalSemaphoreFeatures = JUNK_WORD};
    t->vk->GetPhysicalDeviceExternalSemaphoreProperties(t->physical_device, &info, &answer);
    struct findings *findings = findings_begin(t);
    judge_external_handle(findings, &(struct external_answer){EXTERNAL_SEMAPHORE, info.handleType,
                                                              answer.externalSemaphoreFeatures,
                                                              answer.compatibleHandleTypes});
    findings_end(t, findings, "no rule applies");
}
CASE("formats.required.external.semaphore.{handle}.{type}", semaphore_handles_are_described,
     .rule = "capabilities-semaphore",
     .needs = "VK_VERSION_1_1|VK_KHR_external_semaphore_capabilities",
     .axes = {{"handle", semaphore_handles}, {"type", semaphore_types}}, .no_device = true);

static const struct variant fence_handles[] = {
    {"opaque_fd", VK_EXTERNAL_FENCE_HANDLE_TYPE_OPAQUE_FD_BIT},
    {"opaque_win32", VK_EXTERNAL_FENCE_HANDLE_TYPE_OPAQUE_WIN32_BIT},
    {"opaque_win32_kmt", VK_EXTERNAL_FENCE_HANDLE_TYPE_OPAQUE_WIN32_KMT_BIT},
    {"sync_fd", VK_EXTERNAL_FENCE_HANDLE_TYPE_SYNC_FD_BIT},
    {0},
};

static void fence_handles_are_described(struct test *t)
{
    const VkPhysicalDeviceExternalFenceInfo info = {
        VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_EXTERNAL_FENCE_INFO, NULL, param(t, "handle")};
    VkExternalFenceProperties answer = {VK_STRUCTURE_TYPE_EXTERNAL_FENCE_PROPERTIES,
                                        .externalFenceFeatures = JUNK_WORD};
    t->vk->GetPhysicalDeviceExternalFenceProperties(t->physical_device, &info, &answer);
    struct findings *findings = findings_begin(t);
    judge_external_handle(findings, &(struct external_answer){EXTERNAL_FENCE, info.handleType,
                                                              answer.externalFenceFeatures,
                                                              answer.compatibleHandleTypes});
    findings_end(t, findings, "no rule applies");
}
CASE("formats.required.external.fence.{handle}", fence_handles_are_described,
     .rule = "capabilities-fence", .needs = "VK_VERSION_1_1|VK_KHR_external_fence_capabilities",
     .axes = {{"handle", fence_handles}}, .no_device = true);
