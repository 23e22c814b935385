/* The four compression features: every format is fetched, sampled, filtered and blitted. */
#include "cases/textures/lookups.h"
#include "expected/compressed.h"

#define MAX_LEVELS 9

struct packed_image {
    struct image *image;
    const struct api_format *format;
    uint8_t *blocks[MAX_LEVELS];
};

static uint32_t blocks_for(uint32_t texels, uint32_t block)
{
    return (texels + block - 1) / block;
}

/* Fills an image of the case's format with example blocks, no two from the same seed. */
#define packed_create(t, ...) packed_create_described(t, IMAGE_DESC(__VA_ARGS__))
static struct packed_image packed_create_described(struct test *t, struct image_desc *desc)
{
    desc->format = param(t, "format");
    desc->usage = VK_IMAGE_USAGE_SAMPLED_BIT;
    struct packed_image packed = {image_create_described(t, desc), format_find(desc->format)};
    for (uint32_t level = 0, seed = 0; level < desc->levels; level++) {
        const size_t size = image_part_size(IMAGE_PART(packed.image, .level = level));
        packed.blocks[level] = NEW(t, uint8_t, size);
        for (size_t at = 0; at < size; at += packed.format->block_size)
            compressed_example(packed.format, seed++, packed.blocks[level] + at);
        image_write(t, packed.blocks[level], packed.image, .level = level);
    }
    return packed;
}

static const uint8_t *block_at(const struct packed_image *packed, struct place place)
{
    const VkExtent3D size = image_extent(packed->image, place.level);
    const VkExtent3D block = packed->format->block_extent;
    const size_t row = place.slice * blocks_for(size.height, block.height) + place.y / block.height;
    return packed->blocks[place.level] +
           (row * blocks_for(size.width, block.width) + place.x / block.width) *
               packed->format->block_size;
}

static struct texel_range allowed_at(const struct packed_image *packed, struct place place)
{
    const VkExtent3D block = packed->format->block_extent;
    struct decoded_block decoded;
    compressed_decode(packed->format, block_at(packed, place), &decoded);
    return decoded.allowed[place.y % block.height * block.width + place.x % block.width];
}

static const float *fetch_level(struct test *t, const struct packed_image *packed, uint32_t level)
{
    const VkExtent3D size = image_extent(packed->image, level);
    const uint32_t layers = packed->image->info.arrayLayers;
    struct pass *pass = pass_create(t, .width = size.width, .height = size.height * layers,
                                    .color = {{VK_FORMAT_R32G32B32A32_UINT}});
    struct view *view = view_create(t, packed->image, .type = VK_IMAGE_VIEW_TYPE_2D_ARRAY);
    const struct pipeline *pipeline =
        pipeline_create(t, .pass = pass, .vertex = "common/fullscreen.vert",
                        .fragment = "textures/fetch_level.frag",
                        .bindings = bindings_create(t, combined_sampler(view, nearest_sampler(t))),
                        .push = WORDS(size.height, level));
    pass_begin(t, pass);
    draw(t, pipeline, 3);
    pass_end(t, pass);
    return image_read_bytes(t, pass->color[0]);
}

/* Turns what a texel may be by default into what a case holds it to. */
typedef struct texel_range judge(const struct decoded_block *, uint32_t texel, struct texel actual);

static struct texel_range as_allowed(const struct decoded_block *decoded, uint32_t texel,
                                     struct texel actual)
{
    (void)actual;
    return decoded->allowed[texel];
}

static bool expect_block(struct test *t, const struct packed_image *packed, struct place corner,
                         const float *level_texels, judge *range_for)
{
    const VkExtent3D size = image_extent(packed->image, corner.level);
    const VkExtent3D block = packed->format->block_extent;
    const uint8_t *bytes = block_at(packed, corner);
    struct decoded_block decoded;
    compressed_decode(packed->format, bytes, &decoded);
    for (uint32_t i = 0; i < block.width * block.height; i++) {
        const uint32_t x = corner.x + i % block.width, y = corner.y + i / block.width;
        if (x >= size.width || y >= size.height)
            continue;
        const float *v =
            level_texels + 4 * (((size_t)corner.slice * size.height + y) * size.width + x);
        const struct texel actual = TEXEL(v[0], v[1], v[2], v[3]);
        const struct texel_range range = range_for(&decoded, i, actual);
        if (texel_in_range(actual, range))
            continue;
        const char *hex = "";
        for (uint32_t j = 0; j < packed->format->block_size; j++)
            hex = test_format(t, "%s%02x", hex, bytes[j]);
        for (int c = 0; c < 4; c++)
            expect_between(t, v[c], range.low.v[c], range.high.v[c],
                           "%c of texel (%u, %u) in layer %u of level %u, from the block %s (%s)",
                           "RGBA"[c], x, y, corner.slice, corner.level, hex, decoded.kind);
        return false;
    }
    return expect(t, true, "the block is right");
}

