/* dynamicRenderingLocalRead: a draw reads what an earlier one left at its pixel, and both outputs
 * and inputs can be renumbered. */
#include "framework/vkfeat.h"

#define WIDTH 8
#define UNUSED VK_ATTACHMENT_UNUSED
#define READABLE(format)                                                                           \
    {                                                                                              \
        format, VK_IMAGE_USAGE_INPUT_ATTACHMENT_BIT                                                \
    }
#define NUMBER READABLE(VK_FORMAT_R32_UINT)

struct mapping {
    VkRenderingAttachmentLocationInfo outputs;
    VkRenderingInputAttachmentIndexInfo inputs;
    bool leaves_null; /* else a missing list is spelled out */
};

static void local_barrier(struct test *t)
{
    const VkPipelineStageFlags stages =
        VK_PIPELINE_STAGE_EARLY_FRAGMENT_TESTS_BIT | VK_PIPELINE_STAGE_FRAGMENT_SHADER_BIT |
        VK_PIPELINE_STAGE_LATE_FRAGMENT_TESTS_BIT | VK_PIPELINE_STAGE_COLOR_ATTACHMENT_OUTPUT_BIT;
    const VkAccessFlags writes = VK_ACCESS_COLOR_ATTACHMENT_WRITE_BIT |
                                 VK_ACCESS_DEPTH_STENCIL_ATTACHMENT_WRITE_BIT |
                                 VK_ACCESS_SHADER_WRITE_BIT;
    t->vk->CmdPipelineBarrier(t->cmd, stages, stages, VK_DEPENDENCY_BY_REGION_BIT, 1,
                              &(VkMemoryBarrier){VK_STRUCTURE_TYPE_MEMORY_BARRIER, NULL, writes,
                                                 writes | VK_ACCESS_INPUT_ATTACHMENT_READ_BIT |
                                                     VK_ACCESS_SHADER_READ_BIT},
                              0, NULL, 0, NULL);
}

/* The pipeline and the command buffer must agree on the mapping. */
static void draw_mapped(struct test *t, struct mapping mapping, struct pipeline_desc *desc)
{
    mapping.outputs.sType = VK_STRUCTURE_TYPE_RENDERING_ATTACHMENT_LOCATION_INFO;
    mapping.inputs.sType = VK_STRUCTURE_TYPE_RENDERING_INPUT_ATTACHMENT_INDEX_INFO;
    mapping.outputs.colorAttachmentCount = mapping.inputs.colorAttachmentCount =
        desc->pass->color_count;
    static const uint32_t identity[] = {0, 1, 2, 3};
    if (!mapping.leaves_null && !mapping.outputs.pColorAttachmentLocations)
        mapping.outputs.pColorAttachmentLocations = identity;
    if (!mapping.leaves_null && !mapping.inputs.pColorAttachmentInputIndices)
        mapping.inputs.pColorAttachmentInputIndices = identity;
    t->vk->CmdSetRenderingAttachmentLocations(t->cmd, &mapping.outputs);
    t->vk->CmdSetRenderingInputAttachmentIndices(t->cmd, &mapping.inputs);
    mapping.outputs.pNext = &mapping.inputs;
    desc->next = &mapping.outputs;
    desc->vertex = "common/fullscreen.vert";
    draw(t, pipeline_create_described(t, desc), 3);
    local_barrier(t);
}

#define OUTPUTS(...)                                                                               \
    .outputs.pColorAttachmentLocations = (const uint32_t[])                                        \
    {                                                                                              \
        __VA_ARGS__                                                                                \
    }
#define INPUTS(...)                                                                                \
    .inputs.pColorAttachmentInputIndices = (const uint32_t[])                                      \
    {                                                                                              \
        __VA_ARGS__                                                                                \
    }
#define WRITE_NUMBERS(...)                                                                         \
    PIPELINE_DESC(.pass = pass, .fragment = "common/numbered_outputs.4.frag", __VA_ARGS__)

static void expect_everywhere(struct test *t, struct image *image, uint32_t value, const char *what)
{
    image_transition(t, image, VK_IMAGE_LAYOUT_GENERAL);
    const uint32_t *pixels = image_read_bytes(t, image);
    for (uint32_t x = 0; x < WIDTH; x++)
        expect_equal(t, pixels[x], value, "pixel %u of %s", x, what);
}

static struct pass *four_numbers(struct test *t)
{
    return pass_create(t, .width = WIDTH, .dynamic_rendering = true,
                       .color = {NUMBER, NUMBER, NUMBER, NUMBER});
}

/* The second pass sets no mapping, so it must start from the identity again. */
static void output_locations(struct test *t)
{
    struct pass *pass = four_numbers(t), *mapped = pass;
    pass_begin(t, pass);
    draw_mapped(t, (struct mapping){OUTPUTS(2, UNUSED, 3, 0)}, WRITE_NUMBERS(.flags = 0));
    pass_end(t, pass);
    pass = four_numbers(t);
    pass_begin(t, pass);
    draw(t, pipeline_create_described(t, WRITE_NUMBERS(.vertex = "common/fullscreen.vert")), 3);
    pass_end(t, pass);
    for (uint32_t i = 0; i < 4; i++) {
        expect_everywhere(t, mapped->color[i], (uint32_t[]){12, 0, 13, 10}[i],
                          test_format(t, "mapped attachment %u", i));
        expect_everywhere(t, pass->color[i], 10 + i,
                          test_format(t, "attachment %u of the next pass", i));
    }
}

