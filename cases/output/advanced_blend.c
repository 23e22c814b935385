/* VK_EXT_blend_operation_advanced. Its operations need no feature, so their cases go by its limits.
 * advancedBlendCoherentOperations: primitives that overlap blend in order, without a barrier. */
#include "expected/advanced_blend.h"
#include "framework/subpass.h"
#include "framework/vkfeat.h"

#define SIDE 12
#define PIXELS (SIDE * SIDE)
#define OP(name) VK_BLEND_OP_##name##_EXT

struct scene {
    struct advanced_blend blends[2]; /* the second is for a second attachment, if it has an op */
    VkFormat format;
    uint32_t layers;     /* how often each pixel is blended */
    bool separate_draws; /* one for each layer */
    bool barriers;       /* after each draw */
    bool unstated;       /* without the struct, whose defaults the blend must then have */
};

static const VkPhysicalDeviceBlendOperationAdvancedPropertiesEXT *blend_limits(struct test *t)
{
    return test_properties(
        t, VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_BLEND_OPERATION_ADVANCED_PROPERTIES_EXT);
}

static void require_support(struct test *t, const struct advanced_blend *blend)
{
    const VkPhysicalDeviceBlendOperationAdvancedPropertiesEXT *limits = blend_limits(t);
    if (advanced_blend_is_optional(blend->op) && !limits->advancedBlendAllOperations)
        test_skip(t, "advancedBlendAllOperations is false");
    if (blend->straight_source && !limits->advancedBlendNonPremultipliedSrcColor)
        test_skip(t, "advancedBlendNonPremultipliedSrcColor is false");
    if (blend->straight_destination && !limits->advancedBlendNonPremultipliedDstColor)
        test_skip(t, "advancedBlendNonPremultipliedDstColor is false");
    if (blend->overlap && !limits->advancedBlendCorrelatedOverlap)
        test_skip(t, "advancedBlendCorrelatedOverlap is false");
}

/* Well formed whether or not it counts as premultiplied, and exact in a 16-bit float. */
static struct texel example(uint32_t seed, bool may_be_clear)
{
    static const double alphas[] = {1, 0.75, 0.5, 1, 0.375, 0};
    const uint32_t bits = scramble(seed);
    struct texel color = {.v[3] = alphas[(bits >> 24) % (LENGTH(alphas) - !may_be_clear)]};
    for (int c = 0; c < 3; c++)
        color.v[c] = color.v[3] * ((bits >> 8 * c & 0xff) % 17) / 16;
    return color;
}

static struct texel source_at(const struct scene *scene, uint32_t layer, uint32_t pixel)
{
    return example((layer + 1) * PIXELS + pixel, scene->layers == 1);
}

static void chain_blend(struct test *t, VkGraphicsPipelineCreateInfo *info, const void *data)
{
    const struct advanced_blend *blend = data;
    VkPipelineColorBlendAdvancedStateCreateInfoEXT *state =
        NEW(t, VkPipelineColorBlendAdvancedStateCreateInfoEXT, 1);
    *state = (VkPipelineColorBlendAdvancedStateCreateInfoEXT){
        VK_STRUCTURE_TYPE_PIPELINE_COLOR_BLEND_ADVANCED_STATE_CREATE_INFO_EXT, NULL,
        !blend->straight_source, !blend->straight_destination, blend->overlap};
    ((VkPipelineColorBlendStateCreateInfo *)info->pColorBlendState)->pNext = state;
}

/* The factors must be ignored. */
static struct blend attachment_state(VkBlendOp op)
{
    return (struct blend){true, VK_BLEND_FACTOR_DST_COLOR, .color_op = op, .alpha_op = op};
}

static const struct subpass_desc blend_dependency = {
    .self = {VK_PIPELINE_STAGE_COLOR_ATTACHMENT_OUTPUT_BIT,
             VK_PIPELINE_STAGE_COLOR_ATTACHMENT_OUTPUT_BIT, VK_ACCESS_COLOR_ATTACHMENT_WRITE_BIT,
             VK_ACCESS_COLOR_ATTACHMENT_READ_NONCOHERENT_BIT_EXT |
                 VK_ACCESS_COLOR_ATTACHMENT_WRITE_BIT,
             VK_DEPENDENCY_BY_REGION_BIT}};

