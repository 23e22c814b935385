/* Each format as the source and the destination of a blit, and in a clear. */
#include "cases/formats/blits.h"

#include "cases/formats/sampling.h"

#define BLIT_SHAPES (1U << SHAPE_2D | 1U << SHAPE_2D_ARRAY | 1U << SHAPE_1D | 1U << SHAPE_3D)

/* Every device blits from and to these, and they hold any value of a narrower format. */
static const struct api_format *wide_format(const struct api_format *format)
{
    const char kind = *shader_kind(format);
    return format_find(kind == 'u'   ? VK_FORMAT_R32G32B32A32_UINT
                       : kind == 'i' ? VK_FORMAT_R32G32B32A32_SINT
                                     : VK_FORMAT_R32G32B32A32_SFLOAT);
}

/* Depth and stencil cannot be converted, and 64 bits fit no other format. */
static bool blits_only_to_itself(const struct api_format *format)
{
    return format_aspects(format->format) &
               (VK_IMAGE_ASPECT_DEPTH_BIT | VK_IMAGE_ASPECT_STENCIL_BIT) ||
           format->components[0].bits == 64;
}

static VkOffset3D far_corner(const struct specimen *specimen)
{
    const VkExtent3D extent = image_extent(specimen->part.image, specimen->part.level);
    return (VkOffset3D){(int32_t)extent.width, (int32_t)extent.height, (int32_t)extent.depth};
}

/* Mirrors along x, so that the device cannot make it a copy. */
static void check_blit(struct test *t, const struct specimen *to, const struct specimen *from,
                       VkFilter filter)
{
    const VkOffset3D end = far_corner(to);
    const VkImageBlit region = {layers_of(&from->part),
                                {{0}, far_corner(from)},
                                layers_of(&to->part),
                                {{end.x, 0, 0}, {0, end.y, end.z}}};
    const struct image *a = from->part.image, *b = to->part.image;
    t->vk->CmdBlitImage(t->cmd, a->handle, a->layout, b->handle, b->layout, 1, &region, filter);

    const struct points points = texel_points(t, to, false);
    for (size_t i = 0; i < volume(points.extent); i++) {
        points.at[i][0] = (end.x - points.at[i][0]) * from->extent.width / to->extent.width;
        points.at[i][1] = points.at[i][1] * from->extent.height / to->extent.height;
    }
    struct reference *expected =
        filtered_reference(t, from, &(struct filtering){filter, CLAMPED_TO_EDGE}, points);
    for (size_t i = 0; i < volume(points.extent); i++)
        expected->ranges[i] = texel_written(to->stored, expected->ranges[i]);
    expect_picture(t, specimen_read(t, to), expected, "a blit from %s to %s with %s",
                   from->stored->name, to->stored->name, enum_name("VkFilter", filter));
}

/* In whichever tiling has the bits; NULL if neither has. */
static struct specimen *blit_partner(struct test *t, const struct specimen *specimen,
                                     VkFormatFeatureFlags2 bits, uint32_t scale)
{
    struct specimen_desc desc = specimen->desc;
    desc.seed += 4001;
    desc.extent = specimen->extent;
    desc.extent.width *= scale;
    desc.extent.height *= specimen->dimensions > 1 ? scale : 1;
    if (!blits_only_to_itself(desc.format))
        desc.format = wide_format(desc.format);
    for (desc.tiling = VK_IMAGE_TILING_OPTIMAL; desc.tiling <= VK_IMAGE_TILING_LINEAR;
         desc.tiling++)
        if ((advertised_bits(t, desc.format, (enum place)desc.tiling) & bits) == bits)
            return specimen_create_described(t, &desc);
    return NULL;
}

void blit_from(struct test *t, struct specimen *source, VkFilter filter)
{
    const struct specimen *target =
        blit_partner(t, source, BIT(BLIT_DST) | TRANSFERS, filter == VK_FILTER_LINEAR ? 2 : 1);
    if (target)
        check_blit(t, target, source, filter);
}

static void blit_nearest_from(struct test *t, struct specimen *source)
{
    blit_from(t, source, VK_FILTER_NEAREST);
}

static void blit_linear_from(struct test *t, struct specimen *source)
{
    blit_from(t, source, VK_FILTER_LINEAR);
}

