/* Descriptors that live in the command buffer. */
#include "cases/descriptors/elements.h"

#define RULE .rule = "vkCmdPushDescriptorSet"
#define COMPUTE VK_SHADER_STAGE_COMPUTE_BIT
#define FRAGMENT VK_SHADER_STAGE_FRAGMENT_BIT

static struct array pushed_array(struct test *t, const VkSampler *immutable_samplers)
{
    struct array array = array_describe(t, THREE, 0);
    const bool is_separate = array.type == VK_DESCRIPTOR_TYPE_SAMPLED_IMAGE;
    array.shape.bindings[is_separate ? SAMPLER_BINDING : ARRAY_BINDING].immutable_samplers =
        immutable_samplers;
    array.shape.pushed = true;
    array.set = set_create(t, &array.shape);
    return array;
}

/* The layout is another object than the pipeline's, but compatible with it. */
static void push(struct test *t, VkShaderStageFlagBits stage, struct array *array, uint32_t index,
                 const struct element *element, enum update_way way)
{
    const struct pipeline target = {.layout = pipeline_layout_create(t, &array->set->layout, 1),
                                    .bind_point = stage == COMPUTE
                                                      ? VK_PIPELINE_BIND_POINT_COMPUTE
                                                      : VK_PIPELINE_BIND_POINT_GRAPHICS};
    VkWriteDescriptorSet writes[2];
    const struct bindings pushed = {array->set->layout,
                                    .write_count = element_writes(t, element, index, writes),
                                    .writes = writes};
    if (way == BY_TEMPLATE && test_enabled(t, TEMPLATES)) {
        for (uint32_t i = 0; i < pushed.write_count; i++)
            t->vk->CmdPushDescriptorSetWithTemplate(
                t->cmd, update_template_create(t, &pushed, i, &target, 0), target.layout, 0,
                write_data(&writes[i]));
    } else {
        bindings_bind(t, &target, 0, &pushed);
    }
    array->values[index] = element->value;
}

static void push_new(struct test *t, VkShaderStageFlagBits stage, struct array *array,
                     uint32_t index, uint32_t id, enum update_way way)
{
    const struct element element = element_create(t, array->type, id);
    push(t, stage, array, index, &element, way);
}

/* All in one command buffer: each step keeps what it does not replace, and spares earlier work. */
static void updates_are_incremental(struct test *t)
{
    struct array array = pushed_array(t, NULL), steps[5];
    struct recorded_probe recorded[LENGTH(steps)];
    for (uint32_t i = 0; i < THREE; i++)
        push_new(t, COMPUTE, &array, i, i, BY_WRITE);
    for (uint32_t i = 0; i < LENGTH(steps); i++) {
        if (i > 0)
            push_new(t, COMPUTE, &array, i % THREE, 3 + 5 * i, i % 2 ? BY_WRITE : BY_TEMPLATE);
        steps[i] = array;
        recorded[i] = three_record(t, COMPUTE, &array, ALL_THREE);
    }
    for (uint32_t i = 0; i < LENGTH(steps); i++) {
        test_doing(t, "after %u further pushes, the even ones by template", i);
        three_expect(t, probe_results(t, recorded[i]), steps[i].values, ALL_THREE);
    }
}

CASE("pushDescriptor.incremental.{type}", updates_are_incremental, RULE,
     .needs = "optional:" TEMPLATES, .axes = {{"type", all_types}});

