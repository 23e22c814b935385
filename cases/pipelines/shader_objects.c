/* shaderObject: stages are created and bound one by one, and all state comes from commands. */
#include "cases/dynamic/scene.h"
#include "framework/replay.h"
#include "framework/shader_object.h"
#include "framework/vkfeat.h"

enum stage { VERTEX, CONTROL, EVALUATION, GEOMETRY, FRAGMENT, STAGES };
enum { MOST_DRAWS = 16 };

#define BIT(stage) ((VkShaderStageFlagBits)(1U << (stage)))

/* What shaders/pipelines/trail.glsl should leave in the pixel of each draw. */
struct trails {
    struct pass *pass;
    struct pipeline_state *state;
    uint32_t digits[STAGES]; /* of the bound shaders; 0: none */
    uint32_t count, expected[MOST_DRAWS];
};

static VkShaderCreateInfoEXT describe(struct test *t, enum stage stage, VkShaderStageFlags next,
                                      uint32_t digit)
{
    static const char *const endings[] = {"vert", "tesc", "tese", "geom", "frag"};
    const char *name = test_format(t, "pipelines/trail.%s", endings[stage]);
    return with_constant(t, shader_describe(t, name, BIT(stage), next, NULL), digit);
}

/* A pipeline leaves the trail 0x11. */
static struct pipeline *trail_pipeline(struct test *t, struct trails *trails)
{
    return pipeline_create(t, .pass = trails->pass, .vertex = "pipelines/trail.vert",
                           .fragment = "pipelines/trail.frag", .adjust = keep_pipeline_state,
                           .adjust_data = (void *)&trails->state);
}

static struct trails *trails_begin_unset(struct test *t, struct pipeline **pipeline)
{
    struct trails *trails = NEW(t, struct trails, 1);
    trails->pass = pass_create(t, .width = MOST_DRAWS, .color = {{VK_FORMAT_R32_UINT}},
                               .dynamic_rendering = true);
    *pipeline = trail_pipeline(t, trails);
    trails->state->viewports[0] = (VkViewport){0, 0, MOST_DRAWS, 1, 0, 1};
    trails->state->tessellation.patchControlPoints = 3;
    pass_begin(t, trails->pass);
    shaders_unbind_graphics(t, t->cmd);
    return trails;
}

static struct trails *trails_begin(struct test *t, struct pipeline **pipeline)
{
    struct trails *trails = trails_begin_unset(t, pipeline);
    shader_state_set(t, trails->state);
    return trails;
}

static void bind(struct test *t, struct trails *trails, enum stage stage, VkShaderEXT shader,
                 uint32_t digit)
{
    t->vk->CmdBindShadersEXT(t->cmd, 1, &(VkShaderStageFlagBits){BIT(stage)}, &shader);
    trails->digits[stage] = digit;
}

static void draw_trail(struct test *t, struct trails *trails)
{
    t->vk->CmdSetPrimitiveTopology(t->cmd, trails->digits[CONTROL]
                                               ? VK_PRIMITIVE_TOPOLOGY_PATCH_LIST
                                               : VK_PRIMITIVE_TOPOLOGY_TRIANGLE_LIST);
    t->vk->CmdSetScissorWithCount(t->cmd, 1, &(VkRect2D){{(int32_t)trails->count, 0}, {1, 1}});
    t->vk->CmdDraw(t->cmd, 3, 1, 0, 0);
    uint32_t *trail = &trails->expected[trails->count++];
    for (uint32_t stage = 0; stage < STAGES; stage++)
        *trail = trails->digits[stage] ? *trail * 16 + trails->digits[stage] : *trail;
}

static void trails_check(struct test *t, const struct trails *trails)
{
    pass_end(t, trails->pass);
    expect_words(t, image_read_bytes(t, trails->pass->color[0]), trails->expected, MOST_DRAWS,
                 "a word for each draw, with a hexadecimal digit for each shader that ran");
}

