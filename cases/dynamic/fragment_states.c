/* Each dynamic state that decides what becomes of a triangle's fragments. */
#include "cases/dynamic/scene.h"

struct study {
    VkDynamicState which;
    uint32_t count; /* of values; the first two must look different */
    void (*vary)(struct pipeline_state *, uint32_t value); /* NULL: the value is the state's word */
    struct {
        VkDynamicState which;
        uint32_t value;
    } given[2]; /* other states, without which this one would not show */
    bool multisampled;
};

static void vary_stencil(struct pipeline_state *state, uint32_t value)
{
    VkStencilOpState *faces[] = {&state->depth_stencil.front, &state->depth_stencil.back};
    for (uint32_t i = 0; i < 2; i++) {
        const uint32_t n = value < 8 ? value + 3 * i : value; /* the last are alike for both */
        faces[i]->compareOp = (n + i * (value < 8) + value / 8) % 8;
        faces[i]->failOp = (n + 1) % 8;
        faces[i]->passOp = (n + 3) % 8;
        faces[i]->depthFailOp = (n + 6) % 8;
    }
}

static void vary_stencil_face(struct pipeline_state *state, uint32_t value)
{
    vary_stencil(state, 3);
    state->raster.frontFace = value;
}

static void vary_sample_mask(struct pipeline_state *state, uint32_t value)
{
    state->sample_mask[0] = (uint32_t[]){0x5, 0xa, 0, 0x1, 0x8, 0xfffffff6, UINT32_MAX}[value];
}

static void vary_blend_enable(struct pipeline_state *state, uint32_t value)
{
    for (uint32_t i = 0; i < 2; i++)
        state->attachments[i].blendEnable = (value + 1) >> i & 1;
}

static void vary_write_enable(struct pipeline_state *state, uint32_t value)
{
    state->color_write.sType = VK_STRUCTURE_TYPE_PIPELINE_COLOR_WRITE_CREATE_INFO_EXT;
    for (uint32_t i = 0; i < 2; i++)
        state->write_enables[i] = (value + 1) >> i & 1;
}

static void vary_write_mask(struct pipeline_state *state, uint32_t value)
{
    static const VkColorComponentFlags masks[] = {0x1, 0xe, 0x2, 0, 0x4, 0xf, 0x8};
    for (uint32_t i = 0; i < 2; i++)
        state->attachments[i].colorWriteMask = masks[(value + i) % LENGTH(masks)];
}

/* Between them, the values take each operation and each factor that needs no feature. */
static void vary_equation(struct pipeline_state *state, uint32_t value)
{
    static const uint8_t color_factors[] = {1, 2, 6, 4, 3, 10, 7, 8, 5, 9, 0, 14, 11};
    for (uint32_t i = 0; i < 2; i++) {
        const uint32_t n = 2 * value + i;
        VkPipelineColorBlendAttachmentState *a = &state->attachments[i];
        a->srcColorBlendFactor = color_factors[n % LENGTH(color_factors)];
        a->dstColorBlendFactor = color_factors[(n + 4) % LENGTH(color_factors)];
        a->srcAlphaBlendFactor = (n + 6) % 14;
        a->dstAlphaBlendFactor = (n + 11) % 14;
        a->colorBlendOp = n % 5;
        a->alphaBlendOp = (n + 2) % 5;
    }
}

#define IS(state) VK_DYNAMIC_STATE_##state
#define STUDY(name, needs, state, ...)                                                             \
    {                                                                                              \
        name, 0, needs, &(const struct study)                                                      \
        {                                                                                          \
            IS(state), __VA_ARGS__                                                                 \
        }                                                                                          \
    }
#define LESS                                                                                       \
    {                                                                                              \
        IS(DEPTH_COMPARE_OP), VK_COMPARE_OP_LESS                                                   \
    }
#define EDS3 "extendedDynamicState3"

