/* Loads, stores and atomics outside uniform and storage buffer descriptors. */
#include "cases/robustness/arena.h"
#include "cases/robustness/atomics.h"
#include "cases/robustness/protection.h"
#include "cases/robustness/shapes.h"

#define MAX_ELEMENTS 32
#define DECLARED_UNIFORM_ELEMENTS(stride) (16384 / MAX(stride, 32))

static const struct placement {
    uint32_t range, slack; /* without slack, the descriptor says VK_WHOLE_SIZE */
} placements[] = {{256, 768}, {200, 824}, {328, 0}, {4, 252}, {70, 186}, {69, 0}};

struct scene {
    struct arena *arena;
    struct descriptor descriptor;
    uint32_t bits;
    uint64_t range, checked_range; /* the device may round the one up to the other */
    bool is_uniform;
};

/* False for a range that would cut a 32-bit piece in two, about which the rules say nothing. */
static bool scene_init(struct test *t, struct scene *scene, const struct placement *placement)
{
    const VkDescriptorType type = (VkDescriptorType)param(t, "buffer");
    *scene = (struct scene){.bits = (uint32_t)param(t, "bits"), .range = placement->range};
    if (placement->range % MIN(scene->bits / 8, 4))
        return false;
    scene->is_uniform = type == VK_DESCRIPTOR_TYPE_UNIFORM_BUFFER ||
                        type == VK_DESCRIPTOR_TYPE_UNIFORM_BUFFER_DYNAMIC;
    scene->arena = arena_create(t,
                                scene->is_uniform ? VK_BUFFER_USAGE_UNIFORM_BUFFER_BIT
                                                  : VK_BUFFER_USAGE_STORAGE_BUFFER_BIT,
                                placement->range, placement->slack);

    const bool offset_is_dynamic =
        type >= VK_DESCRIPTOR_TYPE_UNIFORM_BUFFER_DYNAMIC && placement->slack;
    scene->descriptor = (struct descriptor){
        type,
        scene->arena->buffer,
        .offset = offset_is_dynamic ? 0 : ARENA_BINDING_OFFSET,
        .range = placement->slack ? placement->range : 0,
        .dynamic_offset = offset_is_dynamic ? ARENA_BINDING_OFFSET : 0,
    };
    scene->checked_range = scene->range;
    if (guarantee(t) == ROBUST_2) {
        const VkPhysicalDeviceRobustness2PropertiesEXT *sizes =
            test_properties(t, VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_ROBUSTNESS_2_PROPERTIES_EXT);
        const uint64_t alignment = scene->is_uniform
                                       ? sizes->robustUniformBufferAccessSizeAlignment
                                       : sizes->robustStorageBufferAccessSizeAlignment;
        scene->checked_range = round_up(scene->range, MIN(MAX(alignment, 1), 256));
    }
    return true;
}

static bool is_inside(const struct scene *scene, const struct shape *shape, uint64_t element)
{
    return element * shape->stride + shape->extent <= scene->range;
}

/* Distinct elements: the first, those around the end of the range, and some far beyond it. Byte
 * offsets stay below 2^31, where no 32-bit address calculation wraps. */
static uint32_t choose_elements(const struct scene *scene, const struct shape *shape,
                                bool with_outside, uint32_t *elements)
{
    const uint64_t stride = shape->stride, end = scene->range;
    const uint64_t memory_end = scene->arena->bound_end - scene->arena->binding_start;
    const uint64_t offsets[] = {0,
                                end + stride,
                                end / 2,
                                end,
                                end - 1,
                                end - MIN(end, stride + 1),
                                end + 2 * stride,
                                end + 16,
                                scene->checked_range,
                                round_up(end, 256) + stride,
                                memory_end - 1,
                                memory_end + stride,
                                memory_end + 4096,
                                8000,
                                1 << 16,
                                1 << 24,
                                INT32_MAX - 2 * stride};
    uint32_t count = 0;
    for (size_t i = 0; i < LENGTH(offsets); i++) {
        const uint64_t element = offsets[i] / stride;
        bool wanted = with_outside || is_inside(scene, shape, element);
        wanted &= !scene->is_uniform || element < DECLARED_UNIFORM_ELEMENTS(stride);
        for (uint32_t earlier = 0; earlier < count; earlier++)
            wanted &= elements[earlier] != element;
        if (wanted)
            elements[count++] = (uint32_t)element;
    }
    return count;
}