static void blit_to(struct test *t, struct specimen *target)
{
    struct specimen *source = blit_partner(t, target, BIT(BLIT_SRC) | TRANSFERS, 1);
    if (!source)
        return;
    if (!blits_only_to_itself(target->desc.format)) {
        const size_t count = volume(source->extent);
        source->bytes = to_shader_values(t, target->stored,
                                         example_values(t, target->stored, 3, count, false), count);
        image_part_write(t, source->bytes, &source->part);
    }
    check_blit(t, target, source, VK_FILTER_NEAREST);
}

static void blits(struct test *t)
{
    const struct api_format *format = format_of(t->test_case);
    const VkFormatFeatureFlags2 both = BIT(BLIT_SRC) | BIT(BLIT_DST);
    const VkFormatFeatureFlags2 bits =
        advertised_bits(t, format, OPTIMAL_TILING) | advertised_bits(t, format, LINEAR_TILING);
    skip_unless_used(t, bits & both);
    if (format->chroma)
        skip_as_unusable(t, both, "no YCbCr format may be blitted");
    if (!(bits & TRANSFERS))
        skip_as_unusable(t, both, "a blit needs a transfer usage, which the format lacks");
    if (blits_only_to_itself(format) && (bits & both) != both)
        skip_as_unusable(t, both, "the format blits only to itself, but lacks one of the two bits");

    bool used =
        try_use(t, &(struct use){BIT(BLIT_SRC) | TRANSFERS, BIT(BLIT_SRC), .shapes = BLIT_SHAPES,
                                 .compiles = true, .run = blit_nearest_from});
    used |= try_use(t, &(struct use){BIT(BLIT_DST) | TRANSFERS, BIT(BLIT_DST),
                                     .shapes = BLIT_SHAPES, .compiles = true, .run = blit_to});
    if (!blits_only_to_itself(format) && !format_is_integer(format))
        try_use(t, &(struct use){BIT(BLIT_SRC) | BIT(SAMPLED_IMAGE_FILTER_LINEAR) | TRANSFERS,
                                 BIT(SAMPLED_IMAGE_FILTER_LINEAR), .desc.tame = true,
                                 .compiles = true, .run = blit_linear_from});
    skip_unless_used(t, used);
}
FORMAT_CASE("blit", blits, .rule = "vkCmdBlitImage");

static void clear_last_layer(struct test *t, struct specimen *specimen)
{
    const struct image_part *part = &specimen->part;
    const VkImageSubresourceRange range = {part->aspect, part->level, 1,
                                           part->layer + part->layer_count - 1, 1};
    const size_t count = volume(specimen->extent), kept = count - count / part->layer_count;
    const uint32_t rounds = specimen->desc.shape == SHAPE_2D ? TEXEL_EDGES / 2 : 1;
    struct reference *expected = specimen_exact(t, specimen);
    for (uint32_t round = 0; round < rounds; round++) {
        const struct texel value =
            clear_example(specimen->stored, 2 * round + specimen->desc.shape);
        const VkClearValue clear = clear_value(t, specimen->stored, value);
        if (part->aspect == VK_IMAGE_ASPECT_COLOR_BIT)
            t->vk->CmdClearColorImage(t->cmd, part->image->handle, part->image->layout,
                                      &clear.color, 1, &range);
        else
            t->vk->CmdClearDepthStencilImage(t->cmd, part->image->handle, part->image->layout,
                                             &clear.depthStencil, 1, &range);
        const struct texel_range cleared = texel_written(specimen->stored, texel_exactly(value));
        for (size_t i = kept; i < count; i++)
            expected->ranges[i] = cleared;
        expect_picture(t, specimen_read(t, specimen), expected, "cleared to (%g, %g, %g, %g)",
                       value.v[0], value.v[1], value.v[2], value.v[3]);
    }
    if (aspect_count(specimen->desc.format) == 2) {
        const struct specimen *other = specimen_aspect(t, specimen, !specimen->desc.aspect);
        expect_picture(t, specimen_read(t, other), specimen_exact(t, other), "the other aspect");
    }
}

static void clears(struct test *t)
{
    run_use(t, TRANSFERS, .shapes = ALL_SHAPES, .run = clear_last_layer);
}

/* A clear value holds two 64-bit components. */
static bool where_clearable(const struct test_case *test_case)
{
    const struct api_format *format = format_of(test_case);
    return !format->chroma && !*format->compression && format->block_size <= 16;
}
FORMAT_CASE("clear", clears, .rule = "clears-values", .where = where_clearable);
