/* graphicsPipelineLibrary: however its four parts are grouped, a pipeline does the same. */
#include "cases/dynamic/scene.h"
#include "framework/replay.h"

#define PLAN(name, ...)                                                                            \
    {                                                                                              \
        name, 0, NULL, &(const struct library_plan)                                                \
        {                                                                                          \
            __VA_ARGS__                                                                            \
        }                                                                                          \
    }
#define OPTIMIZED .retained = true, .optimized = true
#define APART "[V][P][F][O]"

/* A name lists the libraries. After "with" come the parts that the final pipeline states itself. */
static const struct variant splits[] = {
    PLAN("V_PFO", "[V][PFO]"),
    PLAN("P_VFO", "[P][VFO]"),
    PLAN("F_VPO", "[F][VPO]"),
    PLAN("O_VPF", "[O][VPF]"),
    PLAN("VP_FO", "[VP][FO]"),
    PLAN("VF_PO", "[VF][PO]"),
    PLAN("VO_PF", "[VO][PF]"),
    PLAN("VP_F_O", "[VP][F][O]"),
    PLAN("VF_P_O", "[VF][P][O]"),
    PLAN("VO_P_F", "[VO][P][F]"),
    PLAN("V_PF_O", "[V][PF][O]"),
    PLAN("V_PO_F", "[V][PO][F]"),
    PLAN("V_P_FO", "[V][P][FO]"),
    PLAN("V_P_F_O", APART),
    PLAN("O_F_P_V", "[O][F][P][V]"),
    PLAN("P_F_with_VO", "[P][F]VO"),
    PLAN("V_O_with_PF", "[V][O]PF"),
    PLAN("VP_with_FO", "[VP]FO"),
    PLAN("FO_with_VP", "[FO]VP"),
    PLAN("nested.pairs", "[[V][P]][[F][O]]"),
    PLAN("nested.shaders", "[V][[P][F]][O]"),
    PLAN("nested.chain", "[[[V]P]F]O"),
    PLAN("optimized.apart", APART, OPTIMIZED),
    PLAN("optimized.pairs", "[VO][PF]", OPTIMIZED),
    PLAN("optimized.nested", "[V][[P][F]][O]", OPTIMIZED),
    PLAN("optimized.with_F", "[V][P][O]F", OPTIMIZED),
    PLAN("retained_only", APART, .retained = true),
    PLAN("foreign_state", APART, .foreign_state = true),
    PLAN("without_modules", APART, .without_modules = true),
    PLAN("optimized.without_modules", APART, OPTIMIZED, .without_modules = true),
    {0},
};

static void vary_geometry(struct pipeline_state *state, uint32_t n)
{
    state->raster.cullMode = VK_CULL_MODE_BACK_BIT;
    state->raster.frontFace = n ? VK_FRONT_FACE_COUNTER_CLOCKWISE : VK_FRONT_FACE_CLOCKWISE;
}

static void vary_fragment(struct pipeline_state *state, uint32_t n)
{
    state->depth_stencil.depthCompareOp = n ? VK_COMPARE_OP_GREATER : VK_COMPARE_OP_LESS_OR_EQUAL;
    state->depth_stencil.stencilTestEnable = VK_TRUE;
}

static void vary_output(struct pipeline_state *state, uint32_t n)
{
    for (uint32_t i = 0; i < state->blend.attachmentCount; i++) {
        state->attachments[i].blendEnable = !n;
        state->attachments[i].colorWriteMask = n ? 0x7 : 0xd;
    }
}

/* With state in each part that no default would give. */
static struct pipeline_state telling_state(const struct scene *scene)
{
    struct pipeline_state state = scene_state(scene);
    vary_geometry(&state, 0);
    vary_fragment(&state, 0);
    vary_output(&state, 0);
    return state;
}

static void draw_linked(struct test *t, const struct library_plan *plan, bool smooth_output)
{
    replay_through_libraries(t, plan);
    struct scene *scene = scene_begin(t, VK_SAMPLE_COUNT_1_BIT);
    scene->smooth_output = smooth_output;
    const struct pipeline_state state = telling_state(scene);
    pipeline_bind(t, scene_pipeline(t, scene, &state));
    scene_draw(t, scene, &state);
    scene_check(t, scene);
}

static void draws_as_a_whole(struct test *t)
{
    draw_linked(t, param_data(t, "split"), false);
}

CASE("graphicsPipelineLibrary.split.{split}", draws_as_a_whole,
     .rule = "pipelines-graphics-subsets", .axes = {{"split", splits}});