/* A stray write that is clamped or wrapped lands on the first or the last element, where a proper
 * write would hide it. So those two are only written while nothing strays. */
static uint32_t choose_written_elements(const struct scene *scene, const struct shape *shape,
                                        bool with_outside, uint32_t *elements)
{
    const uint32_t candidates = choose_elements(scene, shape, with_outside, elements);
    uint32_t count = 0;
    for (uint32_t i = 0; i < candidates; i++) {
        const bool is_at_an_end = elements[i] == 0 || !is_inside(scene, shape, elements[i] + 1);
        if (!(with_outside && is_at_an_end && is_inside(scene, shape, elements[i])))
            elements[count++] = elements[i];
    }
    return count;
}

static const struct uvec4 *run(struct test *t, const struct scene *scene, const char *shader,
                               const struct uvec4 *requests, uint32_t count)
{
    struct pipeline_desc *desc =
        PIPELINE_DESC(.bindings =
                          bind_resource(t, (struct bytes){requests, count * sizeof *requests},
                                        scene->descriptor));
    protect(t, scene->is_uniform ? UNIFORM_BUFFERS : STORAGE_BUFFERS, desc);
    return probe_described(t, (VkShaderStageFlagBits)param(t, "stage"),
                           test_format(t, "%s/%s.%u", shader_folder(t), shader, scene->bits), count,
                           desc);
}

static void expect_piece(struct test *t, const struct scene *scene, const struct shape *shape,
                         uint64_t element, const struct piece *piece, uint32_t value,
                         bool with_outside)
{
    const uint64_t start = element * shape->stride, offset = start + piece->offset;
    /* With robustBufferAccess, an access within 16 bytes of a stray one may count as stray. */
    const uint64_t margin = guarantee(t) == ROBUST_1 && with_outside ? 16 + shape->stride : 0;
#define WHAT "the %s %" PRIu64 ", at byte %" PRIu64 ",", shape->name, element, offset

    if (guarantee(t) == NULL_DESCRIPTOR) {
        expect_equal(t, value, 0, WHAT);
    } else if (start + shape->extent + margin <= scene->range) {
        expect_equal(t, value, arena_value(scene->arena, offset, piece->size), WHAT);
    } else if (guarantee(t) == ROBUST_1) {
        /* Nothing says whether the largest integer is the signed or the unsigned one. */
        if (!arena_may_return(scene->arena, value, piece->size))
            expect_one_of(
                t, value,
                ONE_OF(0, piece->fallbacks[0], piece->fallbacks[1], piece->fallbacks[1] / 2),
                "not found in the buffer's memory: " WHAT);
    } else if (offset >= scene->checked_range) {
        expect_equal(t, value, 0, WHAT);
    } else {
        expect_one_of(t, value, ONE_OF(0, arena_value(scene->arena, offset, piece->size)), WHAT);
    }
#undef WHAT
}

static void load_every_shape(struct test *t, const struct scene *scene, bool with_outside)
{
    struct uvec4 *requests = NEW(t, struct uvec4, MAX_PROBES);
    uint32_t count = 0, elements[MAX_ELEMENTS];
    for (uint32_t index = 0; index < shape_count(scene->bits); index++) {
        const struct shape shape = shape_describe(index, scene->bits, scene->is_uniform);
        const uint32_t element_count = choose_elements(scene, &shape, with_outside, elements);
        for (uint32_t i = 0; i < element_count; i++)
            for (uint32_t part = 0; 4 * part < shape.piece_count; part++)
                requests[count++] = (struct uvec4){{index, elements[i], part}};
    }
    if (count == 0)
        return;

    test_doing(t, "loading from a descriptor of %" PRIu64 " bytes", scene->range);
    const struct uvec4 *results =
        run(t, scene, scene->is_uniform ? "buffer_load.uniform" : "buffer_load.storage", requests,
            count);
    for (uint32_t i = 0; i < count; i++) {
        const struct shape shape = shape_describe(requests[i].v[0], scene->bits, scene->is_uniform);
        for (uint32_t n = 0, first = 4 * requests[i].v[2]; n < 4 && first + n < shape.piece_count;
             n++)
            expect_piece(t, scene, &shape, requests[i].v[1], &shape.pieces[first + n],
                         results[i].v[n], with_outside);
    }
}

