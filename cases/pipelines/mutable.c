/* mutableDescriptorType: a descriptor takes the type that it was last written or copied with. */
#include "cases/descriptors/elements.h"

#define MUTABLE VK_DESCRIPTOR_TYPE_MUTABLE_EXT
#define COMPUTE VK_SHADER_STAGE_COMPUTE_BIT

/* Any combination of these must be supported. */
static const struct variant required_types[] = {UNIFORM_BUFFERS,
                                                STORAGE_BUFFERS,
                                                STORAGE_IMAGES,
                                                SEPARATE,
                                                UNIFORM_TEXELS,
                                                STORAGE_TEXELS,
                                                {0}};
#define TYPE_COUNT ((uint32_t)LENGTH(required_types) - 1)

/* The bindings of shaders/descriptors/elements.glsl: samplers, and an array of `type`. */
struct mutable_shape {
    VkDescriptorType type;
    uint32_t length;
    VkMutableDescriptorTypeListEXT list;
    VkDescriptorBindingFlags flags;
    bool host_only, pool_without_list;
    VkMutableDescriptorTypeListEXT sampler_list; /* if it has types, the samplers are mutable too */
    bool fragment_only;
};

static VkMutableDescriptorTypeListEXT types_in(struct test *t, uint32_t mask)
{
    VkDescriptorType *types = NEW(t, VkDescriptorType, TYPE_COUNT);
    uint32_t count = 0;
    for (uint32_t i = 0; i < TYPE_COUNT; i++)
        if (mask >> i & 1)
            types[count++] = required_types[i].value;
    return (VkMutableDescriptorTypeListEXT){count, types};
}

/* The case's type and the next. More could exceed the least limits, as each element counts for
 * each. */
static struct mutable_shape pair_shape(struct test *t, const struct variant **other)
{
    uint32_t own = 0;
    while (required_types[own].value != param(t, "type"))
        own++;
    const uint32_t next = (own + 3) % TYPE_COUNT;
    *other = &required_types[next];
    return (struct mutable_shape){MUTABLE, THREE, types_in(t, 1U << own | 1U << next)};
}

struct layout_request {
    VkDescriptorSetLayoutCreateInfo info;
    VkDescriptorSetLayoutBinding bindings[2];
    VkMutableDescriptorTypeCreateInfoEXT mutation;
    VkMutableDescriptorTypeListEXT lists[2];
    VkDescriptorSetLayoutBindingFlagsCreateInfo flagged;
    VkDescriptorBindingFlags flags[2];
};

static const struct layout_request *request_for(struct test *t, const struct mutable_shape *shape)
{
    struct layout_request *r = NEW(t, struct layout_request, 1);
    const bool after_bind = shape->flags & VK_DESCRIPTOR_BINDING_UPDATE_AFTER_BIND_BIT;
    const VkShaderStageFlags stages =
        shape->fragment_only ? VK_SHADER_STAGE_FRAGMENT_BIT : VK_SHADER_STAGE_ALL;
    *r = (struct layout_request){
        {VK_STRUCTURE_TYPE_DESCRIPTOR_SET_LAYOUT_CREATE_INFO, &r->mutation,
         shape->host_only ? VK_DESCRIPTOR_SET_LAYOUT_CREATE_HOST_ONLY_POOL_BIT_EXT
         : after_bind     ? VK_DESCRIPTOR_SET_LAYOUT_CREATE_UPDATE_AFTER_BIND_POOL_BIT
                          : 0,
         2, r->bindings},
        {{SAMPLER_BINDING,
          shape->sampler_list.descriptorTypeCount ? MUTABLE : VK_DESCRIPTOR_TYPE_SAMPLER,
          shape->length, stages},
         {ARRAY_BINDING, shape->type, shape->length, stages}},
        {VK_STRUCTURE_TYPE_MUTABLE_DESCRIPTOR_TYPE_CREATE_INFO_EXT,
         shape->flags ? &r->flagged : NULL, 2, r->lists},
        {shape->sampler_list, shape->list},
        {VK_STRUCTURE_TYPE_DESCRIPTOR_SET_LAYOUT_BINDING_FLAGS_CREATE_INFO, NULL, 2, r->flags},
        {shape->flags & VK_DESCRIPTOR_BINDING_PARTIALLY_BOUND_BIT, shape->flags},
    };
    return r;
}