static void lacks_a_fragment_shader(struct test *t)
{
    replay_through_libraries(t, &(struct library_plan){APART});
    scene_check_depth_only(t);
}

CASE("graphicsPipelineLibrary.no_fragment_shader", lacks_a_fragment_shader,
     .rule = "pipelines-graphics-subsets");

#define PART(name) VK_GRAPHICS_PIPELINE_LIBRARY_##name##_BIT_EXT
static const struct variant parts[] = {
    {"pre_rasterization", PART(PRE_RASTERIZATION_SHADERS)},
    {"fragment_shader", PART(FRAGMENT_SHADER)},
    {"output", PART(FRAGMENT_OUTPUT_INTERFACE)},
    {0},
};
static const struct variant links[] = {
    PLAN("fast", APART), PLAN("optimized", APART, OPTIMIZED), {0}};

static void fragment_decoration_counts(struct test *t)
{
    draw_linked(t, param_data(t, "link"), true);
}

CASE("graphicsPipelineLibrary.independent_interpolation.{link}", fragment_decoration_counts,
     .rule = "limits-graphicsPipelineLibraryIndependentInterpolationDecoration",
     .axes = {{"link", links}});

/* Two pipelines have three libraries in common, and are used in turn. */
static void libraries_serve_twice(struct test *t)
{
    const VkFlags own = param(t, "part");
    struct library_plan plan = *(const struct library_plan *)param_data(t, "link");
    plan.shared = ~own;
    replay_through_libraries(t, &plan);
    struct scene *scene = scene_begin(t, VK_SAMPLE_COUNT_1_BIT);
    struct pipeline_state states[] = {telling_state(scene), telling_state(scene)};
    vary_geometry(&states[1], own == PART(PRE_RASTERIZATION_SHADERS));
    vary_fragment(&states[1], own == PART(FRAGMENT_SHADER));
    vary_output(&states[1], own == PART(FRAGMENT_OUTPUT_INTERFACE));
    const struct pipeline *pipelines[] = {scene_pipeline(t, scene, &states[0]),
                                          scene_pipeline(t, scene, &states[1])};
    for (uint32_t row = 0; row < 3; row++) {
        pipeline_bind(t, pipelines[row % 2]);
        scene_draw(t, scene, &states[row % 2]);
    }
    scene_check(t, scene);
}

CASE("graphicsPipelineLibrary.exchange.{part}.{link}", libraries_serve_twice,
     .rule = "pipelines-library", .axes = {{"part", parts}, {"link", links}});

static VkPipelineLayout layout_without(struct test *t, const VkDescriptorSetLayout *sets,
                                       uint32_t absent, VkPipelineLayoutCreateFlags flags)
{
    VkDescriptorSetLayout known[MAX_SETS];
    for (uint32_t i = 0; i < MAX_SETS; i++)
        known[i] = i == absent ? VK_NULL_HANDLE : sets[i];
    const VkPipelineLayoutCreateInfo info = {VK_STRUCTURE_TYPE_PIPELINE_LAYOUT_CREATE_INFO, NULL,
                                             flags, MAX_SETS, known};
    VkPipelineLayout layout;
    VK(t, CreatePipelineLayout, t->device, &info, NULL, &layout);
    DESTROY_LATER(t, DestroyPipelineLayout, layout);
    return layout;
}

/* Each shader's library lacks the layout of the other's set, so it cannot count the dynamic offsets
 * that come before its own. Set 2 is empty, and its place in the binding is null. */
