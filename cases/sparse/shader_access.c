/* Shaders on partially resident images, and the residency codes of shaderResourceResidency. */
#include "cases/sparse/sparse.h"

enum operation { FETCH, LOD, OFFSET, GRADIENT, LOAD, GATHER, IMPLICIT, OPERATIONS };
static const char *const operation_names[] = {"a fetch",
                                              "sampling with a level",
                                              "sampling with an offset",
                                              "sampling with gradients",
                                              "a storage load",
                                              "a gather",
                                              "implicit sampling"};

static struct sparse_image *word_image(struct test *t)
{
    struct sparse_image *sparse = shaped_image(
        t, VK_FORMAT_R32_UINT, VK_IMAGE_USAGE_SAMPLED_BIT | VK_IMAGE_USAGE_STORAGE_BIT, 0);
    bind_with_holes(t, sparse);
    sparse_image_fill(t, sparse);
    return sparse;
}

static uint32_t *word_at(const struct sparse_image *sparse, struct place place)
{
    return (uint32_t *)content_at(sparse, place);
}

/* Texel 0 to 3 of the square that starts at `place`, clamped to the edge. */
static struct place in_square(const struct sparse_image *sparse, struct place place, int32_t i)
{
    const VkExtent3D extent = image_extent(sparse->image, place.level);
    place.x = MIN(place.x + i % 2, (int32_t)extent.width - 1);
    place.y = MIN(place.y + i / 2, (int32_t)extent.height - 1);
    return place;
}

static void expect_read(struct test *t, const struct sparse_image *sparse, struct place at,
                        int32_t texels, struct uvec4 result)
{
    uint32_t expected = 0;
    bool resident = true;
    for (int32_t i = 0; i < texels; i++) {
        const struct place texel = in_square(sparse, at, i);
        resident &= is_resident(sparse, texel);
        expected ^= is_resident(sparse, texel) ? *word_at(sparse, texel) : 0;
    }
    if (resident || sparse_properties(t)->residencyNonResidentStrict)
        expect_equal(t, result.v[0], expected, "the %s value at (%d, %d, %d) of level %u",
                     resident ? "resident" : "unbound", at.x, at.y, at.z, at.level);
    if (test_enabled(t, "shaderResourceResidency"))
        expect_equal(t, result.v[1], resident, "the residency at (%d, %d, %d) of level %u", at.x,
                     at.y, at.z, at.level);
}

static void reads(struct test *t)
{
    const struct sparse_image *sparse = word_image(t);
    const VkShaderStageFlagBits stage = (VkShaderStageFlagBits)param(t, "stage");
    const char *shader = test_format(
        t, "sparse/texels.%s.%s", test_enabled(t, "shaderResourceResidency") ? "sparse" : "plain",
        param_name(t, "shape"));
    VkSampler sampler = nearest_sampler(t);
    struct view *all = view_create(t, sparse->image);
    struct view *base = view_create(t, sparse->image, .level_count = 1);
    for (enum operation operation = 0; operation < OPERATIONS; operation++) {
        if ((operation == GATHER && param(t, "shape") == VK_IMAGE_TYPE_3D) ||
            (operation == IMPLICIT && stage != VK_SHADER_STAGE_FRAGMENT_BIT))
            continue;
        const bool any_level = operation < LOAD;
        uint32_t count;
        const struct place *places = block_corners(t, sparse, any_level ? UINT32_MAX : 1, &count);
        test_doing(t, "%s", operation_names[operation]);
        /* A level at a time: levels that differ between invocations are no sparse matter. */
        for (uint32_t run = 0; count; count -= run, places += run) {
            for (run = 1; run < count && places[run].level == places->level;)
                run++;
            const struct uvec4 *results =
                probe(t, stage, shader, run, .push = WORDS(operation),
                      .bindings = bindings_create(t, input_data(t, places, run * sizeof *places),
                                                  combined_sampler(any_level ? all : base, sampler),
                                                  storage_image(base)));
            for (uint32_t i = 0; i < run; i++)
                expect_read(t, sparse, places[i], operation == GATHER ? 4 : 1, results[i]);
        }
    }
}