/* clang-format off */
static const struct variant studies[] = {
    STUDY("extendedDynamicState.cull_mode", "", CULL_MODE, 4),
    STUDY("extendedDynamicState.front_face", "", FRONT_FACE, 2, .given = {{IS(CULL_MODE), VK_CULL_MODE_BACK_BIT}}),
    STUDY("extendedDynamicState.depth_test", "", DEPTH_TEST_ENABLE, 2, .given = {LESS}),
    STUDY("extendedDynamicState.depth_write", "", DEPTH_WRITE_ENABLE, 2, .given = {LESS}),
    STUDY("extendedDynamicState.depth_compare", "", DEPTH_COMPARE_OP, 8),
    STUDY("extendedDynamicState.depth_bounds_test", "depthBounds", DEPTH_BOUNDS_TEST_ENABLE, 2),
    STUDY("extendedDynamicState.stencil_test", "", STENCIL_TEST_ENABLE, 2, .given = {LESS}),
    STUDY("extendedDynamicState.stencil_op", "", STENCIL_OP, 10, vary_stencil, .given = {LESS, {IS(STENCIL_TEST_ENABLE), VK_TRUE}}),
    STUDY("extendedDynamicState.stencil_face", "", FRONT_FACE, 2, vary_stencil_face, .given = {{IS(STENCIL_TEST_ENABLE), VK_TRUE}}),
    STUDY("extendedDynamicState2.discard", "", RASTERIZER_DISCARD_ENABLE, 2),
    STUDY("extendedDynamicState2.depth_bias", "", DEPTH_BIAS_ENABLE, 2),
    STUDY("extendedDynamicState2LogicOp.op", "logicOp", LOGIC_OP_EXT, 16, .given = {{IS(LOGIC_OP_ENABLE_EXT), VK_TRUE}}),
    STUDY(EDS3 "DepthClampEnable.clamp", "depthClamp", DEPTH_CLAMP_ENABLE_EXT, 2),
    STUDY(EDS3 "PolygonMode.mode", "fillModeNonSolid pointPolygons", POLYGON_MODE_EXT, 3),
    STUDY(EDS3 "SampleMask.mask", "", SAMPLE_MASK_EXT, 7, vary_sample_mask, .multisampled = true),
    STUDY(EDS3 "AlphaToCoverageEnable.coverage", "", ALPHA_TO_COVERAGE_ENABLE_EXT, 2, .multisampled = true),
    STUDY(EDS3 "AlphaToOneEnable.alpha", "alphaToOne", ALPHA_TO_ONE_ENABLE_EXT, 2, .multisampled = true),
    STUDY(EDS3 "LogicOpEnable.op", "logicOp", LOGIC_OP_ENABLE_EXT, 2),
    STUDY(EDS3 "ColorBlendEnable.blend", "independentBlend", COLOR_BLEND_ENABLE_EXT, 4, vary_blend_enable),
    STUDY(EDS3 "ColorBlendEquation.blend", "independentBlend", COLOR_BLEND_EQUATION_EXT, 7, vary_equation),
    STUDY(EDS3 "ColorWriteMask.mask", "independentBlend", COLOR_WRITE_MASK_EXT, 7, vary_write_mask),
    STUDY(EDS3 "DepthClipEnable.clip", "depthClipEnable depthClamp", DEPTH_CLIP_ENABLE_EXT, 2, .given = {{IS(DEPTH_CLAMP_ENABLE_EXT), VK_TRUE}}),
    STUDY(EDS3 "DepthClipNegativeOneToOne.range", "depthClipControl", DEPTH_CLIP_NEGATIVE_ONE_TO_ONE_EXT, 2),
    STUDY(EDS3 "ProvokingVertexMode.mode", "provokingVertexLast", PROVOKING_VERTEX_MODE_EXT, 2),
    STUDY("colorWriteEnable.two_attachments", "", COLOR_WRITE_ENABLE_EXT, 4, vary_write_enable),
    {0},
};
/* clang-format on */

static void vary(const struct study *study, struct pipeline_state *state, uint32_t value)
{
    if (study->vary)
        study->vary(state, value);
    else
        *pipeline_state_word(state, study->which) = value;
}

