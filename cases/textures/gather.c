/* shaderImageGatherExtended: an offset that varies by invocation, and four constant offsets. */
#include "cases/textures/lookups.h"

enum { WIDTH = 21, HEIGHT = 13, LAYERS = 3, SINGLE_LAYER = 1, MOST_OFFSETS = 512 };

static const int32_t four_offsets[4][2] = {{-8, 7}, {7, -3}, {0, -8}, {2, 1}};

static uint32_t byte_at(struct place p, uint32_t channel)
{
    return scramble(p.level << 24 | p.slice << 16 | p.y << 8 | p.x) >> 8 * channel & 255;
}

static struct texel paint_uint(struct place p)
{
    return TEXEL(byte_at(p, 0), byte_at(p, 1), byte_at(p, 2), byte_at(p, 3));
}

static struct texel paint_int(struct place p)
{
    return texel_within(paint_uint(p), 128).low;
}

static struct texel paint_unorm(struct place p)
{
    return bytes_as_unorm(byte_at(p, 0), byte_at(p, 1), byte_at(p, 2), byte_at(p, 3));
}

static const struct type {
    VkFormat format;
    struct texel (*paint)(struct place);
    VkBorderColor border;
} unorm_type = {VK_FORMAT_R8G8B8A8_UNORM, paint_unorm, VK_BORDER_COLOR_FLOAT_OPAQUE_WHITE},
  uint_type = {VK_FORMAT_R8G8B8A8_UINT, paint_uint, VK_BORDER_COLOR_INT_OPAQUE_WHITE},
  int_type = {VK_FORMAT_R8G8B8A8_SINT, paint_int, VK_BORDER_COLOR_INT_OPAQUE_WHITE},
  depth_type = {VK_FORMAT_D16_UNORM, paint_unorm, VK_BORDER_COLOR_FLOAT_OPAQUE_WHITE};

/* Returns -1 for the border. */
static int wrapped(int at, int size, VkSamplerAddressMode mode)
{
    const int in_two = (at % (2 * size) + 2 * size) % (2 * size);
    switch (mode) {
    case VK_SAMPLER_ADDRESS_MODE_REPEAT:
        return in_two % size;
    case VK_SAMPLER_ADDRESS_MODE_MIRRORED_REPEAT:
        return in_two < size ? in_two : 2 * size - 1 - in_two;
    case VK_SAMPLER_ADDRESS_MODE_CLAMP_TO_EDGE:
        return MAX(0, MIN(at, size - 1));
    default:
        return at >= 0 && at < size ? at : -1;
    }
}

static struct texel gathered(struct test *t, const struct lookups *lookups,
                             const struct lookup *lookup)
{
    static const int corners[4][2] = {{0, 1}, {1, 1}, {1, 0}, {0, 0}};
    const struct type *type = param_data(t, "type");
    const int size[] = {WIDTH, HEIGHT};
    const bool layered = lookups->component == 1 || lookups->component == 2;
    struct texel result;
    for (int i = 0; i < 4; i++) {
        int at[2];
        for (int axis = 0; axis < 2; axis++) {
            const int step = lookups->operation == GATHER ? lookup->offset[axis] + corners[i][axis]
                                                          : four_offsets[i][axis];
            at[axis] = wrapped((int)floor(lookup->at[axis] * size[axis] - 0.5) + step, size[axis],
                               param(t, "wrap"));
        }
        const struct place place = {at[0], at[1], layered ? (uint32_t)lookup->at[2] : SINGLE_LAYER,
                                    1};
        const struct texel texel = at[0] < 0 || at[1] < 0 ? TEXEL(1, 1, 1, 1) : type->paint(place);
        result.v[i] =
            type == &depth_type ? lookup->reference < texel.v[0] : texel.v[lookups->component];
    }
    return result;
}