static bool expect_level(struct test *t, const struct packed_image *packed, uint32_t level,
                         const float *texels, judge *range_for)
{
    const VkExtent3D size = image_extent(packed->image, level),
                     block = packed->format->block_extent;
    for (uint32_t layer = 0; layer < packed->image->info.arrayLayers; layer++)
        for (uint32_t y = 0; y < size.height; y += block.height)
            for (uint32_t x = 0; x < size.width; x += block.width)
                if (!expect_block(t, packed, (struct place){x, y, layer, level}, texels, range_for))
                    return false;
    return true;
}

static void decodes_every_mode(struct test *t)
{
    _Static_assert(32 * 32 * 2 == COMPRESSED_SEEDS, "one block for each seed");
    const VkExtent3D block = format_find(param(t, "format"))->block_extent;
    const struct packed_image packed =
        packed_create(t, .width = 32 * block.width, .height = 32 * block.height, .layers = 2);
    expect_level(t, &packed, 0, fetch_level(t, &packed, 0), as_allowed);
}

/* No level is a whole number of blocks both ways, and the last ones are less than a block. */
static void decodes_partial_blocks(struct test *t)
{
    const struct packed_image packed =
        packed_create(t, .width = 47, .height = 29, .layers = 3, .levels = 6);
    for (uint32_t level = 0; level < 6; level++)
        expect_level(t, &packed, level, fetch_level(t, &packed, level), as_allowed);
}

static void blits_from_it(struct test *t)
{
    const struct packed_image packed = packed_create(t, .width = 27, .height = 19, .levels = 2);
    const VkExtent3D size = image_extent(packed.image, 1);
    struct image *target = image_create(t, .format = VK_FORMAT_R32G32B32A32_SFLOAT,
                                        .width = size.width, .height = size.height);
    const VkOffset3D end = {(int32_t)size.width, (int32_t)size.height, 1};
    const VkImageBlit region = {{VK_IMAGE_ASPECT_COLOR_BIT, 1, 0, 1},
                                {{0}, end},
                                {VK_IMAGE_ASPECT_COLOR_BIT, 0, 0, 1},
                                {{0}, end}};
    require_graphics(t);
    require_format(t, packed.format->format, VK_FORMAT_FEATURE_BLIT_SRC_BIT);
    image_transition(t, packed.image, VK_IMAGE_LAYOUT_TRANSFER_SRC_OPTIMAL);
    t->vk->CmdBlitImage(t->cmd, packed.image->handle, packed.image->layout, target->handle,
                        target->layout, 1, &region, VK_FILTER_NEAREST);
    expect_level(t, &packed, 1, image_read_bytes(t, target), as_allowed);
}

/* The centres of scattered texels, through a view that leaves out the first level and layer. */
static void samples_through_view(struct test *t)
{
    const VkImageViewType type = param(t, "view");
    const bool is_3d = type == VK_IMAGE_VIEW_TYPE_3D, is_cube = type == VK_IMAGE_VIEW_TYPE_CUBE;
    const uint32_t side = 14, first_layer = !is_3d;
    const struct packed_image packed = packed_create(
        t, .width = 2 * side, .height = 2 * side, .levels = 2, .depth = is_3d ? 12 : 1,
        .layers = is_3d ? 1 : 7, .type = is_3d ? VK_IMAGE_TYPE_3D : VK_IMAGE_TYPE_2D,
        .flags = is_cube ? VK_IMAGE_CREATE_CUBE_COMPATIBLE_BIT : 0);
    struct lookups *lookups =
        lookups_create(t, test_format(t, "sample.%s", param_name(t, "view")), param(t, "stage"),
                       view_create(t, packed.image, .type = type, .level = 1, .layer = first_layer),
                       nearest_sampler(t));
    struct place places[60];
    for (uint32_t i = 0; i < LENGTH(places); i++) {
        const uint32_t x = scramble(i) % side, y = scramble(~i) % side, slice = i % 6;
        struct lookup lookup = {
            {(x + 0.5) / side, (y + 0.5) / side, is_3d ? (slice + 0.5) / 6 : slice}};
        if (is_cube)
            aim_at_face(&lookup, slice, lookup.at[0], lookup.at[1]);
        lookups_add(t, lookups, lookup);
        places[i] = (struct place){x, y, first_layer + slice, 1};
    }
    const struct texel *texels = lookups_run(t, lookups);
    for (uint32_t i = 0; i < LENGTH(places); i++)
        expect_lookup(t, &lookups->list[i], texels[i], allowed_at(&packed, places[i]));
}

