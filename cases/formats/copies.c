/* Each format in copies: with buffers, with compatible images, and with the host. */
#include "cases/formats/specimen.h"

#define GAP 0xcb /* as readback_buffer fills it */

/* Whole blocks of a specimen, away from its edges where it is large enough. */
struct box {
    VkOffset3D offset;
    VkExtent3D extent;
};

static void inner_span(uint32_t blocks, int32_t *offset, uint32_t *count)
{
    *offset = blocks > 2;
    *count = blocks > 2 ? blocks - 2 : 1;
}

static struct box inner_box(const struct specimen *specimen)
{
    struct box box = {{0, 0, specimen->blocks.depth > 1}};
    inner_span(specimen->blocks.width, &box.offset.x, &box.extent.width);
    inner_span(specimen->blocks.height, &box.offset.y, &box.extent.height);
    box.extent.depth = specimen->blocks.depth - (uint32_t)box.offset.z;
    return box;
}

/* Blocks in host memory. */
struct layout {
    uint8_t *bytes;
    size_t row_pitch, slice_pitch, block_size;
};

static struct layout packed_layout(void *bytes, VkExtent3D blocks, size_t block_size)
{
    const size_t row = blocks.width * block_size;
    return (struct layout){bytes, row, row * blocks.height, block_size};
}

static struct layout specimen_layout(const struct specimen *specimen, VkOffset3D from)
{
    struct layout layout =
        packed_layout(specimen->bytes, specimen->blocks, specimen->stored->block_size);
    layout.bytes += (size_t)from.z * layout.slice_pitch + (size_t)from.y * layout.row_pitch +
                    (size_t)from.x * layout.block_size;
    return layout;
}

static void copy_blocks(struct layout to, struct layout from, VkExtent3D extent)
{
    for (size_t z = 0; z < extent.depth; z++)
        for (size_t y = 0; y < extent.height; y++)
            memcpy(to.bytes + z * to.slice_pitch + y * to.row_pitch,
                   from.bytes + z * from.slice_pitch + y * from.row_pitch,
                   extent.width * to.block_size);
}

/* The box in texels, with a buffer whose rows and slices are longer than its own. */
static VkBufferImageCopy box_region(const struct specimen *specimen, struct box box)
{
    const VkExtent3D block = specimen->stored->block_extent;
    const struct image_part *part = &specimen->part;
    const bool has_slices = specimen->desc.shape == SHAPE_3D;
    return (VkBufferImageCopy){
        12ULL * specimen->stored->block_size,
        (box.extent.width + 3) * block.width,
        (box.extent.height + 1) * block.height,
        {part->aspect, part->level, part->layer + (has_slices ? 0 : (uint32_t)box.offset.z),
         has_slices ? 1 : box.extent.depth},
        {box.offset.x * (int32_t)block.width, box.offset.y * (int32_t)block.height,
         has_slices ? box.offset.z : 0},
        {box.extent.width * block.width, box.extent.height * block.height,
         has_slices ? box.extent.depth : 1},
    };
}

static void expect_contents(struct test *t, const struct specimen *specimen, const char *what)
{
    expect_specimen_bytes(t, specimen, image_part_read_bytes(t, &specimen->part), specimen->bytes,
                          image_part_size(&specimen->part), what);
}

static void copy_with_buffers(struct test *t, struct specimen *specimen)
{
    const struct box box = inner_box(specimen);
    const VkBufferImageCopy region = box_region(specimen, box);
    const struct image *image = specimen->part.image;
    const size_t block_size = specimen->stored->block_size;
    const VkExtent3D roomy = {box.extent.width + 3, box.extent.height + 1, box.extent.depth + 12};
    const size_t size = volume(roomy) * block_size;

    struct buffer *read = readback_buffer(t, size);
    t->vk->CmdCopyImageToBuffer(t->cmd, image->handle, image->layout, read->handle, 1, &region);
    barrier(t);
    uint8_t *expected = memset(NEW(t, uint8_t, size), GAP, size);
    copy_blocks(packed_layout(expected + region.bufferOffset, roomy, block_size),
                specimen_layout(specimen, box.offset), box.extent);

    uint8_t *fresh = example_bytes(t, specimen->stored, roomy, 5003, false);
    struct buffer *written = buffer_create(t, .size = size, .data = fresh, .on_host = true);
    t->vk->CmdCopyBufferToImage(t->cmd, written->handle, image->handle, image->layout, 1, &region);
    copy_blocks(specimen_layout(specimen, box.offset),
                packed_layout(fresh + region.bufferOffset, roomy, block_size), box.extent);
    expect_contents(t, specimen, "the image after a copy into its middle");
    expect_specimen_bytes(t, specimen, read->mapped, expected, size,
                          "a buffer with long rows after a copy from the middle");
}

