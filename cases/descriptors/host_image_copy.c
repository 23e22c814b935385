/* Image copies made by the host. The device's own copies fill and read the other side, so two
 * mistakes cannot cancel out. */
#include "framework/vkfeat.h"

#define GENERAL VK_IMAGE_LAYOUT_GENERAL
#define GUARD 0xa5

/* One aspect of one level. Sizes are in texel blocks, and a slice is a layer or a depth. */
struct surface {
    struct image_part part;
    const struct api_format *format;
    VkExtent3D texels;
    uint32_t width, height, slices;
    size_t size;
};

struct box {
    uint32_t x, y, slice, width, height, slices;
};

/* Bytes in which rows and slices are so many blocks apart. */
struct grid {
    uint8_t *bytes;
    uint32_t row_length, height;
};

static bool is_3d(const struct surface *s)
{
    return s->part.image->info.imageType == VK_IMAGE_TYPE_3D;
}

static struct surface surface_of(struct image *image, VkImageAspectFlags aspect, uint32_t level)
{
    struct surface s = {{image, level, .aspect = aspect},
                        aspect_format(image->info.format, aspect),
                        image_extent(image, level)};
    const struct api_format *all = format_find(image->info.format);
    for (uint32_t i = 0; i < all->plane_count; i++) {
        if (aspect == (VkImageAspectFlags)VK_IMAGE_ASPECT_PLANE_0_BIT << i) {
            s.texels.width /= all->planes[i].width_divisor;
            s.texels.height /= all->planes[i].height_divisor;
        }
    }
    const VkExtent3D block = s.format->block_extent;
    s.width = (s.texels.width + block.width - 1) / block.width;
    s.height = (s.texels.height + block.height - 1) / block.height;
    s.slices = s.texels.depth * image->info.arrayLayers;
    s.size = image_part_size(&s.part);
    return s;
}

static VkImageSubresourceLayers layers_of(const struct surface *s, struct box box)
{
    return (VkImageSubresourceLayers){s->part.aspect, s->part.level, is_3d(s) ? 0 : box.slice,
                                      is_3d(s) ? 1 : box.slices};
}

static VkOffset3D offset_of(const struct surface *s, struct box box)
{
    const VkExtent3D block = s->format->block_extent;
    return (VkOffset3D){(int32_t)(box.x * block.width), (int32_t)(box.y * block.height),
                        is_3d(s) ? (int32_t)box.slice : 0};
}

static VkExtent3D extent_of(const struct surface *s, struct box box)
{
    const VkExtent3D block = s->format->block_extent;
    return (VkExtent3D){MIN(box.width * block.width, s->texels.width - box.x * block.width),
                        MIN(box.height * block.height, s->texels.height - box.y * block.height),
                        is_3d(s) ? box.slices : 1};
}

static struct box whole(const struct surface *s)
{
    return (struct box){0, 0, 0, s->width, s->height, s->slices};
}

/* Apart from each other: one near the origin, and one that ends in the far corner. */
static struct box region_box(const struct surface *s, uint32_t index)
{
    const uint32_t top = s->height > 1, first = s->slices > 1;
    return index == 0
               ? (struct box){1, 0, 0, 2, s->height - top, s->slices - first}
               : (struct box){4, top, first, s->width - 4, s->height - top, s->slices - first};
}

static uint8_t *block_at(const struct surface *s, struct grid grid, struct box box, uint32_t y,
                         uint32_t slice)
{
    return grid.bytes +
           (((size_t)(box.slice + slice) * grid.height + box.y + y) * grid.row_length + box.x) *
               s->format->block_size;
}

static void model_copy(const struct surface *s, struct grid to, struct box at, struct grid from,
                       struct box box)
{
    for (uint32_t slice = 0; slice < box.slices; slice++)
        for (uint32_t y = 0; y < box.height; y++)
            memcpy(block_at(s, to, at, y, slice), block_at(s, from, box, y, slice),
                   (size_t)box.width * s->format->block_size);
}

/* The top byte of a 32-bit depth keeps a float between 0 and 1, and is undefined beside 24 bits. */
static bool has_wide_depth(const struct surface *s)
{
    return s->part.aspect == VK_IMAGE_ASPECT_DEPTH_BIT && s->format->block_size == 4;
}