static bool is_supported(struct test *t, const struct mutable_shape *shape)
{
    VkDescriptorSetLayoutSupport support = {VK_STRUCTURE_TYPE_DESCRIPTOR_SET_LAYOUT_SUPPORT};
    t->vk->GetDescriptorSetLayoutSupport(t->device, &request_for(t, shape)->info, &support);
    return support.supported;
}

static struct array mutable_array(struct test *t, const struct mutable_shape *shape)
{
    const struct layout_request *request = request_for(t, shape);
    struct bindings *set = NEW(t, struct bindings, 1);
    set->layout_ends_with_case = true;
    VK(t, CreateDescriptorSetLayout, t->device, &request->info, NULL, &set->layout);
    DESTROY_LATER(t, DestroyDescriptorSetLayout, set->layout);

    VkMutableDescriptorTypeCreateInfoEXT mutation = request->mutation;
    mutation.pNext = NULL;
    const VkDescriptorPoolSize sizes[] = {
        {request->bindings[SAMPLER_BINDING].descriptorType, shape->length},
        {shape->type, shape->length}};
    const VkDescriptorPoolCreateInfo info = {
        VK_STRUCTURE_TYPE_DESCRIPTOR_POOL_CREATE_INFO,
        shape->pool_without_list ? NULL : &mutation,
        shape->host_only      ? VK_DESCRIPTOR_POOL_CREATE_HOST_ONLY_BIT_EXT
        : request->info.flags ? VK_DESCRIPTOR_POOL_CREATE_UPDATE_AFTER_BIND_BIT
                              : 0,
        1,
        LENGTH(sizes),
        sizes};
    VkDescriptorPool pool;
    VK(t, CreateDescriptorPool, t->device, &info, NULL, &pool);
    DESTROY_LATER(t, DestroyDescriptorPool, pool);
    VK(t, AllocateDescriptorSets, t->device,
       &(VkDescriptorSetAllocateInfo){VK_STRUCTURE_TYPE_DESCRIPTOR_SET_ALLOCATE_INFO, NULL, pool, 1,
                                      &set->layout},
       &set->set);
    return (struct array){.set = set};
}

static void put(struct test *t, struct array *array, uint32_t index, VkDescriptorType type,
                uint32_t id)
{
    const struct element element = element_create(t, type, id);
    array_put(t, array, index, &element, BY_WRITE);
}

static void fill(struct test *t, struct array *array, VkDescriptorType type, uint32_t first_id)
{
    for (uint32_t i = 0; i < THREE; i++)
        put(t, array, i, type, first_id + i);
}

static void check_as(struct test *t, const struct array *array, const struct variant *type,
                     VkShaderStageFlagBits stage, uint32_t used)
{
    test_doing(t, "reading the elements as %s", type->name);
    three_expect(t,
                 probe(t, stage, test_format(t, "descriptors/fixed.%s", (const char *)type->data),
                       1, .bindings = array->set, .push = WORDS(used)),
                 array->values, used);
}

static void copy_elements(struct test *t, const struct array *from, struct array *to, bool samplers)
{
    for (uint32_t binding = samplers ? SAMPLER_BINDING : ARRAY_BINDING; binding <= ARRAY_BINDING;
         binding++)
        t->vk->UpdateDescriptorSets(t->device, 0, NULL, 1,
                                    &(VkCopyDescriptorSet){VK_STRUCTURE_TYPE_COPY_DESCRIPTOR_SET,
                                                           NULL, from->set->set, binding, 0,
                                                           to->set->set, binding, 0, THREE});
    memcpy(to->values, from->values, sizeof to->values);
}

enum route { WRITE, FROM_MUTABLE, FROM_PLAIN, FROM_HOST_ONLY, TO_PLAIN };

