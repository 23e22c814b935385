/* Drivers that misreport formats, image limits and external handles. */
#include "tests/layer/fault.h"

#define BIT(name) VK_FORMAT_FEATURE_2_##name##_BIT
#define IN_REQUIRED(glob) .caught_by = "formats.required", .filter = "formats.required." glob

/* A change to one format that the cases of that very format must catch. */
#define WRONG(name, format, ...)                                                                   \
    FAULT("formats." name, .formats = {{VK_FORMAT_##format, __VA_ARGS__}},                         \
          IN_REQUIRED(#format ".*"))

WRONG("blend_tick_missing", R16G16_SFLOAT, .clear = BIT(COLOR_ATTACHMENT_BLEND));
WRONG("vertex_tick_missing", R32G32B32_SINT, .clear = BIT(VERTEX_BUFFER));
WRONG("sampled_without_transfer", E5B9G9R9_UFLOAT_PACK32, .clear = BIT(TRANSFER_SRC));
WRONG("one_compressed_format_unfiltered", BC6H_SFLOAT_BLOCK,
      .clear = BIT(SAMPLED_IMAGE_FILTER_LINEAR));
WRONG("extended_storage_format_missing", R8_SNORM, .clear = BIT(STORAGE_IMAGE));
WRONG("ycbcr_not_cosited", G8_B8R8_2PLANE_420_UNORM, .clear = BIT(COSITED_CHROMA_SAMPLES));
WRONG("depth_without_comparison", D16_UNORM, .clear = BIT(SAMPLED_IMAGE_DEPTH_COMPARISON));
WRONG("linear_without_host_transfer", R8_UNORM, .clear = BIT(HOST_IMAGE_TRANSFER),
      .uses = IN_LINEAR);
WRONG("depth_texel_buffer", D32_SFLOAT, .set = BIT(UNIFORM_TEXEL_BUFFER), .uses = IN_BUFFERS);
WRONG("single_plane_disjoint", R8G8_UNORM, .set = BIT(DISJOINT), .uses = IN_OPTIMAL);
WRONG("filter_without_sampling", R64G64_SFLOAT, .set = BIT(SAMPLED_IMAGE_FILTER_LINEAR),
      .uses = IN_OPTIMAL);
WRONG("image_without_its_format_bit", B8G8R8A8_UNORM, .clear = BIT(STORAGE_IMAGE),
      .uses = IN_LINEAR);

FAULT("formats.no_depth_stencil_attachment",
      .formats = {{VK_FORMAT_D24_UNORM_S8_UINT, .clear = BIT(DEPTH_STENCIL_ATTACHMENT)},
                  {VK_FORMAT_D32_SFLOAT_S8_UINT, .clear = BIT(DEPTH_STENCIL_ATTACHMENT)}},
      IN_REQUIRED("one_of.*"));
FAULT("formats.wide_flags_lose_a_bit", .formats = {{VK_FORMAT_R8_UINT, .clear = BIT(BLIT_DST)}},
      .only_query = "VkFormatProperties3", IN_REQUIRED("R8_UINT.*"));
FAULT("formats.queries_disagree",
      .formats = {{VK_FORMAT_R8_UINT, .set = BIT(COLOR_ATTACHMENT_BLEND)}},
      .only_query = "GetPhysicalDeviceFormatProperties2", IN_REQUIRED("R8_UINT.*"));

/* Changes the answer about a supported image where `condition` holds. */
#define IMAGE_FAULT(name, condition, change, ...)                                                  \
    static VkResult name(VkPhysicalDevice device MAYBE_UNUSED,                                     \
                         const VkPhysicalDeviceImageFormatInfo2 *info MAYBE_UNUSED,                \
                         VkImageFormatProperties *limits MAYBE_UNUSED)                             \
    {                                                                                              \
        VkResult result = VK_SUCCESS;                                                              \
        if (condition)                                                                             \
            (change);                                                                              \
        return result;                                                                             \
    }                                                                                              \
    FAULT("formats." #name, .image_format = (name), __VA_ARGS__)
#define IN_RGBA8 IN_REQUIRED("R8G8B8A8_UNORM.images")
#define IS_OPTIMAL (info->tiling == VK_IMAGE_TILING_OPTIMAL)
#define REFUSE result = VK_ERROR_FORMAT_NOT_SUPPORTED

IMAGE_FAULT(volume_too_shallow, info->type == VK_IMAGE_TYPE_3D, limits->maxExtent.depth--,
            IN_REQUIRED("extent.3d"));
IMAGE_FAULT(line_has_height, info->type == VK_IMAGE_TYPE_1D, limits->maxExtent.height = 2,
            IN_REQUIRED("extent.1d"));
IMAGE_FAULT(mip_chain_one_short, IS_OPTIMAL, limits->maxMipLevels--, IN_RGBA8);
IMAGE_FAULT(too_few_layers, info->type == VK_IMAGE_TYPE_1D && IS_OPTIMAL,
            limits->maxArrayLayers = 1, IN_RGBA8);
IMAGE_FAULT(multisampled_cube, info->flags &VK_IMAGE_CREATE_CUBE_COMPATIBLE_BIT,
            limits->sampleCounts |= VK_SAMPLE_COUNT_4_BIT, IN_RGBA8);
IMAGE_FAULT(storage_single_sampled, info->usage &VK_IMAGE_USAGE_STORAGE_BIT,
            limits->sampleCounts = VK_SAMPLE_COUNT_1_BIT, IN_RGBA8);
IMAGE_FAULT(resource_size_signed, IS_OPTIMAL, limits->maxResourceSize = INT32_MAX, IN_RGBA8);
IMAGE_FAULT(more_usage_allows_more, info->usage &VK_IMAGE_USAGE_STORAGE_BIT,
            limits->maxResourceSize *= 2, IN_RGBA8);
IMAGE_FAULT(mandatory_volume_refused, info->type == VK_IMAGE_TYPE_3D, REFUSE,
            IN_REQUIRED("BC1_RGB_UNORM_BLOCK.images"));
IMAGE_FAULT(image_queries_disagree, IS_OPTIMAL, limits->maxResourceSize++,
            .only_query = "GetPhysicalDeviceImageFormatProperties2", IN_RGBA8);
IMAGE_FAULT(host_transfer_costs_layers, info->usage &VK_IMAGE_USAGE_HOST_TRANSFER_BIT,
            limits->maxArrayLayers = 1, IN_REQUIRED("host_transfer"));
IMAGE_FAULT(sparse_binding_only_optimal,
            info->flags &VK_IMAGE_CREATE_SPARSE_BINDING_BIT && !IS_OPTIMAL, REFUSE,
            IN_REQUIRED("sparse.binding"));

HOOK(GetPhysicalDeviceImageFormatProperties, refusal_leaves_junk)
{
    VkImageFormatProperties before = *pImageFormatProperties;
    VkResult result = PASS_ON(GetPhysicalDeviceImageFormatProperties);
    if (result != VK_SUCCESS)
        pImageFormatProperties->maxResourceSize = before.maxResourceSize;
    return result;
}
FAULT("formats.refusal_not_zero_filled",
      .hooks.GetPhysicalDeviceImageFormatProperties = refusal_leaves_junk,
      IN_REQUIRED("zero_fill.*"));

HOOK(GetPhysicalDeviceImageFormatProperties2, descriptor_per_channel)
{
    VkResult result = PASS_ON(GetPhysicalDeviceImageFormatProperties2);
    VkSamplerYcbcrConversionImageFormatProperties *ycbcr =
        CHAINED(pImageFormatProperties, VkSamplerYcbcrConversionImageFormatProperties);
    if (ycbcr)
        ycbcr->combinedImageSamplerDescriptorCount = 3;
    return result;
}
FAULT("formats.more_descriptors_than_planes",
      .hooks.GetPhysicalDeviceImageFormatProperties2 = descriptor_per_channel,
      IN_REQUIRED("ycbcr_descriptor_count"));

HOOK(GetPhysicalDeviceExternalBufferProperties, not_compatible_with_itself)
{
    PASS_ON(GetPhysicalDeviceExternalBufferProperties);
    pExternalBufferProperties->externalMemoryProperties.compatibleHandleTypes &=
        ~pExternalBufferInfo->handleType;
}
FAULT("formats.handle_not_compatible_with_itself",
      .hooks.GetPhysicalDeviceExternalBufferProperties = not_compatible_with_itself,
      IN_REQUIRED("external.buffer.*"));

FAULT("formats.fence_features_not_written", .drops = "GetPhysicalDeviceExternalFenceProperties",
      IN_REQUIRED("external.fence.*"));
FAULT("formats.semaphore_features_not_written",
      .drops = "GetPhysicalDeviceExternalSemaphoreProperties", IN_REQUIRED("external.semaphore.*"));