static bool can_change_in_a_pass(struct test *t, const struct study *study)
{
    if (study->which != IS(PROVOKING_VERTEX_MODE_EXT))
        return true;
    const VkPhysicalDeviceProvokingVertexPropertiesEXT *properties =
        test_properties(t, VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_PROVOKING_VERTEX_PROPERTIES_EXT);
    return properties->provokingVertexModePerPipeline;
}

struct trial {
    const struct study *study;
    struct scene *scene;
    struct pipeline_state state;
    struct pipeline *dynamic; /* it holds value 1, which must not count */
};

static struct pipeline *dynamic_pipeline(struct test *t, const struct trial *trial, uint32_t held)
{
    struct pipeline_state state = trial->state;
    vary(trial->study, &state, held);
    state_list_add(&state.dynamic, trial->study->which);
    return scene_pipeline(t, trial->scene, &state);
}

static struct trial *trial_begin(struct test *t)
{
    const struct study *study = param_data(t, "state");
    if (!can_change_in_a_pass(t, study))
        test_skip(t, "the device lacks provokingVertexModePerPipeline");
    struct trial *trial = NEW(t, struct trial, 1);
    trial->study = study;
    trial->scene =
        scene_begin(t, study->multisampled ? VK_SAMPLE_COUNT_4_BIT : VK_SAMPLE_COUNT_1_BIT);
    trial->state = scene_state(trial->scene);
    for (size_t i = 0; i < LENGTH(study->given) && study->given[i].which; i++)
        *pipeline_state_word(&trial->state, study->given[i].which) = study->given[i].value;
    for (size_t i = 0; i < 2; i++)
        trial->state.attachments[i].blendEnable = study->which == IS(COLOR_BLEND_EQUATION_EXT);
    trial->dynamic = dynamic_pipeline(t, trial, 1);
    return trial;
}

static void set(struct test *t, struct trial *trial, uint32_t value)
{
    vary(trial->study, &trial->state, value);
    pipeline_state_set(t->vk, t->cmd, &trial->state, trial->study->which);
}

static void draw_row(struct test *t, struct trial *trial)
{
    scene_draw(t, trial->scene, &trial->state);
}

/* Nothing but the state changes from draw to draw. At the end, the later of two commands counts,
 * and does so for more than one draw. */
static void takes_each_value(struct test *t)
{
    struct trial *trial = trial_begin(t);
    pipeline_bind(t, trial->dynamic);
    for (uint32_t value = 0; value < trial->study->count; value++) {
        set(t, trial, value);
        draw_row(t, trial);
    }
    set(t, trial, 1);
    set(t, trial, 0);
    draw_row(t, trial);
    draw_row(t, trial);
    scene_check(t, trial->scene);
}

/* A value outlasts pipelines that have the state dynamic, and yields to one that has it static. */
static void across_pipelines(struct test *t)
{
    struct trial *trial = trial_begin(t);
    vary(trial->study, &trial->state, 1);
    const struct pipeline *fixed = scene_pipeline(t, trial->scene, &trial->state);
    const struct pipeline *twin = dynamic_pipeline(t, trial, 0);

    set(t, trial, 0);
    pipeline_bind(t, trial->dynamic);
    draw_row(t, trial);
    set(t, trial, 1);
    pipeline_bind(t, twin);
    draw_row(t, trial);
    set(t, trial, 0);
    pipeline_bind(t, trial->dynamic);
    draw_row(t, trial);
    for (uint32_t round = 0; round < 2; round++) {
        pipeline_bind(t, fixed);
        vary(trial->study, &trial->state, 1);
        draw_row(t, trial);
        /* The same value as the last command gave, once before the binding and once after it. */
        const bool before = round == 0 && can_set_before_binding(t);
        if (before)
            set(t, trial, 0);
        pipeline_bind(t, trial->dynamic);
        if (!before)
            set(t, trial, 0);
        draw_row(t, trial);
    }
    scene_check(t, trial->scene);
}

