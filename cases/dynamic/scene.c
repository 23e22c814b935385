#include "cases/dynamic/scene.h"

#include "expected/blend.h"
#include "expected/fragment_tests.h"

enum { TILE = 8, INSIDE = 2 /* a pixel that no edge comes near */, COLORS = 2 };
#define COLOR_FORMAT VK_FORMAT_R8G8B8A8_UNORM
#define STENCIL_REFERENCE 0x44

/* With 24 bits of depth or of a float's significand, the bias moves a depth of a quarter or more by
 * an amount between these two. */
#define BIAS 0x1p19F
#define LEAST_SHIFT 0x1p-7
#define MOST_SHIFT 0x1p-3

/* Each is drawn counter-clockwise and then clockwise. */
static const struct figure {
    float z, stored_depth;
    uint8_t stored_stencil;
    bool is_binary; /* only such colours are converted exactly, as a logical operation needs */
    float color[4], background[4];
} figures[] = {
    {0.25F, 0.5F, 0x35, true, {0, 1, 0, 1}, {0, 0, 1, 1}},
    {0.75F, 0.5F, 0x53, false, {0.8F, 0.2F, 0.6F, 0.4F}, {0.2F, 0.6F, 0.4F, 0.8F}},
    {0, 0, STENCIL_REFERENCE, true, {1, 1, 0, 0}, {1, 0, 1, 0}},
    {0.25F, 0.8F, 0xff, false, {0.4F, 0.6F, 0.2F, 0.8F}, {0.6F, 0.2F, 0.8F, 0.2F}},
    {0.75F, 0.2F, 0, true, {1, 0, 1, 0}, {0, 1, 1, 1}},
    {0.25F, 0.5F, STENCIL_REFERENCE, false, {0.6F, 0.4F, 0.8F, 1}, {0.4F, 0.8F, 0.2F, 0.6F}},
    {1.25F, 0.5F, 0x0f, true, {1, 1, 0, 1}, {0, 0, 1, 0}},
    {-0.25F, 0.5F, 0xf0, true, {0, 1, 1, 1}, {1, 0, 0, 0}},
};
#define COLUMNS (2 * (uint32_t)LENGTH(figures))

static void clear_background(struct test *t, uint32_t index)
{
    const struct figure *figure = &figures[index];
    VkClearAttachment clears[] = {
        {VK_IMAGE_ASPECT_COLOR_BIT, 0},
        {VK_IMAGE_ASPECT_COLOR_BIT, 1},
        {VK_IMAGE_ASPECT_DEPTH_BIT | VK_IMAGE_ASPECT_STENCIL_BIT,
         .clearValue.depthStencil = {figure->stored_depth, figure->stored_stencil}},
    };
    for (uint32_t i = 0; i < COLORS; i++)
        memcpy(clears[i].clearValue.color.float32, figure->background, sizeof figure->background);
    const VkClearRect column = {
        {{(int32_t)index * 2 * TILE, 0}, {2 * TILE, SCENE_ROWS * TILE}}, 0, 1};
    t->vk->CmdClearAttachments(t->cmd, LENGTH(clears), clears, 1, &column);
}

struct scene *scene_begin(struct test *t, VkSampleCountFlagBits samples)
{
    const struct attachment color = {COLOR_FORMAT, VK_IMAGE_USAGE_SAMPLED_BIT};
    struct scene *scene = NEW(t, struct scene, 1);
    scene->pass =
        pass_create(t, .width = COLUMNS * TILE, .height = SCENE_ROWS * TILE, .samples = samples,
                    .color = {color, color}, .depth = {depth_stencil_format(t)});
    pass_begin(t, scene->pass);
    for (uint32_t i = 0; i < LENGTH(figures); i++)
        clear_background(t, i);
    return scene;
}

