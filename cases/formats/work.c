#include "cases/formats/work.h"

#define WORKGROUP_SIZE 16

const char *shader_kind(const struct api_format *format)
{
    static const char *const kinds[][2] = {{"f", "f64"}, {"u", "u64"}, {"i", "i64"}};
    const enum numeric_format numeric = format->components[0].numeric;
    const int sign = numeric == NUMERIC_UINT ? 1 : numeric == NUMERIC_SINT ? 2 : 0;
    return kinds[sign][format->components[0].bits == 64];
}

static const struct api_format *value_format(const struct api_format *format)
{
    const VkFormat first = format->components[0].bits == 64 ? VK_FORMAT_R64G64B64A64_UINT
                                                            : VK_FORMAT_R32G32B32A32_UINT;
    /* In the enum, UINT is followed by SINT and SFLOAT. */
    const char kind = *shader_kind(format);
    return format_find((VkFormat)(first + (kind == 'u' ? 0 : kind == 'i' ? 1 : 2)));
}

size_t shader_value_size(const struct api_format *format)
{
    return value_format(format)->block_size;
}

void *to_shader_values(struct test *t, const struct api_format *format, const struct texel *texels,
                       size_t count)
{
    const struct api_format *wide = value_format(format);
    uint8_t *values = NEW(t, uint8_t, count * wide->block_size);
    for (size_t i = 0; texels && i < count; i++)
        texel_encode(wide, texels[i], ROUND_NEAREST, values + i * wide->block_size);
    return values;
}

struct picture *from_shader_values(struct test *t, const struct api_format *format,
                                   const void *values, VkExtent3D extent)
{
    const struct api_format *wide = value_format(format);
    struct picture *picture = picture_create(t, extent.width, extent.height, extent.depth);
    for (size_t i = 0; i < picture->count; i++)
        picture->texels[i] = texel_decode(wide, (const uint8_t *)values + i * wide->block_size);
    return picture;
}

VkOffset3D position_in(VkExtent3D extent, size_t index)
{
    return (VkOffset3D){(int32_t)(index % extent.width),
                        (int32_t)(index / extent.width % extent.height),
                        (int32_t)(index / extent.width / extent.height)};
}

static const struct coordinate *integer_places(struct test *t, VkExtent3D extent)
{
    struct coordinate *places = NEW(t, struct coordinate, volume(extent));
    for (size_t i = 0; i < volume(extent); i++) {
        const VkOffset3D at = position_in(extent, i);
        places[i] = (struct coordinate){{(float)at.x, (float)at.y, (float)at.z}};
    }
    return places;
}

static struct buffer *host_storage(struct test *t, const void *data, size_t size)
{
    return buffer_create(t, .size = size, .data = data, .on_host = true,
                         .usage = VK_BUFFER_USAGE_STORAGE_BUFFER_BIT);
}

struct picture *work_run_described(struct test *t, const struct work *work)
{
    const uint32_t count = (uint32_t)volume(work->extent);
    const size_t size = count * shader_value_size(work->format);
    struct buffer *places =
        host_storage(t, work->places ? work->places : integer_places(t, work->extent),
                     count * sizeof *work->places);
    struct buffer *inputs =
        work->inputs ? host_storage(t, to_shader_values(t, work->format, work->inputs, count), size)
                     : places;
    struct buffer *results = host_storage(t, NULL, size);
    dispatch(t,
             pipeline_create(t, .compute = work->shader, .push = WORDS(count, work->operation),
                             .bindings =
                                 bindings_create(t, storage_buffer(places), storage_buffer(inputs),
                                                 storage_buffer(results), work->subject)),
             (count + WORKGROUP_SIZE - 1) / WORKGROUP_SIZE, 1, 1);
    submit(t);
    return from_shader_values(t, work->format, results->mapped, work->extent);
}

struct texel *example_values(struct test *t, const struct api_format *format, uint32_t first,
                             size_t count, bool tame)
{
    struct texel *values = NEW(t, struct texel, count);
    for (uint32_t i = 0; i < count; i++)
        values[i] = texel_example_value(format, first + i, tame);
    return values;
}

struct texel clear_example(const struct api_format *format, uint32_t index)
{
    struct texel value = texel_example_value(format, index, false);
    for (int c = 0; c < 4; c++)
        value.v[c] = isinf(value.v[c]) ? 0.75 : value.v[c];
    return value;
}

VkClearValue clear_value(struct test *t, const struct api_format *format, struct texel value)
{
    VkClearValue clear;
    memcpy(&clear, to_shader_values(t, format, &value, 1), sizeof clear);
    if (format->components[0].channel == 'S')
        clear.depthStencil = (VkClearDepthStencilValue){0, (uint32_t)value.v[0]};
    return clear;
}

struct reference *open_reference(struct test *t, VkExtent3D extent)
{
    return reference_create(
        t, &(struct picture){extent.width, extent.height, extent.depth, volume(extent)},
        texel_anything());
}

struct reference *written_reference(struct test *t, const struct api_format *format,
                                    const struct texel *values, VkExtent3D extent)
{
    struct reference *reference = open_reference(t, extent);
    for (size_t i = 0; i < volume(extent); i++)
        reference->ranges[i] = texel_written(format, texel_exactly(values[i]));
    return reference;
}

void expect_shaded(struct test *t, const struct picture *actual, struct reference *expected,
                   const char *what)
{
    bool warned = false;
    for (size_t i = 0; i < 4 * actual->count; i++) {
        const double low = expected->ranges[i / 4].low.v[i % 4];
        const double high = expected->ranges[i / 4].high.v[i % 4];
        const double value = actual->texels[i / 4].v[i % 4];
        if (!isinf(low) || low != high || value == low)
            continue;
        if (!warned)
            test_warn(t, "%s: an infinity became %g", what, value);
        warned = true;
        expected->ranges[i / 4] = texel_anything();
    }
    expect_picture(t, actual, expected, "%s", what);
}