/* One write gives the whole array, and then one template entry its last two elements. */
static void ranges_are_pushed(struct test *t)
{
    struct array array = pushed_array(t, NULL);
    VkDescriptorBufferInfo infos[2 * THREE];
    uint32_t values[LENGTH(infos)];
    for (uint32_t i = 0; i < LENGTH(infos); i++) {
        const struct element element = element_create(t, array.type, i);
        infos[i] = *descriptor_write(t, &element.descriptor).pBufferInfo;
        values[i] = element.value;
    }
    VkPipelineLayout layout = pipeline_layout_create(t, &array.set->layout, 1);
    t->vk->CmdPushDescriptorSet(t->cmd, VK_PIPELINE_BIND_POINT_COMPUTE, layout, 0, 1,
                                &(VkWriteDescriptorSet){VK_STRUCTURE_TYPE_WRITE_DESCRIPTOR_SET,
                                                        NULL, VK_NULL_HANDLE, ARRAY_BINDING, 0,
                                                        THREE, array.type, .pBufferInfo = infos});
    const struct recorded_probe written = three_record(t, COMPUTE, &array, ALL_THREE);
    if (test_enabled(t, TEMPLATES)) {
        const VkDescriptorUpdateTemplateEntry entry = {
            ARRAY_BINDING, 1, 2, array.type, THREE * sizeof *infos, 2 * sizeof *infos};
        VkDescriptorUpdateTemplate handle;
        VK(t, CreateDescriptorUpdateTemplate, t->device,
           &(VkDescriptorUpdateTemplateCreateInfo){
               VK_STRUCTURE_TYPE_DESCRIPTOR_UPDATE_TEMPLATE_CREATE_INFO, NULL, 0, 1, &entry,
               VK_DESCRIPTOR_UPDATE_TEMPLATE_TYPE_PUSH_DESCRIPTORS, array.set->layout,
               VK_PIPELINE_BIND_POINT_COMPUTE, layout},
           NULL, &handle);
        DESTROY_LATER(t, DestroyDescriptorUpdateTemplate, handle);
        t->vk->CmdPushDescriptorSetWithTemplate(t->cmd, handle, layout, 0, infos);
        test_doing(t, "after a template with an offset and a stride of two descriptors");
        three_expect(t, probe_results(t, three_record(t, COMPUTE, &array, ALL_THREE)),
                     (uint32_t[]){values[0], values[3], values[5]}, ALL_THREE);
    }
    test_doing(t, "after one write of three descriptors");
    three_expect(t, probe_results(t, written), values, ALL_THREE);
}

CASE("pushDescriptor.ranges.{type}", ranges_are_pushed, RULE, .needs = "optional:" TEMPLATES,
     .axes = {{"type", TYPES(STORAGE_BUFFERS)}});

static void bind_points_are_apart(struct test *t)
{
    require_graphics(t);
    struct array compute = pushed_array(t, NULL), graphics = compute;
    for (uint32_t i = 0; i < THREE; i++) {
        const enum update_way way = i == 1 ? BY_TEMPLATE : BY_WRITE;
        push_new(t, FRAGMENT, &graphics, i, 4 + i, way);
        push_new(t, COMPUTE, &compute, i, i, way);
    }
    push_new(t, FRAGMENT, &graphics, 2, 8, BY_WRITE);
    const struct recorded_probe dispatched = three_record(t, COMPUTE, &compute, ALL_THREE);
    test_doing(t, "in the draw");
    three_check(t, FRAGMENT, &graphics, ALL_THREE);
    test_doing(t, "in the dispatch");
    three_expect(t, probe_results(t, dispatched), compute.values, ALL_THREE);
}

CASE("pushDescriptor.bind_points.{type}", bind_points_are_apart, RULE,
     .needs = "optional:" TEMPLATES, .axes = {{"type", TYPES(COMBINED)}});

/* The writes name other samplers, which do not count. */
static void immutable_samplers_win(struct test *t)
{
    struct element elements[THREE];
    VkSampler samplers[THREE];
    for (uint32_t i = 0; i < THREE; i++) {
        elements[i] = element_create(t, param(t, "type"), i);
        samplers[i] = elements[i].descriptor.sampler;
    }
    struct array array = pushed_array(t, samplers);
    for (uint32_t i = 0; i < THREE; i++) {
        elements[i].descriptor.sampler = samplers[(i + 1) % THREE];
        push(t, COMPUTE, &array, i, &elements[i], BY_WRITE);
    }
    const VkDescriptorSetLayout layouts[] = {array.set->layout,
                                             set_layout(t, &storage_buffer(NULL), 1, 0)};
    three_expect(t,
                 probe(t, COMPUTE, array_shader(t, "fixed"), 1, .push = WORDS(ALL_THREE),
                       .layout = pipeline_layout_create(t, layouts, LENGTH(layouts))),
                 array.values, ALL_THREE);
}

CASE("pushDescriptor.immutable_samplers.{type}", immutable_samplers_win, RULE,
     .axes = {{"type", TYPES(COMBINED, SEPARATE)}});

/* Set 1 is an ordinary one, and binding 0 of set 2 stays undefined. */
static void works_in_a_later_set(struct test *t)
{
    struct set_shape shape = {.bindings = {NEIGHBOUR, [NEIGHBOUR_BINDING] = NEIGHBOUR},
                              .pushed = true};
    struct bindings *set = set_create(t, &shape);
    uint32_t value;
    VkWriteDescriptorSet write = neighbour_write(t, 3, &value);
    set->write_count = 1;
    set->writes = &write;
    expect_equal(t, probe(t, COMPUTE, "descriptors/neighbour.2", 1, .more_sets[1] = set)->v[0],
                 value, "what the shader read from set 2");
}

CASE("pushDescriptor.later_set", works_in_a_later_set, RULE);