struct pipeline_state scene_state(const struct scene *scene)
{
    const VkStencilOpState stencil = {VK_STENCIL_OP_INVERT,
                                      VK_STENCIL_OP_INCREMENT_AND_WRAP,
                                      VK_STENCIL_OP_REPLACE,
                                      VK_COMPARE_OP_LESS_OR_EQUAL,
                                      0xff,
                                      0xff,
                                      STENCIL_REFERENCE};
    const VkPipelineColorBlendAttachmentState blend = {VK_FALSE,
                                                       VK_BLEND_FACTOR_CONSTANT_COLOR,
                                                       VK_BLEND_FACTOR_ONE_MINUS_SRC_ALPHA,
                                                       VK_BLEND_OP_ADD,
                                                       VK_BLEND_FACTOR_ONE,
                                                       VK_BLEND_FACTOR_ONE,
                                                       VK_BLEND_OP_REVERSE_SUBTRACT,
                                                       0xf};
    return (struct pipeline_state){
        .assembly = {VK_STRUCTURE_TYPE_PIPELINE_INPUT_ASSEMBLY_STATE_CREATE_INFO,
                     .topology = VK_PRIMITIVE_TOPOLOGY_TRIANGLE_LIST},
        .viewport = {VK_STRUCTURE_TYPE_PIPELINE_VIEWPORT_STATE_CREATE_INFO, .viewportCount = 1,
                     .scissorCount = 1},
        .raster = {VK_STRUCTURE_TYPE_PIPELINE_RASTERIZATION_STATE_CREATE_INFO,
                   .depthBiasConstantFactor = BIAS, .lineWidth = 1},
        .multisample = {VK_STRUCTURE_TYPE_PIPELINE_MULTISAMPLE_STATE_CREATE_INFO,
                        .rasterizationSamples = scene->pass->desc.samples},
        .sample_mask = {UINT32_MAX},
        .depth_stencil = {VK_STRUCTURE_TYPE_PIPELINE_DEPTH_STENCIL_STATE_CREATE_INFO,
                          .depthTestEnable = VK_TRUE, .depthWriteEnable = VK_TRUE,
                          .depthCompareOp = VK_COMPARE_OP_ALWAYS, .front = stencil, .back = stencil,
                          .minDepthBounds = 0.4F, .maxDepthBounds = 0.6F},
        .blend = {VK_STRUCTURE_TYPE_PIPELINE_COLOR_BLEND_STATE_CREATE_INFO,
                  .logicOp = VK_LOGIC_OP_XOR, .attachmentCount = COLORS,
                  .blendConstants = {0.6F, 0.4F, 0.2F, 0.8F}},
        .attachments = {blend, blend},
        .write_enables = {VK_TRUE, VK_TRUE},
        .dynamic = STATE_LIST(VK_DYNAMIC_STATE_VIEWPORT, VK_DYNAMIC_STATE_SCISSOR),
    };
}

static void use_state(struct test *t, VkGraphicsPipelineCreateInfo *info, const void *state)
{
    const VkPipelineVertexInputStateCreateInfo *input = info->pVertexInputState;
    pipeline_state_write(t, state, info);
    info->pVertexInputState = input;
}

struct pipeline *scene_pipeline(struct test *t, const struct scene *scene,
                                const struct pipeline_state *state)
{
    const bool discards =
        state->raster.rasterizerDiscardEnable &&
        !state_list_has(&state->dynamic, VK_DYNAMIC_STATE_RASTERIZER_DISCARD_ENABLE);
    return canvas_pipeline(
        t, scene->pass,
        .vertex = scene->smooth_output ? "common/canvas.vert" : "dynamic/flat_color.vert",
        .fragment = discards || scene->depth_only ? NULL : "dynamic/two_outputs.frag",
        .adjust = use_state, .adjust_data = state);
}

/* Only the first corner has the figure's own. */
static float corner_color(const struct figure *figure, uint32_t corner, uint32_t channel)
{
    const float own = figure->color[channel];
    return corner == 0 || (corner == 1 && channel % 2) ? own : 1 - own;
}

void scene_draw(struct test *t, struct scene *scene, const struct pipeline_state *state)
{
    if (scene->rows == SCENE_ROWS)
        test_error(t, "the scene has no row left");
    struct canvas_vertex vertices[3 * COLUMNS];
    for (uint32_t i = 0; i < LENGTH(vertices); i++) {
        const uint32_t column = i / 3, corner = i % 3;
        const uint32_t x = column * TILE + (corner == 2 - column % 2 ? TILE - 1 : 0),
                       y = scene->rows * TILE + (corner == 1 + column % 2 ? TILE - 1 : 0);
        vertices[i] =
            (struct canvas_vertex){(float)x + 0.5F, (float)y + 0.5F, figures[column / 2].z};
        for (uint32_t channel = 0; channel < 4; channel++)
            vertices[i].color[channel] = corner_color(&figures[column / 2], corner, channel);
    }
    canvas_draw(t, scene->pass, vertices, LENGTH(vertices));
    scene->drawn_with[scene->rows++] = *state;
}

