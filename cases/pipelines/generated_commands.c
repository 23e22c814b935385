/* deviceGeneratedCommands and dynamicGeneratedPipelineLayout. */
#include "cases/draws/capture.h"
#include "cases/pipelines/generation.h"
#include "cases/rays/ray_pipeline.h"

enum { SLOTS = 2 * SEQUENCES };

/* Dispatches or ray traces, for shaders/pipelines/generated_slots.glsl. */
struct launches {
    struct generation generation;
    struct buffer *slots;
    struct uvec4 expected[SLOTS];
};

static struct launches *launches_create(struct test *t, VkIndirectCommandsTokenTypeEXT action)
{
    struct launches *l = NEW(t, struct launches, 1);
    l->slots =
        buffer_create(t, FROM_ARRAY(l->expected), .usage = VK_BUFFER_USAGE_STORAGE_BUFFER_BIT);
    l->generation =
        (struct generation){param(t, "way") & ~(BINDS_VERTICES | BINDS_INDICES), .action = action,
                            .desc.bindings = bindings_create(t, storage_buffer(l->slots))};
    return l;
}

/* Gives a sequence its slot, and returns its size. One is empty. */
static VkDispatchIndirectCommand plan_launch(struct launches *l, uint32_t s, uint32_t shader)
{
    const VkDispatchIndirectCommand size = {s == 2 ? 0 : 1 + s, 1 + s % 2, 3 - s % 3};
    const uint32_t slot = l->generation.sequences[s].word = (5 * s + 3) % SLOTS;
    if (size.x && s < sequences_executed(l->generation.options))
        l->expected[slot] =
            (struct uvec4){{size.x * size.y * size.z, sequence_index(l->generation.options, s),
                            KEPT + shader, size.x << 16 | size.y << 8 | size.z}};
    return size;
}

static void launches_check(struct test *t, struct launches *l)
{
    generation_run(t, &l->generation);
    expect_words(
        t, buffer_read(t, l->slots), (const uint32_t *)l->expected, sizeof l->expected / 4,
        "four words for each pushed slot: workgroups or rays that ran, the sequence, the shader, "
        "and the size");
}

static void dispatches(struct test *t)
{
    struct launches *l = launches_create(t, TOKEN(DISPATCH));
    l->generation.desc.compute = "pipelines/generated.comp";
    for (uint32_t s = 0; s < SEQUENCES; s++)
        l->generation.sequences[s].action.dispatch = plan_launch(
            l, s, shader_constant(l->generation.options, s, VK_SHADER_STAGE_COMPUTE_BIT));
    launches_check(t, l);
}

/* The sequences take two generation shaders in turn, from binding tables of their own. */
static void traces(struct test *t)
{
    static const struct ray_group groups[] = {{"pipelines/generated.rgen"},
                                              {"pipelines/generated.rgen", .constant = 1}};
    struct launches *l = launches_create(t, TOKEN(TRACE_RAYS2));
    l->generation.ray_pipeline = ray_pipeline_create(
        t, &(struct ray_pipeline_desc){groups, LENGTH(groups), 1, l->generation.desc.bindings,
                                       structure_set_create(t, false)});
    const uint8_t *handles =
        group_handles(t, l->generation.ray_pipeline->handle, 0, LENGTH(groups));
    for (uint32_t s = 0; s < SEQUENCES; s++) {
        const uint32_t group = s % LENGTH(groups);
        const VkStridedDeviceAddressRegionKHR table = binding_table(t, handles, &group, 1, 0, 0);
        const VkDispatchIndirectCommand size = plan_launch(l, s, group);
        l->generation.sequences[s].action.rays = (VkTraceRaysIndirectCommand2KHR){
            table.deviceAddress, table.size, .width = size.x, .height = size.y, .depth = size.z};
    }
    launches_check(t, l);
}

enum {
    WIDTH = 128,
    ROWS = 4,
    BLOCK = 16 /* columns of a sequence */,
    RECORDS = 3,
    MAX_DRAWS = 2,
    VERTEX_OFFSET = 2
};

struct drawing {
    struct generation generation;
    bool indexed, counted;
    struct uvec4 expected[ROWS][WIDTH];
    struct uvec4 outputs[WIDTH]; /* of the vertex shader, in order */
    uint32_t output_count;
};

/* Without the token, vertex n has column n. With it, each sequence has a buffer that gives vertex n
 * the column n + 1, in a stride of its own. */
static void provide_vertices(struct test *t, struct sequence *sequence, uint32_t s)
{
    const uint32_t spacing = 1 + s % 3;
    uint32_t columns[3 * WIDTH + 1] = {0};
    for (uint32_t n = 0; n < WIDTH; n++)
        columns[1 + n * spacing] = n + 1;
    sequence->vertices = (VkBindVertexBufferIndirectCommandEXT){
        address_of_copy(t, columns, sizeof columns, VK_BUFFER_USAGE_VERTEX_BUFFER_BIT) + 4,
        sizeof columns - 4, 4 * spacing};
}

