#include "cases/formats/specimen.h"

#include "expected/compressed.h"

const struct variant shape_variants[] = {
    {"2d", SHAPE_2D},
    {"2d_array", SHAPE_2D_ARRAY},
    {"1d", SHAPE_1D},
    {"1d_array", SHAPE_1D_ARRAY},
    {"3d", SHAPE_3D},
    {"cube", SHAPE_CUBE},
    {0},
};

static const struct {
    VkImageType type;
    VkImageViewType view_type;
    VkExtent3D extent;
} shapes[SHAPE_COUNT] = {
    [SHAPE_2D] = {VK_IMAGE_TYPE_2D, VK_IMAGE_VIEW_TYPE_2D, {10, 6, 1}},
    [SHAPE_2D_ARRAY] = {VK_IMAGE_TYPE_2D, VK_IMAGE_VIEW_TYPE_2D_ARRAY, {7, 5, 2}},
    [SHAPE_1D] = {VK_IMAGE_TYPE_1D, VK_IMAGE_VIEW_TYPE_1D, {27, 1, 1}},
    [SHAPE_1D_ARRAY] = {VK_IMAGE_TYPE_1D, VK_IMAGE_VIEW_TYPE_1D_ARRAY, {13, 1, 2}},
    [SHAPE_3D] = {VK_IMAGE_TYPE_3D, VK_IMAGE_VIEW_TYPE_3D, {5, 3, 3}},
    [SHAPE_CUBE] = {VK_IMAGE_TYPE_2D, VK_IMAGE_VIEW_TYPE_CUBE, {3, 3, 6}},
};

uint32_t aspect_count(const struct api_format *format)
{
    const bool depth_and_stencil = format->components[1].channel == 'S';
    return format->plane_count ? format->plane_count : depth_and_stencil ? 2 : 1;
}

static VkImageAspectFlags aspect_flag(const struct api_format *format, uint32_t aspect)
{
    const VkImageAspectFlags all = format_aspects(format->format);
    return (format->plane_count ? VK_IMAGE_ASPECT_PLANE_0_BIT : all & -all) << aspect;
}

static VkExtent3D in_blocks(const struct api_format *format, VkExtent3D extent)
{
    const VkExtent3D block = format->block_extent;
    return (VkExtent3D){(extent.width + block.width - 1) / block.width,
                        (extent.height + block.height - 1) / block.height, extent.depth};
}

uint8_t *example_bytes(struct test *t, const struct api_format *format, VkExtent3D blocks,
                       uint32_t seed, bool tame)
{
    uint8_t *bytes = NEW(t, uint8_t, volume(blocks) * format->block_size);
    for (uint32_t i = 0; i < volume(blocks); i++) {
        uint8_t *block = bytes + (size_t)i * format->block_size;
        if (*format->compression)
            compressed_example(format, scramble(seed + i), block);
        else
            texel_example(format, seed + i, tame, block);
    }
    return bytes;
}

/* Completes a specimen whose desc, image, level and layers are set. */
static void describe_part(struct test *t, struct specimen *specimen)
{
    const struct specimen_desc *desc = &specimen->desc;
    struct image_part *part = &specimen->part;
    part->aspect = aspect_flag(desc->format, desc->aspect);
    specimen->stored =
        desc->view_format ? desc->view_format : aspect_format(desc->format->format, part->aspect);
    specimen->extent = image_extent(part->image, part->level);
    specimen->extent.depth *= part->layer_count;
    if (desc->format->plane_count) {
        specimen->extent.width /= desc->format->planes[desc->aspect].width_divisor;
        specimen->extent.height /= desc->format->planes[desc->aspect].height_divisor;
    }
    specimen->blocks = in_blocks(specimen->stored, specimen->extent);
    const uint32_t seed = desc->seed + 1000 * desc->shape + 101 * desc->aspect + 37 * part->level;
    specimen->bytes = example_bytes(t, specimen->stored, specimen->blocks, seed, desc->tame);
}

