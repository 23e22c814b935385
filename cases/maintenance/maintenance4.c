/* maintenance4, item by item. limits.reach.maxBufferSize covers its limit. */
#include "framework/constant_pipeline.h"

static void layout_destroyed_at_once(struct test *t)
{
    VkComputePipelineCreateInfo info = constant_pipeline_info(t, 41, 0);
    VkDescriptorSetLayout set = set_layout(t, &storage_buffer(NULL), 1, 0);
    VK(t, CreatePipelineLayout, t->device,
       &(VkPipelineLayoutCreateInfo){
           VK_STRUCTURE_TYPE_PIPELINE_LAYOUT_CREATE_INFO, NULL, 0, 1, &set, 1,
           &(VkPushConstantRange){VK_SHADER_STAGE_ALL, 0, PUSH_CONSTANT_BYTES}},
       NULL, &info.layout);
    VkPipeline pipeline;
    const VkResult result =
        t->vk->CreateComputePipelines(t->device, VK_NULL_HANDLE, 1, &info, NULL, &pipeline);
    t->vk->DestroyPipelineLayout(t->device, info.layout, NULL);
    check_result(t, result, "vkCreateComputePipelines");
    /* Layouts of another shape are likely to take the freed memory. */
    for (int i = 0; i < 8; i++)
        pipeline_layout_create(t, (VkDescriptorSetLayout[]){empty_set_layout(t)}, 1);
    expect_pipeline_writes(t, pipeline, 41);
}

static void local_size_id(struct test *t)
{
    static const uint32_t sizes[][2] = {{1, 1}, {7, 3}, {2, 32}};
    for (size_t i = 0; i < LENGTH(sizes); i++) {
        const uint32_t x = sizes[i][0], y = sizes[i][1];
        const struct descriptor answers = input_data(t, (uint32_t[4]){0}, 16);
        dispatch(t,
                 pipeline_create(t, .compute = "maintenance/local_size_id.comp",
                                 .constants = WORDS(x, y), .bindings = bindings_create(t, answers)),
                 3, 1, 1);
        expect_words(t, buffer_read(t, answers.buffer),
                     (uint32_t[]){3 * x * y * 2, 3 * x - 1, y - 1, 1}, 4,
                     "(invocations, largest x, y and z) in 3 groups of %ux%ux2", x, y);
    }
}

static void narrower_inputs(struct test *t)
{
    struct pass *pass = probe_pass_create(t, 1);
    pass_begin(t, pass);
    pipeline_bind(t, pipeline_create(t, .pass = pass, .vertex = "maintenance/wide.vert",
                                     .fragment = "maintenance/narrow.frag"));
    t->vk->CmdDraw(t->cmd, 3, 1, 0, 100);
    pass_end(t, pass);
    expect_words(t, image_read_bytes(t, pass->color[0]), (uint32_t[]){101, 103, 106, 109}, 4,
                 "components of the three inputs");
}

static void constants_partly_pushed(struct test *t)
{
    const struct descriptor answers = input_data(t, (uint32_t[2]){0}, 8);
    const struct pipeline *pipeline = pipeline_create(
        t, .compute = "maintenance/partly_pushed.comp", .bindings = bindings_create(t, answers));
    t->vk->CmdPushConstants(t->cmd, pipeline->layout, VK_SHADER_STAGE_ALL, 4, 4, &(uint32_t){43});
    dispatch(t, pipeline, 1, 1, 1);
    expect_equal(t, *(uint32_t *)buffer_read(t, answers.buffer), 43,
                 "the constant that was pushed");
}

CASE("maintenance4.layout_destroyed", layout_destroyed_at_once, .rule = "features-maintenance4");
CASE("maintenance4.local_size_id", local_size_id, .rule = "features-maintenance4",
     .needs = "VK_VERSION_1_3");
CASE("maintenance4.narrower_inputs", narrower_inputs, .rule = "interfaces-iointerfaces-matching");
CASE("maintenance4.constants_partly_pushed", constants_partly_pushed,
     .rule = "features-maintenance4");

static void expect_same(struct test *t, VkMemoryRequirements foretold, VkMemoryRequirements actual)
{
    expect_equal(t, foretold.size, actual.size, "the size told without the object");
    expect_equal(t, foretold.alignment, actual.alignment, "the alignment told without the object");
    expect_equal(t, foretold.memoryTypeBits, actual.memoryTypeBits,
                 "the memory types told without the object");
}