struct fate {
    bool is_known, is_written;
    double least_depth, most_depth;
    uint8_t stencil;
};

static bool is_front(const struct pipeline_state *state, uint32_t column)
{
    return (column % 2 == 0) == (state->raster.frontFace == VK_FRONT_FACE_COUNTER_CLOCKWISE);
}

static double window_depth(const struct pipeline_state *state, const struct figure *figure)
{
    return state->clip_control.negativeOneToOne ? (figure->z + 1) / 2 : figure->z;
}

static bool is_rasterized(const struct pipeline_state *state, uint32_t column)
{
    const VkPipelineRasterizationStateCreateInfo *raster = &state->raster;
    const double z = window_depth(state, &figures[column / 2]);
    const bool clips = state->clip.sType ? state->clip.depthClipEnable : !raster->depthClampEnable;
    return !raster->rasterizerDiscardEnable && raster->polygonMode == VK_POLYGON_MODE_FILL &&
           !(raster->cullMode &
             (is_front(state, column) ? VK_CULL_MODE_FRONT_BIT : VK_CULL_MODE_BACK_BIT)) &&
           !(clips && (z < 0 || z > 1));
}

static struct fate run_tests(const struct pipeline_state *state, uint32_t column)
{
    const struct figure *figure = &figures[column / 2];
    const VkPipelineDepthStencilStateCreateInfo *tests = &state->depth_stencil;
    const double stored = figure->stored_depth, z = window_depth(state, figure);
    struct fate fate = {true, false, stored, stored, figure->stored_stencil};
    if (!is_rasterized(state, column) ||
        (tests->depthBoundsTestEnable &&
         (stored < tests->minDepthBounds || stored > tests->maxDepthBounds)))
        return fate;

    const bool biased = state->raster.depthBiasEnable;
    const double least = fmin(fmax(z + (biased && z >= 0.25 ? LEAST_SHIFT : 0), 0), 1),
                 most = fmin(fmax(z + (biased ? MOST_SHIFT : 0), 0), 1);
    const VkCompareOp compare =
        tests->depthTestEnable ? tests->depthCompareOp : VK_COMPARE_OP_ALWAYS;
    const bool passes = compare_passes(compare, least, stored);
    fate.is_known = passes == compare_passes(compare, most, stored) &&
                    (state->raster.depthClampEnable || (z >= 0 && z <= 1));
    fate.is_written = passes;
    if (tests->stencilTestEnable) {
        const VkStencilOpState *face = is_front(state, column) ? &tests->front : &tests->back;
        fate.is_written &= stencil_passes(face, figure->stored_stencil);
        fate.stencil = stencil_result(face, figure->stored_stencil, passes);
    }
    if (fate.is_written && tests->depthTestEnable && tests->depthWriteEnable) {
        fate.least_depth = least;
        fate.most_depth = most;
    }
    return fate;
}

static struct texel texel_of(const float *values)
{
    return TEXEL(values[0], values[1], values[2], values[3]);
}

static struct texel_range combine(const struct pipeline_state *state, const struct figure *figure,
                                  uint32_t attachment, struct texel source)
{
    const struct blend_inputs inputs = {source, .destination = texel_of(figure->background),
                                        .constant = texel_of(state->blend.blendConstants)};
    if (!state->blend.logicOpEnable)
        return blend_result(format_find(COLOR_FORMAT), &state->attachments[attachment], inputs);
    if (!figure->is_binary)
        return texel_anything();
    for (uint32_t i = 0; i < 4; i++)
        source.v[i] =
            logic_op_apply(state->blend.logicOp, source.v[i] != 0, inputs.destination.v[i] != 0) &
            1;
    return texel_exactly(source);
}