struct specimen *specimen_aspect(struct test *t, const struct specimen *specimen, uint32_t aspect)
{
    struct specimen *other = NEW(t, struct specimen, 1);
    *other = *specimen;
    other->desc.aspect = aspect;
    if (aspect != specimen->desc.aspect)
        describe_part(t, other);
    return other;
}

struct specimen *specimen_base_level(struct test *t, const struct specimen *specimen)
{
    struct specimen *base = specimen_aspect(t, specimen, specimen->desc.aspect);
    base->part.level = 0;
    describe_part(t, base);
    image_part_write(t, base->bytes, &base->part);
    return base;
}

/* A compressed image gets a few blocks each way; where the number is odd, the last is cut. */
static VkExtent3D default_extent(const struct api_format *format, enum shape shape)
{
    VkExtent3D extent = shapes[shape].extent;
    if (*format->compression) {
        extent.width = extent.width * format->block_extent.width / 2;
        extent.height =
            shape == SHAPE_CUBE ? extent.width : extent.height * format->block_extent.height / 2;
    }
    return extent;
}

static struct image_desc describe_image(const struct specimen_desc *desc, VkImageUsageFlags usage,
                                        uint32_t level, uint32_t layer)
{
    const VkExtent3D extent =
        desc->extent.width ? desc->extent : default_extent(desc->format, desc->shape);
    const VkImageType type = shapes[desc->shape].type;
    return *IMAGE_DESC(.format = desc->format->format, .usage = usage, .exact_usage = true,
                       .type = type, .tiling = desc->tiling, .unbound = true, .levels = level + 1,
                       .flags =
                           desc->flags |
                           (desc->shape == SHAPE_CUBE ? VK_IMAGE_CREATE_CUBE_COMPATIBLE_BIT : 0),
                       .width = extent.width << level,
                       .height = type == VK_IMAGE_TYPE_1D ? 1 : extent.height << level,
                       .depth = type == VK_IMAGE_TYPE_3D ? extent.depth << level : 1,
                       .layers = type == VK_IMAGE_TYPE_3D ? 1 : extent.depth + layer);
}

/* Each plane gets memory of its own, at another offset. */
static void bind_planes(struct test *t, struct image *image, uint32_t plane_count)
{
    VkBindImagePlaneMemoryInfo planes[3];
    VkBindImageMemoryInfo binds[3];
    for (uint32_t i = 0; i < plane_count; i++) {
        const VkImageAspectFlagBits plane = VK_IMAGE_ASPECT_PLANE_0_BIT << i;
        const VkImagePlaneMemoryRequirementsInfo which = {
            VK_STRUCTURE_TYPE_IMAGE_PLANE_MEMORY_REQUIREMENTS_INFO, NULL, plane};
        VkMemoryRequirements2 needed = {VK_STRUCTURE_TYPE_MEMORY_REQUIREMENTS_2};
        t->vk->GetImageMemoryRequirements2(
            t->device,
            &(VkImageMemoryRequirementsInfo2){VK_STRUCTURE_TYPE_IMAGE_MEMORY_REQUIREMENTS_INFO_2,
                                              &which, image->handle},
            &needed);
        const VkDeviceSize offset = (plane_count - i) * needed.memoryRequirements.alignment;
        needed.memoryRequirements.size += offset;
        planes[i] = (VkBindImagePlaneMemoryInfo){VK_STRUCTURE_TYPE_BIND_IMAGE_PLANE_MEMORY_INFO,
                                                 NULL, plane};
        binds[i] = (VkBindImageMemoryInfo){
            VK_STRUCTURE_TYPE_BIND_IMAGE_MEMORY_INFO, &planes[i], image->handle,
            memory_allocate(t, needed.memoryRequirements)->handle, offset};
    }
    VK(t, BindImageMemory2, t->device, plane_count, binds);
}

