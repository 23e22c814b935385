/* The four VkDescriptorBindingFlagBits, each by itself. */
#include "cases/descriptors/elements.h"

#define RULE .rule = "VkDescriptorBindingFlagBits"
#define COMPUTE VK_SHADER_STAGE_COMPUTE_BIT

/* One recording serves every submission. Two elements are still empty when the set is bound. */
static void submissions_see_the_latest(struct test *t)
{
    struct array array = array_create(t, THREE, VK_DESCRIPTOR_BINDING_UPDATE_AFTER_BIND_BIT);
    array_put_new(t, &array, 1, 0, BY_WRITE);
    VkCommandBuffer ordinary = replay_begin(t);
    const struct replay replay =
        replay_end(t, ordinary, three_record(t, param(t, "stage"), &array, ALL_THREE));

    test_doing(t, "after writing each element of a bound set");
    for (uint32_t i = 0; i < THREE; i++)
        array_put_new(t, &array, i, 1 + i, BY_WRITE);
    three_expect(t, replay_run(t, replay), array.values, ALL_THREE);
    for (enum update_way way = 0; way < WAY_COUNT; way++) {
        test_doing(t, "submitting again after %s changed element %u", way_names[way], way);
        array_put_new(t, &array, way, 5 + way, way);
        three_expect(t, replay_run(t, replay), array.values, ALL_THREE);
    }
}

#define AFTER_BIND(kind, ...)                                                                      \
    CASE("descriptorBinding" #kind "UpdateAfterBind.{type}.{stage}", submissions_see_the_latest,   \
         RULE, .needs = "optional:" TEMPLATES,                                                     \
         .axes = {{"type", TYPES(__VA_ARGS__)}, {"stage", compute_and_fragment}})
AFTER_BIND(UniformBuffer, UNIFORM_BUFFERS);
AFTER_BIND(SampledImage, COMBINED, SEPARATE);
AFTER_BIND(StorageImage, STORAGE_IMAGES);
AFTER_BIND(StorageBuffer, STORAGE_BUFFERS);
AFTER_BIND(UniformTexelBuffer, UNIFORM_TEXELS);
AFTER_BIND(StorageTexelBuffer, STORAGE_TEXELS);

/* Changes element 1 while a semaphore holds t->cmd back. Nothing in between can end the case. */
static void update_while_pending(struct test *t, struct array *array, uint32_t id)
{
    const struct element element = element_create(t, array->type, id);
    VkWriteDescriptorSet writes[2];
    const uint32_t count = element_writes(t, &element, 1, writes);
    writes[0].dstSet = writes[1].dstSet = array->set->set;
    VkSemaphore gate = semaphore_create(t, VK_SEMAPHORE_TYPE_TIMELINE, 0);
    submit_with(t, .wait = gate, .returns_at_once = true,
                .next = &(VkTimelineSemaphoreSubmitInfo){
                    VK_STRUCTURE_TYPE_TIMELINE_SEMAPHORE_SUBMIT_INFO, NULL, 1, &(uint64_t){1}});
    t->vk->UpdateDescriptorSets(t->device, count, writes, 0, NULL);
    VK(t, SignalSemaphore, t->device,
       &(VkSemaphoreSignalInfo){VK_STRUCTURE_TYPE_SEMAPHORE_SIGNAL_INFO, NULL, gate, 1});
    array->values[1] = element.value;
}

/* The recorded shader uses only the next binding. The updates precede the submission, because the
 * validation layer takes later ones for invalid unless the binding is also partially bound. */
static void statically_unused(struct test *t)
{
    struct array array =
        array_describe(t, THREE, VK_DESCRIPTOR_BINDING_UPDATE_UNUSED_WHILE_PENDING_BIT);
    array.shape.bindings[NEIGHBOUR_BINDING] = NEIGHBOUR;
    array.set = set_create(t, &array.shape);
    uint32_t neighbour;
    set_update(t, &array.shape, array.set, neighbour_write(t, 9, &neighbour), BY_WRITE);
    for (uint32_t i = 0; i < THREE; i++)
        array_put_new(t, &array, i, i, BY_WRITE);

    const struct recorded_probe pending =
        probe_record(t, COMPUTE, "descriptors/neighbour.0", 1, .bindings = array.set);
    array_put_new(t, &array, 2, 3, BY_COPY);
    array_put_new(t, &array, 1, 5, BY_WRITE);
    expect_equal(t, probe_results(t, pending)->v[0], neighbour,
                 "what the work recorded earlier read");
    test_doing(t, "after a copy to element 2 and a write to element 1 of a bound set");
    three_check(t, COMPUTE, &array, ALL_THREE);
}

