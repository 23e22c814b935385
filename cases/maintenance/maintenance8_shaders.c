/* maintenance8: the items on shaders. */
#include "cases/textures/lookups.h"

/* OpSRem takes the sign of the dividend, and OpSMod that of the divisor. */
static void expect_remainders(struct test *t, const uint32_t *results, int64_t a, int64_t b)
{
    const int64_t rest = a % b, modulus = rest && (rest < 0) != (b < 0) ? rest + b : rest;
    expect_words(t, results, (uint32_t[]){(uint32_t)rest, (uint32_t)modulus}, 2,
                 "(OpSRem, OpSMod) of %" PRId64 " and %" PRId64, a, b);
}

static void divides_negative_operands(struct test *t)
{
    const int32_t most = INT32_MAX >> (32 - MIN(param(t, "bits"), 32));
    const int32_t values[] = {-most - 1, -most, -100, -9, -8, -3, -1, 0, 1, 2, 7, 12, 101, most};
    int32_t pairs[LENGTH(values) * LENGTH(values)][2];
    uint32_t count = 0;
    for (size_t i = 0; i < LENGTH(pairs); i++) {
        const int32_t a = values[i / LENGTH(values)], b = values[i % LENGTH(values)];
        if (b != 0 && !(a == -most - 1 && b == -1))
            memcpy(pairs[count++], (int32_t[]){a, b}, sizeof *pairs);
    }
    const struct uvec4 *results =
        probe(t, VK_SHADER_STAGE_COMPUTE_BIT,
              test_format(t, "maintenance/remainder.%s", param_name(t, "bits")), 2 * count,
              .bindings = bindings_create(t, input_data(t, pairs, count * sizeof *pairs)));
    for (uint32_t i = 0; i < count; i++) {
        const int32_t divisors[] = {pairs[i][1], 8, -4, -7};
        for (uint32_t d = 0; d < LENGTH(divisors); d++)
            expect_remainders(t, results[2 * i + d / 2].v + 2 * (d % 2), pairs[i][0], divisors[d]);
    }
}

static const struct variant widths[] = {
    {"8", 8, "shaderInt8"}, {"16", 16, "shaderInt16"}, {"32", 32}, {"64", 64, "shaderInt64"}, {0}};
CASE("maintenance8.remainder.{bits}", divides_negative_operands, .rule = "features-maintenance8",
     .axes = {{"bits", widths}});

#define SIDE 32 /* of level 1, which is the one that is read */
#define FETCH SIZE

static struct texel paint(struct place at)
{
    return bytes_as_unorm(at.x, at.y, at.level, 255);
}

/* Neighbouring invocations have different offsets, up to the limits. */
static void offsets_by_a_variable(struct test *t)
{
    struct image *image =
        image_create(t, .format = VK_FORMAT_R8G8B8A8_UNORM, .usage = VK_IMAGE_USAGE_SAMPLED_BIT,
                     .width = 2 * SIDE, .height = 2 * SIDE, .levels = 2);
    image_paint(t, image, paint);
    const int32_t least = MAX(t->limits->minTexelOffset, -12),
                  span = (int32_t)MIN(t->limits->maxTexelOffset, 12) - least + 1;
    struct lookup list[64];
    for (int32_t i = 0; i < (int32_t)LENGTH(list); i++) {
        const float x = (float)(14 + i % 4), y = (float)(14 + i % 3);
        list[i] = (struct lookup){{(x + 0.5F) / SIDE, (y + 0.5F) / SIDE, x, y},
                                  {1.0F / SIDE},
                                  {0, 1.0F / SIDE},
                                  {least + i % span, least + (span - 1 + 7 * i) % span},
                                  1};
    }
    const VkShaderStageFlagBits stage = (VkShaderStageFlagBits)param(t, "stage");
    const uint32_t spacing = stage == VK_SHADER_STAGE_FRAGMENT_BIT ? 3 : 1;
    struct view *view = view_create(t, image);
    const struct uvec4 *results =
        probe(t, stage, "maintenance/offset", spacing * LENGTH(list),
              .push = WORDS((uint32_t)param(t, "lod"), 0),
              .bindings =
                  bindings_create(t, input_data(t, list, sizeof list),
                                  combined_sampler(view, nearest_sampler(t)), sampled_image(view)));
    for (uint32_t i = 0; i < LENGTH(list); i++) {
        const uint32_t *bits = results[i * spacing + spacing / 2].v;
        const struct place at = {(uint32_t)((int32_t)list[i].at[2] + list[i].offset[0]),
                                 (uint32_t)((int32_t)list[i].at[3] + list[i].offset[1]), 0, 1};
        expect_lookup(t, &list[i],
                      TEXEL(bits_float(bits[0]), bits_float(bits[1]), bits_float(bits[2]), 1),
                      texel_within(paint(at), 0.5 / 255));
    }
}

static const struct variant operations[] = {
    {"lod", AT_LOD}, {"gradients", WITH_GRADIENTS}, {"implicit", IMPLICIT}, {"fetch", FETCH}, {0}};
static const struct variant stages[] = {
    {"compute", VK_SHADER_STAGE_COMPUTE_BIT}, {"fragment", VK_SHADER_STAGE_FRAGMENT_BIT}, {0}};
CASE("maintenance8.offset.{lod}.{stage}", offsets_by_a_variable, .rule = "features-maintenance8",
     .needs = "shaderImageGatherExtended", .where = has_derivatives_if_needed,
     .axes = {{"lod", operations}, {"stage", stages}});
