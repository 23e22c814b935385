/* Sampling a specimen and comparing the results with expected/filtering.h. */
#pragma once

#include "cases/formats/specimen.h"
#include "expected/filtering.h"

#define SAMPLED_AND_FILLED (BIT(SAMPLED_IMAGE) | BIT(TRANSFER_DST))

/* Points to sample, in texels; z is the slice, layer or face. */
struct points {
    VkExtent3D extent;
    double (*at)[3];
};

struct points points_create(struct test *t, VkExtent3D extent);

/* One in each texel: at its centre, or a quarter off it in varying directions. Those of a cube
 * never reach into another face. */
struct points texel_points(struct test *t, const struct specimen *specimen, bool off_centre);

/* From `reach` sizes before the image to as many after it, a quarter off the texels' centres. */
struct points scattered_points(struct test *t, const struct specimen *specimen, uint32_t reach);

/* What a shader is given for them. */
struct coordinate *normalized_places(struct test *t, const struct specimen *specimen,
                                     struct points points);

/* Completes the precision from the format and the device. */
struct filtering with_precision(struct test *t, const struct api_format *format,
                                struct filtering filtering);

/* Both filters are that of `filtering`; `info` gives whatever else the sampler has. */
VkSampler filtering_sampler(struct test *t, const struct filtering *filtering,
                            VkSamplerCreateInfo info);

struct texel_grid specimen_grid(struct test *t, const struct specimen *specimen);
struct reference *filtered_reference(struct test *t, const struct specimen *specimen,
                                     const struct filtering *filtering, struct points points);

struct sampling {
    struct filtering filtering;
    struct points points;
    VkComponentMapping swizzle;
    VkShaderStageFlagBits stage; /* only for 2D images of floats */
};

/* Submits. */
struct picture *sample_specimen(struct test *t, const struct specimen *specimen,
                                const struct sampling *sampling, struct descriptor subject,
                                float level_of_detail);

#define check_sampling(t, specimen, ...)                                                           \
    check_sampling_described(                                                                      \
        t, specimen, &(struct sampling){.filtering.address = CLAMPED_TO_EDGE, __VA_ARGS__})
void check_sampling_described(struct test *t, const struct specimen *specimen,
                              const struct sampling *sampling);

/* Without filterMinmaxImageComponentMapping, a minimum or maximum defines only red. */
bool reduces_every_channel(struct test *t);
void open_unreduced_channels(struct test *t, struct reference *reference);