/* Two unlinked shaders for each stage, all from one call. One binding changes between draws. */
static void stages_change_one_by_one(struct test *t)
{
    static const VkShaderStageFlags next[STAGES] = {BIT(CONTROL) | BIT(GEOMETRY) | BIT(FRAGMENT),
                                                    BIT(EVALUATION), BIT(GEOMETRY) | BIT(FRAGMENT),
                                                    BIT(FRAGMENT)};
    VkShaderCreateInfoEXT infos[2 * STAGES];
    VkShaderEXT shaders[2 * STAGES];
    for (uint32_t i = 0; i < LENGTH(infos); i++)
        infos[i] = describe(t, i % STAGES, next[i % STAGES], i + 2);
    shaders_create(t, LENGTH(infos), infos, shaders);

    struct trails *trails = trails_begin(t, &(struct pipeline *){NULL});
    static const uint32_t order[] = {VERTEX,           FRAGMENT,          GEOMETRY,
                                     CONTROL,          EVALUATION,        STAGES + EVALUATION,
                                     STAGES + VERTEX,  STAGES + GEOMETRY, STAGES + CONTROL,
                                     STAGES + FRAGMENT};
    for (uint32_t i = 0; i < LENGTH(order); i++) {
        bind(t, trails, order[i] % STAGES, shaders[order[i]], order[i] + 2);
        if (order[i] != VERTEX && order[i] != CONTROL)
            draw_trail(t, trails);
    }
    bind(t, trails, GEOMETRY, VK_NULL_HANDLE, 0);
    draw_trail(t, trails);
    t->vk->CmdBindShadersEXT(t->cmd, 2, (VkShaderStageFlagBits[]){BIT(EVALUATION), BIT(CONTROL)},
                             NULL);
    trails->digits[CONTROL] = trails->digits[EVALUATION] = 0;
    draw_trail(t, trails);
    trails_check(t, trails);
}

CASE("shaderObject.exchange_stages", stages_change_one_by_one, .rule = "vkCmdBindShadersEXT",
     .needs = "dynamicRendering tessellationShader geometryShader");

/* Linked shaders may be created and bound in any order. A pipeline unbinds all of them, the stage
 * that it lacks too, and they unbind it. */
static void alternate_with_a_pipeline(struct test *t)
{
    static const enum stage stages[] = {FRAGMENT, VERTEX, GEOMETRY};
    VkShaderCreateInfoEXT infos[] = {describe(t, FRAGMENT, 0, 2),
                                     describe(t, VERTEX, BIT(GEOMETRY), 3),
                                     describe(t, GEOMETRY, BIT(FRAGMENT), 4)};
    VkShaderEXT shaders[LENGTH(infos)];
    for (uint32_t i = 0; i < LENGTH(infos); i++)
        infos[i].flags = VK_SHADER_CREATE_LINK_STAGE_BIT_EXT;
    shaders_create(t, LENGTH(infos), infos, shaders);

    struct pipeline *pipeline;
    struct trails *trails = trails_begin(t, &pipeline);
    for (uint32_t round = 0; round < 2; round++) {
        for (uint32_t i = 0; i < LENGTH(infos); i++)
            bind(t, trails, stages[i], shaders[i], i + 2);
        shader_state_set(t, trails->state);
        draw_trail(t, trails);

        pipeline_bind(t, pipeline);
        pass_set_viewport(t, trails->pass);
        t->vk->CmdSetScissor(t->cmd, 0, 1, &(VkRect2D){{(int32_t)trails->count, 0}, {1, 1}});
        t->vk->CmdDraw(t->cmd, 3, 1, 0, 0);
        trails->expected[trails->count++] = 0x11;
    }
    trails_check(t, trails);
}

CASE("shaderObject.beside_pipelines.graphics", alternate_with_a_pipeline,
     .rule = "shaders-objects-pipeline-interaction", .needs = "dynamicRendering geometryShader");

#define IS(state) VK_DYNAMIC_STATE_##state

static void set_states(struct test *t, const struct trails *trails, const struct state_list *list)
{
    for (uint32_t i = 0; i < list->count; i++)
        pipeline_state_set(t->vk, t->cmd, trails->state, list->states[i]);
}

/* State that cannot matter is never set: nearly all while primitives are discarded, and then that
 * of lines, of patches, and of whatever is switched off. */
