#include "cases/formats/sampling.h"

#define SCATTERED_POINTS 512

struct points points_create(struct test *t, VkExtent3D extent)
{
    return (struct points){extent, test_allocate(t, volume(extent) * sizeof(double[3]))};
}

struct points texel_points(struct test *t, const struct specimen *specimen, bool off_centre)
{
    const struct points points = points_create(t, specimen->extent);
    for (uint32_t i = 0; i < volume(points.extent); i++) {
        const VkOffset3D at = position_in(points.extent, i);
        const int32_t texel[] = {at.x, at.y, at.z};
        for (uint32_t axis = 0; axis < 3; axis++) {
            const bool forwards =
                specimen->desc.shape == SHAPE_CUBE ? texel[axis] == 0 : scramble(i) >> axis & 1;
            const bool moves = off_centre && axis < specimen->dimensions;
            points.at[i][axis] = texel[axis] + (!moves ? 0.5 : forwards ? 0.75 : 0.25);
        }
    }
    return points;
}

struct points scattered_points(struct test *t, const struct specimen *specimen, uint32_t reach)
{
    const struct points points = points_create(t, (VkExtent3D){SCATTERED_POINTS, 1, 1});
    const uint32_t size[] = {specimen->extent.width, specimen->extent.height,
                             specimen->extent.depth};
    for (uint32_t i = 0; i < SCATTERED_POINTS; i++) {
        for (uint32_t axis = 0; axis < 3; axis++) {
            const uint32_t random = scramble(3 * i + axis);
            /* Counted in half texels. */
            const uint32_t span = 2 * (2 * reach + 1) * size[axis];
            points.at[i][axis] = axis < specimen->dimensions
                                     ? random % span / 2.0 + 0.25 - reach * size[axis]
                                     : random % size[axis] + 0.5;
        }
    }
    return points;
}

/* The inverse of the table in textures-cube-map-face-selection. */
static struct coordinate cube_direction(float s, float t, uint32_t face)
{
    const struct coordinate directions[] = {{{1, -t, -s}}, {{-1, -t, s}}, {{s, 1, t}},
                                            {{s, -1, -t}}, {{s, -t, 1}},  {{-s, -t, -1}}};
    return directions[face];
}

struct coordinate *normalized_places(struct test *t, const struct specimen *specimen,
                                     struct points points)
{
    struct coordinate *places = NEW(t, struct coordinate, volume(points.extent));
    for (size_t i = 0; i < volume(points.extent); i++) {
        const double *at = points.at[i];
        const float x = (float)(at[0] / specimen->extent.width);
        const float y = (float)(at[1] / specimen->extent.height);
        const double z = specimen->dimensions == 3 ? at[2] / specimen->extent.depth : floor(at[2]);
        places[i] = specimen->desc.shape == SHAPE_CUBE
                        ? cube_direction(2 * x - 1, 2 * y - 1, (uint32_t)z)
                        : (struct coordinate){{x, y, (float)z}};
    }
    return places;
}

struct filtering with_precision(struct test *t, const struct api_format *format,
                                struct filtering filtering)
{
    filtering.slack = ldexp(1, -(int)MIN(t->limits->subTexelPrecisionBits, 12));
    filtering.steps = texel_steps(format);
    return filtering;
}

VkSampler filtering_sampler(struct test *t, const struct filtering *filtering,
                            VkSamplerCreateInfo info)
{
    const VkSamplerReductionModeCreateInfo reduction = {
        VK_STRUCTURE_TYPE_SAMPLER_REDUCTION_MODE_CREATE_INFO, info.pNext, filtering->reduction};
    info.sType = VK_STRUCTURE_TYPE_SAMPLER_CREATE_INFO;
    info.pNext = test_enabled(t, "samplerFilterMinmax") ? &reduction : info.pNext;
    info.magFilter = info.minFilter = filtering->filter;
    info.addressModeU = filtering->address[0];
    info.addressModeV = filtering->address[1];
    info.addressModeW = filtering->address[2];
    info.maxLod = VK_LOD_CLAMP_NONE;
    if (filtering->border.v[0] == 1)
        info.borderColor = VK_BORDER_COLOR_FLOAT_OPAQUE_WHITE;
    return sampler_create_described(t, &info);
}