static void model_write(struct test *t, const struct scene *scene, const struct shape *shape,
                        uint64_t element, const struct piece *piece, uint32_t value,
                        struct aftermath *aftermath)
{
    const uint64_t offset = element * shape->stride + piece->offset;
    const bool inside = is_inside(scene, shape, element);
    if (guarantee(t) != NULL_DESCRIPTOR && offset < scene->checked_range)
        aftermath_store(aftermath, offset, &value, piece->size, inside);
    aftermath->bound_memory_undefined |= guarantee(t) == ROBUST_1 && !inside;
}

static void store_every_shape(struct test *t, const struct scene *scene, bool with_outside)
{
    for (uint32_t index = 0; index < shape_count(scene->bits); index++) {
        const struct shape shape = shape_describe(index, scene->bits, false);
        uint32_t elements[MAX_ELEMENTS];
        const uint32_t count = choose_written_elements(scene, &shape, with_outside, elements);
        if (count == 0)
            continue;

        struct uvec4 requests[MAX_ELEMENTS];
        struct aftermath *aftermath = aftermath_create(t, scene->arena);
        for (uint32_t i = 0; i < count; i++) {
            requests[i] = (struct uvec4){{index, elements[i]}};
            for (const struct piece *p = shape.pieces; p < shape.pieces + shape.piece_count; p++)
                model_write(t, scene, &shape, elements[i], p, (0x90 + p->component) * 0x01010101U,
                            aftermath);
        }
        test_doing(t, "storing each %s through a descriptor of %" PRIu64 " bytes", shape.name,
                   scene->range);
        const struct uvec4 *results = run(t, scene, "buffer_store", requests, count);
        for (uint32_t i = 0; i < count; i++)
            expect_equal(t, results[i].v[0], i, "the result that follows store %u", i);
        expect_aftermath(t, aftermath);
    }
}

static void apply_atomic(struct test *t, const struct scene *scene, enum atomic operation,
                         bool with_outside)
{
    const struct shape shape = shape_describe(0, scene->bits, false);
    uint32_t elements[MAX_ELEMENTS], count = 0;
    const uint32_t candidates = choose_written_elements(scene, &shape, with_outside, elements);
    struct uvec4 requests[MAX_ELEMENTS];
    struct aftermath *aftermath = aftermath_create(t, scene->arena);
    for (uint32_t i = 0; i < candidates; i++) {
        const uint64_t offset = (uint64_t)elements[i] * shape.stride;
        if (offset < scene->checked_range && !atomic_is_predictable(t, operation))
            continue;
        requests[count] = (struct uvec4){{operation, elements[i]}};
        for (uint32_t n = 0; n < shape.piece_count; n++) {
            const bool is_mapped =
                scene->arena->binding_start + offset + 8 < scene->arena->whole->size;
            const uint32_t old = is_mapped ? arena_value(scene->arena, offset + 4 * n, 4) : 0;
            requests[count].v[2 + n] = old;
            model_write(t, scene, &shape, elements[i], &shape.pieces[n],
                        atomic_result(operation, old), aftermath);
        }
        /* An atomic that straddles the end is not split, so what it leaves there is unknown. */
        count += is_inside(scene, &shape, elements[i]) || offset >= scene->checked_range;
    }
    if (count == 0)
        return;

    test_doing(t, "atomic operation %d through a descriptor of %" PRIu64 " bytes", operation,
               scene->range);
    const struct uvec4 *results = run(t, scene, "buffer_atomic", requests, count);
    const bool knows_old = param(t, "stage") == VK_SHADER_STAGE_COMPUTE_BIT &&
                           guarantee(t) != NULL_DESCRIPTOR && !aftermath->bound_memory_undefined;
    for (uint32_t i = 0; i < count; i++) {
        expect_equal(t, results[i].v[2], i, "the result that follows atomic %u", i);
        if (knows_old && is_inside(scene, &shape, requests[i].v[1]))
            expect_words(t, results[i].v, requests[i].v + 2, 2, "the old value of element %u",
                         requests[i].v[1]);
    }
    expect_aftermath(t, aftermath);
}

static void apply_every_atomic(struct test *t, const struct scene *scene, bool with_outside)
{
    for (enum atomic operation = 0; operation < ATOMIC_COUNT; operation++)
        apply_atomic(t, scene, operation, with_outside);
}