/* The shader in flight branches around the element. */
static void dynamically_unused(struct test *t)
{
    struct array array = array_create(t, THREE,
                                      VK_DESCRIPTOR_BINDING_UPDATE_UNUSED_WHILE_PENDING_BIT |
                                          VK_DESCRIPTOR_BINDING_PARTIALLY_BOUND_BIT);
    array_put_new(t, &array, 0, 0, BY_WRITE);
    array_put_new(t, &array, 2, 2, BY_WRITE);
    for (uint32_t id = 4; id <= 5; id++) {
        test_doing(t, "after %s element 1 while its neighbours were in use",
                   id == 4 ? "filling" : "replacing");
        const struct recorded_probe pending = three_record(t, COMPUTE, &array, 5);
        update_while_pending(t, &array, id);
        three_expect(t, probe_results(t, pending), array.values, 5);
        three_check(t, COMPUTE, &array, ALL_THREE);
    }
}

CASE("descriptorBindingUpdateUnusedWhilePending.binding.{type}", statically_unused, RULE,
     .axes = {{"type", TYPES(STORAGE_BUFFERS, SEPARATE, STORAGE_TEXELS)}});
CASE("descriptorBindingUpdateUnusedWhilePending.element.{type}", dynamically_unused, RULE,
     .needs = "timelineSemaphore descriptorBindingPartiallyBound",
     .axes = {{"type", TYPES(UNIFORM_BUFFERS, STORAGE_IMAGES, COMBINED, UNIFORM_TEXELS)}});

/* Leaves a descriptor whose view or buffer no longer exists. */
static void put_stale(struct test *t, struct array *array, uint32_t index)
{
    const struct element element = element_create(t, array->type, 7);
    const struct descriptor *d = &element.descriptor;
    VkWriteDescriptorSet writes[2];
    element_writes(t, &element, index, writes);
    VkDescriptorImageInfo image = {0};
    VkDescriptorBufferInfo buffer = {.range = d->range};
    VkBufferView texels = VK_NULL_HANDLE;
    if (d->view) {
        image = *writes->pImageInfo;
        writes->pImageInfo = &image;
        VK(t, CreateImageView, t->device,
           &(VkImageViewCreateInfo){VK_STRUCTURE_TYPE_IMAGE_VIEW_CREATE_INFO,
                                    .image = d->view->image->handle,
                                    .viewType = VK_IMAGE_VIEW_TYPE_2D, .format = d->view->format,
                                    .subresourceRange = d->view->range},
           NULL, &image.imageView);
    } else if (writes->pTexelBufferView) {
        writes->pTexelBufferView = &texels;
        VK(t, CreateBufferView, t->device,
           &(VkBufferViewCreateInfo){VK_STRUCTURE_TYPE_BUFFER_VIEW_CREATE_INFO, NULL, 0,
                                     d->buffer->handle, d->format, 0, d->range},
           NULL, &texels);
    } else {
        writes->pBufferInfo = &buffer;
        VK(t, CreateBuffer, t->device,
           &(VkBufferCreateInfo){VK_STRUCTURE_TYPE_BUFFER_CREATE_INFO, .size = d->range,
                                 .usage = VK_BUFFER_USAGE_UNIFORM_BUFFER_BIT |
                                          VK_BUFFER_USAGE_STORAGE_BUFFER_BIT},
           NULL, &buffer.buffer);
        VkMemoryRequirements requirements;
        t->vk->GetBufferMemoryRequirements(t->device, buffer.buffer, &requirements);
        VK(t, BindBufferMemory, t->device, buffer.buffer, memory_allocate(t, requirements)->handle,
           0);
    }
    set_update(t, &array->shape, array->set, *writes, BY_WRITE);
    t->vk->DestroyImageView(t->device, image.imageView, NULL);
    t->vk->DestroyBufferView(t->device, texels, NULL);
    t->vk->DestroyBuffer(t->device, buffer.buffer, NULL);
}

static void holes_do_no_harm(struct test *t)
{
    const bool stale = param(t, "hole");
    for (uint32_t used = ALL_THREE + 1; used-- > 0;) {
        struct array array = array_create(t, THREE, VK_DESCRIPTOR_BINDING_PARTIALLY_BOUND_BIT);
        for (uint32_t i = 0; i < THREE; i++) {
            if (used >> i & 1)
                array_put_new(t, &array, i, used + i, BY_WRITE);
            else if (stale)
                put_stale(t, &array, i);
        }
        test_doing(t, "with the elements in mask %u used, and the others %s", used,
                   stale ? "destroyed" : "never written");
        three_check(t, COMPUTE, &array, used);
    }
}

static const struct variant holes[] = {{"unwritten", false}, {"destroyed", true}, {0}};

CASE("descriptorBindingPartiallyBound.{hole}.{type}", holes_do_no_harm, RULE,
     .axes = {{"hole", holes}, {"type", all_types}});

