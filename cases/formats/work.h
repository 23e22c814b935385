/* Running the compute shaders of shaders/formats, which take and return a format's values. */
#pragma once

#include "framework/vkfeat.h"

/* A shader's coordinate. z is the layer of any array; w is a level of detail or a reference. */
struct coordinate {
    float v[4];
};

/* The KIND of shader that reads and writes the format: f, u, i, f64, u64 or i64. */
const char *shader_kind(const struct api_format *format);

/* Between texels and arrays of that kind's four-component vector. */
size_t shader_value_size(const struct api_format *format);
void *to_shader_values(struct test *t, const struct api_format *format, const struct texel *texels,
                       size_t count);
struct picture *from_shader_values(struct test *t, const struct api_format *format,
                                   const void *values, VkExtent3D extent);

struct work {
    const char *shader;
    const struct api_format *format;
    struct descriptor subject;
    VkExtent3D extent;               /* of the results: one for each place */
    const struct coordinate *places; /* left out: the integer coordinates within the extent */
    const struct texel *inputs;
    uint32_t operation;
};

/* Submits. */
#define work_run(t, ...) work_run_described(t, &(struct work){__VA_ARGS__})
struct picture *work_run_described(struct test *t, const struct work *work);

static inline size_t volume(VkExtent3D extent)
{
    return (size_t)extent.width * extent.height * extent.depth;
}

VkOffset3D position_in(VkExtent3D extent, size_t index);

/* texel_example_value from `first` on. */
struct texel *example_values(struct test *t, const struct api_format *format, uint32_t first,
                             size_t count, bool tame);

/* A finite example, as no command takes an infinity. */
struct texel clear_example(const struct api_format *format, uint32_t index);
VkClearValue clear_value(struct test *t, const struct api_format *format, struct texel value);

/* Every texel may be anything. */
struct reference *open_reference(struct test *t, VkExtent3D extent);

/* What `values` may become when they are written in the format. */
struct reference *written_reference(struct test *t, const struct api_format *format,
                                    const struct texel *values, VkExtent3D extent);

/* expect_picture for values that passed through a shader. That may assume them finite, so an
 * infinity that does not arrive is only a warning, and its texel is then left open in `expected`.
 */
void expect_shaded(struct test *t, const struct picture *actual, struct reference *expected,
                   const char *what);
