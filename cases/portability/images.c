/* Abilities of images and samplers that a portability device may lack. */
#include "framework/vkfeat.h"

static const struct uvec4 *sample(struct test *t, const char *as, uint32_t count, struct view *view,
                                  VkSampler sampler)
{
    return probe(t, VK_SHADER_STAGE_COMPUTE_BIT, test_format(t, "portability/sample.%s", as), count,
                 .bindings = bindings_create(t, combined_sampler(view, sampler)));
}

static struct image *one_texel(struct test *t, VkFormat format, VkImageCreateFlags flags,
                               uint32_t bits)
{
    struct image *image =
        image_create(t, .format = format, .flags = flags, .usage = VK_IMAGE_USAGE_SAMPLED_BIT);
    image_write(t, &bits, image);
    return image;
}

static void reinterpretation(struct test *t)
{
    static const VkFormat formats[] = {VK_FORMAT_R8G8B8A8_UINT, VK_FORMAT_R16G16_UINT,
                                       VK_FORMAT_R32_UINT, VK_FORMAT_A2B10G10R10_UINT_PACK32};
    const uint32_t bits = 0x9c5e3a17;
    for (size_t i = 0; i < LENGTH(formats) * LENGTH(formats); i++) {
        const struct api_format *stored = format_find(formats[i / LENGTH(formats)]),
                                *viewed = format_find(formats[i % LENGTH(formats)]);
        struct view *view =
            view_create(t, one_texel(t, stored->format, VK_IMAGE_CREATE_MUTABLE_FORMAT_BIT, bits),
                        .format = viewed->format);
        const struct uvec4 *texel = sample(t, "uints", 1, view, nearest_sampler(t));
        for (int c = 0; c < 4; c++)
            expect_equal(t, texel->v[c], (uint64_t)texel_decode(viewed, &bits).v[c],
                         "channel %d of %s seen as %s", c, stored->name, viewed->name);
    }
}

/* Each of the seven choices comes to each channel. */
static void swizzle(struct test *t)
{
    struct image *image = one_texel(t, VK_FORMAT_R8G8B8A8_UINT, 0, 0x281e140a);
    for (uint32_t first = 0; first < 7; first++) {
        VkComponentSwizzle choices[4];
        uint32_t expected[4];
        for (uint32_t c = 0; c < 4; c++) {
            choices[c] = (VkComponentSwizzle)((first + 3 * c) % 7);
            expected[c] = (uint32_t[]){10 * (c + 1), 0, 1, 10, 20, 30, 40}[choices[c]];
        }
        struct view *view =
            view_create(t, image, .swizzle = {choices[0], choices[1], choices[2], choices[3]});
        expect_words(t, sample(t, "uints", 1, view, nearest_sampler(t))->v, expected, 4,
                     "the swizzle (%d, %d, %d, %d)", choices[0], choices[1], choices[2],
                     choices[3]);
    }
}

/* The bias adds to an explicit level too. */
static void lod_bias(struct test *t)
{
    static const float biases[] = {0, 1, -1, 2, -2, 0.75F, 0.25F};
    struct image *image =
        image_create(t, .format = VK_FORMAT_R8_UINT, .usage = VK_IMAGE_USAGE_SAMPLED_BIT,
                     .width = 32, .levels = 6);
    for (uint32_t level = 0; level < 6; level++)
        image_write(t, memset(NEW(t, uint8_t, 32), (int)level, 32), image, .level = level);
    for (size_t i = 0; i < LENGTH(biases); i++) {
        const struct uvec4 *levels = sample(t, "uints", 6, view_create(t, image),
                                            sampler_create(t, .mipLodBias = biases[i]));
        for (uint32_t lod = 0; lod < 6; lod++)
            expect_equal(t, levels[lod].v[0],
                         (uint64_t)fminf(fmaxf(roundf((float)lod + biases[i]), 0), 5),
                         "the level for %u with a bias of %g", lod, biases[i]);
    }
}