static struct texel_range expected_color(const struct pipeline_state *state, uint32_t column,
                                         uint32_t attachment, uint32_t sample)
{
    const struct figure *figure = &figures[column / 2];
    const struct fate fate = run_tests(state, column);
    struct texel source;
    for (uint32_t i = 0; i < 4; i++)
        source.v[i] = corner_color(figure, state->provoking.provokingVertexMode ? 2 : 0,
                                   attachment && i < 3 ? (i + 1) % 3 : i);
    const bool by_alpha = state->multisample.alphaToCoverageEnable;
    if (!fate.is_known || (by_alpha && source.v[3] > 0 && source.v[3] < 1))
        return texel_anything();
    const bool is_written = fate.is_written && state->sample_mask[0] >> sample & 1 &&
                            !(by_alpha && source.v[3] == 0) && state->write_enables[attachment];
    struct texel_range range = combine(state, figure, attachment, source);
    if (state->multisample.alphaToOneEnable) {
        source.v[3] = 1;
        /* fragops-covg leaves it unclear whether outputs beyond the first are changed. */
        const struct texel_range opaque = combine(state, figure, attachment, source);
        range = attachment ? texel_hull(range, opaque) : opaque;
    }
    for (uint32_t i = 0; i < 4; i++) {
        if (!is_written || !(state->attachments[attachment].colorWriteMask >> i & 1))
            range.low.v[i] = range.high.v[i] = figure->background[i];
        /* The background may be stored one code off, and enters both terms of a blend. */
        range.low.v[i] -= 2.0 / UINT8_MAX;
        range.high.v[i] += 2.0 / UINT8_MAX;
    }
    return range;
}

/* `what` is a colour attachment, or COLORS for the depth and one more for the stencil. */
static struct texel_range expected_value(const struct pipeline_state *state, uint32_t column,
                                         uint32_t what, uint32_t sample)
{
    if (what < COLORS)
        return expected_color(state, column, what, sample);
    const struct fate fate = run_tests(state, column);
    if (!fate.is_known)
        return texel_anything();
    return what == COLORS ? (struct texel_range){TEXEL(fate.least_depth - 1e-6, 0, 0, 1),
                                                 TEXEL(fate.most_depth + 1e-6, 0, 0, 1)}
                          : texel_exactly(TEXEL(fate.stencil, 0, 0, 1));
}

static void compare(struct test *t, const struct scene *scene, const struct picture *whole,
                    uint32_t what)
{
    static const char *const names[] = {"attachment 0", "attachment 1", "the depth", "the stencil"};
    struct picture *actual = picture_create(t, COLUMNS, scene->rows, whole->depth);
    struct reference *expected = reference_create(t, actual, texel_anything());
    for (uint32_t i = 0; i < actual->count; i++) {
        const uint32_t x = i % COLUMNS, y = i / COLUMNS % scene->rows,
                       sample = i / COLUMNS / scene->rows;
        *picture_at(actual, x, y, sample) =
            *picture_at(whole, x * TILE + INSIDE, y * TILE + INSIDE, sample);
        *reference_at(expected, x, y, sample) =
            expected_value(&scene->drawn_with[y], x, what, sample);
    }
    expect_picture(t, actual, expected, "%s, where x counts triangles and y draws", names[what]);
}

void scene_check(struct test *t, const struct scene *scene)
{
    struct pass *pass = scene->pass;
    pass_end(t, pass);
    for (uint32_t i = 0; i < COLORS && !scene->depth_only; i++)
        compare(t, scene, samples_read(t, pass->color[i]), i);
    if (pass->desc.samples != VK_SAMPLE_COUNT_1_BIT)
        return;
    compare(t, scene, image_read(t, pass->depth), COLORS);
    compare(t, scene, image_read(t, pass->depth, .aspect = VK_IMAGE_ASPECT_STENCIL_BIT),
            COLORS + 1);
}

void scene_check_depth_only(struct test *t)
{
    struct scene *scene = scene_begin(t, VK_SAMPLE_COUNT_1_BIT);
    struct pipeline_state state = scene_state(scene);
    scene->depth_only = true;
    state.depth_stencil.depthCompareOp = VK_COMPARE_OP_LESS;
    state.depth_stencil.stencilTestEnable = VK_TRUE;
    pipeline_bind(t, scene_pipeline(t, scene, &state));
    scene_draw(t, scene, &state);
    scene_check(t, scene);
}