/* The pass has all three attachments; the set lacks the descriptor of one. */
static void missing_input(struct test *t)
{
    for (uint32_t hole = 0; hole < THREE; hole++) {
        struct array array = array_create(t, THREE, VK_DESCRIPTOR_BINDING_PARTIALLY_BOUND_BIT);
        struct element elements[THREE];
        for (uint32_t i = 0; i < THREE; i++) {
            elements[i] = element_create(t, array.type, i);
            if (i != hole)
                array_put(t, &array, i, &elements[i], BY_WRITE);
        }
        const uint32_t used = ALL_THREE & ~(1U << hole);
        test_doing(t, "with element %u never written", hole);
        three_expect(t,
                     probe(t, VK_SHADER_STAGE_FRAGMENT_BIT, array_shader(t, "fixed_inputs"), PROBES,
                           .bindings = array.set, .push = WORDS(used),
                           .pass = pass_with_inputs(t, elements, THREE)),
                     array.values, used);
    }
}

CASE("descriptorBindingPartiallyBound.unwritten.{type}", missing_input, RULE,
     .axes = {{"type", TYPES(INPUTS)}});

/* All sets are filled before any is read, so that overlapping ones show. */
static void each_set_has_its_count(struct test *t)
{
    const uint32_t most = room_for_elements(t, param(t, "type"));
    const uint32_t counts[] = {THREE, 0, most, 1, THREE};
    struct array arrays[LENGTH(counts)] = {
        array_describe(t, most, VK_DESCRIPTOR_BINDING_VARIABLE_DESCRIPTOR_COUNT_BIT)};
    struct bindings *sets = sets_create(t, &arrays->shape, LENGTH(counts), counts);
    for (uint32_t s = 0, id = 0; s < LENGTH(counts); s++) {
        arrays[s] = arrays[0];
        arrays[s].set = &sets[s];
        for (uint32_t i = 0; i < counts[s]; i++)
            array_put_new(t, &arrays[s], i, id++, BY_WRITE);
    }
    for (uint32_t s = 0; s < LENGTH(counts); s++) {
        test_doing(t, "in set %u, with %u of at most %u elements", s, counts[s], most);
        if (counts[s] >= THREE)
            three_check(t, COMPUTE, &arrays[s], ALL_THREE);
    }
    if (test_enabled(t, "runtimeDescriptorArray"))
        ends_check(t, &arrays[2], most);
}

CASE("descriptorBindingVariableDescriptorCount.sets.{type}", each_set_has_its_count, RULE,
     .axes = {
         {"type", TYPES(UNIFORM_BUFFERS,
                        TYPE("runtime", STORAGE_BUFFER, "storage_buffer", "runtimeDescriptorArray"),
                        COMBINED, UNIFORM_TEXELS)}});

static uint32_t most_variable(struct test *t, const VkDescriptorSetLayoutCreateInfo *info)
{
    VkDescriptorSetVariableDescriptorCountLayoutSupport variable = {
        VK_STRUCTURE_TYPE_DESCRIPTOR_SET_VARIABLE_DESCRIPTOR_COUNT_LAYOUT_SUPPORT, NULL, POISON};
    VkDescriptorSetLayoutSupport support = {VK_STRUCTURE_TYPE_DESCRIPTOR_SET_LAYOUT_SUPPORT,
                                            &variable};
    t->vk->GetDescriptorSetLayoutSupport(t->device, info, &support);
    expect(t, support.supported, "a layout within every limit is not supported");
    expect(t, variable.maxVariableDescriptorCount != POISON,
           "maxVariableDescriptorCount was not written");
    return variable.maxVariableDescriptorCount;
}

static void support_names_the_most(struct test *t)
{
    struct array array = array_describe(t, THREE, 0);
    VkDescriptorSetLayoutCreateInfo info = shape_info(t, &array.shape);
    expect_equal(t, most_variable(t, &info), 0, "the count without a variable binding");

    array.shape.bindings[ARRAY_BINDING].flags = VK_DESCRIPTOR_BINDING_VARIABLE_DESCRIPTOR_COUNT_BIT;
    info = shape_info(t, &array.shape);
    const uint32_t most = most_variable(t, &info);
    expect_between(t, most, THREE, UINT32_MAX, "the count when 3 are asked for");
    ((VkDescriptorSetLayoutBinding *)info.pBindings)->descriptorCount = 0;
    expect_equal(t, most_variable(t, &info), most, "the count when 0 are asked for");
}

CASE("descriptorBindingVariableDescriptorCount.support.{type}", support_names_the_most,
     .rule = "VkDescriptorSetVariableDescriptorCountLayoutSupport", .axes = {{"type", all_types}});