/* The next format of the same size, so that each meets another (formats-size-compatibility). */
static const struct api_format *copy_partner(struct test *t, const struct specimen *specimen)
{
    const struct api_format *format = specimen->stored;
    if (specimen->desc.format->plane_count)
        return format;
    const bool stands_alone =
        where_depth_stencil(t->test_case) || format->format == VK_FORMAT_A8_UNORM;
    for (uint32_t step = 1; !stands_alone && step < api_format_count; step++) {
        const struct api_format *other =
            &api_formats[((uint32_t)(format - api_formats) + step) % api_format_count];
        if (other->format <= VK_FORMAT_E5B9G9R9_UFLOAT_PACK32 &&
            other->block_size == format->block_size &&
            (advertised_bits(t, other, OPTIMAL_TILING) & TRANSFERS) == TRANSFERS)
            return other;
    }
    return specimen->desc.format;
}

static void copy_box(struct test *t, const struct specimen *to, const struct specimen *from,
                     struct box box, VkOffset3D target)
{
    const VkBufferImageCopy source = box_region(from, box);
    const VkBufferImageCopy destination = box_region(to, (struct box){target, box.extent});
    const struct image *a = from->part.image, *b = to->part.image;
    barrier(t);
    t->vk->CmdCopyImage(t->cmd, a->handle, a->layout, b->handle, b->layout, 1,
                        &(VkImageCopy){source.imageSubresource, source.imageOffset,
                                       destination.imageSubresource, destination.imageOffset,
                                       source.imageExtent});
    copy_blocks(specimen_layout(to, target), specimen_layout(from, box.offset), box.extent);
}

static void copy_with_image(struct test *t, struct specimen *specimen)
{
    const struct api_format *format = copy_partner(t, specimen);
    const bool is_same = format == specimen->desc.format;
    struct specimen *partner =
        specimen_create(t, format, .shape = specimen->desc.shape, .seed = 7001,
                        .extent = is_same ? specimen->extent : specimen->blocks,
                        .aspect = is_same ? specimen->desc.aspect : 0);
    if (!partner || (partner->bits & TRANSFERS) != TRANSFERS)
        return;
    struct box box = inner_box(specimen);
    copy_box(t, partner, specimen, box, (VkOffset3D){0});
    expect_specimen_bytes(t, specimen, image_part_read_bytes(t, &partner->part), partner->bytes,
                          image_part_size(&partner->part),
                          test_format(t, "a copy to %s", format->name));
    copy_box(t, specimen, partner, box, (VkOffset3D){0});
    expect_contents(t, specimen, test_format(t, "a copy from %s", format->name));
}

/* Linear colour images lie in memory where vkGetImageSubresourceLayout says. */
static void read_in_place(struct test *t, const struct specimen *specimen)
{
    const struct image_part *part = &specimen->part;
    if (!part->image->memory || !part->image->memory->mapped || where_depth_stencil(t->test_case))
        return;
    VkSubresourceLayout where;
    t->vk->GetImageSubresourceLayout(t->device, part->image->handle,
                                     &(VkImageSubresource){part->aspect, part->level, part->layer},
                                     &where);
    const size_t size = image_part_size(part), block_size = specimen->stored->block_size;
    const VkDeviceSize pitch = specimen->desc.shape == SHAPE_3D ? where.depthPitch
                               : specimen->blocks.depth > 1     ? where.arrayPitch
                                                                : 0;
    const VkExtent3D blocks = specimen->blocks;
    const VkDeviceSize end = where.offset + (blocks.depth - 1) * pitch +
                             (blocks.height - 1) * where.rowPitch + blocks.width * block_size;
    if (!expect(t, end <= part->image->memory->size,
                "the layout ends at %" PRIu64 ", past the image", end))
        return;
    uint8_t *found = NEW(t, uint8_t, size), *mapped = part->image->memory->mapped;
    copy_blocks(packed_layout(found, blocks, block_size),
                (struct layout){mapped + where.offset, where.rowPitch, pitch}, blocks);
    expect_specimen_bytes(t, specimen, found, specimen->bytes, size, "the image's mapped memory");
}

