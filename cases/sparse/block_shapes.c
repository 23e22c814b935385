/* What the sparse queries report: block shapes and mip tails, in each form of the commands. */
#include "cases/sparse/sparse.h"
#include "expected/sparse_shapes.h"

#define MAX_ASPECTS 4

static bool same_extent(VkExtent3D a, VkExtent3D b)
{
    return a.width == b.width && a.height == b.height && a.depth == b.depth;
}

static void expect_shape(struct test *t, const struct sparse_image *sparse)
{
    const VkImageCreateInfo *info = &sparse->image->info;
    const VkSparseImageFormatProperties *reported = &sparse->needs.formatProperties;
    const VkPhysicalDeviceSparseProperties *device = sparse_properties(t);
    const VkExtent3D block = reported->imageGranularity;
    expect(t, same_extent(block, sparse->block), "the image's block differs from its format's");

    const VkExtent3D standard =
        standard_block_shape(info->imageType, format_find(info->format)->block_size, info->samples);
    const bool promised = info->imageType == VK_IMAGE_TYPE_3D
                              ? device->residencyStandard3DBlockShape
                          : info->samples > 1 ? device->residencyStandard2DMultisampleBlockShape
                                              : device->residencyStandard2DBlockShape;
    const bool flagged = reported->flags & VK_SPARSE_IMAGE_FORMAT_NONSTANDARD_BLOCK_SIZE_BIT;
    if (promised || !flagged)
        expect(t, same_extent(block, standard),
               "the block is %ux%ux%u, but the standard one is %ux%ux%u", block.width, block.height,
               block.depth, standard.width, standard.height, standard.depth);
    if (promised)
        expect_equal(t, sparse->image->requirements.alignment, STANDARD_BLOCK_BYTES,
                     "the bytes in a standard block");
}

static void expect_tail(struct test *t, const struct sparse_image *sparse)
{
    const VkSparseImageMemoryRequirements *needs = &sparse->needs;
    const VkExtent3D block = sparse->block;
    const bool aligned =
        needs->formatProperties.flags & VK_SPARSE_IMAGE_FORMAT_ALIGNED_MIP_SIZE_BIT;
    expect(t, !aligned || sparse_properties(t)->residencyAlignedMipSize,
           "the format has ALIGNED_MIP_SIZE on a device without residencyAlignedMipSize");
    if (needs->imageMipTailFirstLod >= sparse->image->info.mipLevels)
        return;
    const VkExtent3D first = image_extent(sparse->image, needs->imageMipTailFirstLod);
    const bool small =
        first.width < block.width || first.height < block.height || first.depth < block.depth;
    const bool ragged =
        first.width % block.width || first.height % block.height || first.depth % block.depth;
    expect(t, small || (aligned && ragged), "the mip tail starts at a level of %ux%ux%u",
           first.width, first.height, first.depth);
    expect(t,
           needs->imageMipTailSize &&
               needs->imageMipTailSize % sparse->image->requirements.alignment == 0,
           "the mip tail's %" PRIu64 " bytes are not whole blocks", needs->imageMipTailSize);
}

static void expect_same_needs(struct test *t, const struct sparse_image *sparse,
                              const VkSparseImageMemoryRequirements2 *others, uint32_t count,
                              const char *command)
{
    const VkSparseImageMemoryRequirements *own = &sparse->needs;
    bool found = false;
    for (uint32_t i = 0; i < count; i++) {
        const VkSparseImageMemoryRequirements *other = &others[i].memoryRequirements;
        found |= memcmp(&other->formatProperties, &own->formatProperties,
                        sizeof own->formatProperties) == 0 &&
                 other->imageMipTailFirstLod == own->imageMipTailFirstLod &&
                 other->imageMipTailSize == own->imageMipTailSize;
    }
    expect(t, found, "%s differs from vkGetImageSparseMemoryRequirements", command);
}