/* Accesses inside the range run alone first: robustBufferAccess lets stray ones disturb them. */
static void in_each_placement(struct test *t, void (*access)(struct test *, const struct scene *,
                                                             bool with_outside))
{
    const size_t count = guarantee(t) == NULL_DESCRIPTOR ? 1 : LENGTH(placements);
    for (size_t i = 0; i < count; i++) {
        struct scene scene;
        if (!scene_init(t, &scene, &placements[i]))
            continue;
        access(t, &scene, false);
        access(t, &scene, true);
    }
}

static void loads(struct test *t)
{
    in_each_placement(t, load_every_shape);
}

static void stores(struct test *t)
{
    in_each_placement(t, store_every_shape);
    if (reads_after_null_write(t))
        loads(t);
}

static void atomics(struct test *t)
{
    in_each_placement(t, apply_every_atomic);
    if (reads_after_null_write(t))
        loads(t);
}

static const struct variant uniform_buffers[] = {
    {"uniform", VK_DESCRIPTOR_TYPE_UNIFORM_BUFFER},
    {"uniform_dynamic", VK_DESCRIPTOR_TYPE_UNIFORM_BUFFER_DYNAMIC},
    {0},
};
static const struct variant storage_buffers[] = {
    {"storage", VK_DESCRIPTOR_TYPE_STORAGE_BUFFER},
    {"storage_dynamic", VK_DESCRIPTOR_TYPE_STORAGE_BUFFER_DYNAMIC},
    {0},
};

/* For SPIR-V 1.0, glslang puts storage blocks in the Uniform storage class, so narrow types in
 * either kind of buffer need the wider feature. */
static const struct variant widths[] = {
    {"8bit", 8, "uniformAndStorageBuffer8BitAccess storageBuffer8BitAccess"},
    {"16bit", 16, "uniformAndStorageBuffer16BitAccess storageBuffer16BitAccess"},
    {"32bit", 32},
    {"64bit", 64, "shaderInt64"},
    {0},
};
static const struct variant atomic_widths[] = {
    {"32bit", 32},
    {"64bit", 64, "shaderInt64 shaderBufferInt64Atomics"},
    {0},
};

/* The width matters to the bounds check, but not to how the check is switched on or where the
 * offset comes from. */
static bool worth_a_pipeline(const struct test_case *c)
{
    const bool is_dynamic =
        case_variant(c, "buffer")->value >= VK_DESCRIPTOR_TYPE_UNIFORM_BUFFER_DYNAMIC;
    const bool is_32_bits = case_variant(c, "bits")->value == 32;
    const bool is_plain = protection_of(c)->route == BY_FEATURE && !is_dynamic;
    return in_optional_stage(c) ? is_32_bits && is_plain : is_32_bits || is_plain;
}

#define BUFFER_CASE(access, function, buffers, bits, stages)                                       \
    CASE("{protection}." access ".{buffer}.{bits}.{stage}", function,                              \
         .rule = "shaders-execution-memory-access-bounds", .where = worth_a_pipeline,              \
         .axes = {{"protection", buffer_protections},                                              \
                  {"buffer", buffers},                                                             \
                  {"bits", bits},                                                                  \
                  {"stage", stages}})

BUFFER_CASE("load", loads, uniform_buffers, widths, all_stages);
BUFFER_CASE("load", loads, storage_buffers, widths, all_stages);
BUFFER_CASE("store", stores, storage_buffers, widths, all_storing_stages);
BUFFER_CASE("atomic", atomics, storage_buffers, atomic_widths, main_storing_stages);

/* Each way of updating a descriptor carries its range, or its being null. */
static bool is_by_feature(const struct test_case *c)
{
    return protection_of(c)->route == BY_FEATURE;
}

static const struct variant plain_buffers[] = {
    {"uniform", VK_DESCRIPTOR_TYPE_UNIFORM_BUFFER},
    {"storage", VK_DESCRIPTOR_TYPE_STORAGE_BUFFER},
    {0},
};
static const struct variant one_width[] = {{"32bit", 32}, {0}};
static const struct variant one_stage[] = {{"compute", VK_SHADER_STAGE_COMPUTE_BIT}, {0}};

CASE("{protection}.update.{update}.{buffer}", loads,
     .rule = "shaders-execution-memory-access-bounds", .where = is_by_feature,
     .axes = {{"protection", buffer_protections},
              {"update", descriptor_updates},
              {"buffer", plain_buffers},
              {"bits", one_width},
              {"stage", one_stage}});