/* A quarter of the way to the right neighbour of (x, y), and half of the way to the one below. */
static struct texel_range filtered_at(const struct packed_image *packed, uint32_t x, uint32_t y)
{
    struct texel_range sum = {0};
    double largest = 1;
    for (uint32_t i = 0; i < 4; i++) {
        const struct texel_range corner = allowed_at(packed, (struct place){x + i % 2, y + i / 2});
        for (int c = 0; c < 4; c++) {
            sum.low.v[c] += (i % 2 ? 0.125 : 0.375) * corner.low.v[c];
            sum.high.v[c] += (i % 2 ? 0.125 : 0.375) * corner.high.v[c];
            largest = fmax(largest, fabs(corner.low.v[c]));
        }
    }
    const bool is_signed = packed->format->components[0].numeric == NUMERIC_SNORM;
    const double error = FILTER_ERROR * (is_signed ? 2 : largest);
    return (struct texel_range){texel_within(sum.low, error).low,
                                texel_within(sum.high, error).high};
}

static void filters_across_blocks(struct test *t)
{
    const uint32_t side = 16, gaps = side - 1;
    require_format(t, param(t, "format"), VK_FORMAT_FEATURE_SAMPLED_IMAGE_FILTER_LINEAR_BIT);
    const struct packed_image packed = packed_create(t, .width = side, .height = side);
    struct lookups *lookups = lookups_create(
        t, "sample.array", VK_SHADER_STAGE_FRAGMENT_BIT,
        view_create(t, packed.image, .type = VK_IMAGE_VIEW_TYPE_2D_ARRAY), trilinear_sampler(t));
    for (uint32_t y = 0; y < gaps; y++)
        for (uint32_t x = 0; x < gaps; x++)
            lookups_add(t, lookups, (struct lookup){{(x + 0.75) / side, (y + 1.0) / side}});
    const struct texel *texels = lookups_run(t, lookups);
    for (uint32_t i = 0; i < lookups->count; i++)
        expect_lookup(t, &lookups->list[i], texels[i], filtered_at(&packed, i % gaps, i / gaps));
}

static struct texel_range in_half_precision(const struct decoded_block *decoded, uint32_t texel,
                                            struct texel actual)
{
    (void)actual;
    return texel_within(decoded->exact[texel], 0x1p-11);
}

static struct texel_range nearest_srgb_code(const struct decoded_block *decoded, uint32_t texel,
                                            struct texel actual)
{
    (void)actual;
    struct texel_range range = decoded->allowed[texel]; /* editions widen alpha in two ways */
    for (int c = 0; c < 3; c++) {
        const double code = linear_to_srgb(decoded->exact[texel].v[c]);
        range.low.v[c] = srgb_to_linear(code - 0.5 / 255);
        range.high.v[c] = srgb_to_linear(code + 0.5 / 255);
    }
    return range;
}

/* Without VK_EXT_astc_decode_mode, ASTC decodes to half floats, or for sRGB to their top 8 bits. */
static void keeps_precision(struct test *t)
{
    const struct packed_image packed = packed_create(t, .width = 64, .height = 64);
    expect_level(t, &packed, 0, fetch_level(t, &packed, 0),
                 packed.format->components[0].numeric == NUMERIC_SRGB ? nearest_srgb_code
                                                                      : in_half_precision);
}

static struct texel_range magenta_or_nan(const struct decoded_block *decoded, uint32_t texel,
                                         struct texel actual)
{
    return decoded->illegal && isnan(actual.v[0]) ? texel_exactly(TEXEL(NAN, NAN, NAN, NAN))
                                                  : decoded->allowed[texel];
}

/* Every other block is replaced by an illegal one. Their block modes count up from zero. */
static void shows_illegal_blocks(struct test *t)
{
    const struct api_format *format = format_find(param(t, "format"));
    const VkExtent3D block = format->block_extent;
    const struct packed_image packed =
        packed_create(t, .width = 32 * block.width, .height = 32 * block.height);
    for (uint32_t i = 0, seed = 0; i < 32 * 32; i += 2) {
        struct decoded_block decoded;
        do {
            uint32_t words[4] = {scramble(seed) << 11 | seed * 3 % 2048, scramble(~seed),
                                 scramble(seed * 7), scramble(seed * 11)};
            seed++;
            if (i % 64 == 0) /* a void extent without HDR, whose other bits are left to chance */
                words[0] = (words[0] & ~0x3ffU) | 0x1fc;
            memcpy(packed.blocks[0] + i * sizeof words, words, sizeof words);
            compressed_decode(format, words, &decoded);
        } while (strcmp(decoded.kind, "illegal") != 0);
    }
    image_write(t, packed.blocks[0], packed.image);
    expect_level(t, &packed, 0, fetch_level(t, &packed, 0),
                 format->components[0].numeric == NUMERIC_SRGB ? as_allowed : magenta_or_nan);
}