static void writes(struct test *t)
{
    const struct sparse_image *sparse = word_image(t);
    uint32_t count;
    const struct place *places = block_corners(t, sparse, 1, &count);
    dispatch(t,
             pipeline_create(
                 t, .compute = test_format(t, "sparse/image_store.%s.comp", param_name(t, "shape")),
                 .bindings = bindings_create(
                     t, input_data(t, places, count * sizeof *places),
                     storage_image(view_create(t, sparse->image, .level_count = 1)))),
             count, 1, 1);
    for (uint32_t i = 0; i < count; i++) {
        uint32_t *word = word_at(sparse, places[i]);
        *word = i % 2 ? *word + i : ~i;
    }
    expect_contents(t, sparse);
}

/* One unbound texel among the four that are read makes the result non-resident. */
static void footprints(struct test *t)
{
    const VkFormat format = (VkFormat)param(t, "read");
    const bool compares = format == VK_FORMAT_D16_UNORM;
    struct sparse_image *sparse = sparse_image_create(t, .format = format, .width = 6, .height = 4,
                                                      .usage = VK_IMAGE_USAGE_SAMPLED_BIT);
    bind_with_holes(t, sparse);
    const size_t size = image_part_size(IMAGE_PART(sparse->image));
    image_write(t, memset(test_allocate(t, size), 0x80, size), sparse->image);

    uint32_t count;
    const struct place *places = block_corners(t, sparse, 1, &count);
    const VkFilter filter = compares ? VK_FILTER_NEAREST : VK_FILTER_LINEAR;
    VkSampler sampler = sampler_create(t, .magFilter = filter, .minFilter = filter,
                                       .compareEnable = compares, .compareOp = VK_COMPARE_OP_LESS);
    const struct uvec4 *results = probe(
        t, VK_SHADER_STAGE_COMPUTE_BIT, test_format(t, "sparse/filtered.%s", param_name(t, "read")),
        count,
        .bindings = bindings_create(t, input_data(t, places, count * sizeof *places),
                                    combined_sampler(view_create(t, sparse->image), sampler)));
    for (uint32_t i = 0; i < count; i++) {
        bool resident = true;
        for (int32_t texel = 0; texel < 4; texel++)
            resident &= is_resident(sparse, in_square(sparse, places[i], texel));
        test_doing(t, "the four texels from (%d, %d) on", places[i].x, places[i].y);
        expect_equal(t, results[i].v[1], resident, "the residency");
        if (resident)
            expect_between(t, results[i].v[0], compares ? 255 : 127, compares ? 255 : 129,
                           "the value in 255ths");
    }
}

static const struct variant linear[] = {{"linear", VK_FORMAT_R8G8B8A8_UNORM}, {0}};
static const struct variant compare[] = {
    {"compare", VK_FORMAT_D16_UNORM, "mutableComparisonSamplers"}, {0}};

#define UNBOUND .rule = "sparsememory-accessing-unbound"
CASE("sparseResidencyImage2D.read.{shape}.{stage}", reads, UNBOUND,
     .axes = {{"shape", flat_shapes}, {"stage", reading_stages}});
CASE("sparseResidencyImage3D.read.{stage}", reads, UNBOUND,
     .axes = {{"shape", volume_shapes}, {"stage", reading_stages}});
CASE("sparseResidencyImage2D.write.{shape}", writes, UNBOUND, .axes = {{"shape", flat_shapes}});
CASE("sparseResidencyImage3D.write", writes, UNBOUND, .axes = {{"shape", volume_shapes}});
CASE("shaderResourceResidency.read.{shape}.{stage}", reads, .rule = "textures-sparse-residency",
     .axes = {{"shape", all_shapes}, {"stage", reading_stages}});
CASE("shaderResourceResidency.footprint.{read}", footprints, .rule = "textures-sparse-residency",
     .needs = "sparseBinding sparseResidencyImage2D", .axes = {{"read", linear}});
CASE("shaderResourceResidency.footprint.{read}", footprints, .rule = "textures-sparse-residency",
     .needs = "sparseBinding sparseResidencyImage2D", .axes = {{"read", compare}},
     .never_run = true);
