/* Stores and atomics: in graphics stages on 32 bits, and on 64 bits in buffers and shared memory.
 */
#include "framework/vkfeat.h"

enum { COUNT = 256, IMAGE_WIDTH = 16, WORKGROUP = 32 };

/* These three are as in shaders/storage/atomics.glsl. Images end with STORE. */
enum operation {
    ADD,
    MINIMUM,
    MAXIMUM,
    AND,
    OR,
    XOR,
    EXCHANGE,
    COMPARE_EXCHANGE,
    ATOMIC_LOAD,
    ATOMIC_STORE,
    STORE,
    SUBTRACT,
    INCREMENT,
    DECREMENT,
    OPERATION_COUNT
};
enum target { BUFFER, IMAGE, TEXEL_BUFFER, SHARED };
struct request {
    uint64_t operand, comparand, old;
    uint32_t cell, runs;
};

static const char *const operation_names[] = {
    "add",         "min",          "max",      "and",
    "or",          "xor",          "exchange", "compare-exchange",
    "atomic load", "atomic store", "store",    "subtract",
    "increment",   "decrement"};

struct scene {
    VkShaderStageFlagBits stage;
    enum target target;
    uint32_t width;
    bool is_signed;
    enum operation operation;
    struct request requests[COUNT];
    uint64_t before[COUNT], after[COUNT];
};

static uint64_t applied(const struct scene *scene, const struct request *request, uint64_t old)
{
    const uint64_t operand = request->operand,
                   sign = (uint64_t)scene->is_signed << (scene->width - 1);
    const bool is_less = (operand ^ sign) < (old ^ sign);
    const uint64_t results[OPERATION_COUNT] = {[ADD] = old + operand,
                                               [MINIMUM] = is_less ? operand : old,
                                               [MAXIMUM] = is_less ? old : operand,
                                               [AND] = old & operand,
                                               [OR] = old | operand,
                                               [XOR] = old ^ operand,
                                               [EXCHANGE] = operand,
                                               [COMPARE_EXCHANGE] =
                                                   old == request->comparand ? operand : old,
                                               [ATOMIC_LOAD] = old,
                                               [ATOMIC_STORE] = operand,
                                               [STORE] = operand,
                                               [SUBTRACT] = old - operand,
                                               [INCREMENT] = old + 1,
                                               [DECREMENT] = old - 1};
    return results[scene->operation] & UINT64_MAX >> (64 - scene->width);
}

/* Each half is scattered, or one of the values at which a carry or a sign goes wrong. */
static uint64_t value_for(const struct scene *scene, uint32_t seed)
{
    uint64_t value = 0;
    for (uint32_t half = 0; half < 2; half++) {
        const uint32_t bits = scramble(2 * seed + half),
                       all = UINT32_MAX >> (32 - scene->width / 2);
        const uint32_t choices[] = {0, all, all / 2 + 1, scramble(bits) & all,
                                    scramble(~bits) & all};
        value = value << scene->width / 2 | choices[bits % LENGTH(choices)];
    }
    return value;
}

static void run(struct test *t, struct scene *scene)
{
    const size_t size = scene->width / 8;
    const VkFormat format = scene->is_signed ? VK_FORMAT_R32_SINT : VK_FORMAT_R32_UINT;
    const size_t total = sizeof scene->requests + COUNT * size;
    uint8_t *memory = NEW(t, uint8_t, total), *bytes = memory + sizeof scene->requests;
    memcpy(memory, scene->requests, sizeof scene->requests);
    for (size_t i = 0; i < COUNT; i++)
        memcpy(bytes + i * size, &scene->before[i], size);
    struct descriptor descriptors[3] = {input_data(t, memory, total)};
    if (scene->width == 32) {
        struct image *image = image_create(t, .format = format, .usage = VK_IMAGE_USAGE_STORAGE_BIT,
                                           .width = IMAGE_WIDTH, .height = COUNT / IMAGE_WIDTH);
        image_write(t, bytes, image);
        descriptors[IMAGE] = storage_image(view_create(t, image));
        descriptors[TEXEL_BUFFER] =
            storage_texel_buffer(buffer_create(t, .size = COUNT * size, .data = bytes,
                                               .usage = VK_BUFFER_USAGE_STORAGE_TEXEL_BUFFER_BIT),
                                 .format = format);
    }
    probe(t, scene->stage,
          test_format(t, "storage/%s%u.%s", scene->target == SHARED ? "shared" : "atomics",
                      scene->width, scene->is_signed ? "signed" : "unsigned"),
          COUNT, .bindings = bindings_from_array(t, descriptors, scene->width == 32 ? 3 : 1),
          .push = WORDS(scene->operation, scene->target));
    const struct request *answers = buffer_read(t, descriptors[BUFFER].buffer);
    const uint8_t *cells =
        scene->target == IMAGE          ? image_read_bytes(t, descriptors[IMAGE].view->image)
        : scene->target == TEXEL_BUFFER ? buffer_read(t, descriptors[TEXEL_BUFFER].buffer)
                                        : (const void *)(answers + COUNT);
    for (size_t i = 0; i < COUNT; i++) {
        scene->requests[i].old = answers[i].old;
        scene->requests[i].runs = answers[i].runs;
        memcpy(&scene->after[i], cells + i * size, size);
    }
}