struct texel_grid specimen_grid(struct test *t, const struct specimen *specimen)
{
    const VkExtent3D extent = specimen->extent;
    return (struct texel_grid){specimen_readable(t, specimen)->ranges,
                               {extent.width, extent.height, extent.depth},
                               specimen->dimensions};
}

struct reference *filtered_reference(struct test *t, const struct specimen *specimen,
                                     const struct filtering *filtering, struct points points)
{
    const struct texel_grid grid = specimen_grid(t, specimen);
    const struct filtering precise = with_precision(t, specimen->stored, *filtering);
    struct reference *reference = open_reference(t, points.extent);
    for (size_t i = 0; i < volume(points.extent); i++)
        reference->ranges[i] = filter_grid(&grid, &precise, points.at[i]);
    return reference;
}

struct picture *sample_specimen(struct test *t, const struct specimen *specimen,
                                const struct sampling *sampling, struct descriptor subject,
                                float level_of_detail)
{
    const VkExtent3D extent = sampling->points.extent;
    const uint32_t count = (uint32_t)volume(extent);
    struct coordinate *places = normalized_places(t, specimen, sampling->points);
    for (uint32_t i = 0; i < count; i++)
        places[i].v[3] = level_of_detail;
    /* Compressed images are sampled where applications sample them: in the fragment stage. */
    const bool in_blocks = *specimen->stored->compression && !sampling->stage;
    if (!sampling->stage && !in_blocks)
        return work_run(t, specimen_shader(t, specimen, "sample"), specimen->stored, subject,
                        extent, places);
    const char *name = in_blocks ? test_format(t, "formats/sample_blocks.%s",
                                               shape_variants[specimen->desc.shape].name)
                                 : "formats/lookup";
    const struct uvec4 *results = probe(
        t, in_blocks ? VK_SHADER_STAGE_FRAGMENT_BIT : sampling->stage, name, count,
        .bindings = bindings_create(t, input_data(t, places, count * sizeof *places), subject));
    return from_shader_values(t, specimen->stored, results, extent);
}

bool reduces_every_channel(struct test *t)
{
    const VkPhysicalDeviceSamplerFilterMinmaxProperties *properties =
        test_properties(t, VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_SAMPLER_FILTER_MINMAX_PROPERTIES);
    return properties->filterMinmaxImageComponentMapping;
}

void open_unreduced_channels(struct test *t, struct reference *reference)
{
    const size_t count = (size_t)reference->width * reference->height * reference->depth;
    for (size_t i = 0; !reduces_every_channel(t) && i < count; i++) {
        const struct texel_range range = reference->ranges[i];
        reference->ranges[i] = texel_anything();
        reference->ranges[i].low.v[0] = range.low.v[0];
        reference->ranges[i].high.v[0] = range.high.v[0];
    }
}

void check_sampling_described(struct test *t, const struct specimen *specimen,
                              const struct sampling *sampling)
{
    const struct filtering *filtering = &sampling->filtering;
    struct reference *expected = filtered_reference(t, specimen, filtering, sampling->points);
    for (size_t i = 0; i < volume(sampling->points.extent); i++)
        expected->ranges[i] = texel_swizzled(expected->ranges[i], sampling->swizzle);
    if (filtering->reduction != VK_SAMPLER_REDUCTION_MODE_WEIGHTED_AVERAGE)
        open_unreduced_channels(t, expected);
    const struct descriptor subject =
        combined_sampler(specimen_view(t, specimen, .swizzle = sampling->swizzle),
                         filtering_sampler(t, filtering, (VkSamplerCreateInfo){0}));
    expect_shaded(t, sample_specimen(t, specimen, sampling, subject, 0), expected,
                  test_format(t, "sampled as %s with %s and %s", specimen->stored->name,
                              enum_name("VkFilter", filtering->filter),
                              enum_name("VkSamplerReductionMode", filtering->reduction)));
}
