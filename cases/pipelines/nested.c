/* nestedCommandBuffer and its two additions: secondary command buffers execute others. */
#include "framework/vkfeat.h"

enum { MOST_LEVELS = 4, MOST_STEPS = 256 };

/* A tree of command buffers. Each does a numbered step, executes its children, and does another. */
struct tree {
    struct pass *pass; /* NULL: the steps are dispatches */
    struct pipeline *pipeline;
    struct buffer *list;
    VkCommandBufferUsageFlags usage;
    uint32_t steps_recorded;
};

/* The steps in the order in which they should run. */
struct steps {
    uint32_t count, numbers[MOST_STEPS];
};

static uint32_t nesting_levels(struct test *t)
{
    const VkPhysicalDeviceNestedCommandBufferPropertiesEXT *properties =
        test_properties(t, VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_NESTED_COMMAND_BUFFER_PROPERTIES_EXT);
    return properties->maxCommandBufferNestingLevel;
}

/* Draw n covers the pixels from n on, so that any two draws meet in a pixel that no later one
 * hides. */
static void record_step(struct test *t, struct tree *tree, struct steps *steps)
{
    const uint32_t number = ++tree->steps_recorded;
    steps->numbers[steps->count++] = number;
    pipeline_bind(t, tree->pipeline);
    if (!tree->pass) {
        push_constants(t, tree->pipeline, BYTES(number));
        dispatch(t, tree->pipeline, 1, 1, 1);
        return;
    }
    pass_set_viewport(t, tree->pass);
    canvas_rectangle(t, tree->pass,
                     (struct canvas_vertex){(float)number, 0, 0, {(float)number, 0, 0, 1}},
                     (struct canvas_vertex){MOST_STEPS, 1});
}

static void repeat_steps(struct steps *steps, uint32_t first)
{
    for (uint32_t i = first, end = steps->count; i < end; i++)
        steps->numbers[steps->count++] = steps->numbers[i];
}

static VkCommandBuffer record_secondary(struct test *t, struct tree *tree, uint32_t levels,
                                        struct steps *steps);

/* Two children in one call. With simultaneous use, they are the same one. */
static void record_body(struct test *t, struct tree *tree, uint32_t levels, struct steps *steps)
{
    record_step(t, tree, steps);
    if (levels == 0)
        return;
    const uint32_t first = steps->count;
    VkCommandBuffer children[2] = {record_secondary(t, tree, levels - 1, steps)};
    children[1] = tree->usage ? children[0] : record_secondary(t, tree, 0, steps);
    if (tree->usage)
        repeat_steps(steps, first);
    t->vk->CmdExecuteCommands(t->cmd, LENGTH(children), children);
    record_step(t, tree, steps);
}

static VkCommandBuffer record_secondary(struct test *t, struct tree *tree, uint32_t levels,
                                        struct steps *steps)
{
    VkCommandBuffer parent = secondary_begin(t, tree->pass, .usage = tree->usage);
    record_body(t, tree, levels, steps);
    return secondary_end(t, parent);
}

/* Levels of secondary command buffers that execute others. */
static uint32_t levels_of(struct test *t)
{
    return MIN(nesting_levels(t), (uint32_t)param(t, "depth"));
}

static VkCommandBufferUsageFlags usage_of(struct test *t)
{
    return test_enabled(t, "nestedCommandBufferSimultaneousUse")
               ? VK_COMMAND_BUFFER_USAGE_SIMULTANEOUS_USE_BIT
               : 0;
}

static void dispatches_run_in_order(struct test *t)
{
    struct steps *steps = NEW(t, struct steps, 1);
    struct tree tree = {.usage = usage_of(t)};
    tree.list = buffer_create(t, .size = sizeof *steps, .data = steps,
                              .usage = VK_BUFFER_USAGE_STORAGE_BUFFER_BIT);
    tree.pipeline = pipeline_create(t, .compute = "pipelines/append.comp",
                                    .bindings = bindings_create(t, storage_buffer(tree.list)));
    record_body(t, &tree, levels_of(t) + 1, steps);
    expect_words(t, buffer_read(t, tree.list), &steps->count, sizeof *steps / 4,
                 "the number of dispatches, and then each one's place in the recording");
}

enum contents { ONLY_SECONDARIES, BOTH };

