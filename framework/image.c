#include "framework/image.h"

#include "framework/format.h"
#include "framework/state.h"
#include "framework/submit.h"

static VkImageCreateInfo create_info(const struct image_desc *desc)
{
    const VkImageUsageFlags transfer =
        VK_IMAGE_USAGE_TRANSFER_SRC_BIT | VK_IMAGE_USAGE_TRANSFER_DST_BIT;
    return (VkImageCreateInfo){
        VK_STRUCTURE_TYPE_IMAGE_CREATE_INFO,
        desc->next,
        .flags = desc->flags,
        .imageType = desc->type,
        .format = desc->format,
        .extent = {desc->width, desc->height, desc->depth},
        .mipLevels = desc->levels,
        .arrayLayers = desc->layers,
        .samples = desc->samples,
        .tiling = desc->tiling,
        .usage = desc->usage | (desc->exact_usage ? 0 : transfer),
    };
}

bool image_described_is_supported(struct test *t, const struct image_desc *desc)
{
    const VkImageCreateInfo info = create_info(desc);
    if (!snapshot_meets(t->snapshot, format_find(info.format)->provider))
        return false;
    VkImageFormatProperties most;
    VkResult result = t->vk->GetPhysicalDeviceImageFormatProperties(t->physical_device, info.format,
                                                                    info.imageType, info.tiling,
                                                                    info.usage, info.flags, &most);
    if (result == VK_ERROR_FORMAT_NOT_SUPPORTED)
        return false;
    check_result(t, result, "vkGetPhysicalDeviceImageFormatProperties");
    return desc->width <= most.maxExtent.width && desc->height <= most.maxExtent.height &&
           desc->depth <= most.maxExtent.depth && desc->levels <= most.maxMipLevels &&
           desc->layers <= most.maxArrayLayers && (desc->samples & most.sampleCounts);
}

static VkImageLayout resting_layout(VkImageUsageFlags usage)
{
    if (usage & (VK_IMAGE_USAGE_STORAGE_BIT | VK_IMAGE_USAGE_INPUT_ATTACHMENT_BIT))
        return VK_IMAGE_LAYOUT_GENERAL;
    if (usage & VK_IMAGE_USAGE_SAMPLED_BIT)
        return VK_IMAGE_LAYOUT_SHADER_READ_ONLY_OPTIMAL;
    if (usage & VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT)
        return VK_IMAGE_LAYOUT_COLOR_ATTACHMENT_OPTIMAL;
    if (usage & VK_IMAGE_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT)
        return VK_IMAGE_LAYOUT_DEPTH_STENCIL_ATTACHMENT_OPTIMAL;
    return VK_IMAGE_LAYOUT_GENERAL;
}

static VkImageSubresourceRange whole_range(const struct image *image)
{
    return (VkImageSubresourceRange){format_aspects(image->info.format), 0, image->info.mipLevels,
                                     0, VK_REMAINING_ARRAY_LAYERS};
}

static void transition_in(struct test *t, VkCommandBuffer cmd, struct image *image,
                          VkImageLayout layout)
{
    const VkImageMemoryBarrier change = {
        VK_STRUCTURE_TYPE_IMAGE_MEMORY_BARRIER,
        .srcAccessMask = VK_ACCESS_MEMORY_WRITE_BIT,
        .dstAccessMask = VK_ACCESS_MEMORY_READ_BIT | VK_ACCESS_MEMORY_WRITE_BIT,
        .oldLayout = image->layout,
        .newLayout = layout,
        .srcQueueFamilyIndex = VK_QUEUE_FAMILY_IGNORED,
        .dstQueueFamilyIndex = VK_QUEUE_FAMILY_IGNORED,
        .image = image->handle,
        .subresourceRange = whole_range(image),
    };
    t->vk->CmdPipelineBarrier(cmd, VK_PIPELINE_STAGE_ALL_COMMANDS_BIT,
                              VK_PIPELINE_STAGE_ALL_COMMANDS_BIT, 0, 0, NULL, 0, NULL, 1, &change);
    image->layout = layout;
}

void image_transition(struct test *t, struct image *image, VkImageLayout layout)
{
    require_no_open_pass(t, "a layout transition or an image transfer");
    transition_in(t, t->cmd, image, layout);
}

void image_transition_on_host(struct test *t, struct image *image, VkImageLayout from,
                              VkImageLayout to)
{
    VK(t, TransitionImageLayout, t->device, 1,
       &(VkHostImageLayoutTransitionInfo){VK_STRUCTURE_TYPE_HOST_IMAGE_LAYOUT_TRANSITION_INFO,
                                          NULL,
                                          image->handle,
                                          from,
                                          to,
                                          {format_aspects(image->info.format), 0,
                                           VK_REMAINING_MIP_LEVELS, 0, VK_REMAINING_ARRAY_LAYERS}});
    image->layout = to;
}

VkImageLayout image_layout_for(const struct image *image, VkImageLayout optimal)
{
    return image->layout == VK_IMAGE_LAYOUT_GENERAL ||
                   image->layout == VK_IMAGE_LAYOUT_RENDERING_LOCAL_READ ||
                   image->layout == VK_IMAGE_LAYOUT_ATTACHMENT_FEEDBACK_LOOP_OPTIMAL_EXT
               ? image->layout
               : optimal;
}

