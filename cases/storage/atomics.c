/* Stores and atomics: in graphics stages on 32 bits, and on 64 bits in buffers and shared memory.
 */
#include "cases/storage/atomic_scene.h"

enum { IMAGE_WIDTH = 16 };

static void run(struct test *t, struct atomic_scene *scene)
{
    const size_t size = scene->width / 8;
    const VkFormat format = scene->is_signed ? VK_FORMAT_R32_SINT : VK_FORMAT_R32_UINT;
    const uint8_t *bytes = packed_cells(t, scene);
    struct descriptor descriptors[3] = {requests_buffer(t, scene)};
    struct image *image = NULL;
    if (scene->width == 32) {
        image = image_create(t, .format = format, .usage = VK_IMAGE_USAGE_STORAGE_BIT,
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
    const uint8_t *cells = scene->target == IMAGE ? image_read_bytes(t, image)
                           : scene->target == TEXEL_BUFFER
                               ? buffer_read(t, descriptors[TEXEL_BUFFER].buffer)
                               : NULL;
    collect_answers(t, scene, descriptors[BUFFER].buffer, cells);
}

static void check_all(struct test *t, VkShaderStageFlagBits stage, enum target target,
                      uint32_t width)
{
    struct atomic_scene *scene = NEW(t, struct atomic_scene, 1);
    *scene = (struct atomic_scene){stage, target, width, param(t, "sign"), .run = run};
    const enum operation last = target == IMAGE || target == TEXEL_BUFFER ? STORE : DECREMENT;
    for (scene->operation = ADD; scene->operation <= last; scene->operation++)
        check_atomic_operation(t, scene);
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