static void expect_later_forms(struct test *t, const struct sparse_image *sparse)
{
    const VkImageCreateInfo *info = &sparse->image->info;
    VkSparseImageMemoryRequirements2 needs[MAX_ASPECTS];
    VkSparseImageFormatProperties2 formats[MAX_ASPECTS];
    for (int i = 0; i < MAX_ASPECTS; i++) {
        needs[i] = (VkSparseImageMemoryRequirements2){
            VK_STRUCTURE_TYPE_SPARSE_IMAGE_MEMORY_REQUIREMENTS_2};
        formats[i] =
            (VkSparseImageFormatProperties2){VK_STRUCTURE_TYPE_SPARSE_IMAGE_FORMAT_PROPERTIES_2};
    }
    uint32_t count = MAX_ASPECTS;
    t->vk->GetImageSparseMemoryRequirements2(
        t->device,
        &(VkImageSparseMemoryRequirementsInfo2){
            VK_STRUCTURE_TYPE_IMAGE_SPARSE_MEMORY_REQUIREMENTS_INFO_2, NULL, sparse->image->handle},
        &count, needs);
    expect_same_needs(t, sparse, needs, count, "vkGetImageSparseMemoryRequirements2");

    count = MAX_ASPECTS;
    t->vk->GetPhysicalDeviceSparseImageFormatProperties2(
        t->physical_device,
        &(VkPhysicalDeviceSparseImageFormatInfo2){
            VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_SPARSE_IMAGE_FORMAT_INFO_2, NULL, info->format,
            info->imageType, info->samples, info->usage, info->tiling},
        &count, formats);
    bool found = false;
    for (uint32_t i = 0; i < count; i++)
        found |= same_extent(formats[i].properties.imageGranularity, sparse->block);
    expect(t, found, "vkGetPhysicalDeviceSparseImageFormatProperties2 gives another block");
}

static void block_shapes(struct test *t)
{
    static const VkFormat formats[] = {VK_FORMAT_R8_UNORM, VK_FORMAT_R8G8_UNORM,
                                       VK_FORMAT_R8G8B8A8_UNORM, VK_FORMAT_R16G16B16A16_SFLOAT,
                                       VK_FORMAT_R32G32B32A32_SFLOAT};
    const bool volume = !case_variant(t->test_case, "samples");
    const VkSampleCountFlagBits samples = volume ? 1 : (VkSampleCountFlagBits)param(t, "samples");
    for (size_t i = 0; i < 2 * LENGTH(formats); i++) {
        const struct image_desc *desc =
            IMAGE_DESC(.format = formats[i / 2], .usage = VK_IMAGE_USAGE_SAMPLED_BIT,
                       .samples = samples, .type = volume ? VK_IMAGE_TYPE_3D : VK_IMAGE_TYPE_2D,
                       .width = 8 + i % 2, .height = 8, .depth = volume ? 8 : 1,
                       .levels = samples > 1);
        test_doing(t, "%s", format_find(desc->format)->name);
        const struct sparse_image *sparse = sparse_image_create_described(t, desc);
        expect_shape(t, sparse);
        expect_tail(t, sparse);
        if (test_enabled(t, "VK_VERSION_1_1"))
            expect_later_forms(t, sparse);
    }
}

#define SHAPES block_shapes, .rule = "sparsememory-standard-shapes"
CASE("sparseResidencyImage2D.block_shapes", SHAPES, SAMPLES(1));
CASE("sparseResidencyImage3D.block_shapes", SHAPES, .needs = "sparseBinding");
CASE("sparseResidency2Samples.block_shapes", SHAPES, SAMPLES(2), .never_run = true);
CASE("sparseResidency4Samples.block_shapes", SHAPES, SAMPLES(4), .never_run = true);
CASE("sparseResidency8Samples.block_shapes", SHAPES, SAMPLES(8), .never_run = true);
CASE("sparseResidency16Samples.block_shapes", SHAPES, SAMPLES(16), .never_run = true);
