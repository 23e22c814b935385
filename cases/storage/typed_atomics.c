/* Atomics on 32-bit floats, and on 64-bit integers in images. */
#include "cases/sparse/sparse.h"
#include "cases/storage/atomic_scene.h"

/* As in shaders/storage/wide_shapes.probe. */
enum shape { PLANE, ARRAY, VOLUME, CUBE, SHAPE_COUNT };

/* A variant of the axis "kind" has a mask of operations as its value. */
#define BIT(operation) (1 << (operation))

static VkFormat format_of(const struct atomic_scene *scene)
{
    return scene->is_float    ? VK_FORMAT_R32_SFLOAT
           : scene->is_signed ? VK_FORMAT_R64_SINT
                              : VK_FORMAT_R64_UINT;
}

static struct buffer *run_shader(struct test *t, const struct atomic_scene *scene,
                                 const char *shader, struct descriptor *descriptors, size_t count,
                                 enum shape shape)
{
    descriptors[0] = requests_buffer(t, scene);
    probe(t, scene->stage, test_format(t, "storage/%s.%s", shader, param_name(t, "kind")), COUNT,
          .bindings = bindings_from_array(t, descriptors, count),
          .push = WORDS(scene->operation, shape));
    return descriptors[0].buffer;
}

static void run_in_memory(struct test *t, struct atomic_scene *scene)
{
    const char *shader = scene->target != SHARED                        ? "float_buffer"
                         : scene->stage == VK_SHADER_STAGE_TASK_BIT_EXT ? "float_payload"
                                                                        : "float_shared";
    collect_answers(t, scene, run_shader(t, scene, shader, &(struct descriptor){0}, 1, 0), NULL);
}

static struct buffer *texel_storage(struct test *t, size_t size)
{
    const bool sparse = test_enabled(t, "sparseResidencyBuffer");
    struct buffer *buffer = buffer_create(
        t, .size = size, .usage = VK_BUFFER_USAGE_STORAGE_TEXEL_BUFFER_BIT, .unbound = sparse,
        .flags = sparse
                     ? VK_BUFFER_CREATE_SPARSE_BINDING_BIT | VK_BUFFER_CREATE_SPARSE_RESIDENCY_BIT
                     : 0);
    if (sparse)
        bind_buffer(t, buffer,
                    &(VkSparseMemoryBind){0, buffer->requirements.size,
                                          memory_allocate(t, buffer->requirements)->handle},
                    1);
    return buffer;
}

static void run_in_texel_buffer(struct test *t, struct atomic_scene *scene)
{
    require_buffer_format(t, format_of(scene), VK_FORMAT_FEATURE_STORAGE_TEXEL_BUFFER_ATOMIC_BIT);
    struct buffer *texels = texel_storage(t, COUNT * scene->width / 8);
    buffer_write(t, texels, 0, packed_cells(t, scene), texels->size);
    struct descriptor descriptors[2] = {
        [1] = storage_texel_buffer(texels, .format = format_of(scene))};
    struct buffer *requests = run_shader(t, scene, "wide_texels", descriptors, 2, 0);
    collect_answers(t, scene, requests, buffer_read(t, texels));
}

static struct image *plain_image(struct test *t, const struct atomic_scene *scene, enum shape shape)
{
    const uint32_t side = shape == PLANE ? 16 : 7, slices = shape == PLANE ? 1 : 6;
    require_format(t, format_of(scene), VK_FORMAT_FEATURE_STORAGE_IMAGE_ATOMIC_BIT);
    return image_create(t, .format = format_of(scene), .usage = VK_IMAGE_USAGE_STORAGE_BIT,
                        .width = side, .height = side, .depth = shape == VOLUME ? slices : 1,
                        .layers = shape == VOLUME ? 1 : slices,
                        .type = shape == VOLUME ? VK_IMAGE_TYPE_3D : VK_IMAGE_TYPE_2D,
                        .flags = shape == CUBE ? VK_IMAGE_CREATE_CUBE_COMPATIBLE_BIT : 0);
}