/* The elements first hold another type. */
static void changes_type(struct test *t)
{
    const enum route route = param(t, "route");
    const struct variant *own = case_variant(t->test_case, "type"), *other;
    struct mutable_shape shape = pair_shape(t, &other), plain = {own->value, THREE};
    shape.pool_without_list = route == FROM_PLAIN;
    struct array array = mutable_array(t, &shape);
    fill(t, &array, other->value, 1);
    if (route == WRITE)
        check_as(t, &array, other, COMPUTE, ALL_THREE);

    const bool samplers = own->value == VK_DESCRIPTOR_TYPE_SAMPLED_IMAGE;
    shape.host_only = route == FROM_HOST_ONLY;
    struct array second =
        mutable_array(t, route == FROM_PLAIN || route == TO_PLAIN ? &plain : &shape);
    if (route == WRITE || route == TO_PLAIN) {
        fill(t, &array, own->value, 5);
    } else {
        fill(t, &second, own->value, 5);
        copy_elements(t, &second, &array, samplers);
    }
    if (route == TO_PLAIN) {
        fill(t, &second, own->value, 9);
        copy_elements(t, &array, &second, samplers);
    }
    check_as(t, route == TO_PLAIN ? &second : &array, own,
             route == FROM_MUTABLE ? VK_SHADER_STAGE_FRAGMENT_BIT : COMPUTE, ALL_THREE);
}

static const struct variant routes[] = {
    {"write", WRITE},
    {"copy", FROM_MUTABLE},
    {"copy_from_plain", FROM_PLAIN},
    {"copy_from_host_only", FROM_HOST_ONLY},
    {"copy_to_plain", TO_PLAIN},
    {0},
};
CASE("mutableDescriptorType.{route}.{type}", changes_type, .rule = "descriptors-mutable",
     .axes = {{"route", routes}, {"type", required_types}});

/* The device chooses whether it takes these types. They replace texel buffers, by a write in one
 * set and by a copy in another. Samplers come with their sampled images. */
static void takes_an_optional_type(struct test *t)
{
    const VkDescriptorType type = param(t, "type"), old = VK_DESCRIPTOR_TYPE_UNIFORM_TEXEL_BUFFER;
    const bool samplers = type == VK_DESCRIPTOR_TYPE_SAMPLED_IMAGE,
               inputs = type == VK_DESCRIPTOR_TYPE_INPUT_ATTACHMENT;
    const struct mutable_shape shape = {
        MUTABLE,
        THREE,
        {2, (VkDescriptorType[]){old, type}},
        .sampler_list = {samplers ? 2 : 0, (VkDescriptorType[]){VK_DESCRIPTOR_TYPE_UNIFORM_BUFFER,
                                                                VK_DESCRIPTOR_TYPE_SAMPLER}},
        .fragment_only = inputs};
    if (!is_supported(t, &shape))
        test_skip(t, "the device does not support a mutable descriptor of this type");
    struct array arrays[] = {mutable_array(t, &shape), mutable_array(t, &shape)};
    struct element elements[THREE];
    for (size_t i = 0; i < LENGTH(arrays); i++)
        fill(t, &arrays[i], old, 1);
    for (uint32_t i = 0; i < THREE; i++) {
        elements[i] = element_create(t, type, 5 + i);
        array_put(t, &arrays[0], i, &elements[i], BY_WRITE);
    }
    copy_elements(t, &arrays[0], &arrays[1], samplers);
    for (size_t i = 0; i < LENGTH(arrays); i++) {
        test_doing(t, "reading the %s set", i ? "copied" : "written");
        three_expect(t,
                     probe(t, inputs ? VK_SHADER_STAGE_FRAGMENT_BIT : COMPUTE,
                           array_shader(t, inputs ? "fixed_inputs" : "fixed"), inputs ? PROBES : 1,
                           .bindings = arrays[i].set, .push = WORDS(ALL_THREE),
                           .pass = inputs ? pass_with_inputs(t, elements, THREE) : NULL),
                     arrays[i].values, ALL_THREE);
    }
}

CASE("mutableDescriptorType.optional.{type}", takes_an_optional_type, .rule = "descriptors-mutable",
     .axes = {{"type", TYPES(COMBINED, INPUTS, TYPE("sampler", SAMPLED_IMAGE, "separate", ""))}});

