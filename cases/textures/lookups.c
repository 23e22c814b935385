#include "cases/textures/lookups.h"

const struct variant gradient_sources[] = {
    {"gradients", WITH_GRADIENTS}, {"implicit", IMPLICIT}, {0}};

bool has_derivatives_if_needed(const struct test_case *test_case)
{
    const int64_t operation = case_variant(test_case, "lod")->value;
    return (operation != IMPLICIT && operation != BIASED) ||
           case_variant(test_case, "stage")->value == VK_SHADER_STAGE_FRAGMENT_BIT;
}

struct lookups *lookups_create(struct test *t, const char *shader, VkShaderStageFlagBits stage,
                               struct view *view, VkSampler sampler)
{
    struct lookups *lookups = NEW(t, struct lookups, 1);
    lookups->shader = test_format(t, "textures/%s", shader);
    lookups->stage = stage;
    lookups->view = view;
    lookups->sampler = sampler;
    return lookups;
}

void lookups_add(struct test *t, struct lookups *lookups, struct lookup lookup)
{
    if (lookups->count == MAX_LOOKUPS)
        test_error(t, "more than %d lookups", MAX_LOOKUPS);
    lookups->list[lookups->count++] = lookup;
}

static struct texel texel_from_bits(const struct uvec4 *bits)
{
    return TEXEL(bits_float(bits->v[0]), bits_float(bits->v[1]), bits_float(bits->v[2]),
                 bits_float(bits->v[3]));
}

const struct texel *lookups_run(struct test *t, const struct lookups *lookups)
{
    const struct descriptor descriptors[] = {
        input_data(t, lookups->list, lookups->count * sizeof(struct lookup)),
        combined_sampler(lookups->view, lookups->sampler),
        combined_sampler(lookups->second_view, lookups->sampler)};
    const uint32_t spacing = lookups->stage == VK_SHADER_STAGE_FRAGMENT_BIT ? 3 : 1;
    const struct uvec4 *bits =
        probe(t, lookups->stage, lookups->shader, lookups->count * spacing,
              .bindings = bindings_from_array(t, descriptors, lookups->second_view ? 3 : 2),
              .push = WORDS(lookups->operation, lookups->component));
    struct texel *texels = NEW(t, struct texel, lookups->count);
    for (uint32_t i = 0; i < lookups->count; i++)
        texels[i] = texel_from_bits(&bits[i * spacing + spacing / 2]);
    return texels;
}

bool expect_lookup(struct test *t, const struct lookup *lookup, struct texel actual,
                   struct texel_range allowed)
{
    const float *at = lookup->at;
    for (int c = 0; c < 4; c++)
        if (!expect_between(
                t, actual.v[c], allowed.low.v[c], allowed.high.v[c],
                "component %d at (%g, %g, %g, %g) with LOD operand %g and offset (%d, %d)", c,
                at[0], at[1], at[2], at[3], lookup->lod, lookup->offset[0], lookup->offset[1]))
            return false;
    return true;
}

void aim_at_face(struct lookup *lookup, uint32_t face, double s, double t)
{
    const double u = 2 * s - 1, v = 2 * t - 1;
    const double directions[6][3] = {{1, -v, -u}, {-1, -v, u}, {u, 1, v},
                                     {u, -1, -v}, {u, -v, 1},  {-u, -v, -1}};
    for (int i = 0; i < 3; i++)
        lookup->at[i] = (float)directions[face][i];
}

void image_paint(struct test *t, struct image *image, struct texel (*paint)(struct place))
{
    const struct api_format *format = format_find(image->info.format);
    for (uint32_t level = 0; level < image->info.mipLevels; level++) {
        const VkExtent3D size = image_extent(image, level);
        const size_t area = (size_t)size.width * size.height;
        const size_t count = area * size.depth * image->info.arrayLayers;
        uint8_t *bytes = NEW(t, uint8_t, count * format->block_size);
        for (size_t i = 0; i < count; i++)
            texel_encode(
                format,
                paint((struct place){i % size.width, i % area / size.width, i / area, level}),
                ROUND_NEAREST, bytes + i * format->block_size);
        image_write(t, bytes, image, .level = level);
    }
}

struct texel bytes_as_unorm(uint32_t r, uint32_t g, uint32_t b, uint32_t a)
{
    return TEXEL(r % 256 / 255.0, g % 256 / 255.0, b % 256 / 255.0, a % 256 / 255.0);
}