static void needless_state_stays_unset(struct test *t)
{
    static const struct state_list always =
        STATE_LIST(IS(VIEWPORT_WITH_COUNT), IS(RASTERIZER_DISCARD_ENABLE), IS(VERTEX_INPUT_EXT),
                   IS(PRIMITIVE_RESTART_ENABLE));
    static const struct state_list rasterizing = STATE_LIST(
        IS(RASTERIZER_DISCARD_ENABLE), IS(RASTERIZATION_SAMPLES_EXT), IS(SAMPLE_MASK_EXT),
        IS(ALPHA_TO_COVERAGE_ENABLE_EXT), IS(POLYGON_MODE_EXT), IS(CULL_MODE), IS(FRONT_FACE),
        IS(DEPTH_TEST_ENABLE), IS(DEPTH_WRITE_ENABLE), IS(DEPTH_BIAS_ENABLE),
        IS(STENCIL_TEST_ENABLE), IS(COLOR_BLEND_ENABLE_EXT), IS(COLOR_WRITE_MASK_EXT));
    const VkShaderCreateInfoEXT infos[] = {describe(t, VERTEX, BIT(FRAGMENT), 2),
                                           describe(t, FRAGMENT, 0, 3)};
    VkShaderEXT shaders[LENGTH(infos)];
    shaders_create(t, LENGTH(infos), infos, shaders);
    struct trails *trails = trails_begin_unset(t, &(struct pipeline *){NULL});
    bind(t, trails, VERTEX, shaders[0], 2);
    bind(t, trails, FRAGMENT, shaders[1], 3);

    trails->state->raster.rasterizerDiscardEnable = VK_TRUE;
    set_states(t, trails, &always);
    draw_trail(t, trails);
    trails->expected[0] = 0;
    trails->state->raster.rasterizerDiscardEnable = VK_FALSE;
    set_states(t, trails, &rasterizing);
    draw_trail(t, trails);
    trails_check(t, trails);
}

CASE("shaderObject.least_state", needless_state_stays_unset, .rule = "shaders-objects-state",
     .needs = "dynamicRendering");

struct constant_writer {
    struct buffer *answer;
    struct pipeline *pipeline; /* writes 1 */
    VkShaderCreateInfoEXT info;
    VkShaderEXT shader; /* writes 2 */
};

static struct constant_writer writer_create(struct test *t)
{
    struct constant_writer writer = {
        buffer_create(t, .size = 4, .usage = VK_BUFFER_USAGE_STORAGE_BUFFER_BIT)};
    struct bindings *set = bindings_create(t, storage_buffer(writer.answer));
    writer.pipeline = pipeline_create(t, .compute = "common/constant.comp", .bindings = set,
                                      .constants = WORDS(1));
    writer.info = with_constant(
        t, shader_describe(t, "common/constant.comp", VK_SHADER_STAGE_COMPUTE_BIT, 0, set), 2);
    shaders_create(t, 1, &writer.info, &writer.shader);
    return writer;
}

static void bind_compute(struct test *t, VkShaderEXT shader)
{
    t->vk->CmdBindShadersEXT(t->cmd, 1, &(VkShaderStageFlagBits){VK_SHADER_STAGE_COMPUTE_BIT},
                             &shader);
}

static void expect_written(struct test *t, const struct constant_writer *writer, uint32_t value,
                           const char *after)
{
    t->vk->CmdDispatch(t->cmd, 1, 1, 1);
    expect_equal(t, *(uint32_t *)buffer_read(t, writer->answer), value,
                 "the constant written after %s", after);
}

static void later_compute_binding_counts(struct test *t)
{
    const struct constant_writer writer = writer_create(t);
    pipeline_bind(t, writer.pipeline);
    bind_compute(t, writer.shader);
    expect_written(t, &writer, 2, "a pipeline and then a shader");
    pipeline_bind(t, writer.pipeline);
    bind_compute(t, writer.shader);
    pipeline_bind(t, writer.pipeline);
    expect_written(t, &writer, 1, "a pipeline, a shader and the pipeline again");
    pipeline_bind(t, writer.pipeline);
    bind_compute(t, writer.shader);
    if (t->snapshot->queue_families[t->queue_family].queueFlags & VK_QUEUE_GRAPHICS_BIT)
        shaders_unbind_graphics(t, t->cmd);
    expect_written(t, &writer, 2, "a shader and the unbinding of the graphics stages");
}

CASE("shaderObject.beside_pipelines.compute", later_compute_binding_counts,
     .rule = "shaders-objects-pipeline-interaction");