/* Without the token, index n is n. With it, index n is n + 3, in 16 and 32 bits by turns. */
static void provide_indices(struct test *t, struct sequence *sequence, uint32_t s, bool dxgi)
{
    enum { DXGI_R32_UINT = 42, DXGI_R16_UINT = 57 };
    uint16_t narrow[WIDTH + 1] = {0};
    uint32_t wide[WIDTH + 1] = {0};
    for (uint32_t n = 0; n < WIDTH; n++)
        wide[1 + n] = narrow[1 + n] = (uint16_t)(n + 3);
    const uint32_t size = s % 2 ? 4 : 2,
                   type = dxgi ? (s % 2 ? DXGI_R32_UINT : DXGI_R16_UINT) : s % 2;
    sequence->indices = (VkBindIndexBufferIndirectCommandEXT){
        address_of_copy(t, s % 2 ? (void *)wide : narrow, (size_t)size * (WIDTH + 1),
                        VK_BUFFER_USAGE_INDEX_BUFFER_BIT) +
            size,
        size * WIDTH, type};
}

static void model_draw(struct drawing *d, uint32_t s, uint32_t record, VkDrawIndirectCommand draw)
{
    const uint32_t options = d->generation.options, word = d->generation.sequences[s].word;
    const uint32_t shaders = shader_constant(options, s, VK_SHADER_STAGE_VERTEX_BIT) +
                             (shader_constant(options, s, VK_SHADER_STAGE_FRAGMENT_BIT) << 4);
    for (uint32_t i = 0; i < draw.vertexCount * draw.instanceCount; i++) {
        uint32_t vertex = draw.firstVertex + i % draw.vertexCount;
        vertex += (d->indexed ? VERTEX_OFFSET : 0) + (options & BINDS_INDICES ? 3 : 0);
        d->expected[draw.firstInstance + i / draw.vertexCount]
                   [vertex + (options & BINDS_VERTICES ? 1 : 0)] = (struct uvec4){
            {vertex, sequence_index(options, s) + (options & NUMBERED ? record << 8 : 0),
             word << 16 | word, KEPT + shaders}};
        d->outputs[d->output_count++] = (struct uvec4){{vertex, s, word, KEPT}};
    }
}

/* Unless the order is free, the last sequence draws over part of the first. */
static void describe_sequence(struct test *t, struct drawing *d, uint32_t s)
{
    const uint32_t options = d->generation.options;
    struct sequence *sequence = &d->generation.sequences[s];
    sequence->word = 0x100 + 7 * s;
    provide_vertices(t, sequence, s);
    provide_indices(t, sequence, s, options & DXGI_INDICES);
    const uint32_t start = s == SEQUENCES - 1 && !(options & UNORDERED) ? 0 : s * BLOCK;
    const uint32_t count = d->counted ? (s + 1) % (RECORDS + 1) : 1;
    struct {
        uint32_t words[6];
    } records[RECORDS];
    for (uint32_t r = 0; r < RECORDS; r++) {
        const VkDrawIndirectCommand draw = {2 + (s + r + 1) % 3, 1 + (s + r) % 2, start + 5 * r,
                                            test_enabled(t, "drawIndirectFirstInstance") ? s % 3
                                                                                         : 0};
        sequence->action.indexed =
            (VkDrawIndexedIndirectCommand){draw.vertexCount, draw.instanceCount, draw.firstVertex,
                                           VERTEX_OFFSET, draw.firstInstance};
        if (!d->indexed)
            sequence->action.draw = draw;
        memcpy(&records[r], &sequence->action, sizeof records[r]);
        if (r < MIN(count, MAX_DRAWS) && s < sequences_executed(options))
            model_draw(d, s, r, draw);
    }
    memcpy(&sequence->action, &records[0], sizeof records[0]);
    if (d->counted)
        sequence->action.counted = (VkDrawIndirectCountIndirectCommandEXT){
            address_of_copy(t, records, sizeof records, VK_BUFFER_USAGE_INDIRECT_BUFFER_BIT),
            sizeof *records, count};
}

static struct pass *drawing_pass(struct test *t, uint32_t options)
{
    return pass_create(t, .width = WIDTH, .height = ROWS, .color = {{VK_FORMAT_R32G32B32A32_UINT}},
                       .dynamic_rendering = options & ANY_SHADER_OBJECTS);
}

static void run_and_compare(struct test *t, struct drawing *d, const char *first_word)
{
    generation_run(t, &d->generation);
    expect_words(
        t, image_read_bytes(t, d->generation.desc.pass->color[0]), (const uint32_t *)d->expected,
        sizeof d->expected / 4,
        "four words for each of %d columns: %s, the sequence, its pushed word, and its shaders",
        WIDTH, first_word);
}