static void bind(struct test *t, struct image *image, const struct specimen_desc *desc)
{
    if (desc->flags & VK_IMAGE_CREATE_DISJOINT_BIT) {
        bind_planes(t, image, desc->format->plane_count);
    } else {
        const bool on_host = desc->on_host && desc->tiling == VK_IMAGE_TILING_LINEAR;
        image->memory = memory_allocate(t, image->requirements, .on_host = on_host);
        VK(t, BindImageMemory, t->device, image->handle, image->memory->handle, 0);
    }
    image_initialize(t, image);
}

static bool shape_suits(struct test *t, const struct api_format *format, enum shape shape)
{
    if (format->chroma)
        return shape == SHAPE_2D ||
               (shape == SHAPE_2D_ARRAY && test_enabled(t, "ycbcrImageArrays"));
    return !*format->compression || shapes[shape].type != VK_IMAGE_TYPE_1D;
}

static struct image_part create_part(struct test *t, const struct specimen_desc *desc,
                                     VkImageUsageFlags usage)
{
    /* Level 1 from layer 1 on, if the device has both. YCbCr images have no levels. */
    const uint32_t ycbcr_choices = test_enabled(t, "ycbcrImageArrays") ? 2 : 1;
    for (uint32_t both = desc->format->chroma ? ycbcr_choices
                         : desc->one_level    ? 2
                                              : 4;
         both-- > 0;) {
        const uint32_t level = both / 2, layer = desc->shape == SHAPE_3D ? 0 : both % 2;
        const struct image_desc image = describe_image(desc, usage, level, layer);
        if (image_described_is_supported(t, &image))
            return (struct image_part){image_create_described(t, &image), level, layer,
                                       image.layers - layer};
    }
    return (struct image_part){0};
}

struct specimen *specimen_create_described(struct test *t, const struct specimen_desc *desc)
{
    if (!shape_suits(t, desc->format, desc->shape))
        return NULL;
    if (format_aspects(desc->format->format) != VK_IMAGE_ASPECT_COLOR_BIT)
        require_graphics(t);
    struct specimen *specimen = NEW(t, struct specimen, 1);
    specimen->desc = *desc;
    specimen->dimensions = shapes[desc->shape].type + 1;
    specimen->bits = advertised_bits(t, desc->format, (enum place)desc->tiling);
    if (!desc->usage && !(specimen->bits & TRANSFERS))
        return NULL;
    specimen->part = create_part(
        t, desc,
        desc->usage | (specimen->bits & BIT(TRANSFER_SRC) ? VK_IMAGE_USAGE_TRANSFER_SRC_BIT : 0) |
            (specimen->bits & BIT(TRANSFER_DST) ? VK_IMAGE_USAGE_TRANSFER_DST_BIT : 0));
    if (!specimen->part.image)
        return NULL;
    bind(t, specimen->part.image, desc);
    describe_part(t, specimen);

    /* Its own aspect comes first, so that damage from writing the others shows. */
    const uint32_t aspects = aspect_count(desc->format);
    for (uint32_t i = 0; (specimen->bits & BIT(TRANSFER_DST)) && i < aspects; i++) {
        const struct specimen *aspect = specimen_aspect(t, specimen, (desc->aspect + i) % aspects);
        image_part_write(t, aspect->bytes, &aspect->part);
    }
    return specimen;
}

struct specimen *specimen_require(struct test *t, VkFormatFeatureFlags2 bits,
                                  const struct specimen_desc *desc)
{
    const VkFormatFeatureFlags2 missing =
        (bits | BIT(TRANSFER_DST)) & ~advertised_bits(t, desc->format, (enum place)desc->tiling);
    if (missing)
        test_skip(t, "%s lacks%s", desc->format->name, core_bit_names(t, missing));
    struct specimen *specimen = specimen_create_described(t, desc);
    if (!specimen)
        test_skip(t, "the device supports no such %s image of %s", shape_variants[desc->shape].name,
                  desc->format->name);
    return specimen;
}