static void run_in_graphics(struct test *t, struct atomic_scene *scene)
{
    struct image *image = plain_image(t, scene, PLANE);
    image_write(t, packed_cells(t, scene), image);
    struct descriptor descriptors[2] = {[1] = storage_image(view_create(t, image))};
    struct buffer *requests = run_shader(t, scene, "wide_image", descriptors, 2, 0);
    collect_answers(t, scene, requests, image_read_bytes(t, image));
}

/* An image of one shape, in which each cell has a place. The other shapes only fill the set. */
struct shaped {
    enum shape shape;
    struct sparse_image *model; /* which has no holes if the image is not sparse */
    struct place places[COUNT];
    struct descriptor descriptors[SHAPE_COUNT + 2];
};

/* Scatters the cells over the texels that are resident, or over those that are not. */
static void place_cells(struct test *t, struct shaped *shaped, bool resident)
{
    const VkExtent3D extent = shaped->model->image->info.extent;
    const uint32_t area = extent.width * extent.height,
                   total = area * (uint32_t)level_depth(shaped->model, 0);
    /* A prime step visits each texel once. */
    for (uint64_t i = 0, count = 0; count < COUNT; i++) {
        const uint32_t texel = (uint32_t)(i * 1000003 % total);
        const struct place place = {(int32_t)(texel % extent.width),
                                    (int32_t)(texel % area / extent.width),
                                    (int32_t)(texel / area)};
        if (i == total)
            test_skip(t, "the image has too few %s texels", resident ? "resident" : "unbound");
        if (is_resident(shaped->model, place) == resident)
            shaped->places[count++] = place;
    }
    shaped->descriptors[SHAPE_COUNT + 1] = input_data(t, shaped->places, sizeof shaped->places);
}

static void run_in_shape(struct test *t, struct atomic_scene *scene)
{
    struct shaped *shaped = scene->context;
    const struct sparse_image *model = shaped->model;
    const size_t size = scene->width / 8;
    for (size_t i = 0; i < COUNT; i++)
        memcpy(content_at(model, shaped->places[i]), &scene->before[i], size);
    image_write(t, model->contents[0], model->image);
    struct buffer *requests =
        run_shader(t, scene, "wide_shapes", shaped->descriptors, SHAPE_COUNT + 2, shaped->shape);

    const uint8_t *actual = image_read_bytes(t, model->image);
    uint8_t *cells = NEW(t, uint8_t, COUNT * size);
    for (size_t i = 0; i < COUNT; i++) {
        uint8_t *content = content_at(model, shaped->places[i]);
        memcpy(cells + i * size, actual + (content - model->contents[0]), size);
        memcpy(content, cells + i * size, size);
    }
    collect_answers(t, scene, requests, cells);
    /* No other texel has changed. */
    expect_contents(t, model);
}

static struct atomic_scene *scene_create(struct test *t, VkShaderStageFlagBits stage,
                                         enum target target,
                                         void (*run)(struct test *, struct atomic_scene *))
{
    const bool is_float = !(param(t, "kind") & BIT(XOR));
    struct atomic_scene *scene = NEW(t, struct atomic_scene, 1);
    *scene = (struct atomic_scene){
        stage, target, is_float ? 32 : 64, !strcmp(param_name(t, "kind"), "signed"), is_float, run};
    return scene;
}

static void check_kind(struct test *t, struct atomic_scene *scene)
{
    for (scene->operation = ADD; scene->operation < OPERATION_COUNT; scene->operation++)
        if (param(t, "kind") & BIT(scene->operation))
            check_atomic_operation(t, scene);
}

static void in_buffer(struct test *t)
{
    check_kind(t, scene_create(t, param(t, "stage"), BUFFER, run_in_memory));
}

static void in_shared_memory(struct test *t)
{
    check_kind(t, scene_create(t, VK_SHADER_STAGE_COMPUTE_BIT, SHARED, run_in_memory));
}