static void buffer_requirements(struct test *t)
{
    static const VkDeviceSize sizes[] = {1,   3,    4,    63,   64,    65,           255,
                                         257, 4095, 4096, 4097, 65537, (1 << 24) + 1};
    const VkBufferUsageFlags usage = (VkBufferUsageFlags)param(t, "usage") |
                                     VK_BUFFER_USAGE_TRANSFER_SRC_BIT |
                                     VK_BUFFER_USAGE_TRANSFER_DST_BIT;
    VkDeviceSize smaller = 0;
    for (size_t i = 0; i < LENGTH(sizes); i++) {
        test_doing(t, "a buffer of %" PRIu64 " bytes", sizes[i]);
        const VkMemoryRequirements actual =
            buffer_create(t, .size = sizes[i], .usage = usage, .unbound = true)->requirements;
        VkMemoryRequirements2 foretold = {VK_STRUCTURE_TYPE_MEMORY_REQUIREMENTS_2};
        t->vk->GetDeviceBufferMemoryRequirements(
            t->device,
            &(VkDeviceBufferMemoryRequirements){
                VK_STRUCTURE_TYPE_DEVICE_BUFFER_MEMORY_REQUIREMENTS, NULL,
                &(VkBufferCreateInfo){VK_STRUCTURE_TYPE_BUFFER_CREATE_INFO, NULL, 0, sizes[i],
                                      usage}},
            &foretold);
        expect_same(t, foretold.memoryRequirements, actual);
        expect_between(t, (double)actual.size, (double)MAX(smaller, sizes[i]),
                       (double)round_up(sizes[i], MAX(actual.alignment, 1)), "the size");
        smaller = actual.size;
    }
}

static void image_requirements(struct test *t)
{
    static const uint32_t extents[][2] = {{2, 2},   {3, 2},    {16, 15},   {17, 16},    {64, 63},
                                          {65, 64}, {65, 257}, {256, 257}, {1025, 1024}};
    struct image_desc desc = *(const struct image_desc *)param_data(t, "image");
    VkDeviceSize smaller = 0;
    for (size_t i = 0; i < LENGTH(extents); i++) {
        desc.width = extents[i][0];
        desc.height = extents[i][1];
        test_doing(t, "an image of %ux%u", desc.width, desc.height);
        const struct image *image = image_create_described(t, &desc);
        const VkDeviceImageMemoryRequirements question = {
            VK_STRUCTURE_TYPE_DEVICE_IMAGE_MEMORY_REQUIREMENTS, NULL, &image->info};
        VkMemoryRequirements2 foretold = {VK_STRUCTURE_TYPE_MEMORY_REQUIREMENTS_2};
        t->vk->GetDeviceImageMemoryRequirements(t->device, &question, &foretold);
        expect_same(t, foretold.memoryRequirements, image->requirements);
        expect_equal(t, image_create_described(t, &desc)->requirements.alignment,
                     image->requirements.alignment, "the alignment of an identical image");
        expect_between(t, (double)image->requirements.size, (double)smaller, INFINITY,
                       "the size, against that of a smaller image,");
        smaller = image->requirements.size;

        VkSparseImageMemoryRequirements sparse[4] = {0};
        VkSparseImageMemoryRequirements2 sparse_foretold[4];
        uint32_t count = LENGTH(sparse), foretold_count = LENGTH(sparse);
        if (!(desc.flags & VK_IMAGE_CREATE_SPARSE_RESIDENCY_BIT))
            continue;
        for (size_t n = 0; n < LENGTH(sparse); n++)
            sparse_foretold[n] = (VkSparseImageMemoryRequirements2){
                VK_STRUCTURE_TYPE_SPARSE_IMAGE_MEMORY_REQUIREMENTS_2};
        t->vk->GetImageSparseMemoryRequirements(t->device, image->handle, &count, sparse);
        t->vk->GetDeviceImageSparseMemoryRequirements(t->device, &question, &foretold_count,
                                                      sparse_foretold);
        expect_equal(t, foretold_count, count, "the number of sparse requirements");
        expect_bytes(t, &sparse_foretold[0].memoryRequirements, sparse, sizeof sparse[0],
                     "the sparse requirements told without the image");
    }
}

static const struct variant usages[] = {
    {"uniform", VK_BUFFER_USAGE_UNIFORM_BUFFER_BIT},
    {"storage", VK_BUFFER_USAGE_STORAGE_BUFFER_BIT},
    {"texel", VK_BUFFER_USAGE_UNIFORM_TEXEL_BUFFER_BIT},
    {"vertex", VK_BUFFER_USAGE_VERTEX_BUFFER_BIT | VK_BUFFER_USAGE_INDEX_BUFFER_BIT},
    {0}};

#define IMAGE(name, needs, ...)                                                                    \
    {                                                                                              \
        name, 0, needs,                                                                            \
            IMAGE_DESC(.format = VK_FORMAT_R8G8B8A8_UNORM, .usage = VK_IMAGE_USAGE_SAMPLED_BIT,    \
                       .unbound = true, __VA_ARGS__)                                               \
    }
static const struct variant images[] = {
    IMAGE("array", "", .layers = 3, .levels = 2),
    IMAGE("linear", "", .tiling = VK_IMAGE_TILING_LINEAR),
    IMAGE("multisampled", "", .samples = VK_SAMPLE_COUNT_4_BIT,
          .usage = VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT),
    IMAGE("depth", "", .format = VK_FORMAT_D16_UNORM,
          .usage = VK_IMAGE_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT),
    IMAGE("sparse", "sparseBinding sparseResidencyImage2D",
          .flags = VK_IMAGE_CREATE_SPARSE_BINDING_BIT | VK_IMAGE_CREATE_SPARSE_RESIDENCY_BIT),
    {0},
};

CASE("maintenance4.buffer_requirements.{usage}", buffer_requirements,
     .rule = "VkMemoryRequirements", .axes = {{"usage", usages}});
CASE("maintenance4.image_requirements.{image}", image_requirements, .rule = "VkMemoryRequirements",
     .axes = {{"image", images}});