/* The secondary command buffer may not set the mapping of a pass that it did not begin. */
static void inherited_locations(struct test *t)
{
    const VkRenderingAttachmentLocationInfo outputs = {
        VK_STRUCTURE_TYPE_RENDERING_ATTACHMENT_LOCATION_INFO, NULL, 4,
        (const uint32_t[]){3, 0, 1, 2}};
    struct pass *pass = four_numbers(t);
    pass_begin_for_both(t, pass);
    t->vk->CmdSetRenderingAttachmentLocations(t->cmd, &outputs);
    VkCommandBuffer primary = secondary_begin(t, pass, .inherit.pNext = &outputs);
    draw(t,
         pipeline_create_described(
             t, WRITE_NUMBERS(.vertex = "common/fullscreen.vert", .next = &outputs)),
         3);
    secondary_execute(t, primary);
    pass_end(t, pass);
    for (uint32_t i = 0; i < 4; i++)
        expect_everywhere(t, pass->color[i], 10 + outputs.pColorAttachmentLocations[i],
                          test_format(t, "attachment %u", i));
}

static void location_beyond_the_count(struct test *t)
{
    struct pass *pass =
        pass_create(t, .width = WIDTH, .dynamic_rendering = true, .color = {NUMBER});
    pass_begin(t, pass);
    draw_mapped(t, (struct mapping){OUTPUTS(3)}, WRITE_NUMBERS(.flags = 0));
    pass_end(t, pass);
    expect_everywhere(t, pass->color[0], 13, "the only attachment, mapped to location 3,");
}

static void null_means_identity(struct test *t)
{
    struct pass *pass = four_numbers(t);
    pass_begin(t, pass);
    draw_mapped(t, (struct mapping){OUTPUTS(3, 2, 1, 0)}, WRITE_NUMBERS(.flags = 0));
    draw_mapped(t, (struct mapping){.leaves_null = true}, WRITE_NUMBERS(.flags = 0));
    pass_end(t, pass);
    for (uint32_t i = 0; i < 4; i++)
        expect_everywhere(t, pass->color[i], 10 + i, test_format(t, "attachment %u", i));
}

static void color_inputs(struct test *t)
{
    const uint32_t *indices = param_data(t, "inputs");
    struct pass *pass = four_numbers(t);
    struct descriptor inputs[3];
    uint32_t expected = 0;
    for (uint32_t i = 0; i < 4; i++) {
        image_transition(t, pass->color[i], (VkImageLayout)param(t, "layout"));
        const uint32_t index = indices ? indices[i] : i;
        if (index < 3) {
            inputs[index] = input_attachment(pass->desc.color[i].view);
            expected += (10 + i) * (uint32_t[]){10000, 100, 1}[index];
        }
    }
    VkCommandBuffer primary = param_data(t, "layout") ? secondary_begin(t, NULL) : NULL;
    pass_begin(t, pass);
    draw_mapped(t, (struct mapping){{0}}, WRITE_NUMBERS(.flags = 0));
    draw_mapped(t,
                (struct mapping){OUTPUTS(UNUSED, UNUSED, UNUSED, 0),
                                 .inputs.pColorAttachmentInputIndices = indices},
                PIPELINE_DESC(.pass = pass, .fragment = "rendering/local_read.colors.frag",
                              .bindings = bindings_from_array(t, inputs, 3)));
    pass_end(t, pass);
    if (primary)
        secondary_execute(t, primary);
    expect_everywhere(t, pass->color[3], expected, "the three inputs, as pairs of digits,");
    expect_everywhere(t, pass->color[0], 10, "an attachment that was only read");
}

static const struct variant layouts[] = {
    {"general", VK_IMAGE_LAYOUT_GENERAL},
    {"local_read", VK_IMAGE_LAYOUT_RENDERING_LOCAL_READ},
    {"in_secondary", VK_IMAGE_LAYOUT_RENDERING_LOCAL_READ, .data = "secondary"},
    {0}};
static const struct variant input_orders[] = {
    {"in_order"},
    {"rotated", .data = (const uint32_t[]){2, 0, 1, UNUSED}},
    {"own_output", .data = (const uint32_t[]){UNUSED, 1, 2, 0}},
    {0}};

/* The extension promises both. Vulkan 1.4 makes them optional. */
static void require_property(struct test *t, bool multisampled)
{
    const VkPhysicalDeviceVulkan14Properties *core =
        snapshot_properties(t->snapshot, VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VULKAN_1_4_PROPERTIES);
    if (core && !(multisampled ? core->dynamicRenderingLocalReadMultisampledAttachments
                               : core->dynamicRenderingLocalReadDepthStencilAttachments))
        test_skip(t, "the device lacks dynamicRenderingLocalRead%sAttachments",
                  multisampled ? "Multisampled" : "DepthStencil");
}

