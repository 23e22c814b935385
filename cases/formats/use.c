/* Trying one use of a format in every tiling, aspect and shape. */
#include "cases/formats/specimen.h"

/* One of each kind of value and of storage. */
static bool tries_every_shape(const struct api_format *format)
{
    static const VkFormat chosen[] = {VK_FORMAT_R8G8B8A8_UNORM,  VK_FORMAT_R32_UINT,
                                      VK_FORMAT_R16G16_SINT,     VK_FORMAT_D16_UNORM,
                                      VK_FORMAT_BC7_UNORM_BLOCK, VK_FORMAT_ETC2_R8G8B8_UNORM_BLOCK};
    for (size_t i = 0; i < LENGTH(chosen); i++)
        if (format->format == chosen[i])
            return true;
    return false;
}

static bool try_tiling(struct test *t, const struct use *use, struct specimen_desc desc)
{
    bool used = false;
    const uint32_t aspects = use->first_aspect_only ? 1 : aspect_count(desc.format);
    /* The others take turns at the second shape. Their 2D image is the same in both tilings. */
    const bool thrifty = use->compiles && !tries_every_shape(desc.format);
    const uint32_t second = 1 + scramble(desc.format->format + use->desc.usage) % (SHAPE_COUNT - 1);
    uint32_t shapes = use->shapes ? use->shapes : 1U << SHAPE_2D;
    if (thrifty)
        shapes &= 1U << SHAPE_2D | (desc.tiling == VK_IMAGE_TILING_OPTIMAL) << second;
    for (desc.shape = 0; desc.shape < SHAPE_COUNT; desc.shape++) {
        if (!(shapes >> desc.shape & 1))
            continue;
        desc.one_level = thrifty && desc.shape == SHAPE_2D;
        for (desc.aspect = 0; desc.aspect < aspects; desc.aspect++) {
            test_doing(t, "%s %s image%s", place_names[desc.tiling],
                       shape_variants[desc.shape].name,
                       aspects > 1 ? test_format(t, ", aspect or plane %u", desc.aspect) : "");
            struct specimen *specimen = specimen_create_described(t, &desc);
            if (specimen)
                use->run(t, specimen);
            used |= specimen != NULL;
        }
    }
    test_doing(t, "%s", "");
    return used;
}

bool try_use(struct test *t, const struct use *use)
{
    bool used = false;
    struct specimen_desc desc = use->desc;
    desc.format = format_of(t->test_case);
    for (enum place place = OPTIMAL_TILING; place <= LINEAR_TILING; place++) {
        const VkFormatFeatureFlags2 bits = advertised_bits(t, desc.format, place);
        if ((bits & use->needs) != use->needs)
            continue;
        desc.tiling = (VkImageTiling)place;
        desc.seed = use->desc.seed + 500 * place;
        if (try_tiling(t, use, desc)) {
            note_exercised(t, place, bits & use->claims);
            used = true;
        } else {
            note_unusable(t, place, bits & use->claims, "the device supports no such image");
        }
    }
    return used;
}

void skip_unless_used(struct test *t, bool used)
{
    if (!used)
        test_skip(t, "the device does not offer this use of the format");
}

void skip_as_unusable(struct test *t, VkFormatFeatureFlags2 bits, const char *why)
{
    for (enum place place = OPTIMAL_TILING; place <= LINEAR_TILING; place++)
        note_unusable(t, place, bits & advertised_bits(t, format_of(t->test_case), place), why);
    test_skip(t, "%s", why);
}