static void copy_every_way(struct test *t, struct specimen *specimen)
{
    copy_with_buffers(t, specimen);
    read_in_place(t, specimen);
    copy_with_image(t, specimen);
}

static void copies(struct test *t)
{
    run_use(t, TRANSFERS, TRANSFERS, .desc.on_host = true,
            .shapes = ALL_SHAPES & ~(1U << SHAPE_CUBE), .run = copy_every_way);
}
FORMAT_CASE("copy", copies, .rule = "copies-images");

static void disjoint_copies(struct test *t)
{
    run_use(t, TRANSFERS | BIT(DISJOINT), BIT(DISJOINT), .desc.flags = VK_IMAGE_CREATE_DISJOINT_BIT,
            .run = copy_every_way);
}

static bool where_planar(const struct test_case *test_case)
{
    return format_of(test_case)->plane_count;
}
FORMAT_CASE("disjoint", disjoint_copies, .rule = "VkBindImagePlaneMemoryInfo",
            .where = where_planar);

static void copy_on_host(struct test *t, struct specimen *specimen)
{
    const struct image_part *part = &specimen->part;
    const VkImageSubresourceLayers layers = layers_of(part);
    const VkExtent3D extent = {specimen->extent.width, specimen->extent.height,
                               specimen->extent.depth / part->layer_count};
    const size_t size = image_part_size(part);
    specimen->bytes = example_bytes(t, specimen->stored, specimen->blocks, 9001, false);
    if (specimen->bits & TRANSFERS)
        submit(t);
    else /* The device has no part in this. */
        image_transition_on_host(t, part->image, VK_IMAGE_LAYOUT_UNDEFINED, part->image->layout);
    const VkMemoryToImageCopy in = {VK_STRUCTURE_TYPE_MEMORY_TO_IMAGE_COPY, NULL, specimen->bytes,
                                    .imageSubresource = layers, .imageExtent = extent};
    VK(t, CopyMemoryToImage, t->device,
       &(VkCopyMemoryToImageInfo){VK_STRUCTURE_TYPE_COPY_MEMORY_TO_IMAGE_INFO, NULL, 0,
                                  part->image->handle, part->image->layout, 1, &in});
    const VkImageToMemoryCopy out = {VK_STRUCTURE_TYPE_IMAGE_TO_MEMORY_COPY, NULL,
                                     NEW(t, uint8_t, size), .imageSubresource = layers,
                                     .imageExtent = extent};
    VK(t, CopyImageToMemory, t->device,
       &(VkCopyImageToMemoryInfo){VK_STRUCTURE_TYPE_COPY_IMAGE_TO_MEMORY_INFO, NULL, 0,
                                  part->image->handle, part->image->layout, 1, &out});
    expect_specimen_bytes(t, specimen, out.pHostPointer, specimen->bytes, size,
                          "written and read by the host");
    if (specimen->bits & BIT(TRANSFER_SRC))
        expect_contents(t, specimen, "written by the host and read by the device");
}

static void host_copies(struct test *t)
{
    run_use(t, BIT(HOST_IMAGE_TRANSFER), BIT(HOST_IMAGE_TRANSFER),
            .desc.usage = VK_IMAGE_USAGE_HOST_TRANSFER_BIT,
            .shapes = 1U << SHAPE_2D | 1U << SHAPE_2D_ARRAY | 1U << SHAPE_3D, .run = copy_on_host);
}
FORMAT_CASE("host_copy", host_copies, .rule = "vkCopyMemoryToImage", .needs = "hostImageCopy");
