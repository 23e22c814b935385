/* logicOp: the sixteen operations on the bits of integer and normalized attachments. */
#include "cases/output/outputs.h"

static struct texel combine(const struct api_format *format, VkLogicOp op, struct texel source,
                            enum rounding rounding, struct texel destination)
{
    uint8_t result[16], old[16];
    texel_encode(format, source, rounding, result);
    texel_encode(format, destination, ROUND_NEAREST, old);
    for (uint32_t i = 0; logic_op_applies_to(format) && i < format->block_size; i++)
        result[i] = logic_op_apply(op, result[i], old[i]);
    return texel_decode(format, result);
}

/* The source may round either way before its bits are used. */
static void expect_combined(struct test *t, const struct outputs *outputs,
                            const struct graphics_state *state, uint32_t attachment)
{
    struct image *image = outputs->pass->color[attachment];
    const struct api_format *format = format_find(image->info.format);
    const VkLogicOp op = state->logic_op_enable ? state->logic_op : VK_LOGIC_OP_COPY;
    const struct picture *actual = image_read(t, image);
    for (uint32_t x = 0; x < PIXELS; x++) {
        const struct texel source = outputs->sources[attachment][x],
                           old = outputs->destinations[attachment][x];
        const struct texel down = combine(format, op, source, ROUND_DOWN, old),
                           up = combine(format, op, source, ROUND_UP, old);
        for (int c = 0; c < 4; c++) {
            const bool masked = state->blend[attachment].masked >> c & 1;
            const double value = actual->texels[x].v[c], one = masked ? old.v[c] : down.v[c],
                         other = masked ? old.v[c] : up.v[c];
            expect(t, value == one || value == other,
                   "%s in %s, pixel %u, channel %d: source %.10g and destination %.10g gave %.10g, "
                   "expected %.10g or %.10g",
                   enum_name("VkLogicOp", op), format->name, x, c, source.v[c], old.v[c], value,
                   one, other);
        }
    }
}

/* The format's nearest value, as a shader would write it. */
static struct texel nearest_float(const struct api_format *format, struct texel value)
{
    value = combine(format, VK_LOGIC_OP_COPY, value, ROUND_NEAREST, value);
    for (int c = 0; c < 4; c++)
        value.v[c] = fabs(value.v[c]) < 1 ? (float)value.v[c] : value.v[c];
    return value;
}

static void check(struct test *t, const VkFormat *formats, const char *variant,
                  const struct graphics_state *state)
{
    struct outputs *outputs = outputs_create(t, formats, 4, 1);
    /* Nothing says that a source between two steps is rounded before the operation. */
    for (uint32_t i = 0; i < 4; i++)
        for (struct texel *source = outputs->sources[i]; source < outputs->sources[i] + PIXELS - 1;
             source++)
            *source = nearest_float(format_find(formats[i]), *source);
    outputs_draw(t, outputs, variant, state);
    for (uint32_t i = 0; i < 4; i++)
        expect_combined(t, outputs, state, i);
}

/* Normalized, unsigned, signed, and one that the operation must leave alone. */
static const struct variant format_sets[] = {
    {"8bit", .data = (const VkFormat[]){VK_FORMAT_B8G8R8A8_UNORM, VK_FORMAT_R8G8B8A8_UINT,
                                        VK_FORMAT_R8G8_SINT, VK_FORMAT_R16G16B16A16_SFLOAT}},
    {"wide",
     .data = (const VkFormat[]){VK_FORMAT_A2B10G10R10_UNORM_PACK32, VK_FORMAT_R32G32B32A32_UINT,
                                VK_FORMAT_R16G16B16A16_SINT, VK_FORMAT_R8G8B8A8_SRGB}},
    {"packed",
     .data = (const VkFormat[]){VK_FORMAT_R5G6B5_UNORM_PACK16, VK_FORMAT_A2B10G10R10_UINT_PACK32,
                                VK_FORMAT_R32_SINT, VK_FORMAT_R32_SFLOAT}},
    {0},
};

static void operation(struct test *t)
{
    check(t, param_data(t, "formats"), "mixed",
          STATE(.state.logic_op_enable = true, .state.logic_op = (VkLogicOp)param(t, "op")));
}

static const struct variant operations[] = {
    {"clear", 0},
    {"and", 1},
    {"and_reverse", 2},
    {"copy", 3},
    {"and_inverted", 4},
    {"no_op", 5},
    {"xor", 6},
    {"or", 7},
    {"nor", 8},
    {"equivalent", 9},
    {"invert", 10},
    {"or_reverse", 11},
    {"copy_inverted", 12},
    {"or_inverted", 13},
    {"nand", 14},
    {"set", 15},
    {0},
};

CASE("logicOp.{op}.{formats}", operation, .rule = "framebuffer-logicop",
     .axes = {{"op", operations}, {"formats", format_sets}});

static void with_blend_state(struct test *t, const VkFormat *formats, const char *variant,
                             struct blend blend)
{
    check(t, formats, variant,
          STATE(.state.logic_op_enable = true, .state.logic_op = VK_LOGIC_OP_XOR,
                .state.blend = {blend, blend, blend, blend}));
}

static void write_mask(struct test *t)
{
    with_blend_state(t, format_sets[0].data, "mixed", (struct blend){.masked = 6});
}

/* Even where the operation does not apply. */
static void switches_blending_off(struct test *t)
{
    with_blend_state(t,
                     (VkFormat[]){VK_FORMAT_R8G8B8A8_UNORM, VK_FORMAT_R8G8B8A8_SRGB,
                                  VK_FORMAT_R16G16B16A16_SFLOAT, VK_FORMAT_R8_UNORM},
                     "four", (struct blend){true, VK_BLEND_FACTOR_SRC_ALPHA, VK_BLEND_FACTOR_ONE});
}

static void signed_normalized(struct test *t)
{
    with_blend_state(t,
                     (VkFormat[]){VK_FORMAT_R8G8B8A8_SNORM, VK_FORMAT_R16G16_SNORM,
                                  VK_FORMAT_R16_UNORM, VK_FORMAT_R8_SNORM},
                     "four", (struct blend){0});
}

static void disabled(struct test *t)
{
    check(t, format_sets[0].data, "mixed", STATE(.state.logic_op = VK_LOGIC_OP_NAND));
}

CASE("logicOp.write_mask", write_mask, .rule = "framebuffer-logicop");
CASE("logicOp.switches_blending_off", switches_blending_off, .rule = "framebuffer-logicop");
CASE("logicOp.signed_normalized", signed_normalized, .rule = "framebuffer-logicop");
CASE("logicOp.disabled", disabled, .rule = "framebuffer-logicop");