static void in_payload(struct test *t)
{
    check_kind(t, scene_create(t, VK_SHADER_STAGE_TASK_BIT_EXT, SHARED, run_in_memory));
}

static struct atomic_scene *shaped_scene(struct test *t, enum shape shape, bool sparse)
{
    static const VkImageViewType view_types[] = {VK_IMAGE_VIEW_TYPE_2D, VK_IMAGE_VIEW_TYPE_2D_ARRAY,
                                                 VK_IMAGE_VIEW_TYPE_3D, VK_IMAGE_VIEW_TYPE_CUBE};
    struct atomic_scene *scene = scene_create(t, VK_SHADER_STAGE_COMPUTE_BIT, IMAGE, run_in_shape);
    struct shaped *shaped = scene->context = NEW(t, struct shaped, 1);
    shaped->shape = shape;
    if (sparse) {
        shaped->model = shaped_image(t, format_of(scene), VK_IMAGE_USAGE_STORAGE_BIT, 1);
        bind_with_holes(t, shaped->model);
    } else {
        struct image *image = plain_image(t, scene, shape);
        shaped->model = NEW(t, struct sparse_image, 1);
        *shaped->model =
            (struct sparse_image){image, .block = image->info.extent, .has_no_holes = true};
    }
    sparse_image_fill(t, shaped->model);
    for (enum shape i = 0; i < SHAPE_COUNT; i++)
        shaped->descriptors[1 + i] = storage_image(
            view_create(t, i == shape ? shaped->model->image : plain_image(t, scene, i),
                        .type = view_types[i]));
    place_cells(t, shaped, true);
    return scene;
}

static void in_texel_buffer(struct test *t)
{
    check_kind(t, scene_create(t, VK_SHADER_STAGE_COMPUTE_BIT, TEXEL_BUFFER, run_in_texel_buffer));
}

enum { IN_TEXEL_BUFFER = SHAPE_COUNT, IN_VERTICES, IN_FRAGMENTS };

static void in_image(struct test *t)
{
    const int64_t way = param(t, "way");
    if (way < SHAPE_COUNT)
        check_kind(t, shaped_scene(t, (enum shape)way, false));
    else if (way == IN_TEXEL_BUFFER)
        in_texel_buffer(t);
    else
        check_kind(t, scene_create(t,
                                   way == IN_VERTICES ? VK_SHADER_STAGE_VERTEX_BIT
                                                      : VK_SHADER_STAGE_FRAGMENT_BIT,
                                   IMAGE, run_in_graphics));
}

static struct atomic_scene *sparse_scene(struct test *t)
{
    const bool is_array = !strcmp(param_name(t, "shape"), "array");
    return shaped_scene(t,
                        is_array                                ? ARRAY
                        : param(t, "shape") == VK_IMAGE_TYPE_3D ? VOLUME
                                                                : PLANE,
                        true);
}

static void in_sparse_image(struct test *t)
{
    check_kind(t, sparse_scene(t));
}

/* Nothing resident changes. On a strict device each operation finds zero and is discarded. */
static void in_holes(struct test *t)
{
    struct atomic_scene *scene = sparse_scene(t);
    struct shaped *shaped = scene->context;
    place_cells(t, shaped, false);
    for (scene->operation = ADD; scene->operation <= ATOMIC_LOAD; scene->operation++) {
        if (!(param(t, "kind") & BIT(scene->operation)))
            continue;
        for (uint32_t i = 0; i < COUNT; i++)
            scene->requests[i] = (struct request){0x40400000 + i, 0, POISON, i};
        test_doing(t, "operation %u on unbound texels", scene->operation);
        run_in_shape(t, scene);
        for (uint32_t i = 0; i < COUNT; i++) {
            expect(t, scene->requests[i].runs > 0, "invocation %u left no trace", i);
            if (sparse_properties(t)->residencyNonResidentStrict)
                expect_equal(t, scene->requests[i].old, 0, "the result of invocation %u", i);
        }
    }
}