static void binary_is_whole_and_constant(struct test *t)
{
    enum { SPARE = 64, FILLING = 0xa5 };
    const struct constant_writer writer = writer_create(t);
    VkShaderCreateInfoEXT binary = writer.info;
    shader_use_binary(t, writer.shader, &binary);
    if (!expect(t, binary.codeSize > 0, "the binary has no bytes"))
        return;

    const size_t room = binary.codeSize + SPARE;
    uint8_t *filled = memset(NEW(t, uint8_t, room), FILLING, room);
    uint8_t *bytes = memset(NEW(t, uint8_t, room), FILLING, room);
    size_t size = binary.codeSize - 1;
    expect_equal(t, VK(t, GetShaderBinaryDataEXT, t->device, writer.shader, &size, bytes),
                 VK_INCOMPLETE, "the result with one byte too few");
    expect_bytes(t, bytes, filled, room, "the memory that was one byte too small");
    size = room;
    expect_equal(t, VK(t, GetShaderBinaryDataEXT, t->device, writer.shader, &size, bytes),
                 VK_SUCCESS, "the result with room to spare");
    expect_equal(t, size, binary.codeSize, "the size written with room to spare");
    expect_bytes(t, bytes, binary.pCode, binary.codeSize, "the binary of a second call");
    expect_bytes(t, bytes + binary.codeSize, filled, SPARE, "the bytes after the binary");

    VkShaderEXT copy;
    shaders_create(t, 1, &binary, &copy);
    pipeline_bind(t, writer.pipeline);
    bind_compute(t, copy);
    expect_written(t, &writer, 2, "binding a shader made from the binary");
}

CASE("shaderObject.binary_data", binary_is_whole_and_constant, .rule = "vkGetShaderBinaryDataEXT");

static void lacks_a_fragment_shader(struct test *t)
{
    replay_through_shader_objects(t, 0);
    scene_check_depth_only(t);
}

CASE("shaderObject.no_fragment_shader", lacks_a_fragment_shader, .rule = "shaders-objects-state",
     .needs = "dynamicRendering optional:depthClipEnable");

static void with_shader_objects(struct test *t)
{
    replay_through_shader_objects(t, param(t, "way"));
    replay_source(t);
}

static const struct variant ways[] = {
    {"unlinked", 0, "optional:depthClipEnable",
     .sources =
         "extendedDynamicState.together.1x extendedDynamicState3SampleMask.mask.each_value "
         "extendedDynamicState.topology.triangles "
         "extendedDynamicState2.restart.lines "
         "extendedDynamicState.viewports.several extendedDynamicState2PatchControlPoints.changes "
         "vertexInputDynamicState.layouts vertexInputDynamicState.later_stride "
         "dualSrcBlend.alone.src1_color independentBlend.everything.gaps sampleRateShading.id.4x "
         "vertexAttributeInstanceRateZeroDivisor.indirect "
         "tessellationShader.origin.lower_left.quads.cw "
         "multiDrawIndirect.secondary.indexed16 wideLines.level.static.x_major "
         "vertexPipelineStoresAndAtomics.rasterizer_discard pushDescriptor.bind_points.combined "
         "meshShader.draw.direct taskShader.draw.count_above_maximum "
         "transformFeedback.geometry.line_strip "
         "computeFullSubgroups.required_size shaderOutputLayer.extension.vertex.array.triangle"},
    {"linked", SHADERS_LINKED,
     .sources =
         "shaderClipDistance.each.all_stages.triangle "
         "shaderTessellationAndGeometryPointSize.all_stages "
         "geometryShader.switched.all_stages.triangle tessellationShader.uniform_levels.triangles "
         "maintenance4.narrower_inputs sampleRateShading.qualifier.4x"},
    {"binary", SHADERS_FROM_BINARY,
     .sources = "shaderUniformBufferArrayDynamicIndexing.read.dynamic.*"},
    {"linked_binary", SHADERS_LINKED | SHADERS_FROM_BINARY,
     .sources = "shaderCullDistance.with_clip.all_stages.line taskShader.draw.count_above_maximum"},
    /* Without depthClipEnable, depth is clipped unless it is clamped. */
    {"default_clipping", 0, .sources = "extendedDynamicState.depth_write.each_value"},
    {"lines", 0, "literal:VK_EXT_line_rasterization",
     .sources = "stippledBresenhamLines.strip_and_list"},
    {0},
};

/* The feature itself brings the commands of these. */
CASE("shaderObject.{way}.{source}", with_shader_objects, .rule = "shaders-objects",
     .needs = "dynamicRendering",
     .replaces = "extendedDynamicState* optional:extendedDynamicState* vertexInputDynamicState",
     .axes = {{"way", ways}});
CASE("shaderObject.among_pipelines.{source}", with_shader_objects,
     .rule = "shaders-objects-pipeline-interaction",
     .needs = "dynamicRendering optional:depthClipEnable",
     .sources = "extendedDynamicState.stencil_op.across_pipelines "
                "geometryShader.switched.geometry.triangle "
                "vertexInputDynamicState.across_pipelines",
     .axes = {{"way", (const struct variant[]){{"mixed", SHADERS_AMONG_PIPELINES}, {0}}}});
