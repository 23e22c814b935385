/* vkCmdBindVertexBuffers2 and vkCmdSetVertexInputEXT. */
#include "framework/pipeline_state.h"
#include "framework/vkfeat.h"

enum { BUFFER_BYTES = 16384, RUN = 3 /* vertices or instances of a draw */, MOST_DRAWS = 32 };

/* Where attribute 0 should come from. */
struct feed {
    VkFormat format;
    uint32_t binding, start, offset, stride;
    VkVertexInputRate rate;
    uint32_t size; /* of the binding, where it cuts a draw short */
};

struct fetches {
    struct vertex_log *log;
    struct buffer *buffer;
    uint8_t bytes[BUFFER_BYTES];
    uint32_t count;
    struct feed feeds[MOST_DRAWS];
};

#define RGBA32 VK_FORMAT_R32G32B32A32_UINT
#define BY_INSTANCE VK_VERTEX_INPUT_RATE_INSTANCE
static const struct feed in_pipeline = {RGBA32, .binding = 1, .stride = 48};

static struct pipeline_desc describe(VkDynamicState first, VkDynamicState second)
{
    return *PIPELINE_DESC(.state.vertex_bindings = {[1] = {in_pipeline.stride}},
                          .state.attributes = {{in_pipeline.format, in_pipeline.binding}},
                          .state.dynamic = {first, second});
}

static struct fetches *begin(struct test *t, VkDynamicState first, VkDynamicState second)
{
    struct fetches *f = NEW(t, struct fetches, 1);
    for (uint32_t i = 0; i < BUFFER_BYTES; i++)
        f->bytes[i] = (uint8_t)scramble(i);
    f->buffer = buffer_create(t, FROM_ARRAY(f->bytes), .usage = VK_BUFFER_USAGE_VERTEX_BUFFER_BIT);
    const struct pipeline_desc desc = describe(first, second);
    f->log = vertex_log_begin(t, "uints", MOST_DRAWS * RUN, &desc);
    return f;
}

static void bind_static_pipeline(struct test *t, const struct fetches *f)
{
    struct pipeline_desc desc = describe(0, 0);
    desc.pass = f->log->pass;
    desc.vertex = "common/vertex_log.uints.vert";
    desc.fragment = "probe/result.frag";
    desc.state.topology = VK_PRIMITIVE_TOPOLOGY_POINT_LIST;
    pipeline_bind(t, pipeline_create_described(t, &desc));
}

/* Elements 1 to RUN. */
static void fetch(struct test *t, struct fetches *f, struct feed feed)
{
    const bool instanced = feed.rate == BY_INSTANCE;
    vertex_log_run(t, f->log, f->count * RUN, !instanced, instanced);
    t->vk->CmdDraw(t->cmd, instanced ? 1 : RUN, instanced ? RUN : 1, !instanced, instanced);
    f->feeds[f->count++] = feed;
}

static void check(struct test *t, const struct fetches *f)
{
    const struct uvec4 *logged = vertex_log_end(t, f->log);
    for (uint32_t i = 0; i < f->count * RUN; i++) {
        const struct feed *feed = &f->feeds[i / RUN];
        const uint32_t place = feed->offset + (i % RUN + 1) * feed->stride;
        const struct texel value =
            texel_decode(format_find(feed->format), f->bytes + feed->start + place);
        uint32_t words[4] = {0};
        for (uint32_t k = 0; k < 4 && !(feed->size && place >= feed->size); k++)
            words[k] = (uint32_t)value.v[k];
        expect_words(t, logged[i].v, words, 4,
                     "element %u of draw %u (%s, binding %u from byte %u, offset %u, stride %u)",
                     i % RUN + 1, i / RUN, enum_name("VkFormat", feed->format), feed->binding,
                     feed->start, feed->offset, feed->stride);
    }
}

static void bind_plainly(struct test *t, const struct fetches *f, struct feed feed)
{
    t->vk->CmdBindVertexBuffers(t->cmd, feed.binding, 1, &f->buffer->handle,
                                &(VkDeviceSize){feed.start});
}