static void multisampled_input(struct test *t)
{
    require_property(t, true);
    struct image *resolved = image_create(t, .format = VK_FORMAT_R32_UINT, .width = WIDTH,
                                          .usage = VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT);
    struct pass *pass = pass_create(
        t, .width = WIDTH, .dynamic_rendering = true, .samples = VK_SAMPLE_COUNT_4_BIT,
        .color = {NUMBER, {VK_FORMAT_R32_UINT, .resolve_view = view_create(t, resolved)}});
    pass_begin(t, pass);
    for (uint32_t sample = 1; sample <= 2; sample++)
        draw_mapped(t, (struct mapping){OUTPUTS(sample - 1, UNUSED)},
                    WRITE_NUMBERS(.state.multisample.pSampleMask = &(VkSampleMask){1U << sample}));
    draw_mapped(
        t, (struct mapping){OUTPUTS(UNUSED, 0)},
        PIPELINE_DESC(.pass = pass, .fragment = "rendering/local_read.samples.frag",
                      .bindings = bindings_create(t, input_attachment(pass->desc.color[0].view))));
    pass_end(t, pass);
    expect_everywhere(t, resolved, 1011, "samples 1 and 2, as pairs of digits,");
}

static void depth_stencil_inputs(struct test *t)
{
    require_property(t, false);
    struct pass *pass = pass_create(t, .width = WIDTH, .dynamic_rendering = true, .color = {NUMBER},
                                    .depth = READABLE(depth_stencil_format(t)));
    pass_begin(t, pass);
    t->vk->CmdClearAttachments(
        t->cmd, 1,
        &(VkClearAttachment){VK_IMAGE_ASPECT_DEPTH_BIT | VK_IMAGE_ASPECT_STENCIL_BIT,
                             0,
                             {.depthStencil = {0.75F, 42}}},
        1, &(VkClearRect){{{0, 0}, {WIDTH, 1}}, 0, 1});
    local_barrier(t);
    draw_mapped(t,
                (struct mapping){.inputs = {.pDepthInputAttachmentIndex = &(uint32_t){2},
                                            .pStencilInputAttachmentIndex = &(uint32_t){3}}},
                PIPELINE_DESC(.pass = pass, .fragment = "rendering/local_read.depth_stencil.frag",
                              .bindings = bindings_create(
                                  t,
                                  input_attachment(view_create(
                                      t, pass->depth, .aspect = VK_IMAGE_ASPECT_DEPTH_BIT)),
                                  input_attachment(view_create(
                                      t, pass->depth, .aspect = VK_IMAGE_ASPECT_STENCIL_BIT)))));
    pass_end(t, pass);
    expect_everywhere(t, pass->color[0], 7542,
                      "depth in hundredths and stencil, as pairs of digits,");
}

/* Each draw reads one row and writes the next, so a repeated invocation changes nothing. */
static void storage_between_draws(struct test *t)
{
    struct pass *pass =
        pass_create(t, .width = WIDTH, .dynamic_rendering = true, .color = {NUMBER});
    const uint32_t zeros[4][WIDTH] = {{0}};
    struct bindings *rows = bindings_create(t, input_data(t, zeros, sizeof zeros));
    pass_begin(t, pass);
    for (uint32_t row = 0; row < 3; row++)
        draw_mapped(t, (struct mapping){{0}},
                    PIPELINE_DESC(.pass = pass, .fragment = "rendering/local_read.storage.frag",
                                  .bindings = rows, .push = WORDS(row)));
    pass_end(t, pass);
    expect_everywhere(t, pass->color[0], 15, "the sum after three draws that each add 5");
}

#define LOCAL_CASE(name, function, ...)                                                            \
    CASE("dynamicRenderingLocalRead." name, function, .needs = "dynamicRendering", __VA_ARGS__)
LOCAL_CASE("output_locations", output_locations, .rule = "VkRenderingAttachmentLocationInfo");
LOCAL_CASE("color.{inputs}.{layout}", color_inputs, .rule = "VkRenderingInputAttachmentIndexInfo",
           .axes = {{"inputs", input_orders}, {"layout", layouts}});
LOCAL_CASE("high_location", location_beyond_the_count, .rule = "VkRenderingAttachmentLocationInfo");
LOCAL_CASE("null_lists", null_means_identity, .rule = "VkRenderingAttachmentLocationInfo");
LOCAL_CASE("multisampled", multisampled_input, .rule = "VkRenderingInputAttachmentIndexInfo");
LOCAL_CASE("depth_stencil", depth_stencil_inputs, .rule = "VkRenderingInputAttachmentIndexInfo");
CASE("dynamicRenderingLocalRead.storage", storage_between_draws,
     .rule = "features-dynamicRenderingLocalRead",
     .needs = "dynamicRendering fragmentStoresAndAtomics");
CASE("dynamicRenderingLocalRead.inherited_locations", inherited_locations,
     .rule = "VkRenderingAttachmentLocationInfo", .needs = "dynamicRendering maintenance7");