static struct grid noise(struct test *t, const struct surface *s, uint32_t row_length,
                         uint32_t height, uint32_t seed)
{
    const uint32_t size = row_length * height * s->slices * s->format->block_size;
    const struct grid grid = {NEW(t, uint8_t, size), row_length, height};
    for (uint32_t i = 0; i < size; i++)
        grid.bytes[i] = has_wide_depth(s) && i % 4 == 3 ? 0x3e : (uint8_t)scramble(seed << 24 | i);
    return grid;
}

static void expect_texels(struct test *t, const struct surface *s, uint8_t *actual,
                          const uint8_t *expected, size_t size, const char *what)
{
    if (has_wide_depth(s) && s->format->components[0].bits == 24)
        for (size_t i = 3; i < size; i += 4)
            actual[i] = expected[i];
    expect_bytes(t, actual, expected, size, "%s (aspect 0x%x, level %u, %ux%ux%u blocks)", what,
                 s->part.aspect, s->part.level, s->width, s->height, s->slices);
}

static void expect_contents(struct test *t, const struct surface *s, struct grid expected)
{
    expect_texels(t, s, image_part_read_bytes(t, &s->part), expected.bytes, s->size,
                  "the image as the device reads it");
}

static struct grid device_fill(struct test *t, const struct surface *s, uint32_t seed)
{
    const struct grid grid = noise(t, s, s->width, s->height, seed);
    image_part_write(t, grid.bytes, &s->part);
    submit(t);
    return grid;
}

static void upload(struct test *t, const struct surface *s, VkHostImageCopyFlags flags,
                   const VkMemoryToImageCopy *regions, uint32_t count)
{
    VK(t, CopyMemoryToImage, t->device,
       &(VkCopyMemoryToImageInfo){VK_STRUCTURE_TYPE_COPY_MEMORY_TO_IMAGE_INFO, NULL, flags,
                                  s->part.image->handle, s->part.image->layout, count, regions});
}

static void download(struct test *t, const struct surface *s, VkHostImageCopyFlags flags,
                     const VkImageToMemoryCopy *regions, uint32_t count)
{
    VK(t, CopyImageToMemory, t->device,
       &(VkCopyImageToMemoryInfo){VK_STRUCTURE_TYPE_COPY_IMAGE_TO_MEMORY_INFO, NULL, flags,
                                  s->part.image->handle, s->part.image->layout, count, regions});
}

/* The members that VkMemoryToImageCopy and VkImageToMemoryCopy share. */
#define REGION(type, s, box, bytes, row_length, rows)                                              \
    {                                                                                              \
        VK_STRUCTURE_TYPE_##type, NULL, bytes, (row_length) * (s)->format->block_extent.width,     \
            (rows) * (s)->format->block_extent.height, layers_of(s, box), offset_of(s, box),       \
            extent_of(s, box)                                                                      \
    }

/* The first region is tightly packed in memory, and the second has gaps. */
static struct grid memory_for(struct test *t, const struct surface *s, uint32_t index)
{
    const struct box box = region_box(s, index);
    return noise(t, s, box.width + 3 * index, box.height + 2 * index, 2 + index);
}

static void check_upload(struct test *t, const struct surface *s, struct grid contents)
{
    VkMemoryToImageCopy regions[2];
    for (uint32_t i = 0; i < LENGTH(regions); i++) {
        const struct box box = region_box(s, i);
        const struct grid memory = memory_for(t, s, i);
        regions[i] = (VkMemoryToImageCopy)REGION(MEMORY_TO_IMAGE_COPY, s, box, memory.bytes,
                                                 i * memory.row_length, i * memory.height);
        model_copy(s, contents, box, memory,
                   (struct box){0, 0, 0, box.width, box.height, box.slices});
    }
    upload(t, s, 0, regions, LENGTH(regions));
    expect_contents(t, s, contents);
}

static void check_download(struct test *t, const struct surface *s, struct grid contents)
{
    VkImageToMemoryCopy regions[2];
    struct grid memory[LENGTH(regions)];
    for (uint32_t i = 0; i < LENGTH(regions); i++) {
        memory[i] = memory_for(t, s, i);
        regions[i] =
            (VkImageToMemoryCopy)REGION(IMAGE_TO_MEMORY_COPY, s, region_box(s, i), memory[i].bytes,
                                        i * memory[i].row_length, i * memory[i].height);
    }
    download(t, s, 0, regions, LENGTH(regions));
    for (uint32_t i = 0; i < LENGTH(regions); i++) {
        const struct grid expected = memory_for(t, s, i);
        model_copy(s, expected, (struct box){0}, contents, region_box(s, i));
        expect_texels(t, s, memory[i].bytes, expected.bytes,
                      (size_t)expected.row_length * expected.height * s->slices *
                          s->format->block_size,
                      i ? "the memory of the region with gaps" : "the memory of the packed region");
    }
}