static void poison(struct test *t, struct image *image)
{
    const struct api_format *format = format_find(image->info.format);
    const VkImageSubresourceRange range = whole_range(image);
    const bool is_color = range.aspectMask == VK_IMAGE_ASPECT_COLOR_BIT;
    const bool has_graphics =
        t->snapshot->queue_families[t->queue_family].queueFlags & VK_QUEUE_GRAPHICS_BIT;
    /* R10X6G10X6B10X6A10X6 and its like count as YCbCr formats, which cannot be cleared. */
    if (!(image->info.usage & VK_IMAGE_USAGE_TRANSFER_DST_BIT) || *format->compression ||
        format->chroma || format->block_size > sizeof(VkClearColorValue) ||
        !(is_color || has_graphics))
        return;

    VkClearColorValue color = {.float32 = {0.8125F, 0.3125F, 0.6875F, 0.4375F}};
    if (format->components[0].numeric == NUMERIC_UINT ||
        format->components[0].numeric == NUMERIC_SINT)
        color = (VkClearColorValue){.uint32 = {109, 93, 77, 1}};
    VkCommandBuffer cmd = t->state->setup_cmd;
    transition_in(t, cmd, image, VK_IMAGE_LAYOUT_TRANSFER_DST_OPTIMAL);
    if (is_color)
        t->vk->CmdClearColorImage(cmd, image->handle, image->layout, &color, 1, &range);
    else
        t->vk->CmdClearDepthStencilImage(cmd, image->handle, image->layout,
                                         &(VkClearDepthStencilValue){0.8125F, 109}, 1, &range);
}

void image_initialize(struct test *t, struct image *image)
{
    poison(t, image);
    transition_in(t, t->state->setup_cmd, image, resting_layout(image->info.usage));
}

struct image *image_create_described(struct test *t, const struct image_desc *desc)
{
    struct image *image = NEW(t, struct image, 1);
    image->info = create_info(desc);
    if (!image_described_is_supported(t, desc))
        test_skip(t,
                  "the device supports no %uD %s image of %ux%ux%u with %u layers, %u levels, "
                  "%u samples, usage 0x%x and flags 0x%x",
                  desc->type + 1, format_find(desc->format)->name, desc->width, desc->height,
                  desc->depth, desc->layers, desc->levels, desc->samples, image->info.usage,
                  desc->flags);
    VK(t, CreateImage, t->device, &image->info, NULL, &image->handle);
    DESTROY_LATER(t, DestroyImage, image->handle);
    image->info.pNext = NULL;
    if (!(desc->flags & VK_IMAGE_CREATE_DISJOINT_BIT))
        t->vk->GetImageMemoryRequirements(t->device, image->handle, &image->requirements);
    if (desc->unbound)
        return image;

    image->memory = memory_allocate(t, image->requirements);
    VK(t, BindImageMemory, t->device, image->handle, image->memory->handle, 0);
    image_initialize(t, image);
    return image;
}

VkExtent3D image_extent(const struct image *image, uint32_t level)
{
    const VkExtent3D base = image->info.extent;
    return (VkExtent3D){MAX(base.width >> level, 1), MAX(base.height >> level, 1),
                        MAX(base.depth >> level, 1)};
}

static VkImageViewType natural_view_type(VkImageType type, uint32_t layers)
{
    if (type == VK_IMAGE_TYPE_1D)
        return layers > 1 ? VK_IMAGE_VIEW_TYPE_1D_ARRAY : VK_IMAGE_VIEW_TYPE_1D;
    if (type == VK_IMAGE_TYPE_2D)
        return layers > 1 ? VK_IMAGE_VIEW_TYPE_2D_ARRAY : VK_IMAGE_VIEW_TYPE_2D;
    return VK_IMAGE_VIEW_TYPE_3D;
}

struct view *view_create_described(struct test *t, const struct view_desc *desc)
{
    const VkImageCreateInfo *image = &desc->image->info;
    struct view *view = NEW(t, struct view, 1);
    view->image = desc->image;
    view->format = desc->format ? desc->format : image->format;
    view->range = (VkImageSubresourceRange){
        desc->aspect ? desc->aspect : format_aspects(image->format),
        desc->level,
        desc->level_count ? desc->level_count : image->mipLevels - desc->level,
        desc->layer,
        desc->layer_count ? desc->layer_count : image->arrayLayers - desc->layer,
    };
    const VkImageViewCreateInfo info = {
        VK_STRUCTURE_TYPE_IMAGE_VIEW_CREATE_INFO,
        desc->next,
        .image = desc->image->handle,
        .viewType = desc->type == VK_IMAGE_VIEW_TYPE_MAX_ENUM
                        ? natural_view_type(image->imageType, view->range.layerCount)
                        : desc->type,
        .format = view->format,
        .components = desc->swizzle,
        .subresourceRange = view->range,
    };
    VK(t, CreateImageView, t->device, &info, NULL, &view->handle);
    DESTROY_LATER(t, DestroyImageView, view->handle);
    return view;
}

VkSampler sampler_create_described(struct test *t, const VkSamplerCreateInfo *info)
{
    VkSampler sampler;
    VK(t, CreateSampler, t->device, info, NULL, &sampler);
    DESTROY_LATER(t, DestroySampler, sampler);
    return sampler;
}