/* Red is replaced and alpha is added. */
static void draw_tree(struct test *t, uint32_t levels, enum contents contents)
{
    struct steps *steps = NEW(t, struct steps, 1);
    struct tree tree = {.usage = usage_of(t)};
    tree.pass = pass_create(t, .width = MOST_STEPS, .color = {{VK_FORMAT_R16G16B16A16_SFLOAT}},
                            .dynamic_rendering = param(t, "pass"));
    tree.pipeline =
        canvas_pipeline(t, tree.pass, .fragment = "common/flat_color.frag",
                        .state.blend = {{true, VK_BLEND_FACTOR_ONE, VK_BLEND_FACTOR_ZERO,
                                         VK_BLEND_FACTOR_ONE, VK_BLEND_FACTOR_ONE}});
    if (contents == BOTH) {
        pass_begin_for_both(t, tree.pass);
        record_body(t, &tree, levels + 1, steps);
    } else {
        pass_begin_for_secondaries(t, tree.pass);
        t->vk->CmdExecuteCommands(t->cmd, 1,
                                  &(VkCommandBuffer){record_secondary(t, &tree, levels, steps)});
    }
    pass_end(t, tree.pass);

    const struct picture *actual = image_read(t, tree.pass->color[0]);
    struct reference *expected = reference_create(t, actual, texel_anything());
    for (uint32_t x = 0; x < MOST_STEPS; x++) {
        struct texel pixel = {0};
        for (uint32_t i = 0; i < steps->count; i++)
            if (steps->numbers[i] <= x)
                pixel = TEXEL(steps->numbers[i], 0, 0, pixel.v[3] + 1);
        *reference_at(expected, x, 0, 0) = texel_within(pixel, 0.25);
    }
    expect_picture(
        t, actual, expected,
        "draw n covers the pixels from n on; red is the last one, and alpha counts them");
}

static void draws_run_in_order(struct test *t)
{
    draw_tree(t, levels_of(t), param(t, "contents"));
}

static void draws_beside_secondaries(struct test *t)
{
    draw_tree(t, 0, BOTH);
}

/* As long a chain as the device allows, up to a bound. Only its last link does anything. */
static void reaches_the_limit(struct test *t)
{
    enum { BOUND = 64 };
    const uint32_t levels = MIN(nesting_levels(t), BOUND);
    struct buffer *word = buffer_create(t, .size = 4);
    VkCommandBuffer inner = NULL;
    for (uint32_t level = 0; level <= levels; level++) {
        VkCommandBuffer primary = secondary_begin(t, NULL);
        if (inner)
            t->vk->CmdExecuteCommands(t->cmd, 1, &inner);
        else
            t->vk->CmdFillBuffer(t->cmd, word->handle, 0, 4, levels);
        inner = secondary_end(t, primary);
    }
    t->vk->CmdExecuteCommands(t->cmd, 1, &inner);
    expect_equal(t, *(uint32_t *)buffer_read(t, word), levels,
                 "the word filled below %u levels of nesting", levels);
}

static const struct variant depths[] = {{"shallow", 1}, {"deep", MOST_LEVELS}, {0}};
static const struct variant passes[] = {
    {"render_pass", false}, {"dynamic_rendering", true, "dynamicRendering"}, {0}};
static const struct variant contents[] = {{"secondaries", ONLY_SECONDARIES}, {"both", BOTH}, {0}};

#define RULE .rule = "vkCmdExecuteCommands"
CASE("nestedCommandBuffer.dispatches.{depth}", dispatches_run_in_order, RULE,
     .axes = {{"depth", depths}});
CASE("nestedCommandBuffer.limit", reaches_the_limit, .rule = "limits-maxCommandBufferNestingLevel");
CASE("nestedCommandBuffer.inline_and_secondary.{pass}", draws_beside_secondaries,
     .rule = "VkSubpassContents", .axes = {{"pass", passes}});
CASE("nestedCommandBufferRendering.{pass}.{contents}.{depth}", draws_run_in_order, RULE,
     .needs = "nestedCommandBuffer",
     .axes = {{"pass", passes}, {"contents", contents}, {"depth", depths}});
CASE("nestedCommandBufferSimultaneousUse.dispatches.{depth}", dispatches_run_in_order, RULE,
     .needs = "nestedCommandBuffer", .axes = {{"depth", depths}});
CASE("nestedCommandBufferSimultaneousUse.{pass}.{contents}.{depth}", draws_run_in_order, RULE,
     .needs = "nestedCommandBuffer nestedCommandBufferRendering",
     .axes = {{"pass", passes}, {"contents", contents}, {"depth", depths}});