/* Neighbours in one array have different types, and one copy carries them all. */
static void types_mix_in_an_array(struct test *t)
{
    const struct mutable_shape shape = {MUTABLE, THREE, types_in(t, UINT32_MAX),
                                        VK_DESCRIPTOR_BINDING_PARTIALLY_BOUND_BIT};
    if (!is_supported(t, &shape))
        test_skip(t, "three descriptors of all six types exceed the device's limits");
    struct array written = mutable_array(t, &shape), copy = mutable_array(t, &shape);
    for (uint32_t first = 0; first < TYPE_COUNT; first += THREE) {
        for (uint32_t i = 0; i < THREE; i++) {
            put(t, &written, i, VK_DESCRIPTOR_TYPE_SAMPLED_IMAGE, 0);
            put(t, &written, i, required_types[first + i].value, first + i + 1);
        }
        copy_elements(t, &written, &copy, true);
        for (uint32_t i = 0; i < THREE; i++)
            check_as(t, &copy, &required_types[first + i], COMPUTE, 1U << i);
    }
}

CASE("mutableDescriptorType.mixed_array", types_mix_in_an_array, .rule = "descriptors-mutable",
     .needs = "descriptorBindingPartiallyBound");

static void changes_after_binding(struct test *t)
{
    const struct variant *other;
    struct mutable_shape shape = pair_shape(t, &other);
    shape.flags = VK_DESCRIPTOR_BINDING_UPDATE_AFTER_BIND_BIT;
    struct array array = mutable_array(t, &shape);
    fill(t, &array, other->value, 1);
    struct element elements[THREE];
    for (uint32_t i = 0; i < THREE; i++)
        elements[i] = element_create(t, param(t, "type"), 5 + i);
    const struct recorded_probe recorded = three_record(t, COMPUTE, &array, ALL_THREE);
    for (uint32_t i = 0; i < THREE; i++)
        array_put(t, &array, i, &elements[i], BY_WRITE);
    three_expect(t, probe_results(t, recorded), array.values, ALL_THREE);
}

CASE("mutableDescriptorType.after_bind", changes_after_binding,
     .rule = "features-mutableDescriptorType",
     .needs = "descriptorBindingStorageBufferUpdateAfterBind "
              "descriptorBindingUniformTexelBufferUpdateAfterBind",
     .axes = {{"type", TYPES(STORAGE_BUFFERS)}});

static void indices_diverge(struct test *t)
{
    const struct variant *other;
    const struct mutable_shape shape = pair_shape(t, &other);
    const struct walk walk = {1, 1, THREE, 1};
    struct array array = mutable_array(t, &shape);
    for (uint32_t i = 0; i < THREE; i++) {
        const struct element element = element_create(t, param(t, "type"), i);
        array_put(t, &array, i, &element, BY_WRITE);
        array.values[i] -= element.length;
    }
    walk_expect(t,
                probe(t, COMPUTE, array_shader(t, "divergent"), PROBES, .bindings = array.set,
                      .constants = WORDS(THREE, false), .push = BYTES(walk)),
                array.values, walk, 1);
}

CASE("mutableDescriptorType.non_uniform.{type}", indices_diverge,
     .rule = "features-mutableDescriptorType",
     .needs =
         "shaderStorageBufferArrayNonUniformIndexing "
         "shaderUniformTexelBufferArrayNonUniformIndexing "
         "shaderStorageBufferArrayDynamicIndexing shaderUniformTexelBufferArrayDynamicIndexing",
     .axes = {{"type", TYPES(STORAGE_BUFFERS, UNIFORM_TEXELS)}});

static void every_combination_is_supported(struct test *t)
{
    for (uint32_t i = 2; i < 2U << TYPE_COUNT; i++) {
        const struct mutable_shape shape = {MUTABLE, 1, types_in(t, i / 2), .host_only = i % 2};
        expect(t, is_supported(t, &shape),
               "a%s layout with types 0x%x of the six required ones is not supported",
               shape.host_only ? " host-only" : "", i / 2);
    }
}

CASE("mutableDescriptorType.support", every_combination_is_supported,
     .rule = "features-mutableDescriptorType");