static const struct variant exchange[] = {
    {"exchange", BIT(EXCHANGE) | BIT(ATOMIC_LOAD) | BIT(ATOMIC_STORE)}, {0}};
static const struct variant add[] = {{"add", BIT(ADD)}, {0}};
static const struct variant minmax[] = {{"minmax", BIT(MINIMUM) | BIT(MAXIMUM)}, {0}};
static const struct variant integers[] = {{"unsigned", BIT(STORE + 1) - 1, "shaderInt64"},
                                          {"signed", BIT(STORE + 1) - 1, "shaderInt64"},
                                          {0}};
static const struct variant ways[] = {{"2d", PLANE},
                                      {"array", ARRAY},
                                      {"3d", VOLUME},
                                      {"cube", CUBE},
                                      {"texel_buffer", IN_TEXEL_BUFFER},
                                      {"vertex", IN_VERTICES, "vertexPipelineStoresAndAtomics"},
                                      {"fragment", IN_FRAGMENTS, "fragmentStoresAndAtomics"},
                                      {0}};

#define IN_BUFFER(feature, kinds)                                                                  \
    CASE(feature ".{kind}.{stage}", in_buffer, .rule = "features-" feature,                        \
         .axes = {{"kind", kinds}, {"stage", main_storing_stages}})
#define IN_SHARED(feature, kinds)                                                                  \
    CASE(feature ".{kind}", in_shared_memory, .rule = "features-" feature,                         \
         .axes = {{"kind", kinds}})
#define IN_PAYLOAD(feature, kinds)                                                                 \
    CASE(feature ".payload.{kind}", in_payload, .rule = "features-" feature,                       \
         .needs = "taskShader meshShader", .axes = {{"kind", kinds}})
#define IN_IMAGE(feature, kinds)                                                                   \
    CASE(feature ".{kind}.{way}", in_image, .rule = "features-" feature,                           \
         .axes = {{"kind", kinds}, {"way", ways}})
#define IN_SPARSE(feature, kinds)                                                                  \
    CASE(feature ".resident.{kind}.{shape}", in_sparse_image, .rule = "features-" feature,         \
         .axes = {{"kind", kinds}, {"shape", all_shapes}})
#define IN_HOLES(feature, kinds)                                                                   \
    CASE(feature ".unbound.{kind}.{shape}", in_holes, .rule = "sparsememory-accessing-unbound",    \
         .axes = {{"kind", kinds}, {"shape", all_shapes}})

IN_BUFFER("shaderBufferFloat32Atomics", exchange);
IN_BUFFER("shaderBufferFloat32AtomicAdd", add);
IN_BUFFER("shaderBufferFloat32AtomicMinMax", minmax);
IN_SHARED("shaderSharedFloat32Atomics", exchange);
IN_SHARED("shaderSharedFloat32AtomicAdd", add);
IN_SHARED("shaderSharedFloat32AtomicMinMax", minmax);
IN_PAYLOAD("shaderSharedFloat32AtomicAdd", add);
IN_PAYLOAD("shaderSharedFloat32AtomicMinMax", minmax);
IN_IMAGE("shaderImageFloat32Atomics", exchange);
IN_IMAGE("shaderImageFloat32AtomicAdd", add);
IN_IMAGE("shaderImageFloat32AtomicMinMax", minmax);
IN_IMAGE("shaderImageInt64Atomics", integers);
IN_SPARSE("sparseImageFloat32Atomics", exchange);
IN_SPARSE("sparseImageFloat32AtomicAdd", add);
IN_SPARSE("sparseImageInt64Atomics", integers);
IN_HOLES("sparseImageFloat32Atomics", exchange);
IN_HOLES("sparseImageFloat32AtomicAdd", add);
IN_HOLES("sparseImageInt64Atomics", integers);
CASE("sparseImageInt64Atomics.texel_buffer.{kind}", in_texel_buffer,
     .rule = "VUID-vkCmdDispatch-sparseImageInt64Atomics-04475",
     .needs = "sparseBinding sparseResidencyBuffer", .axes = {{"kind", integers}});