static void decode_blocks(struct test *t, const struct api_format *format, const uint8_t *bytes,
                          struct reference *reference)
{
    const VkExtent3D block = format->block_extent;
    const VkExtent3D blocks =
        in_blocks(format, (VkExtent3D){reference->width, reference->height, reference->depth});
    struct decoded_block *decoded = NEW(t, struct decoded_block, 1);
    for (size_t i = 0; i < volume(blocks); i++) {
        const VkOffset3D at = position_in(blocks, i);
        compressed_decode(format, bytes + i * format->block_size, decoded);
        for (uint32_t k = 0; k < volume(block); k++) {
            const uint32_t x = (uint32_t)at.x * block.width + k % block.width;
            const uint32_t y = (uint32_t)at.y * block.height + k / block.width;
            if (x < reference->width && y < reference->height)
                *reference_at(reference, x, y, (uint32_t)at.z) = decoded->allowed[k];
        }
    }
}

struct reference *readable_reference(struct test *t, const struct api_format *format,
                                     const uint8_t *bytes, VkExtent3D extent)
{
    struct reference *reference = open_reference(t, extent);
    if (*format->compression) {
        decode_blocks(t, format, bytes, reference);
        return reference;
    }
    const int channels = format_aspects(format->format) == VK_IMAGE_ASPECT_COLOR_BIT ? 4 : 1;
    for (size_t i = 0; i < volume(extent); i++) {
        const struct texel_range range =
            texel_read(format, texel_decode(format, bytes + i * format->block_size));
        for (int c = 0; c < channels; c++) {
            reference->ranges[i].low.v[c] = range.low.v[c];
            reference->ranges[i].high.v[c] = range.high.v[c];
        }
    }
    return reference;
}

struct reference *specimen_readable(struct test *t, const struct specimen *specimen)
{
    return readable_reference(t, specimen->stored, specimen->bytes, specimen->extent);
}

struct reference *specimen_exact(struct test *t, const struct specimen *specimen)
{
    struct reference *reference = open_reference(t, specimen->extent);
    for (size_t i = 0; i < volume(specimen->extent); i++)
        reference->ranges[i] = texel_exactly(
            texel_decode(specimen->stored, specimen->bytes + i * specimen->stored->block_size));
    return reference;
}

struct picture *specimen_read(struct test *t, const struct specimen *specimen)
{
    return image_part_read(t, &specimen->part);
}

void expect_specimen_bytes(struct test *t, const struct specimen *specimen, const void *actual,
                           const void *expected, size_t size, const char *what)
{
    const struct api_format *format = specimen->stored;
    uint8_t padding[32] = {0}, *patched = memcpy(NEW(t, uint8_t, size), actual, size);
    if (!*format->compression && format->format != VK_FORMAT_E5B9G9R9_UFLOAT_PACK32) {
        memset(padding, 0xff, sizeof padding);
        for (uint32_t i = 0; i < format->component_count; i++)
            for (uint32_t k = 0, bit = component_offset(format, i); k < format->components[i].bits;
                 k++, bit++)
                padding[bit / 8] ^= 1U << bit % 8;
    }
    for (size_t i = 0; i < size; i++)
        patched[i] ^=
            (patched[i] ^ ((const uint8_t *)expected)[i]) & padding[i % format->block_size];
    expect_bytes(t, patched, expected, size, "%s", what);
}

struct view *specimen_view_described(struct test *t, const struct specimen *specimen,
                                     struct view_desc desc)
{
    const struct image_part *part = &specimen->part;
    const bool converts = desc.next != NULL;
    desc.image = part->image;
    desc.type = shapes[specimen->desc.shape].view_type;
    desc.aspect = converts ? VK_IMAGE_ASPECT_COLOR_BIT : part->aspect;
    if (!converts && (specimen->desc.view_format || specimen->desc.format->plane_count))
        desc.format = specimen->stored->format;
    desc.level = part->level;
    desc.layer = part->layer;
    return view_create_described(t, &desc);
}

const char *specimen_shader(struct test *t, const struct specimen *specimen, const char *name)
{
    return test_format(t, "formats/%s.%s.%s.comp", name, shader_kind(specimen->stored),
                       shape_variants[specimen->desc.shape].name);
}