static void copy_between(struct test *t, const struct surface *to, struct box at,
                         const struct surface *from, struct box box, VkHostImageCopyFlags flags)
{
    const VkImageCopy2 region = {VK_STRUCTURE_TYPE_IMAGE_COPY_2,
                                 NULL,
                                 layers_of(from, box),
                                 offset_of(from, box),
                                 layers_of(to, at),
                                 offset_of(to, at),
                                 extent_of(from, box)};
    VK(t, CopyImageToImage, t->device,
       &(VkCopyImageToImageInfo){VK_STRUCTURE_TYPE_COPY_IMAGE_TO_IMAGE_INFO, NULL, flags,
                                 from->part.image->handle, GENERAL, to->part.image->handle, GENERAL,
                                 1, &region});
}

/* Each operation gets the same surface of two equal images. */
static void to_image(struct test *t, const struct surface *s, const struct surface *twin)
{
    (void)twin;
    check_upload(t, s, device_fill(t, s, 1));
}

static void to_memory(struct test *t, const struct surface *s, const struct surface *twin)
{
    (void)twin;
    check_download(t, s, device_fill(t, s, 1));
}

static void between_images(struct test *t, const struct surface *s, const struct surface *twin)
{
    const struct grid source = device_fill(t, s, 1), target = device_fill(t, twin, 2);
    struct box box = region_box(s, 0), at = box;
    box.height = at.height = s->height > 2 ? s->height - 2 : 1;
    at.x = 3;
    at.y = s->height > 2;
    box.slice = s->slices > 1;
    copy_between(t, twin, at, s, box, 0);
    model_copy(s, target, at, source, box);
    expect_contents(t, twin, target);
}

static void memcpy_between_images(struct test *t, const struct surface *s,
                                  const struct surface *twin)
{
    const struct grid source = device_fill(t, s, 1);
    device_fill(t, twin, 2);
    copy_between(t, twin, whole(s), s, whole(s), VK_HOST_IMAGE_COPY_MEMCPY);
    expect_contents(t, twin, source);
}

/* The last layer, or all of a 3D level, goes out in the driver's own order and comes back. */
static void memcpy_through_memory(struct test *t, const struct surface *s,
                                  const struct surface *twin)
{
    const struct grid source = device_fill(t, s, 1), target = device_fill(t, twin, 2);
    const struct box box =
        is_3d(s) ? whole(s) : (struct box){0, 0, s->slices - 1, s->width, s->height, 1};
    VkSubresourceHostMemcpySize needed = {VK_STRUCTURE_TYPE_SUBRESOURCE_HOST_MEMCPY_SIZE};
    t->vk->GetImageSubresourceLayout2(
        t->device, s->part.image->handle,
        &(VkImageSubresource2){VK_STRUCTURE_TYPE_IMAGE_SUBRESOURCE_2,
                               NULL,
                               {s->part.aspect, s->part.level, box.slice}},
        &(VkSubresourceLayout2){VK_STRUCTURE_TYPE_SUBRESOURCE_LAYOUT_2, &needed});
    if (!expect(t, needed.size > 0, "the memcpy size of a subresource is 0"))
        return;
    const size_t spare = s->part.image->requirements.size;
    uint8_t *bytes = memset(test_allocate(t, needed.size + spare), GUARD, needed.size + spare);
    download(t, s, VK_HOST_IMAGE_COPY_MEMCPY,
             &(VkImageToMemoryCopy)REGION(IMAGE_TO_MEMORY_COPY, s, box, bytes, 0, 0), 1);
    expect_bytes(t, bytes + needed.size, memset(test_allocate(t, spare), GUARD, spare), spare,
                 "the memory after the %" PRIu64 " bytes that level %u is said to need",
                 needed.size, s->part.level);
    upload(t, twin, VK_HOST_IMAGE_COPY_MEMCPY,
           &(VkMemoryToImageCopy)REGION(MEMORY_TO_IMAGE_COPY, s, box, bytes, 0, 0), 1);
    model_copy(s, target, box, source, box);
    expect_contents(t, twin, target);
}

