/* multiDraw: one command makes a draw of each element of an array in host memory. */
#include "cases/draws/tally.h"

static uint32_t tight_stride(struct test *t)
{
    return is_indexed(t) ? sizeof(VkMultiDrawIndexedInfoEXT) : sizeof(VkMultiDrawInfoEXT);
}

/* Every seventh draws nothing, and still takes a draw index. */
static struct record *shared_instances(struct test *t, uint32_t count, uint32_t instances,
                                       uint32_t first_instance)
{
    struct record *records = varied_records(t, count);
    for (uint32_t i = 0; i <= count; i++) {
        records[i].count *= i % 7 != 2;
        records[i].instances = instances;
        records[i].first_instance = first_instance;
    }
    return records;
}

static void draw_and_model(struct test *t, struct tally *tally, const struct record *records,
                           uint32_t count, uint32_t stride)
{
    draw_multi(t, records, count, stride, NULL);
    tally_model(t, tally, records, count);
}

/* A single ordinary draw follows, which must start again from draw index 0. */
static void draws_each_element(struct test *t)
{
    static const struct {
        uint32_t count, instances, first_instance;
    } commands[] = {{0, 1}, {1, 1}, {2, 3}, {9, 1, 5}, {33, 4, 17}, {5, 0, 2}, {300, 2, 1}};
    struct tally *tally = tally_create(t);
    for (size_t i = 0; i < LENGTH(commands); i++) {
        test_doing(t, "%u draws of %u instances", commands[i].count, commands[i].instances);
        tally_begin(t, tally);
        draw_and_model(t, tally,
                       shared_instances(t, commands[i].count, commands[i].instances,
                                        commands[i].first_instance),
                       commands[i].count, tight_stride(t));
        draw_record(t, &(struct record){3, 1, 9});
        tally_model(t, tally, &(struct record){3, 1, 9}, 1);
        expect_tally(t, tally);
    }
}

static void honours_stride(struct test *t)
{
    const uint32_t strides[] = {tight_stride(t) + 4, 20, 256, 65540};
    struct tally *tally = tally_create(t);
    for (size_t i = 0; i < LENGTH(strides); i++) {
        test_doing(t, "a stride of %u", strides[i]);
        tally_begin(t, tally);
        draw_and_model(t, tally, shared_instances(t, 6, 2, 0), 6, strides[i]);
        draw_and_model(t, tally, shared_instances(t, 1, 1, 3), 1, 0);
        expect_tally(t, tally);
    }
}

/* The count must stay below the limit (VUID-vkCmdDrawMultiEXT-drawCount-04934). */
static void reaches_the_limit(struct test *t)
{
    const VkPhysicalDeviceMultiDrawPropertiesEXT *properties =
        test_properties(t, VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_MULTI_DRAW_PROPERTIES_EXT);
    const uint32_t count = MIN(properties->maxMultiDrawCount - 1, 4000);
    struct tally *tally = tally_create(t, .height = 128);
    tally_begin(t, tally);
    draw_and_model(t, tally, shared_instances(t, count, 1, 0), count, tight_stride(t));
    expect_tally(t, tally);
}

/* Even a common offset of 0 replaces those of the elements. */
static void takes_the_common_offset(struct test *t)
{
    static const int32_t offsets[] = {0, 301, -7};
    struct tally *tally = tally_create(t);
    for (size_t i = 0; i < LENGTH(offsets); i++) {
        test_doing(t, "a common vertex offset of %d", offsets[i]);
        struct record *records = shared_instances(t, 9, 2, 1);
        tally_begin(t, tally);
        int32_t *offset = NEW(t, int32_t, 1);
        *offset = offsets[i];
        draw_multi(t, records, 9, tight_stride(t), offset);
        *offset = 50;
        for (uint32_t r = 0; r < 9; r++)
            records[r].vertex_offset = offsets[i];
        tally_model(t, tally, records, 9);
        expect_tally(t, tally);
    }
}

/* In a single row, vertices 256 apart meet. The specification does not say whether draws or
 * instances come first, so there is one instance. */
static void keeps_the_order(struct test *t)
{
    const struct record records[] = {{16, 1, 16}, {8, 1, 272}, {8, 1, 532}, {2, 1, 16}};
    struct tally *tally = tally_create(t, .height = 1, .overwrite = true);
    tally_begin(t, tally);
    draw_and_model(t, tally, records, LENGTH(records), tight_stride(t));
    expect_tally(t, tally);
}

/* The elements are adjacent, but their strips do not join. */
static void ends_each_strip(struct test *t)
{
    const VkMultiDrawInfoEXT draws[] = {{0, 4}, {4, 6}, {10, 2}, {12, 4}};
    struct pass *pass = pass_create(t, .width = 8, .color = {{VK_FORMAT_R8G8B8A8_UNORM}});
    pass_begin(t, pass);
    pipeline_bind(t, pipeline_create(t, .pass = pass, .vertex = "draws/ribbon.vert",
                                     .fragment = "common/flat_color.frag", .push = WORDS(8),
                                     .state.topology = VK_PRIMITIVE_TOPOLOGY_TRIANGLE_STRIP));
    t->vk->CmdDrawMultiEXT(t->cmd, LENGTH(draws), draws, 1, 0, sizeof *draws);
    pass_end(t, pass);
    const uint32_t expected[] = {~0U, 0, ~0U, ~0U, 0, 0, ~0U, 0};
    expect_words(t, image_read_bytes(t, pass->color[0]), expected, 8, "a row of four strips");
}

static const struct variant parameters[] = {
    {"plain"}, {"draw_index", .needs = "shaderDrawParameters"}, {0}};

#define RULE .rule = "vkCmdDrawMultiEXT"
CASE("multiDraw.elements.{shader}.{draw}", draws_each_element, RULE,
     .axes = {{"shader", parameters}, {"draw", tally_draws}});
CASE("multiDraw.stride.{draw}", honours_stride, RULE, .axes = {{"draw", tally_draws}});
CASE("multiDraw.limit.{draw}", reaches_the_limit, .rule = "limits-maxMultiDrawCount",
     .needs = "optional:shaderDrawParameters", .axes = {{"draw", tally_draws}});
CASE("multiDraw.common_offset.{draw}", takes_the_common_offset, .rule = "vkCmdDrawMultiIndexedEXT",
     .axes = {{"draw", tally_draws + 1}});
CASE("multiDraw.order.{draw}", keeps_the_order, .rule = "drawing-primitive-order",
     .axes = {{"draw", tally_draws}});
CASE("multiDraw.separate_strips", ends_each_strip, RULE);
