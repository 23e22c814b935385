/* formatA4R4G4B4, formatA4B4G4R4: the format can be sampled, filtered and blitted from. */
#include "cases/formats/blits.h"
#include "cases/formats/sampling.h"

#define PROMISED (BIT(SAMPLED_IMAGE) | BIT(BLIT_SRC) | BIT(SAMPLED_IMAGE_FILTER_LINEAR))

static struct specimen *promised_specimen(struct test *t, enum shape shape, VkImageUsageFlags usage)
{
    const struct api_format *format = format_find(strcmp(t->test_case->root, "formatA4R4G4B4") == 0
                                                      ? VK_FORMAT_A4R4G4B4_UNORM_PACK16
                                                      : VK_FORMAT_A4B4G4R4_UNORM_PACK16);
    const VkFormatFeatureFlags2 missing = PROMISED & ~advertised_bits(t, format, OPTIMAL_TILING);
    if (missing)
        test_fail(t, "%s lacks%s", format->name, core_bit_names(t, missing));
    return specimen_require(t, PROMISED,
                            &(struct specimen_desc){format, .shape = shape, .usage = usage});
}

static void samples_and_filters(struct test *t)
{
    const struct specimen *specimen =
        promised_specimen(t, (enum shape)param(t, "shape"), VK_IMAGE_USAGE_SAMPLED_BIT);
    check_sampling(t, specimen, .points = texel_points(t, specimen, false));
    check_sampling(t, specimen, .filtering.filter = VK_FILTER_LINEAR,
                   .points = texel_points(t, specimen, true));
}

/* Drivers often make these formats from another by a swizzle, which must combine with the view's
 * and must leave the border alone. */
static void swizzles_and_borders(struct test *t)
{
    const struct specimen *specimen = promised_specimen(t, SHAPE_2D, VK_IMAGE_USAGE_SAMPLED_BIT);
    check_sampling(t, specimen, .points = texel_points(t, specimen, false),
                   .swizzle = {VK_COMPONENT_SWIZZLE_A, VK_COMPONENT_SWIZZLE_R,
                               VK_COMPONENT_SWIZZLE_ONE, VK_COMPONENT_SWIZZLE_B});
    const struct sampling sampling = {{.address = {VK_SAMPLER_ADDRESS_MODE_CLAMP_TO_BORDER,
                                                   VK_SAMPLER_ADDRESS_MODE_CLAMP_TO_BORDER},
                                       .border = TEXEL(0, 0, 0, 1)},
                                      scattered_points(t, specimen, 1)};
    VkSampler sampler =
        filtering_sampler(t, &sampling.filtering,
                          (VkSamplerCreateInfo){.borderColor = VK_BORDER_COLOR_FLOAT_OPAQUE_BLACK});
    expect_picture(t,
                   sample_specimen(t, specimen, &sampling,
                                   combined_sampler(specimen_view(t, specimen), sampler), 0),
                   filtered_reference(t, specimen, &sampling.filtering, sampling.points),
                   "sampled with an opaque black border");
}

static void blits(struct test *t)
{
    struct specimen *specimen = promised_specimen(t, SHAPE_2D, 0);
    blit_from(t, specimen, VK_FILTER_NEAREST);
    blit_from(t, specimen, VK_FILTER_LINEAR);
}

static const struct variant shapes[] = {{"2d_array", SHAPE_2D_ARRAY}, {"3d", SHAPE_3D}, {0}};

CASE("formatA4R4G4B4.sample.{shape}", samples_and_filters, .rule = "features-formatA4R4G4B4",
     .axes = {{"shape", shapes}});
CASE("formatA4B4G4R4.sample.{shape}", samples_and_filters, .rule = "features-formatA4B4G4R4",
     .axes = {{"shape", shapes}});
CASE("formatA4R4G4B4.swizzle", swizzles_and_borders, .rule = "textures-component-swizzle",
     .needs = "imageViewFormatSwizzle");
CASE("formatA4B4G4R4.swizzle", swizzles_and_borders, .rule = "textures-component-swizzle",
     .needs = "imageViewFormatSwizzle");
CASE("formatA4R4G4B4.blit", blits, .rule = "features-formatA4R4G4B4");
CASE("formatA4B4G4R4.blit", blits, .rule = "features-formatA4B4G4R4");
