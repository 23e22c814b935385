#include "cases/output/outputs.h"

static bool is_integer(VkFormat format)
{
    return format && (format_find(format)->components[0].numeric == NUMERIC_UINT ||
                      format_find(format)->components[0].numeric == NUMERIC_SINT);
}

/* Any bits of an integer format. Otherwise between 0 and 1, but beyond them in the last pixel. */
static struct texel some_value(VkFormat format, uint32_t seed, bool beyond)
{
    uint32_t bits[4];
    struct texel value;
    for (uint32_t c = 0; c < 4; c++) {
        bits[c] = scramble(4 * seed + c);
        value.v[c] = beyond ? (c % 2 ? 1.5 : -0.5) : (1 + bits[c] % 1023) / 1024.0;
    }
    return is_integer(format) ? texel_decode(format_find(format), bits) : value;
}

struct outputs *outputs_create(struct test *t, const VkFormat *formats, uint32_t count,
                               uint32_t samples)
{
    struct outputs *outputs = NEW(t, struct outputs, 1);
    struct pass_desc desc = {PIXELS, 1, 1, (VkSampleCountFlagBits)samples};
    for (uint32_t i = 0; i < count; i++)
        desc.color[i] =
            (struct attachment){formats[i], samples > 1 ? VK_IMAGE_USAGE_SAMPLED_BIT : 0,
                                .clear.color.float32 = {1, 0, 1, 0}, .load = samples == 1};
    outputs->pass = pass_create_described(t, &desc);

    for (uint32_t i = 0; i < MAX_OUTPUTS; i++) {
        const struct api_format *format = format_find(desc.color[i].format);
        uint8_t bytes[PIXELS * 16];
        for (uint32_t x = 0; x < PIXELS; x++) {
            outputs->sources[i][x] =
                some_value(desc.color[i].format, i * PIXELS + x, x == PIXELS - 1);
            if (!format)
                continue;
            uint8_t *texel = bytes + x * format->block_size;
            texel_encode(format,
                         samples > 1 ? TEXEL(1, 0, 1, 0)
                                     : some_value(format->format, 1000 + i * PIXELS + x, false),
                         ROUND_NEAREST, texel);
            outputs->destinations[i][x] = texel_decode(format, texel);
        }
        if (format && samples == 1)
            image_write(t, bytes, outputs->pass->color[i]);
    }
    return outputs;
}

void outputs_draw(struct test *t, const struct outputs *outputs, const char *variant,
                  const struct graphics_state *state)
{
    uint32_t bits[MAX_OUTPUTS][PIXELS][4];
    for (uint32_t i = 0; i < MAX_OUTPUTS; i++)
        for (uint32_t n = 0; n < 4 * PIXELS; n++) {
            const double value = outputs->sources[i][n / 4].v[n % 4];
            bits[i][n / 4][n % 4] = is_integer(outputs->pass->desc.color[i].format)
                                        ? (uint32_t)(int64_t)value
                                        : float_bits((float)value);
        }
    const struct pipeline *pipeline = pipeline_create(
        t, .pass = outputs->pass, .vertex = "common/fullscreen.vert",
        .fragment = test_format(t, "output/sources.%s.frag", variant),
        .bindings = bindings_create(
            t, uniform_buffer(buffer_create(t, FROM_ARRAY(bits),
                                            .usage = VK_BUFFER_USAGE_UNIFORM_BUFFER_BIT))),
        .state = *state);
    pass_begin(t, outputs->pass);
    draw(t, pipeline, 3);
    pass_end(t, outputs->pass);
}

void expect_blended(struct test *t, struct outputs *outputs, const struct graphics_state *state,
                    uint32_t attachment)
{
    struct image *image = outputs->pass->color[attachment];
    const struct api_format *format = format_find(image->info.format);
    const VkPipelineColorBlendAttachmentState blend = blend_attachment(&state->blend[attachment]);
    const float *constant = state->blend_constants;
    const struct picture *actual = samples_read(t, image);
    struct reference *expected = reference_create(t, actual, texel_anything());
    for (size_t i = 0; i < actual->count; i++) {
        const size_t x = i % PIXELS;
        expected->ranges[i] = blend_result(
            format, &blend,
            (struct blend_inputs){outputs->sources[attachment][x], outputs->sources[1][x],
                                  outputs->destinations[attachment][x],
                                  TEXEL(constant[0], constant[1], constant[2], constant[3])});
        /* Samples come back through a shader, as 32-bit floats. */
        for (int c = 0; actual->depth > 1 && c < 4; c++) {
            expected->ranges[i].low.v[c] -= 1e-4;
            expected->ranges[i].high.v[c] += 1e-4;
        }
    }
    expect_picture(t, actual, expected,
                   "attachment %u (%s; blending %s, colour factors %d and %d with operation %d, "
                   "alpha factors %d and %d with operation %d, write mask 0x%x)",
                   attachment, format->name, blend.blendEnable ? "on" : "off",
                   blend.srcColorBlendFactor, blend.dstColorBlendFactor, blend.colorBlendOp,
                   blend.srcAlphaBlendFactor, blend.dstAlphaBlendFactor, blend.alphaBlendOp,
                   blend.colorWriteMask);
    if (actual->depth == 1)
        memcpy(outputs->destinations[attachment], actual->texels, sizeof outputs->destinations[0]);
}