static void sets_are_independent(struct test *t)
{
    enum { FRAGMENT_SET, VERTEX_SET, GAP, COMMON_SET, APART_BYTES = 256 };
    static const VkShaderStageFlags stages[] = {
        VK_SHADER_STAGE_FRAGMENT_BIT, VK_SHADER_STAGE_VERTEX_BIT, 0, VK_SHADER_STAGE_ALL_GRAPHICS};
    uint32_t words[APART_BYTES];
    for (uint32_t i = 0; i < LENGTH(words); i++)
        words[i] = scramble(i);
    struct buffer *buffer =
        buffer_create(t, FROM_ARRAY(words), .usage = VK_BUFFER_USAGE_UNIFORM_BUFFER_BIT);
    const bool is_dynamic = param(t, "type") == VK_DESCRIPTOR_TYPE_UNIFORM_BUFFER_DYNAMIC;
    VkDescriptorSetLayout layouts[MAX_SETS] = {[GAP] = empty_set_layout(t)};
    VkDescriptorSet sets[MAX_SETS] = {0};
    for (uint32_t i = 0; i < MAX_SETS; i++) {
        if (i == GAP)
            continue;
        const struct descriptor one = {param(t, "type"), buffer, is_dynamic ? 0 : i * APART_BYTES,
                                       16, .stages = stages[i]};
        const struct bindings *set = bindings_create(t, one);
        layouts[i] = set->layout;
        sets[i] = set->set;
    }

    struct library_plan plan = *(const struct library_plan *)param_data(t, "link");
    const VkFlags independent = VK_PIPELINE_LAYOUT_CREATE_INDEPENDENT_SETS_BIT_EXT;
    plan.geometry_layout = layout_without(t, layouts, FRAGMENT_SET, independent);
    plan.fragment_layout = layout_without(t, layouts, VERTEX_SET, independent);
    VkPipelineLayout whole =
        layout_without(t, layouts, UINT32_MAX, param(t, "link") ? 0 : independent);
    replay_through_libraries(t, &plan);
    struct pass *pass = probe_pass_create(t, 1);
    pass_begin(t, pass);
    const uint32_t offsets[] = {FRAGMENT_SET * APART_BYTES, VERTEX_SET * APART_BYTES,
                                COMMON_SET * APART_BYTES};
    t->vk->CmdBindDescriptorSets(t->cmd, VK_PIPELINE_BIND_POINT_GRAPHICS, whole, 0, MAX_SETS, sets,
                                 is_dynamic ? LENGTH(offsets) : 0, offsets);
    draw(t,
         pipeline_create(t, .pass = pass, .vertex = "pipelines/sets.vert",
                         .fragment = "pipelines/sets.frag", .layout = whole),
         3);
    pass_end(t, pass);
    const uint32_t expected[] = {words[offsets[1] / 4], words[offsets[2] / 4],
                                 words[offsets[0] / 4], words[offsets[2] / 4]};
    expect_words(
        t, image_read_bytes(t, pass->color[0]), expected, LENGTH(expected),
        "what the vertex stage read from sets 1 and 3, and the fragment stage from sets 0 and 3");
}

static const struct variant buffer_types[] = {
    {"plain", VK_DESCRIPTOR_TYPE_UNIFORM_BUFFER},
    {"dynamic", VK_DESCRIPTOR_TYPE_UNIFORM_BUFFER_DYNAMIC},
    {0}};
/* An optimizing link may bring a layout whose sets are not independent. */
static const struct variant layout_links[] = {
    PLAN("fast", APART),
    PLAN("optimized", APART, OPTIMIZED),
    {"overridden", true, NULL, &(const struct library_plan){APART, OPTIMIZED}},
    {0}};
CASE("graphicsPipelineLibrary.independent_sets.{type}.{link}", sets_are_independent,
     .rule = "VkPipelineLayoutCreateFlagBits",
     .axes = {{"type", buffer_types}, {"link", layout_links}});

static void linked(struct test *t)
{
    replay_through_libraries(t, param_data(t, "link"));
    replay_source(t);
}

#define REPLAYED(name, sources, ...)                                                               \
    {                                                                                              \
        name, 0, NULL, &(const struct library_plan){__VA_ARGS__}, sources                          \
    }
static const struct variant replays[] = {
    REPLAYED(
        "fast",
        "depthClamp.range.shader_depth.d16 dualSrcBlend.alone.src1_color "
        "alphaToOne.after_coverage.4x sampleRateShading.min_sample_shading.4x "
        "logicOp.switches_blending_off "
        "stippledBresenhamLines.strip_and_list multiViewport.each.static multiview.mask.gaps.* "
        "vertexAttributeInstanceRateZeroDivisor.direct "
        "tessellationShader.origin.lower_left.quads.cw "
        "geometryShader.input.triangle_strip_adjacency.restart "
        "shaderInputAttachmentArrayDynamicIndexing.input.fragment "
        "extendedDynamicState.stencil_face.each_value "
        "vertexInputDynamicState.layouts",
        APART),
    REPLAYED("optimized",
             "shaderClipDistance.each.all_stages.triangle sampleRateShading.qualifier.4x "
             "independentBlend.everything.gaps maintenance4.narrower_inputs "
             "shaderUniformBufferArrayDynamicIndexing.read.dynamic.vertex "
             "extendedDynamicState2.discard.each_value",
             APART, OPTIMIZED),
    REPLAYED("no_vertex_input", "taskShader.draw.count_above_maximum", "[P][F][O]"),
    REPLAYED("no_fragment_parts", "vertexPipelineStoresAndAtomics.rasterizer_discard", "[V][P]"),
    {0},
};
CASE("graphicsPipelineLibrary.{link}.{source}", linked, .rule = "pipelines-graphics-subsets",
     .axes = {{"link", replays}});