/* In any order of the requests, each value of a cell is left by one and found by the next. The
 * first was there before, and the last stays. */
static bool forms_a_chain(const struct scene *scene, uint32_t cell)
{
    uint64_t left[COUNT + 1] = {scene->before[cell]}, found[COUNT + 1] = {scene->after[cell]};
    size_t count = 1;
    for (const struct request *request = scene->requests; request < scene->requests + COUNT;
         request++) {
        if (request->cell == cell) {
            found[count] = request->old;
            left[count++] = applied(scene, request, request->old);
        }
    }
    for (size_t i = 0, unmatched = count; i < count; i++) {
        size_t match = 0;
        while (match < unmatched && left[match] != found[i])
            match++;
        if (match == unmatched)
            return false;
        left[match] = left[--unmatched];
    }
    return true;
}

/* The first half of the requests have a cell each. The others contend for one in each workgroup's
 * range, or for one in all, which leaves the remaining cells untouched. */
static void check_operation(struct test *t, struct scene *scene)
{
    const bool is_store = scene->operation == STORE || scene->operation == ATOMIC_STORE;
    for (uint32_t i = 0; i < COUNT; i++)
        scene->before[i] = value_for(scene, i);
    for (uint32_t i = 0; i < COUNT; i++) {
        const uint32_t contended =
            scene->target == SHARED ? i / WORKGROUP * WORKGROUP + 5 : COUNT - 1;
        const uint32_t cell = i < COUNT / 2 || is_store ? i ^ 3 : contended;
        /* A comparand is right, or wrong in the lowest or in the highest bit only. */
        const uint64_t errors[] = {0, 1, 1ULL << (scene->width - 1)};
        scene->requests[i] = (struct request){value_for(scene, COUNT + i),
                                              scene->before[cell] ^ errors[i % 3], POISON, cell};
    }
    test_doing(t, "%s %s", scene->is_signed ? "signed" : "unsigned",
               operation_names[scene->operation]);
    run(t, scene);
    for (uint32_t i = 0; i < COUNT; i++) {
        const struct request *request = &scene->requests[i];
        const uint64_t before = scene->before[request->cell];
        expect(t, request->runs > 0, "invocation %u left no trace", i);
        if (i < COUNT / 2 || is_store) {
            expect_equal(t, scene->after[request->cell], applied(scene, request, before),
                         "cell %u, which held 0x%" PRIx64 ", after the operand 0x%" PRIx64,
                         request->cell, before, request->operand);
            expect_equal(t, request->old, is_store ? request->operand : before,
                         "the result from cell %u", request->cell);
        } else {
            expect(t, forms_a_chain(scene, i),
                   "the results from cell %u and its last value, 0x%" PRIx64
                   ", fit no order of the operations on it",
                   i, scene->after[i]);
        }
    }
}

static void check_all(struct test *t, VkShaderStageFlagBits stage, enum target target,
                      uint32_t width)
{
    struct scene *scene = NEW(t, struct scene, 1);
    *scene = (struct scene){stage, target, width, param(t, "sign")};
    const enum operation last = target == IMAGE || target == TEXEL_BUFFER ? STORE : DECREMENT;
    for (scene->operation = ADD; scene->operation <= last; scene->operation++)
        check_operation(t, scene);
}

static void in_vertex_pipeline(struct test *t)
{
    check_all(t, param(t, "stage"), param(t, "target"), 32);
}

static void in_fragments(struct test *t)
{
    check_all(t, VK_SHADER_STAGE_FRAGMENT_BIT, param(t, "target"), 32);
}

static void wide_in_buffers(struct test *t)
{
    check_all(t, param(t, "stage"), BUFFER, 64);
}

static void wide_in_shared_memory(struct test *t)
{
    check_all(t, VK_SHADER_STAGE_COMPUTE_BIT, SHARED, 64);
}

static bool is_before_rasterization(const struct test_case *test_case)
{
    return case_variant(test_case, "stage")->value < VK_SHADER_STAGE_FRAGMENT_BIT;
}

static const struct variant signs[] = {{"unsigned", false}, {"signed", true}, {0}};
static const struct variant targets[] = {
    {"buffer", BUFFER}, {"image", IMAGE}, {"texel_buffer", TEXEL_BUFFER}, {0}};

CASE("vertexPipelineStoresAndAtomics.operations.{target}.{sign}.{stage}", in_vertex_pipeline,
     .rule = "features-vertexPipelineStoresAndAtomics",
     .axes = {{"target", targets}, {"sign", signs}, {"stage", all_stages}},
     .where = is_before_rasterization);
CASE("fragmentStoresAndAtomics.operations.{target}.{sign}", in_fragments,
     .rule = "features-fragmentStoresAndAtomics", .axes = {{"target", targets}, {"sign", signs}});
CASE("shaderBufferInt64Atomics.operations.{sign}.{stage}", wide_in_buffers,
     .rule = "features-shaderBufferInt64Atomics", .needs = "shaderInt64",
     .axes = {{"sign", signs}, {"stage", all_storing_stages}});
CASE("shaderSharedInt64Atomics.operations.{sign}", wide_in_shared_memory,
     .rule = "features-shaderSharedInt64Atomics", .needs = "shaderInt64",
     .axes = {{"sign", signs}});