static void draw_layers(struct test *t, const struct scene *scene, struct pass *pass)
{
    struct canvas_vertex *points = NEW(t, struct canvas_vertex, scene->layers * PIXELS);
    for (uint32_t i = 0; i < scene->layers * PIXELS; i++) {
        /* In one draw, the layers of a pixel come one right after the other. */
        const uint32_t layer = scene->separate_draws ? i / PIXELS : i % scene->layers,
                       pixel = scene->separate_draws ? i % PIXELS : i / scene->layers,
                       row = pixel / SIDE;
        points[i] = (struct canvas_vertex){(float)(pixel % SIDE) + 0.5F, (float)row + 0.5F};
        for (int c = 0; c < 4; c++)
            points[i].color[c] = (float)source_at(scene, layer, pixel).v[c];
    }
    if (scene->barriers)
        subpass_change_described(t, pass, &blend_dependency);
    pass_begin(t, pass);
    pipeline_bind(
        t, canvas_pipeline(t, pass, .state.topology = VK_PRIMITIVE_TOPOLOGY_POINT_LIST,
                           .fragment = pass->color[1] ? "output/masked.frag" : "common/canvas.frag",
                           .push = WORDS(0),
                           .state.blend = {attachment_state(scene->blends[0].op),
                                           attachment_state(scene->blends[1].op)},
                           .adjust = scene->unstated ? NULL : chain_blend,
                           .adjust_data = scene->unstated ? NULL : scene->blends));
    const uint32_t each = scene->separate_draws ? PIXELS : scene->layers * PIXELS;
    for (uint32_t first = 0; first < scene->layers * PIXELS; first += each) {
        canvas_draw(t, pass, points + first, each);
        if (scene->barriers)
            subpass_barrier(t, &blend_dependency);
    }
    pass_end(t, pass);
}

static void check_scene(struct test *t, const struct scene *scene)
{
    const struct api_format *format = format_find(scene->format);
    const uint32_t count = scene->blends[1].op ? 2 : 1;
    for (uint32_t i = 0; i < count; i++)
        require_support(t, &scene->blends[i]);
    struct pass *pass = pass_create(
        t, .width = SIDE, .height = SIDE,
        .color = {{scene->format, .load = true}, {count > 1 ? scene->format : 0, .load = true}});
    uint8_t *bytes = NEW(t, uint8_t, PIXELS * format->block_size);
    for (uint32_t i = 0; i < PIXELS; i++)
        texel_encode(format, example(i, scene->layers == 1), ROUND_NEAREST,
                     bytes + i * format->block_size);
    for (uint32_t i = 0; i < count; i++)
        image_write(t, bytes, pass->color[i]);
    draw_layers(t, scene, pass);

    for (uint32_t a = 0; a < count; a++) {
        const struct picture *actual = image_read(t, pass->color[a]);
        struct reference *expected = reference_create(t, actual, texel_anything());
        for (uint32_t i = 0; i < PIXELS; i++) {
            struct texel_range range =
                texel_exactly(texel_decode(format, bytes + i * format->block_size));
            for (uint32_t layer = 0; layer < scene->layers; layer++)
                range = advanced_blend_result(format, &scene->blends[a], source_at(scene, layer, i),
                                              range);
            expected->ranges[i] = range;
        }
        expect_picture(t, actual, expected, "attachment %u, blended with %s", a,
                       enum_name("VkBlendOp", scene->blends[a].op));
    }
}

#define HALF_FLOATS VK_FORMAT_R16G16B16A16_SFLOAT

static void blends_by_formula(struct test *t)
{
    check_scene(t,
                &(struct scene){{{(VkBlendOp)param(t, "op")}}, HALF_FLOATS, 1, .unstated = true});
}

static void follows_the_state(struct test *t)
{
    struct scene scene = {
        {*(const struct advanced_blend *)param_data(t, "state")}, VK_FORMAT_R8G8B8A8_UNORM, 1};
    scene.blends[0].op = (VkBlendOp)param(t, "op");
    check_scene(t, &scene);
}

static void blends_two_attachments(struct test *t)
{
    const VkBlendOp second = (VkBlendOp)param(t, "second");
    if (blend_limits(t)->advancedBlendMaxColorAttachments < 2)
        test_skip(t, "advancedBlendMaxColorAttachments is 1");
    if (second != OP(MULTIPLY) && !blend_limits(t)->advancedBlendIndependentBlend)
        test_skip(t, "advancedBlendIndependentBlend is false");
    check_scene(t, &(struct scene){{{OP(MULTIPLY)}, {second}}, HALF_FLOATS, 1});
}

static void blends_in_order(struct test *t)
{
    check_scene(
        t, &(struct scene){
               {{(VkBlendOp)param(t, "op")}}, HALF_FLOATS, 3, .separate_draws = param(t, "draws")});
}