static void check_captured(struct test *t, const struct drawing *d)
{
    struct captured captured = captured_read(t, d->generation.captured);
    captured.offset = d->output_count * sizeof *d->outputs;
    expect_words(
        t, captured.words, (const uint32_t *)d->outputs, captured.offset / 4,
        "four words for each captured point: the vertex, the sequence, and two pushed words");
    expect_no_more(t, &captured);
}

static const char *vertex_shader(uint32_t options)
{
    return options & CAPTURED   ? "pipelines/generated.captured.vert"
           : options & NUMBERED ? "pipelines/generated.numbered.vert"
                                : "pipelines/generated.plain.vert";
}

static void draws(struct test *t)
{
    const VkIndirectCommandsTokenTypeEXT action = param(t, "draw");
    struct drawing *d = NEW(t, struct drawing, 1);
    d->indexed = action == TOKEN(DRAW_INDEXED) || action == TOKEN(DRAW_INDEXED_COUNT);
    d->counted = action == TOKEN(DRAW_COUNT) || action == TOKEN(DRAW_INDEXED_COUNT);
    const uint32_t options = param(t, "way") & ~(d->indexed ? 0 : BINDS_INDICES);
    struct pass *pass = drawing_pass(t, options);
    uint32_t identity[WIDTH];
    for (uint32_t n = 0; n < WIDTH; n++)
        identity[n] = n;
    d->generation = (struct generation){
        options,
        d->counted ? MAX_DRAWS : 0,
        action,
        *PIPELINE_DESC(.pass = pass, .vertex = vertex_shader(options),
                       .fragment = "pipelines/generated.frag",
                       .state.topology = VK_PRIMITIVE_TOPOLOGY_POINT_LIST,
                       .state.vertex_bindings = {{4}, {4}},
                       .state.attributes = {{VK_FORMAT_R32_UINT, VERTEX_BINDING},
                                            {VK_FORMAT_R32_UINT, 0}},
                       .state.dynamic = {VK_DYNAMIC_STATE_VERTEX_INPUT_BINDING_STRIDE}),
        buffer_create(t, FROM_ARRAY(identity), .usage = VK_BUFFER_USAGE_VERTEX_BUFFER_BIT),
        index_buffer_create(t, VK_INDEX_TYPE_UINT16, identity, WIDTH),
        options & CAPTURED ? capture_buffer(t, sizeof d->outputs) : NULL};
    for (uint32_t s = 0; s < SEQUENCES; s++)
        describe_sequence(t, d, s);
    run_and_compare(t, d, "the vertex");
    if (options & CAPTURED)
        check_captured(t, d);
}

/* With a count, the second record reaches further than the first, and the third must not run. */
static void mesh_draws(struct test *t)
{
    const bool counted = param(t, "draw") == TOKEN(DRAW_MESH_TASKS_COUNT);
    struct drawing *d = NEW(t, struct drawing, 1);
    struct pass *pass = drawing_pass(t, 0);
    d->generation = (struct generation){
        param(t, "way"), counted ? MAX_DRAWS : 0, param(t, "draw"),
        *PIPELINE_DESC(.pass = pass, .mesh = "pipelines/generated.mesh",
                       .task = param(t, "way") & WITH_TASK ? "pipelines/generated.task" : NULL,
                       .fragment = "pipelines/generated.frag")};
    for (uint32_t s = 0; s < SEQUENCES; s++) {
        const VkDispatchIndirectCommand records[RECORDS] = {
            {1 + s, 1 + s % ROWS, 1}, {2 + s, 1, 1}, {BLOCK, ROWS, 1}};
        const uint32_t word = s * BLOCK, count = counted ? (s + 1) % (RECORDS + 1) : 1;
        d->generation.sequences[s] = (struct sequence){.word = word, .action.dispatch = records[0]};
        if (counted)
            d->generation.sequences[s].action.counted = (VkDrawIndirectCountIndirectCommandEXT){
                address_of_copy(t, records, sizeof records, VK_BUFFER_USAGE_INDIRECT_BUFFER_BIT),
                sizeof *records, count};
        const uint32_t shaders =
            0x11 * shader_constant(d->generation.options, s, VK_SHADER_STAGE_MESH_BIT_EXT);
        for (uint32_t r = 0; r < MIN(count, MAX_DRAWS); r++)
            for (uint32_t i = 0; i < records[r].x * records[r].y; i++)
                d->expected[i / records[r].x][word + i % records[r].x] =
                    (struct uvec4){{records[r].x, s, word << 16 | word, KEPT + shaders}};
    }
    run_and_compare(t, d, "the draw's width");
}