static struct image *host_image(struct test *t, struct image_desc desc)
{
    VkFormatProperties3 wide = {VK_STRUCTURE_TYPE_FORMAT_PROPERTIES_3};
    t->vk->GetPhysicalDeviceFormatProperties2(
        t->physical_device, desc.format,
        &(VkFormatProperties2){VK_STRUCTURE_TYPE_FORMAT_PROPERTIES_2, &wide});
    if (!((desc.tiling ? wide.linearTilingFeatures : wide.optimalTilingFeatures) &
          VK_FORMAT_FEATURE_2_HOST_IMAGE_TRANSFER_BIT))
        test_skip(t, "%s lacks HOST_IMAGE_TRANSFER", format_find(desc.format)->name);
    desc.usage |= VK_IMAGE_USAGE_HOST_TRANSFER_BIT;
    const VkExtent3D block = format_find(desc.format)->block_extent;
    desc.width *= block.width;
    desc.height *= block.height;
    /* A compressed image ends within a block. */
    desc.width -= block.width > 1;
    return image_create_described(t, &desc);
}

struct operation {
    void (*check)(struct test *, const struct surface *, const struct surface *twin);
};

static void copies_each_surface(struct test *t)
{
    struct image_desc desc = *(const struct image_desc *)param_data(t, "shape");
    desc.format = param(t, "format");
    struct image *image = host_image(t, desc), *twin = host_image(t, desc);
    const struct operation *operation = param_data(t, "operation");
    const uint32_t planes = format_find(desc.format)->plane_count;
    const VkImageAspectFlags aspects =
        planes ? ((1U << planes) - 1) * VK_IMAGE_ASPECT_PLANE_0_BIT : format_aspects(desc.format);
    for (VkImageAspectFlags left = aspects; left; left &= left - 1) {
        for (uint32_t level = 0; level < desc.levels; level++) {
            const struct surface s = surface_of(image, left & -left, level),
                                 other = surface_of(twin, left & -left, level);
            operation->check(t, &s, &other);
        }
    }
}

#define OPERATION(function)                                                                        \
    {                                                                                              \
#function, .data = &(const struct operation)                                               \
        {                                                                                          \
            function                                                                               \
        }                                                                                          \
    }
static const struct variant operations[] = {OPERATION(to_image),
                                            OPERATION(to_memory),
                                            OPERATION(between_images),
                                            OPERATION(memcpy_between_images),
                                            OPERATION(memcpy_through_memory),
                                            {0}};

/* Sizes are in texel blocks. */
#define SHAPE(name, ...)                                                                           \
    {                                                                                              \
        name, .data = IMAGE_DESC(.width = 19, __VA_ARGS__)                                         \
    }
static const struct variant shapes[] = {
    SHAPE("2d_array", .height = 11, .layers = 3, .levels = 2),
    SHAPE("1d_array", .type = VK_IMAGE_TYPE_1D, .layers = 3, .levels = 2),
    SHAPE("3d", .type = VK_IMAGE_TYPE_3D, .height = 11, .depth = 6, .levels = 2),
    SHAPE("linear", .height = 11, .tiling = VK_IMAGE_TILING_LINEAR),
    {0}};

#define FORMAT(name, needs)                                                                        \
    {                                                                                              \
#name, VK_FORMAT_##name, needs                                                             \
    }
static const struct variant formats[] = {FORMAT(R8_UNORM, ""),
                                         FORMAT(R5G6B5_UNORM_PACK16, ""),
                                         FORMAT(R8G8B8_UNORM, ""),
                                         FORMAT(R8G8B8A8_UNORM, ""),
                                         FORMAT(R16G16B16A16_UINT, ""),
                                         FORMAT(R32G32B32A32_UINT, ""),
                                         FORMAT(D16_UNORM, ""),
                                         FORMAT(D32_SFLOAT, ""),
                                         FORMAT(D24_UNORM_S8_UINT, ""),
                                         FORMAT(D32_SFLOAT_S8_UINT, ""),
                                         FORMAT(BC1_RGBA_UNORM_BLOCK, "textureCompressionBC"),
                                         FORMAT(ASTC_6x5_UNORM_BLOCK, "textureCompressionASTC_LDR"),
                                         {0}};

