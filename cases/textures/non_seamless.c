/* nonSeamlessCubeMap: each face is wrapped by the sampler's address modes, like a 2D image. */
#include "cases/textures/lookups.h"
#include "expected/filtering.h"

#define SIDE 4 /* of level 1, which is the one that is sampled */

static struct texel paint(struct place at)
{
    const uint32_t bits = scramble(at.x + 8 * at.y + 64 * at.slice + 1024 * at.level);
    return bytes_as_unorm(bits, bits >> 8, bits >> 16, bits >> 24);
}

static struct texel wrapped(const VkSamplerAddressMode *modes, uint32_t slice, int32_t i, int32_t j)
{
    const int32_t x = wrap_texel(modes[0], i, SIDE), y = wrap_texel(modes[1], j, SIDE);
    return x < 0 || y < 0 || x == SIDE || y == SIDE
               ? TEXEL(1, 1, 1, 1)
               : paint((struct place){(uint32_t)x, (uint32_t)y, slice, 1});
}

/* In texels: near each edge, and inside. */
static const double positions[] = {0.25, 1.75, SIDE - 0.25};
#define PER_FACE (LENGTH(positions) * LENGTH(positions))

static struct texel filtered(const VkSamplerAddressMode *modes, uint32_t lookup)
{
    const double u = positions[lookup % 3] - 0.5, v = positions[lookup / 3 % 3] - 0.5;
    struct texel sum = {{0}};
    for (int32_t corner = 0; corner < 4; corner++) {
        const int32_t i = (int32_t)floor(u) + corner % 2, j = (int32_t)floor(v) + corner / 2;
        const struct texel texel = wrapped(modes, lookup / PER_FACE, i, j);
        for (int c = 0; c < 4; c++)
            sum.v[c] += (1 - fabs(u - i)) * (1 - fabs(v - j)) * texel.v[c];
    }
    return sum;
}

/* Green of the four texels, in the order of textures-gather. It is taken from the base level. */
static struct texel gathered(const VkSamplerAddressMode *modes, uint32_t lookup)
{
    const int32_t i = (int32_t)floor(positions[lookup % 3] - 0.5),
                  j = (int32_t)floor(positions[lookup / 3 % 3] - 0.5);
    struct texel four;
    for (int32_t c = 0; c < 4; c++)
        four.v[c] = wrapped(modes, lookup / PER_FACE, i + (c == 1 || c == 2), j + (c < 2)).v[1];
    return four;
}

enum use { CUBE, CUBE_ARRAY, GATHERED };

static void wraps_within_faces(struct test *t)
{
    const enum use use = (enum use)param(t, "use");
    const VkSamplerAddressMode *modes = param_data(t, "modes");
    const uint32_t faces = use == CUBE ? 6 : 12;
    struct image *image =
        image_create(t, .format = VK_FORMAT_R8G8B8A8_UNORM, .usage = VK_IMAGE_USAGE_SAMPLED_BIT,
                     .flags = VK_IMAGE_CREATE_CUBE_COMPATIBLE_BIT, .width = 2 * SIDE,
                     .height = 2 * SIDE, .levels = 2, .layers = faces);
    image_paint(t, image, paint);
    struct view *view =
        view_create(t, image, use == CUBE ? VK_IMAGE_VIEW_TYPE_CUBE : VK_IMAGE_VIEW_TYPE_CUBE_ARRAY,
                    .level = use == GATHERED);
    struct lookups *lookups = lookups_create(
        t, use == CUBE ? "sample.cube" : "cube_array", VK_SHADER_STAGE_FRAGMENT_BIT, view,
        trilinear_sampler(t, .flags = VK_SAMPLER_CREATE_NON_SEAMLESS_CUBE_MAP_BIT_EXT,
                          .addressModeU = modes[0], .addressModeV = modes[1],
                          .borderColor = VK_BORDER_COLOR_FLOAT_OPAQUE_WHITE));
    lookups->operation = use == GATHERED ? GATHER : AT_LOD;
    for (uint32_t i = 0; i < faces * PER_FACE; i++) {
        const uint32_t cube = i / PER_FACE / 6;
        struct lookup lookup = {.at[3] = (float)cube, .lod = 1};
        aim_at_face(&lookup, i / PER_FACE % 6, positions[i % 3] / SIDE,
                    positions[i / 3 % 3] / SIDE);
        lookups_add(t, lookups, lookup);
    }
    const double error =
        FILTER_ERROR +
        (use == GATHERED ? 0 : ldexp(2, -(int)MIN(t->limits->subTexelPrecisionBits, 12)));
    const struct texel *texels = lookups_run(t, lookups);
    for (uint32_t i = 0; i < lookups->count; i++)
        expect_lookup(t, &lookups->list[i], texels[i],
                      texel_within((use == GATHERED ? gathered : filtered)(modes, i), error));
    if (use != CUBE || modes[0] != VK_SAMPLER_ADDRESS_MODE_CLAMP_TO_EDGE)
        return;

    lookups->sampler = trilinear_sampler(t, .flags = 0);
    texels = lookups_run(t, lookups);
    uint32_t differing = 0;
    for (uint32_t i = 0; i < lookups->count; i++)
        differing += !texel_in_range(texels[i], texel_within(filtered(modes, i), FILTER_ERROR));
    expect(t, differing > lookups->count / 2,
           "without the flag, only %u lookups of %u reached into another face", differing,
           lookups->count);
}

#define MODES(u, v)                                                                                \
    (const VkSamplerAddressMode[])                                                                 \
    {                                                                                              \
        VK_SAMPLER_ADDRESS_MODE_##u, VK_SAMPLER_ADDRESS_MODE_##v                                   \
    }
static const struct variant mode_pairs[] = {
    {"edge", .data = MODES(CLAMP_TO_EDGE, CLAMP_TO_EDGE)},
    {"repeat_border", .data = MODES(REPEAT, CLAMP_TO_BORDER)},
    {"border_mirror", .data = MODES(CLAMP_TO_BORDER, MIRRORED_REPEAT)},
    {"mirror_once_repeat", .needs = "samplerMirrorClampToEdge",
     MODES(MIRROR_CLAMP_TO_EDGE, REPEAT)},
    {0},
};
static const struct variant uses[] = {{"cube", CUBE},
                                      {"cube_array", CUBE_ARRAY, "imageCubeArray"},
                                      {"gather", GATHERED, "imageCubeArray"},
                                      {0}};

/* The gather already takes arrays through every mode. */
static bool adds_something(const struct test_case *c)
{
    return case_variant(c, "use")->value != CUBE_ARRAY || case_variant(c, "modes") == mode_pairs;
}

CASE("nonSeamlessCubeMap.{use}.{modes}", wraps_within_faces, .rule = "textures-wrapping-operation",
     .where = adds_something, .axes = {{"use", uses}, {"modes", mode_pairs}});