#define ROOT "deviceGeneratedCommands."
#define CHAINED "dynamicGeneratedPipelineLayout."
#define OBJECTS "shaderObject dynamicRendering"
#define BUFFERS (BINDS_VERTICES | BINDS_INDICES)
static const struct variant ways[] = {
    {ROOT "plain", 0},
    {ROOT "count", COUNTED},
    {ROOT "count_above_max", OVERCOUNTED},
    {ROOT "preprocessed", PREPROCESSED | COUNTED | BUFFERS},
    {ROOT "unordered", UNORDERED},
    {ROOT "vertex_buffers", BINDS_VERTICES},
    {ROOT "index_buffers", BINDS_INDICES},
    {ROOT "dxgi_index_buffers", BINDS_INDICES | DXGI_INDICES},
    {ROOT "pipeline_set", PIPELINE_SET | BUFFERS},
    {ROOT "preprocessed_set", PIPELINE_SET | PREPROCESSED},
    {ROOT "shader_set", SHADER_SET | BUFFERS, OBJECTS},
    {ROOT "bound_shaders", BOUND_SHADERS | BUFFERS, OBJECTS},
    {ROOT "conditional", CONDITIONAL, "conditionalRendering"},
    {ROOT "conditional_preprocessed", CONDITIONAL | PREPROCESSED, "conditionalRendering"},
    {ROOT "captured", CAPTURED | BUFFERS, "transformFeedback"},
    {ROOT "captured_preprocessed", CAPTURED | PREPROCESSED, "transformFeedback"},
    {ROOT "many", SPREAD},
    {ROOT "draw_index", NUMBERED, "shaderDrawParameters"},
    {CHAINED "plain", CHAINED_LAYOUT, "deviceGeneratedCommands"},
    {CHAINED "pipeline_set", CHAINED_LAYOUT | PIPELINE_SET | PREPROCESSED,
     "deviceGeneratedCommands"},
    {CHAINED "shader_set", CHAINED_LAYOUT | SHADER_SET, "deviceGeneratedCommands " OBJECTS},
    {0},
};
static const struct variant draw_tokens[] = {
    {"draw", TOKEN(DRAW)},
    {"indexed", TOKEN(DRAW_INDEXED)},
    {"draw_count", TOKEN(DRAW_COUNT), "multiDrawIndirect"},
    {"indexed_count", TOKEN(DRAW_INDEXED_COUNT), "multiDrawIndirect"},
    {0},
};

/* A way that only concerns buffers needs a command that reads them. Other shaders and long streams
 * cost the most, and get one kind of draw. */
static bool is_worth_running(const struct test_case *test_case)
{
    const int64_t options = case_variant(test_case, "way")->value;
    const struct variant *draw = case_variant(test_case, "draw");
    if (!draw)
        return options == 0 ||
               (options & ~(BUFFERS | DXGI_INDICES) && !(options & (CAPTURED | NUMBERED)));
    if (options & (PIPELINE_SET | ANY_SHADER_OBJECTS | SPREAD))
        return draw->value == TOKEN(DRAW_INDEXED);
    return (options & ~DXGI_INDICES) != BINDS_INDICES || strstr(draw->name, "indexed");
}

#define COMMON .rule = "vkCmdExecuteGeneratedCommandsEXT", .where = is_worth_running
CASE("{way}.dispatch", dispatches, COMMON, .needs = GENERATION_NEEDS, .axes = {{"way", ways}});
CASE("{way}.{draw}", draws, COMMON,
     .needs = GENERATION_NEEDS
     " VK_VERSION_1_3|extendedDynamicState optional:drawIndirectFirstInstance",
     .axes = {{"way", ways}, {"draw", draw_tokens}});

static const struct variant mesh_tokens[] = {
    {"mesh", TOKEN(DRAW_MESH_TASKS)},
    {"mesh_count", TOKEN(DRAW_MESH_TASKS_COUNT), "multiDrawIndirect"},
    {0}};
CASE(ROOT "{way}.{draw}", mesh_draws, .rule = "vkCmdExecuteGeneratedCommandsEXT",
     .needs = GENERATION_NEEDS " meshShader taskShader VK_VERSION_1_2",
     .axes = {{"way",
               (const struct variant[]){
                   {"plain", 0}, {"preprocessed", PREPROCESSED}, {"task", WITH_TASK}, {0}}},
              {"draw", mesh_tokens}});

static const struct variant ray_ways[] = {
    {"plain", 0}, {"preprocessed", PREPROCESSED | COUNTED}, {0}};
CASE(ROOT "{way}.rays", traces, .rule = "vkCmdExecuteGeneratedCommandsEXT",
     .needs = PIPELINE_NEEDS
     " maintenance5 rayTracingMaintenance1 rayTracingPipelineTraceRaysIndirect2",
     .axes = {{"way", ray_ways}});