static const struct variant *format_variants(struct variant *list, VkFormat first, VkFormat last)
{
    for (VkFormat format = first; format <= last; format++)
        list[format - first] = (struct variant){format_find(format)->name, format};
    return list;
}

static const struct variant views[] = {{"array", VK_IMAGE_VIEW_TYPE_2D_ARRAY},
                                       {"cube", VK_IMAGE_VIEW_TYPE_CUBE},
                                       {"3d", VK_IMAGE_VIEW_TYPE_3D},
                                       {0}};

/* Every format as an array in the fragment stage. One of each codec in the other ways. */
static bool is_chosen_view(const struct test_case *test_case)
{
    static const VkFormat chosen[] = {
        VK_FORMAT_BC1_RGBA_UNORM_BLOCK,     VK_FORMAT_BC5_SNORM_BLOCK,
        VK_FORMAT_BC6H_SFLOAT_BLOCK,        VK_FORMAT_BC7_SRGB_BLOCK,
        VK_FORMAT_ETC2_R8G8B8A8_SRGB_BLOCK, VK_FORMAT_EAC_R11_UNORM_BLOCK,
        VK_FORMAT_ASTC_4x4_SRGB_BLOCK,      VK_FORMAT_ASTC_10x6_UNORM_BLOCK,
        VK_FORMAT_ASTC_10x6_SFLOAT_BLOCK};
    const bool is_array = case_variant(test_case, "view")->value == VK_IMAGE_VIEW_TYPE_2D_ARRAY;
    const bool is_fragment =
        case_variant(test_case, "stage")->value == VK_SHADER_STAGE_FRAGMENT_BIT;
    for (size_t i = 0; i < LENGTH(chosen); i++)
        if (case_variant(test_case, "format")->value == chosen[i])
            return is_array || is_fragment;
    return is_array && is_fragment;
}

#define FORMAT_LIST(name, first, last)                                                             \
    static const struct variant *name(void)                                                        \
    {                                                                                              \
        static struct variant list[VK_FORMAT_##last##_BLOCK - VK_FORMAT_##first##_BLOCK + 2];      \
        return format_variants(list, VK_FORMAT_##first##_BLOCK, VK_FORMAT_##last##_BLOCK);         \
    }
FORMAT_LIST(bc_formats, BC1_RGB_UNORM, BC7_SRGB)
FORMAT_LIST(etc2_formats, ETC2_R8G8B8_UNORM, EAC_R11G11_SNORM)
FORMAT_LIST(ldr_formats, ASTC_4x4_UNORM, ASTC_12x12_SRGB)
FORMAT_LIST(hdr_formats, ASTC_4x4_SFLOAT, ASTC_12x12_SFLOAT)

#define FAMILY_CASE(id, name, run, list, ...)                                                      \
    CASE_NUMBERED(list##_##id, name, run, .axes[0] = {"format", .generate = (list)}, __VA_ARGS__)
#define FAMILY(feature, list, ...)                                                                 \
    FAMILY_CASE(modes, feature ".modes.{format}", decodes_every_mode, list, __VA_ARGS__);          \
    FAMILY_CASE(levels, feature ".levels.{format}", decodes_partial_blocks, list, __VA_ARGS__);    \
    FAMILY_CASE(filter, feature ".filter.{format}", filters_across_blocks, list, __VA_ARGS__);     \
    FAMILY_CASE(blit, feature ".blit.{format}", blits_from_it, list, __VA_ARGS__);                 \
    FAMILY_CASE(view, feature ".view.{view}.{stage}.{format}", samples_through_view, list,         \
                .axes[1] = {"view", views}, .axes[2] = {"stage", main_stages},                     \
                .where = is_chosen_view, __VA_ARGS__)

FAMILY("textureCompressionBC", bc_formats, .rule = "appendix-compressedtex-bc");
FAMILY("textureCompressionETC2", etc2_formats, .rule = "appendix-compressedtex-etc2");
FAMILY("textureCompressionASTC_LDR", ldr_formats, .rule = "appendix-compressedtex-astc");
FAMILY("textureCompressionASTC_HDR", hdr_formats, .rule = "appendix-compressedtex-astc",
       .never_run = true);

CASE("textureCompressionASTC_LDR.precision.{format}", keeps_precision,
     .rule = "appendix-compressedtex-astc", .axes = {{"format", .generate = ldr_formats}});
CASE("textureCompressionASTC_LDR.illegal.{format}", shows_illegal_blocks,
     .rule = "appendix-compressedtex-astc", .axes = {{"format", .generate = ldr_formats}});
CASE("textureCompressionASTC_HDR.illegal.{format}", shows_illegal_blocks,
     .rule = "appendix-compressedtex-astc", .axes = {{"format", .generate = hdr_formats}},
     .never_run = true);