/* Binding 1 is set alone or, every other time, between two neighbours that have other values. */
static void bind2(struct test *t, const struct fetches *f, struct feed feed, bool with_strides)
{
    const VkBuffer buffers[] = {f->buffer->handle, f->buffer->handle, f->buffer->handle};
    const VkDeviceSize starts[] = {64, feed.start, 128}, sizes[] = {16, feed.size, 16},
                       strides[] = {80, feed.stride, 96};
    const uint32_t first = f->count % 2;
    t->vk->CmdBindVertexBuffers2(t->cmd, first, first ? 1 : 3, buffers, starts + first,
                                 feed.size ? sizes + first : NULL,
                                 with_strides ? strides + first : NULL);
}

static void strides_change(struct test *t)
{
    const uint32_t strides[] = {16, 20, 260, MIN(t->limits->maxVertexInputBindingStride, 4092),
                                0,  32};
    struct fetches *f = begin(t, VK_DYNAMIC_STATE_VERTEX_INPUT_BINDING_STRIDE, 0);
    struct feed feed = in_pipeline;
    for (uint32_t i = 0; i < LENGTH(strides); i++) {
        feed.start = 4 * i;
        feed.stride = strides[i];
        bind2(t, f, feed, true);
        fetch(t, f, feed);
    }
    /* The stride stays when a binding gives none. */
    feed.start = 400;
    bind2(t, f, feed, false);
    fetch(t, f, feed);
    feed.start = 800;
    bind_plainly(t, f, feed);
    fetch(t, f, feed);

    bind_static_pipeline(t, f);
    feed.stride = in_pipeline.stride;
    fetch(t, f, feed);
    feed.stride = 32;
    bind2(t, f, feed, true);
    pipeline_bind(t, f->log->pipeline);
    fetch(t, f, feed);
    check(t, f);
}

/* Without robustness, the sizes just hold what is drawn. With it, they leave elements out. */
static void sizes_bound(struct test *t)
{
    const bool cuts = test_enabled(t, "robustBufferAccess2");
    struct fetches *f = begin(t, 0, 0);
    struct feed feed = in_pipeline;
    for (uint32_t i = 0; i < RUN; i++) {
        feed.start = 1000 * i;
        feed.size = (cuts ? i + 2 : RUN + 1) * feed.stride;
        bind2(t, f, feed, false);
        fetch(t, f, feed);
    }
    feed.size = 2 * feed.stride;
    bind2(t, f, feed, false);
    feed.size = 0;
    bind2(t, f, feed, false);
    fetch(t, f, feed);
    check(t, f);
}

CASE("extendedDynamicState.bindings.strides", strides_change, .rule = "vkCmdBindVertexBuffers2",
     .needs = "vertexAttributeAccessBeyondStride");
CASE("extendedDynamicState.bindings.{sizes}", sizes_bound, .rule = "vkCmdBindVertexBuffers2",
     .axes = {{"sizes", (const struct variant[]){
                            {"sizes"}, {"robust_sizes", 0, "robustBufferAccess2"}, {0}}}});

/* An attribute and a binding that the shader does not read come first. */
static void set_input(struct test *t, const struct fetches *f, struct feed feed)
{
    const VkStructureType binding = VK_STRUCTURE_TYPE_VERTEX_INPUT_BINDING_DESCRIPTION_2_EXT,
                          attribute = VK_STRUCTURE_TYPE_VERTEX_INPUT_ATTRIBUTE_DESCRIPTION_2_EXT;
    const struct feed spare = {VK_FORMAT_R32_UINT, .binding = 7, .stride = 4};
    const VkVertexInputBindingDescription2EXT bindings[] = {
        {binding, NULL, spare.binding, spare.stride, spare.rate, 1},
        {binding, NULL, feed.binding, feed.stride, feed.rate, 1}};
    const VkVertexInputAttributeDescription2EXT attributes[] = {
        {attribute, NULL, 5, spare.binding, spare.format, 0},
        {attribute, NULL, 0, feed.binding, feed.format, feed.offset}};
    const uint32_t first = f->count % 4 / 2;
    bind_plainly(t, f, spare);
    t->vk->CmdSetVertexInputEXT(t->cmd, 2 - first, bindings + first, 2 - first, attributes + first);
}