static bool is_available(struct test *t, const struct variant *variant)
{
    char need[VK_MAX_EXTENSION_NAME_SIZE];
    for (const char *needs = variant->needs; next_token(&needs, " ", need, sizeof need);)
        if (!test_enabled(t, need))
            return false;
    next_token(&(const char *){variant->name}, ".", need, sizeof need);
    const bool is_extended = strstr(need, "extendedDynamicState");
    return test_enabled(t, need) || (is_extended && test_enabled(t, "shaderObject"));
}

/* Values that hide a whole row are rare, so that the other states show. */
static uint32_t some_value(const struct study *study, uint32_t seed)
{
    const uint32_t value = scramble(seed) % study->count;
    const bool hides =
        study->which == IS(RASTERIZER_DISCARD_ENABLE) || study->which == IS(POLYGON_MODE_EXT) ||
        study->which == IS(DEPTH_BOUNDS_TEST_ENABLE) || study->which == IS(LOGIC_OP_ENABLE_EXT) ||
        (study->which == IS(CULL_MODE) && value == VK_CULL_MODE_FRONT_AND_BACK);
    return hides && scramble(~seed) % 4 ? 0 : value;
}

/* Every state that the device can make dynamic. Before each draw, about half of them change. */
static void all_together(struct test *t)
{
    const VkSampleCountFlagBits samples = param(t, "samples");
    struct scene *scene = scene_begin(t, samples);
    struct pipeline_state state = scene_state(scene);
    const struct study *used[LENGTH(studies)];
    uint32_t count = 0;
    for (const struct variant *variant = studies; variant->name; variant++) {
        const struct study *study = variant->data;
        if (!is_available(t, variant) || state_list_has(&state.dynamic, study->which) ||
            (study->multisampled && samples == 1) || !can_change_in_a_pass(t, study))
            continue;
        used[count++] = study;
        state_list_add(&state.dynamic, study->which);
    }
    state.depth_stencil.stencilTestEnable = VK_TRUE;
    pipeline_bind(t, scene_pipeline(t, scene, &state));
    for (uint32_t row = 0; row < SCENE_ROWS; row++) {
        for (uint32_t i = 0; i < count; i++) {
            const uint32_t seed = samples << 16 | row << 8 | i;
            const uint32_t value = some_value(used[i], seed);
            if (row > 0 && value && scramble(seed + 128) % 2)
                continue;
            vary(used[i], &state, value);
            pipeline_state_set(t->vk, t->cmd, &state, used[i]->which);
        }
        scene_draw(t, scene, &state);
    }
    scene_check(t, scene);
}

CASE("{state}.each_value", takes_each_value, .rule = "pipelines-dynamic-state",
     .axes = {{"state", studies}});
CASE("{state}.across_pipelines", across_pipelines, .rule = "dynamic-state-lifetime",
     .axes = {{"state", studies}});

#define AND_3(bit) " optional:" EDS3 #bit
CASE("extendedDynamicState.together.{samples}", all_together, .rule = "pipelines-dynamic-state",
     .needs = "optional:extendedDynamicState2 optional:extendedDynamicState2LogicOp "
              "optional:logicOp optional:depthBounds optional:depthClamp optional:independentBlend "
              "optional:fillModeNonSolid optional:pointPolygons optional:alphaToOne "
              "optional:depthClipEnable optional:depthClipControl optional:provokingVertexLast "
              "optional:colorWriteEnable" AND_3(DepthClampEnable) AND_3(PolygonMode)
                  AND_3(SampleMask) AND_3(AlphaToCoverageEnable) AND_3(AlphaToOneEnable)
                      AND_3(LogicOpEnable) AND_3(ColorBlendEnable) AND_3(ColorBlendEquation)
                          AND_3(ColorWriteMask) AND_3(DepthClipEnable)
                              AND_3(DepthClipNegativeOneToOne) AND_3(ProvokingVertexMode),
     .axes = {{"samples", (const struct variant[]){{"1x", 1}, {"4x", 4}, {0}}}});
