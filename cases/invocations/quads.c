/* Votes and derivatives within a quad, and the helper invocations that fill it. */
#include "cases/invocations/quads.h"

enum {
    COUNT = 64,
    QUAD_OPERATIONS = VK_SUBGROUP_FEATURE_BALLOT_BIT | VK_SUBGROUP_FEATURE_QUAD_BIT
};

void require_lane_operations(struct test *t, VkShaderStageFlagBits stage,
                             VkSubgroupFeatureFlags operations)
{
    const VkPhysicalDeviceSubgroupProperties *subgroups =
        test_properties(t, VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_SUBGROUP_PROPERTIES);
    if (!(subgroups->supportedStages & stage) || operations & ~subgroups->supportedOperations)
        test_skip(t, "stage 0x%x lacks some of the subgroup operations 0x%x", stage, operations);
}

struct descriptor numbered_levels(struct test *t)
{
    struct image *image =
        image_create(t, .format = VK_FORMAT_R32_SFLOAT, .width = LEVELS_SIDE, .height = LEVELS_SIDE,
                     .levels = 5, .usage = VK_IMAGE_USAGE_SAMPLED_BIT);
    for (uint32_t level = 0; level < image->info.mipLevels; level++) {
        float texels[LEVELS_SIDE * LEVELS_SIDE];
        for (size_t i = 0; i < LENGTH(texels); i++)
            texels[i] = (float)level;
        image_write(t, texels, image, .level = level);
    }
    return combined_sampler(view_create(t, image), nearest_sampler(t));
}

/* The fragment probe draws one row, so half of each quad are helpers. */
static void votes(struct test *t)
{
    const VkShaderStageFlagBits stage = param(t, "stage");
    require_lane_operations(t, stage, QUAD_OPERATIONS | VK_SUBGROUP_FEATURE_VOTE_BIT);
    for (uint32_t voters = 1; voters < 16; voters++) {
        const struct uvec4 *results =
            probe(t, stage, "invocations/quad_vote", COUNT, .push = WORDS(voters));
        for (uint32_t i = 0; i < COUNT; i++) {
            const uint32_t lane = results[i].v[2], launched = results[i].v[3],
                           active = launched & voters;
            test_doing(t, "invocation %u, with the lanes 0x%x of each quad voting", i, voters);
            if (!expect(t, lane < 4 && launched >> lane & 1, "it is not among the active lanes"))
                return;
            if (stage == VK_SHADER_STAGE_FRAGMENT_BIT)
                expect_equal(t, launched, 15, "the lanes that a full quad starts with");
            uint32_t all = 0, any = 0;
            for (uint32_t holds = 0; voters >> lane & 1 && holds < 16; holds++) {
                all |= (uint32_t)((holds & active) == active) << holds;
                any |= (uint32_t)((holds & active) != 0) << holds;
            }
            expect_equal(t, results[i].v[0], all, "the predicates that hold for all");
            expect_equal(t, results[i].v[1], any, "the predicates that hold for any");
        }
    }
}

static void derivatives_in_diverging_quads(struct test *t)
{
    require_lane_operations(t, VK_SHADER_STAGE_FRAGMENT_BIT,
                            QUAD_OPERATIONS | VK_SUBGROUP_FEATURE_VOTE_BIT);
    const struct uvec4 *results =
        probe(t, VK_SHADER_STAGE_FRAGMENT_BIT, "invocations/quad_derivatives", COUNT,
              .bindings = bindings_create(t, numbered_levels(t)));
    for (uint32_t x = 0; x < COUNT; x++) {
        /* Which neighbour shares the quad of an even pixel is up to the device. */
        const uint32_t scales[] = {2, 8, 0}, own = scales[x % 6 / 2],
                       left = scales[(x + 5) % 6 / 2];
        const uint32_t scale = results[x].v[0];
        if (expect_one_of(t, scale, ONE_OF(own, left), "the path of pixel %u", x) && scale)
            expect_words(t, results[x].v + 1,
                         (uint32_t[]){scale, scale, (uint32_t)__builtin_ctz(scale)}, 3,
                         "the two derivatives and the level at pixel %u", x);
    }
}

static void helpers_stay_active(struct test *t)
{
    require_lane_operations(t, VK_SHADER_STAGE_FRAGMENT_BIT, QUAD_OPERATIONS);
    for (uint32_t chosen = 0; chosen < 16; chosen++) {
        const struct uvec4 *results = probe(t, VK_SHADER_STAGE_FRAGMENT_BIT, "invocations/helpers",
                                            COUNT, .push = WORDS(chosen));
        for (uint32_t i = 0; i < COUNT; i++)
            expect_words(t, results[i].v, (uint32_t[]){15, chosen, 15, i}, 4,
                         "the quad's active lanes at pixel %u before, in and after a branch of the "
                         "lanes 0x%x",
                         i, chosen);
    }
}

static const struct variant quad_stages[] = {
    {"compute", VK_SHADER_STAGE_COMPUTE_BIT}, {"fragment", VK_SHADER_STAGE_FRAGMENT_BIT}, {0}};

CASE("shaderQuadControl.votes.{stage}", votes, .rule = "features-shaderQuadControl",
     .needs = "shaderMaximalReconvergence", .axes = {{"stage", quad_stages}});
CASE("shaderQuadControl.derivatives", derivatives_in_diverging_quads,
     .rule = "shaders-derivative-operations", .needs = "shaderMaximalReconvergence");
CASE("shaderMaximalReconvergence.helpers", helpers_stay_active,
     .rule = "shaders-helper-invocations");