/* Each layout serves two draws. Mostly it differs from the last in one member. */
static void layouts_change(struct test *t)
{
    const uint32_t last_binding = MIN(t->limits->maxVertexInputBindings, 32) - 1;
    const struct feed feeds[] = {
        {RGBA32, 0, 0, 0, 16},
        {RGBA32, 0, 0, 0, 36},
        {RGBA32, 0, 0, 12, 36},
        {VK_FORMAT_R16G16_UINT, 0, 0, 12, 36},
        {VK_FORMAT_R16G16_UINT, 0, 0, 12, 36, BY_INSTANCE},
        {VK_FORMAT_R16G16_UINT, 3, 200, 12, 36, BY_INSTANCE},
        {VK_FORMAT_R8G8B8A8_UINT, last_binding, 300, 2044, 2048},
        {VK_FORMAT_R32G32B32_UINT, 2, 400, 8, 0},
        {VK_FORMAT_R32G32_UINT, 2, 400, 8, 4},
    };
    struct fetches *f = begin(t, VK_DYNAMIC_STATE_VERTEX_INPUT_EXT, 0);
    for (uint32_t i = 0; i < LENGTH(feeds); i++)
        bind_plainly(t, f, feeds[i]);
    for (uint32_t i = 0; i < LENGTH(feeds); i++) {
        set_input(t, f, feeds[i]);
        fetch(t, f, feeds[i]);
        fetch(t, f, feeds[i]);
    }
    check(t, f);
}

static void layout_across_pipelines(struct test *t)
{
    const struct feed feed = {VK_FORMAT_R32G32_UINT, 1, 0, 4, 24};
    struct fetches *f = begin(t, VK_DYNAMIC_STATE_VERTEX_INPUT_EXT, 0);
    bind_plainly(t, f, feed);
    for (uint32_t round = 0; round < 2; round++) {
        set_input(t, f, feed);
        pipeline_bind(t, f->log->pipeline);
        if (!can_set_before_binding(t))
            set_input(t, f, feed);
        fetch(t, f, feed);
        bind_static_pipeline(t, f);
        fetch(t, f, in_pipeline);
    }
    check(t, f);
}

/* A mesh pipeline has no vertex input state, so it leaves that of the commands alone. */
static void layout_outlasts_a_mesh_pipeline(struct test *t)
{
    const struct feed feed = {VK_FORMAT_R32G32_UINT, 1, 0, 4, 24};
    struct fetches *f = begin(t, VK_DYNAMIC_STATE_VERTEX_INPUT_EXT, 0);
    bind_plainly(t, f, feed);
    set_input(t, f, feed);
    fetch(t, f, feed);
    pipeline_bind(t, pipeline_create(t, .pass = f->log->pass, .mesh = "pipelines/generated.mesh",
                                     .fragment = "pipelines/generated.frag"));
    pipeline_bind(t, f->log->pipeline);
    fetch(t, f, feed);
    check(t, f);
}

/* Two commands set the stride, and the later one counts. */
static void later_stride_counts(struct test *t)
{
    struct feed described = {RGBA32, 1, 0, 0, 24}, bound = {RGBA32, 1, 0, 0, 40};
    struct fetches *f =
        begin(t, VK_DYNAMIC_STATE_VERTEX_INPUT_EXT, VK_DYNAMIC_STATE_VERTEX_INPUT_BINDING_STRIDE);
    for (uint32_t round = 0; round < 2; round++) {
        set_input(t, f, described);
        bind2(t, f, bound, true);
        fetch(t, f, bound);
        set_input(t, f, described);
        fetch(t, f, described);
    }
    check(t, f);
}

CASE("vertexInputDynamicState.layouts", layouts_change, .rule = "vkCmdSetVertexInputEXT",
     .needs = "vertexAttributeAccessBeyondStride");
CASE("vertexInputDynamicState.across_pipelines", layout_across_pipelines,
     .rule = "dynamic-state-lifetime");
CASE("vertexInputDynamicState.across_mesh_pipeline", layout_outlasts_a_mesh_pipeline,
     .rule = "dynamic-state-current-value", .needs = "meshShader VK_VERSION_1_2");
CASE("vertexInputDynamicState.later_stride", later_stride_counts, .rule = "vkCmdBindVertexBuffers2",
     .needs = "extendedDynamicState");