static void blends_after_barriers(struct test *t)
{
    check_scene(t,
                &(struct scene){
                    {{OP(HARDLIGHT)}}, HALF_FLOATS, 3, .separate_draws = true, .barriers = true});
}

#define NAMED(name)                                                                                \
    {                                                                                              \
#name, OP(name)                                                                            \
    }
static const struct variant operations[] = {
    NAMED(ZERO),
    NAMED(SRC),
    NAMED(DST),
    NAMED(SRC_OVER),
    NAMED(DST_OVER),
    NAMED(SRC_IN),
    NAMED(DST_IN),
    NAMED(SRC_OUT),
    NAMED(DST_OUT),
    NAMED(SRC_ATOP),
    NAMED(DST_ATOP),
    NAMED(XOR),
    NAMED(MULTIPLY),
    NAMED(SCREEN),
    NAMED(OVERLAY),
    NAMED(DARKEN),
    NAMED(LIGHTEN),
    NAMED(COLORDODGE),
    NAMED(COLORBURN),
    NAMED(HARDLIGHT),
    NAMED(SOFTLIGHT),
    NAMED(DIFFERENCE),
    NAMED(EXCLUSION),
    NAMED(INVERT),
    NAMED(INVERT_RGB),
    NAMED(LINEARDODGE),
    NAMED(LINEARBURN),
    NAMED(VIVIDLIGHT),
    NAMED(LINEARLIGHT),
    NAMED(PINLIGHT),
    NAMED(HARDMIX),
    NAMED(HSL_HUE),
    NAMED(HSL_SATURATION),
    NAMED(HSL_COLOR),
    NAMED(HSL_LUMINOSITY),
    NAMED(PLUS),
    NAMED(PLUS_CLAMPED),
    NAMED(PLUS_CLAMPED_ALPHA),
    NAMED(PLUS_DARKER),
    NAMED(MINUS),
    NAMED(MINUS_CLAMPED),
    NAMED(CONTRAST),
    NAMED(INVERT_OVG),
    NAMED(RED),
    NAMED(GREEN),
    NAMED(BLUE),
    {0},
};
/* One from each of the specification's three tables. */
static const struct variant kinds[] = {NAMED(OVERLAY), NAMED(HSL_COLOR), NAMED(PLUS_DARKER), {0}};
/* Every device has these, and with them the order of layers matters. */
static const struct variant ordered[] = {NAMED(HARDLIGHT), NAMED(DIFFERENCE), {0}};

#define STATE(...) .data = (&(const struct advanced_blend){__VA_ARGS__})
static const struct variant states[] = {
    {"premultiplied", STATE(0)},
    {"straight_source", STATE(.straight_source = true)},
    {"straight_destination", STATE(.straight_destination = true)},
    {"conjoint", STATE(.overlap = VK_BLEND_OVERLAP_CONJOINT_EXT)},
    {"disjoint", STATE(.overlap = VK_BLEND_OVERLAP_DISJOINT_EXT)},
    {0},
};
static const struct variant seconds[] = {
    {"same", OP(MULTIPLY)}, {"independent", OP(SCREEN), "independentBlend"}, {0}};
static const struct variant draws[] = {{"one_draw", false}, {"three_draws", true}, {0}};

#define EXTENSION                                                                                  \
    .rule = "framebuffer-blend-advanced",                                                          \
    .needs = "VK_EXT_blend_operation_advanced optional:advancedBlendCoherentOperations"
CASE("limits.advancedBlend.operation.{op}", blends_by_formula, EXTENSION,
     .axes = {{"op", operations}});
CASE("limits.advancedBlend.state.{state}.{op}", follows_the_state, EXTENSION,
     .axes = {{"state", states}, {"op", kinds}});
CASE("limits.advancedBlend.attachments.{second}", blends_two_attachments, EXTENSION,
     .axes = {{"second", seconds}});
CASE("limits.advancedBlend.without_feature.{op}", blends_by_formula,
     .rule = "framebuffer-blend-advanced", .needs = "VK_EXT_blend_operation_advanced",
     .axes = {{"op", ordered}});
CASE("limits.advancedBlend.barriers", blends_after_barriers,
     EXTENSION " VK_KHR_create_renderpass2");
CASE("advancedBlendCoherentOperations.{draws}.{op}", blends_in_order,
     .rule = "features-advancedBlendCoherentOperations",
     .axes = {{"draws", draws}, {"op", ordered}});