/* Offsets count inwards from both advertised ends, on either axis. */
static void add_lookups(struct test *t, struct lookups *lookups)
{
    const int32_t least = t->limits->minTexelGatherOffset,
                  most = (int32_t)t->limits->maxTexelGatherOffset;
    const uint32_t span = most - least + 1;
    for (uint32_t i = 0; i < MIN(4 * span, MOST_OFFSETS); i++) {
        struct lookup lookup = {{(float)(scramble(i) % (WIDTH + 1)) / WIDTH,
                                 (float)(scramble(~i) % (HEIGHT + 1)) / HEIGHT,
                                 (float)(i % LAYERS)},
                                .reference = (float)(96.5 + i % 64) / 255};
        lookup.offset[i % 2] = i & 2 ? most - (int32_t)(i / 4) : least + (int32_t)(i / 4);
        lookup.offset[1 - i % 2] = (int32_t)(scramble(i + 1000) % 16) - 8;
        lookups_add(t, lookups, lookup);
    }
}

/* The views start at the second level, and have another one that a gather must not use. */
static void gathers_with_offsets(struct test *t)
{
    const struct type *type = param_data(t, "type");
    const VkSamplerAddressMode wrap = param(t, "wrap");
    struct image *image =
        image_create(t, .format = type->format, .usage = VK_IMAGE_USAGE_SAMPLED_BIT,
                     .width = 2 * WIDTH, .height = 2 * HEIGHT, .layers = LAYERS, .levels = 3);
    image_paint(t, image, type->paint);
    struct lookups *lookups = lookups_create(
        t, test_format(t, "gather.%s", param_name(t, "type")), param(t, "stage"),
        view_create(t, image, .level = 1, .layer = SINGLE_LAYER, .layer_count = 1),
        sampler_create(t, .addressModeU = wrap, .addressModeV = wrap, .borderColor = type->border,
                       .compareEnable = type == &depth_type, .compareOp = VK_COMPARE_OP_LESS));
    lookups->second_view = view_create(t, image, .level = 1);
    lookups->operation = param(t, "operand");
    add_lookups(t, lookups);
    for (uint32_t component = 0; component < 4; component++) {
        test_doing(t, "gathering component %u", component);
        lookups->component = component;
        const struct texel *texels = lookups_run(t, lookups);
        for (uint32_t i = 0; i < lookups->count; i++)
            expect_lookup(t, &lookups->list[i], texels[i],
                          texel_within(gathered(t, lookups, &lookups->list[i]), 0.5 / 255));
    }
}

static const struct variant operands[] = {{"offset", GATHER}, {"const_offsets", GATHER_FOUR}, {0}};
static const struct variant types[] = {{"float", .data = &unorm_type},
                                       {"uint", .data = &uint_type},
                                       {"int", .data = &int_type},
                                       {"depth", 0, "mutableComparisonSamplers", &depth_type},
                                       {0}};
static const struct variant wraps[] = {{"repeat", VK_SAMPLER_ADDRESS_MODE_REPEAT},
                                       {"mirror", VK_SAMPLER_ADDRESS_MODE_MIRRORED_REPEAT},
                                       {"edge", VK_SAMPLER_ADDRESS_MODE_CLAMP_TO_EDGE},
                                       {"border", VK_SAMPLER_ADDRESS_MODE_CLAMP_TO_BORDER},
                                       {0}};

/* Every address mode in the compute stage, every type in the fragment stage too, and every stage.
 */
static bool varies_one_thing(const struct test_case *test_case)
{
    const int64_t stage = case_variant(test_case, "stage")->value;
    const bool repeats = case_variant(test_case, "wrap")->value == VK_SAMPLER_ADDRESS_MODE_REPEAT;
    const bool is_float = case_variant(test_case, "type")->data == &unorm_type;
    return stage == VK_SHADER_STAGE_COMPUTE_BIT ||
           (repeats && (is_float || stage == VK_SHADER_STAGE_FRAGMENT_BIT));
}

CASE("shaderImageGatherExtended.{operand}.{type}.{wrap}.{stage}", gathers_with_offsets,
     .rule = "textures-gather",
     .axes = {{"operand", operands}, {"type", types}, {"wrap", wraps}, {"stage", all_stages}},
     .where = varies_one_thing);