static bool is_worth_running(const struct test_case *test_case)
{
    /* There is no valid way to ask for the memcpy size of depth that has stencil beside it. */
    const struct operation *operation = case_variant(test_case, "operation")->data;
    if (operation->check == memcpy_through_memory &&
        format_aspects(case_variant(test_case, "format")->value) & VK_IMAGE_ASPECT_STENCIL_BIT)
        return false;
    return case_variant(test_case, "shape") == shapes ||
           case_variant(test_case, "format")->value == VK_FORMAT_R8G8B8A8_UNORM;
}

CASE("hostImageCopy.{operation}.{shape}.{format}", copies_each_surface,
     .rule = "features-hostImageCopy", .where = is_worth_running,
     .axes = {{"operation", operations}, {"shape", shapes}, {"format", formats}});

static const struct variant even_shape[] = {SHAPE("planes", .width = 24, .height = 12), {0}};
static const struct variant planar_formats[] = {
    FORMAT(G8_B8R8_2PLANE_420_UNORM, ""), FORMAT(G8_B8_R8_3PLANE_422_UNORM, ""), {0}};

CASE("hostImageCopy.{operation}.{shape}.{format}", copies_each_surface,
     .rule = "features-hostImageCopy", .needs = "samplerYcbcrConversion",
     .axes = {{"operation", operations}, {"shape", even_shape}, {"format", planar_formats}});

static bool is_listed(const VkImageLayout *list, uint32_t count, VkImageLayout layout)
{
    while (count > 0 && list[count - 1] != layout)
        count--;
    return count > 0;
}

/* A layout serves each direction that lists it, and a host transition keeps the contents. */
static void layout_works_as_listed(struct test *t)
{
    VkImageLayout sources[128], targets[LENGTH(sources)];
    VkPhysicalDeviceHostImageCopyProperties lists = {
        VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_HOST_IMAGE_COPY_PROPERTIES,
        NULL,
        LENGTH(sources),
        sources,
        LENGTH(targets),
        targets};
    t->vk->GetPhysicalDeviceProperties2(
        t->physical_device,
        &(VkPhysicalDeviceProperties2){VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_PROPERTIES_2, &lists});
    const VkImageLayout layout = param(t, "layout");
    const bool is_source = is_listed(sources, lists.copySrcLayoutCount, layout),
               is_target = is_listed(targets, lists.copyDstLayoutCount, layout);
    if (!is_source && !is_target)
        test_skip(t, "the host cannot use this layout");
    struct image *image = host_image(
        t, *IMAGE_DESC(.format = VK_FORMAT_R8G8B8A8_UNORM, .width = 150, .height = 70, .layers = 2,
                       .usage = VK_IMAGE_USAGE_SAMPLED_BIT | VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT));
    const struct surface s = surface_of(image, VK_IMAGE_ASPECT_COLOR_BIT, 0);
    image_transition(t, image, is_source ? layout : GENERAL);
    struct grid contents = device_fill(t, &s, 1);
    check_download(t, &s, contents);
    if (is_source)
        image_transition_on_host(t, image, layout, GENERAL);
    test_doing(t, "after transitions on the host");
    if (is_target)
        image_transition_on_host(t, image, GENERAL, layout);
    check_upload(t, &s, contents);

    test_doing(t, "after a transition from the undefined layout and a whole copy");
    image_transition_on_host(t, image, VK_IMAGE_LAYOUT_UNDEFINED, image->layout);
    contents = noise(t, &s, s.width, s.height, 4);
    upload(t, &s, 0,
           &(VkMemoryToImageCopy)REGION(MEMORY_TO_IMAGE_COPY, &s, whole(&s), contents.bytes, 0, 0),
           1);
    expect_contents(t, &s, contents);
}

static const struct variant layouts[] = {
    {"general", GENERAL},
    {"color_attachment", VK_IMAGE_LAYOUT_COLOR_ATTACHMENT_OPTIMAL},
    {"shader_read_only", VK_IMAGE_LAYOUT_SHADER_READ_ONLY_OPTIMAL},
    {"transfer_src", VK_IMAGE_LAYOUT_TRANSFER_SRC_OPTIMAL},
    {"transfer_dst", VK_IMAGE_LAYOUT_TRANSFER_DST_OPTIMAL},
    {0}};

CASE("hostImageCopy.layout.{layout}", layout_works_as_listed, .rule = "vkTransitionImageLayout",
     .axes = {{"layout", layouts}});
