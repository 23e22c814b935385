/* Cases that only pass on the layer's unusual devices. They keep a part from quietly doing nothing,
 * which the suite's own passing could not show. */
#include "framework/vkfeat.h"

static void offers_little(struct test *t)
{
    expect_equal(t, t->snapshot->version, VK_API_VERSION_1_2, "the version");
    expect(t, snapshot_has(t->snapshot, "timelineSemaphore"), "a required feature is missing");
    expect(t, !snapshot_has(t->snapshot, "geometryShader"), "an optional feature is offered");
    expect(t, !snapshot_has(t->snapshot, "VK_EXT_robustness2"), "an extension is offered");
    expect(t, snapshot_has(t->snapshot, "VK_KHR_portability_subset"), "it is no subset");
    expect(t, !snapshot_has(t->snapshot, "triangleFans"), "the subset waives nothing");
    expect(t, !t->vk->GetDeviceProcAddr(t->device, "vkCmdBeginRendering"), "1.3 shows through");
}

static void has_worst_limits(struct test *t)
{
    expect_equal(t, t->limits->maxPerStageDescriptorStorageBuffers, 4, "storage buffers");
    expect_equal(t, t->limits->maxComputeWorkGroupSize[2], 64, "the workgroup's depth");
    expect_equal(t, t->limits->minStorageBufferOffsetAlignment, 256, "the offset alignment");
    expect_equal(t, buffer_create(t, .size = 4)->requirements.size, 256, "a small buffer's size");
}

static void has_few_formats(struct test *t)
{
    const VkFormatFeatureFlags storage = VK_FORMAT_FEATURE_STORAGE_IMAGE_BIT;
    expect(t, format_supports(t, VK_FORMAT_R32_UINT, storage), "a mandatory bit is missing");
    expect(t, !format_supports(t, VK_FORMAT_R8_UINT, storage), "an optional bit is offered");
}

static void allocates_garbage(struct test *t)
{
    const VkMemoryRequirements requirements = {4096, 1, UINT32_MAX};
    const uint8_t *bytes = memory_allocate(t, requirements, .on_host = true)->mapped;
    expect(t, !memchr(bytes, 0, requirements.size), "new memory holds a zero");
}

CASE("features.presented", offers_little, .rule = "features");
CASE("limits.presented", has_worst_limits, .rule = "limits-required");
CASE("limits.garbage", allocates_garbage, .rule = "vkAllocateMemory");
CASE("formats.presented", has_few_formats, .rule = "features-required-format-support");