/* The descriptor is written again with each operation. The depth, 5/16, equals no reference. */
static void comparison_samplers(struct test *t)
{
    struct view *view = view_create(t, one_texel(t, VK_FORMAT_D16_UNORM, 0, 0x5000));
    struct bindings *bindings =
        bindings_create(t, combined_sampler(view, sampler_create(t, .compareEnable = true)));
    for (VkCompareOp op = VK_COMPARE_OP_NEVER; op <= VK_COMPARE_OP_ALWAYS; op++) {
        VkWriteDescriptorSet write =
            bindings_create(t, combined_sampler(
                                   view, sampler_create(t, .compareEnable = true, .compareOp = op)))
                ->writes[0];
        write.dstSet = bindings->set;
        t->vk->UpdateDescriptorSets(t->device, 1, &write, 0, NULL);
        const struct uvec4 *results = probe(t, VK_SHADER_STAGE_COMPUTE_BIT,
                                            "portability/sample.shadow", 8, .bindings = bindings);
        for (uint32_t i = 0; i < 8; i++)
            expect_equal(t, results[i].v[0],
                         (op & (i < 3 ? VK_COMPARE_OP_LESS : VK_COMPARE_OP_GREATER)) != 0,
                         "%s with the reference %u/8", enum_name("VkCompareOp", op), i);
    }
}

static void clear_view(struct test *t, struct view *view, uint32_t value, struct view *resolve_view)
{
    struct pass *pass = pass_create(t, .width = 4, .height = 4, .layers = view->range.layerCount,
                                    .samples = view->image->info.samples,
                                    .color = {{.view = view,
                                               .clear.color.float32 = {(float)value / 255},
                                               .load = resolve_view != NULL,
                                               .resolve_view = resolve_view}});
    pass_begin(t, pass);
    pass_end(t, pass);
}

static void expect_slices(struct test *t, const struct picture *actual, struct bytes slices)
{
    const uint32_t *values = slices.data;
    struct reference *expected = reference_create(t, actual, texel_anything());
    for (uint32_t z = 0; z < slices.size / sizeof *values; z++)
        reference_fill(expected, (VkRect2D){{0, 0}, {4, 4}}, z,
                       texel_within(TEXEL(values[z] / 255.0, 0, 0, 1), 1.5 / 255));
    expect_picture(t, actual, expected, "each slice has a value of its own");
}

#define RENDERABLE .format = VK_FORMAT_R8_UNORM, .usage = VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT

static void slices_of_a_volume(struct test *t)
{
    struct image *volume =
        image_create(t, RENDERABLE, .type = VK_IMAGE_TYPE_3D, .width = 8, .height = 8, .depth = 10,
                     .levels = 2, .flags = VK_IMAGE_CREATE_2D_ARRAY_COMPATIBLE_BIT);
    image_write(t, NEW(t, uint8_t, 4 * 4 * 5), volume, .level = 1);
    clear_view(t,
               view_create(t, volume, .type = VK_IMAGE_VIEW_TYPE_2D_ARRAY, .level = 1, .layer = 2,
                           .layer_count = 3),
               50, NULL);
    clear_view(t,
               view_create(t, volume, .type = VK_IMAGE_VIEW_TYPE_2D, .level = 1, .layer = 3,
                           .layer_count = 1),
               90, NULL);
    expect_slices(t, image_read(t, volume, .level = 1), WORDS(0, 0, 50, 90, 50));
}

static void multisampled_layers(struct test *t)
{
    struct image *layered = image_create(t, RENDERABLE, .width = 4, .height = 4, .layers = 3,
                                         .samples = VK_SAMPLE_COUNT_4_BIT);
    struct image *resolved = image_create(t, RENDERABLE, .width = 4, .height = 4, .layers = 3);
    for (uint32_t layer = 0; layer < 3; layer++)
        clear_view(t, view_create(t, layered, .layer = layer, .layer_count = 1), 40 + 30 * layer,
                   NULL);
    clear_view(t, view_create(t, layered), 0, view_create(t, resolved));
    expect_slices(t, image_read(t, resolved), WORDS(40, 70, 100));
}

CASE("imageViewFormatReinterpretation.32_bits", reinterpretation,
     .rule = "features-imageViewFormatReinterpretation");
CASE("imageViewFormatSwizzle.choices", swizzle, .rule = "VkComponentSwizzle");
CASE("samplerMipLodBias.levels", lod_bias, .rule = "textures-level-of-detail-operation");
CASE("mutableComparisonSamplers.updated", comparison_samplers,
     .rule = "features-mutableComparisonSamplers");
CASE("imageView2DOn3DImage.attachment", slices_of_a_volume, .rule = "features-imageView2DOn3DImage",
     .needs = "VK_KHR_maintenance1");
CASE("multisampleArrayImage.layers", multisampled_layers, .rule = "features-multisampleArrayImage");
