/* The ways in which a shader gets at an acceleration structure. */
#include "cases/rays/shots.h"

/* The shots are judged by the world; the decoy holds another. */
struct pair {
    struct world *world;
    struct structure wanted, decoy;
};

static struct pair pair_create(struct test *t)
{
    struct world *world = world_create(t, 0);
    return (struct pair){world, structures_build(t, world, 0)->at[TOP],
                         structures_build(t, world_create(t, .seed = 1), 0)->at[TOP]};
}

static void write_by_template(struct test *t, const struct bindings *set, uint32_t element,
                              VkAccelerationStructureKHR structure)
{
    const VkAccelerationStructureKHR data[] = {VK_NULL_HANDLE, structure};
    const VkDescriptorUpdateTemplateEntry entry = {
        0, element, 1, VK_DESCRIPTOR_TYPE_ACCELERATION_STRUCTURE_KHR, sizeof data / 2};
    VkDescriptorUpdateTemplate update;
    VK(t, CreateDescriptorUpdateTemplate, t->device,
       &(VkDescriptorUpdateTemplateCreateInfo){
           VK_STRUCTURE_TYPE_DESCRIPTOR_UPDATE_TEMPLATE_CREATE_INFO, NULL, 0, 1, &entry,
           VK_DESCRIPTOR_UPDATE_TEMPLATE_TYPE_DESCRIPTOR_SET, set->layout},
       NULL, &update);
    DESTROY_LATER(t, DestroyDescriptorUpdateTemplate, update);
    t->vk->UpdateDescriptorSetWithTemplate(t->device, set->set, update, data);
}

static void write_by_copy(struct test *t, const struct bindings *set, uint32_t element,
                          VkAccelerationStructureKHR structure)
{
    const struct bindings *source = structure_set_create(
        t, test_enabled(t, "descriptorBindingAccelerationStructureUpdateAfterBind"));
    structure_set_write(t, source, 1 - element, structure);
    t->vk->UpdateDescriptorSets(t->device, 0, NULL, 1,
                                &(VkCopyDescriptorSet){VK_STRUCTURE_TYPE_COPY_DESCRIPTOR_SET, NULL,
                                                       source->set, 0, 1 - element, set->set, 0,
                                                       element, 1});
}

static void write_as_asked(struct test *t, const struct bindings *set, uint32_t element,
                           VkAccelerationStructureKHR structure)
{
    static void (*const writers[])(struct test *, const struct bindings *, uint32_t,
                                   VkAccelerationStructureKHR) = {structure_set_write,
                                                                  write_by_template, write_by_copy};
    writers[param(t, "update")](t, set, element, structure);
}

static void selects_element(struct test *t)
{
    const struct pair pair = pair_create(t);
    for (uint32_t element = 0; element < 2; element++) {
        struct bindings *set = structure_set(t, pair.decoy.handle);
        write_as_asked(t, set, element, pair.wanted.handle);
        shoot(t, pair.world, .set = set, .element = element);
    }
}

static void pushed(struct test *t)
{
    require_enabled(t, "pushDescriptor");
    const struct pair pair = pair_create(t);
    const struct descriptor both[] = {DESCRIPTOR(ACCELERATION_STRUCTURE_KHR),
                                      DESCRIPTOR(ACCELERATION_STRUCTURE_KHR, .next_element = true)};
    struct bindings *set = bindings_for_pushing(t, both, 2);
    set->writes[0] = structure_write(t, set, 0, pair.decoy.handle);
    set->writes[1] = structure_write(t, set, 1, pair.wanted.handle);
    shoot(t, pair.world, .set = set, .element = 1);
}

/* The write that counts is the last before the submission. */
static void updated_after_bind(struct test *t)
{
    const struct pair pair = pair_create(t);
    struct bindings *set = structure_set_create(t, true);
    for (uint32_t element = 0; element < 2; element++)
        structure_set_write(t, set, element, pair.decoy.handle);
    struct shooting shooting = {pair.world, .set = set, .element = 1};
    shooting_record(t, &shooting);
    write_as_asked(t, set, 1, pair.wanted.handle);
    expect_reports(t, &shooting);
}

static void by_address(struct test *t)
{
    require_enabled(t, param_data(t, "tracer"));
    const struct pair pair = pair_create(t);
    shoot(t, pair.world, .top = pair.decoy.handle, .address = pair.wanted.address,
          .by_pipeline = param(t, "tracer"));
}

static void null_structure_is_missed(struct test *t)
{
    require_enabled(t, param_data(t, "tracer"));
    require_enabled(t, "nullDescriptor");
    const struct pair pair = pair_create(t);
    struct bindings *set = structure_set(t, pair.wanted.handle);
    structure_set_write(t, set, 1, VK_NULL_HANDLE);
    shoot(t, pair.world, .set = set, .by_pipeline = param(t, "tracer"));
    pair.world->instance_count = 0;
    shoot(t, pair.world, .set = set, .element = 1, .by_pipeline = param(t, "tracer"));
}

static const struct variant updates[] = {{"write", 0}, {"template", 1}, {"copy", 2}, {0}};

#define ALL_WAYS                                                                                   \
    STRUCTURE_NEEDS " optional:rayQuery optional:rayTracingPipeline optional:pushDescriptor "      \
                    "optional:nullDescriptor"
CASE("accelerationStructure.descriptor.{update}", selects_element,
     .rule = "descriptors-accelerationstructure", .needs = TRACING_NEEDS,
     .axes = {{"update", updates}});
CASE("accelerationStructure.descriptor.push", pushed, .rule = "descriptors-accelerationstructure",
     .needs = ALL_WAYS);
CASE("accelerationStructure.descriptor.null.{tracer}", null_structure_is_missed,
     .rule = "features-nullDescriptor", .needs = ALL_WAYS, .axes = {{"tracer", tracers}});
CASE("accelerationStructure.by_address.{tracer}", by_address,
     .rule = "vkGetAccelerationStructureDeviceAddressKHR", .needs = ALL_WAYS,
     .axes = {{"tracer", tracers}});
CASE("descriptorBindingAccelerationStructureUpdateAfterBind.{update}", updated_after_bind,
     .rule = "features-descriptorBindingAccelerationStructureUpdateAfterBind",
     .needs = TRACING_NEEDS, .axes = {{"update", updates}});
