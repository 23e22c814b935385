#include "framework/image_transfer.h"

#include "framework/buffer.h"
#include "framework/format.h"
#include "framework/submit.h"

static VkBufferImageCopy copy_region(const struct image_part *part)
{
    const VkImageCreateInfo *info = &part->image->info;
    const VkImageAspectFlags all = format_aspects(info->format);
    VkBufferImageCopy region = {
        .imageSubresource = {part->aspect ? part->aspect : all & -all, part->level, part->layer,
                             part->layer_count ? part->layer_count
                                               : info->arrayLayers - part->layer},
        .imageExtent = image_extent(part->image, part->level),
    };
    const struct api_format *format = format_find(info->format);
    for (uint32_t i = 0; i < format->plane_count; i++) {
        if (part->aspect == (VkImageAspectFlags)VK_IMAGE_ASPECT_PLANE_0_BIT << i) {
            region.imageExtent.width /= format->planes[i].width_divisor;
            region.imageExtent.height /= format->planes[i].height_divisor;
        }
    }
    return region;
}

static const struct api_format *part_format(const struct image_part *part)
{
    return aspect_format(part->image->info.format, copy_region(part).imageSubresource.aspectMask);
}

static size_t blocks(uint32_t texels, uint32_t block)
{
    return ((size_t)texels + block - 1) / block;
}

size_t image_part_size(const struct image_part *part)
{
    const VkBufferImageCopy region = copy_region(part);
    const VkExtent3D extent = region.imageExtent, block = part_format(part)->block_extent;
    return blocks(extent.width, block.width) * blocks(extent.height, block.height) *
           blocks(extent.depth, block.depth) * region.imageSubresource.layerCount *
           part_format(part)->block_size;
}

void image_part_write(struct test *t, const void *bytes, const struct image_part *part)
{
    struct image *image = part->image;
    const VkImageLayout resting = image->layout;
    const VkBufferImageCopy region = copy_region(part);
    struct buffer *staging = staging_buffer(t, image_part_size(part), bytes);
    image_transition(t, image, image_layout_for(image, VK_IMAGE_LAYOUT_TRANSFER_DST_OPTIMAL));
    t->vk->CmdCopyBufferToImage(t->cmd, staging->handle, image->handle, image->layout, 1, &region);
    image_transition(t, image, resting);
}

void *image_part_read_bytes(struct test *t, const struct image_part *part)
{
    struct image *image = part->image;
    const VkImageLayout resting = image->layout;
    const VkBufferImageCopy region = copy_region(part);
    struct buffer *copy = staging_buffer(t, image_part_size(part), NULL);
    image_transition(t, image, image_layout_for(image, VK_IMAGE_LAYOUT_TRANSFER_SRC_OPTIMAL));
    t->vk->CmdCopyImageToBuffer(t->cmd, image->handle, image->layout, copy->handle, 1, &region);
    image_transition(t, image, resting);
    submit(t);
    return copy->mapped;
}

struct picture *image_part_read(struct test *t, const struct image_part *part)
{
    const struct api_format *format = part_format(part);
    const VkBufferImageCopy region = copy_region(part);
    const VkExtent3D extent = region.imageExtent;
    struct picture *picture = picture_create(t, extent.width, extent.height,
                                             extent.depth * region.imageSubresource.layerCount);
    const uint8_t *bytes = image_part_read_bytes(t, part);
    for (size_t i = 0; i < picture->count; i++)
        picture->texels[i] = texel_decode(format, bytes + i * format->block_size);
    return picture;
}
