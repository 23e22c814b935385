/* Binding sparse images: opaquely, block by block, again, and twice over. */
#include "cases/sparse/sparse.h"

/* Blocks go to two allocations in turn, backwards. */
static void scatter_opaque(struct test *t, struct image *image)
{
    const VkMemoryRequirements needs = image->requirements;
    const uint32_t blocks = (uint32_t)(round_up(needs.size, needs.alignment) / needs.alignment);
    const VkDeviceMemory memories[] = {blocks_allocate(t, needs, blocks / 2 + 1),
                                       blocks_allocate(t, needs, blocks / 2 + 1)};
    VkSparseMemoryBind *binds = NEW(t, VkSparseMemoryBind, blocks);
    for (uint32_t i = 0; i < blocks; i++)
        binds[i] = (VkSparseMemoryBind){i * needs.alignment,
                                        MIN(needs.alignment, needs.size - i * needs.alignment),
                                        memories[i % 2], (blocks / 2 - i / 2) * needs.alignment};
    bind_opaque(t, image, binds, blocks);
    initialize_again(t, image);
}

static void fully_resident(struct test *t)
{
    struct image_desc desc = *(const struct image_desc *)param_data(t, "kind");
    desc.flags |= VK_IMAGE_CREATE_SPARSE_BINDING_BIT;
    desc.unbound = true;
    desc.samples = VK_SAMPLE_COUNT_1_BIT;
    struct image *image = image_create_described(t, &desc);

    /* The second round replaces all of the memory. */
    for (uint32_t round = 0; round < 2; round++) {
        struct sparse_image model = {image, .block = image->info.extent, .has_no_holes = true,
                                     .seed = 100 * round};

        scatter_opaque(t, image);
        sparse_image_fill(t, &model);
        expect_contents(t, &model);
    }
}

static void no_requirements(struct test *t)
{
    const struct image *image = image_create(
        t, .format = VK_FORMAT_R8G8B8A8_UNORM, .usage = VK_IMAGE_USAGE_SAMPLED_BIT, .width = 256,
        .height = 256, .flags = VK_IMAGE_CREATE_SPARSE_BINDING_BIT, .unbound = true);
    uint32_t count = POISON;
    t->vk->GetImageSparseMemoryRequirements(t->device, image->handle, &count, NULL);
    expect_equal(t, count, 0, "the number of sparse requirements without the residency flag");
}
CASE("sparseBinding.no_sparse_requirements", no_requirements,
     .rule = "vkGetImageSparseMemoryRequirements");

#define KIND(format, ...)                                                                          \
    .data =                                                                                        \
        (&(const struct image_desc){VK_FORMAT_##format, VK_IMAGE_USAGE_SAMPLED_BIT, __VA_ARGS__})
static const struct variant kinds[] = {
    {"1d", KIND(R32G32B32A32_UINT, 4001, 1, 1, 5, 3, VK_IMAGE_TYPE_1D)},
    {"2d", KIND(R8G8B8A8_UNORM, 301, 203, 1, 1, 9, VK_IMAGE_TYPE_2D)},
    {"array", KIND(R16_UINT, 130, 257, 1, 3, 2, VK_IMAGE_TYPE_2D)},
    {"cube", KIND(R8_UNORM, 200, 200, 1, 6, 8, VK_IMAGE_TYPE_2D,
                  .flags = VK_IMAGE_CREATE_CUBE_COMPATIBLE_BIT)},
    {"3d", KIND(R32G32_UINT, 33, 45, 21, 1, 6, VK_IMAGE_TYPE_3D)},
    {"linear",
     KIND(R8G8B8A8_UNORM, 301, 203, 1, 1, 1, VK_IMAGE_TYPE_2D, .tiling = VK_IMAGE_TILING_LINEAR)},
    {"depth", KIND(D16_UNORM, 301, 203, 1, 2, 2, VK_IMAGE_TYPE_2D)},
    {"compressed", .needs = "textureCompressionBC",
     KIND(BC3_UNORM_BLOCK, 602, 406, 1, 1, 4, VK_IMAGE_TYPE_2D)},
    {0},
};
CASE("sparseBinding.image.{kind}", fully_resident, .rule = "sparsememory-fully-resident",
     .axes = {{"kind", kinds}});

/* A block that was never bound may keep what is written to it. So the contents must also leave with
 * the memory, and come back with it. */
static void holes(struct test *t)
{
    struct sparse_image *sparse =
        shaped_image(t, (VkFormat)param(t, "format"), VK_IMAGE_USAGE_SAMPLED_BIT, 0);
    const VkBindSparseInfo *first_memory = bind_with_holes(t, sparse);
    sparse_image_fill(t, sparse);
    const struct sparse_image first = *sparse;

    test_doing(t, "with new memory in every resident block");
    bind_with_holes(t, sparse);
    sparse_image_fill(t, sparse);
    expect_contents(t, sparse);
    if (sparse->has_metadata)
        return;

    test_doing(t, "with the first memory back");
    sparse_bind(t, first_memory, 1);
    expect_contents(t, &first);
}

/* One level of 3x2 whole blocks, in the case's shape. A single region binds each layer. */
static struct sparse_image *whole_blocks(struct test *t, VkFormat format, uint32_t seed)
{
    const bool volume = param(t, "shape") == VK_IMAGE_TYPE_3D;
    struct sparse_image *sparse = sparse_image_create(
        t, .format = format, .usage = VK_IMAGE_USAGE_STORAGE_BIT,
        .type = (VkImageType)param(t, "shape"), .width = 6, .height = 4, .depth = volume ? 4 : 1,
        .layers = strcmp(param_name(t, "shape"), "array") ? 1 : 2,
        .flags =
            test_enabled(t, "sparseResidencyAliased") ? VK_IMAGE_CREATE_SPARSE_ALIASED_BIT : 0);
    if (!sparse->needs.imageMipTailFirstLod)
        test_fail(t, "a level of whole blocks lies in the mip tail");
    sparse->has_no_holes = true;
    sparse->seed = seed;
    VkSparseImageMemoryBind binds[2];
    for (uint32_t layer = 0; layer < sparse->image->info.arrayLayers; layer++) {
        binds[layer] = block_bind(sparse, (struct place){.z = (int32_t)layer},
                                  blocks_allocate(t, sparse->image->requirements, 13), 1);
        binds[layer].extent = sparse->image->info.extent;
    }
    bind_blocks(t, sparse, binds, sparse->image->info.arrayLayers);
    return sparse;
}

/* The origin of a block in the last layer or slab. */
static struct place far_block(const struct sparse_image *sparse, int32_t column, int32_t row)
{
    return (struct place){column * (int32_t)sparse->block.width,
                          row * (int32_t)sparse->block.height,
                          level_depth(sparse, 0) - (int32_t)sparse->block.depth};
}

static void bind_one(struct test *t, const struct sparse_image *sparse, struct place place,
                     VkDeviceMemory memory, uint64_t memory_block)
{
    const VkSparseImageMemoryBind bind = block_bind(sparse, place, memory, memory_block);
    bind_blocks(t, sparse, &bind, 1);
}

static void model_block(const struct sparse_image *to, struct place target,
                        const struct sparse_image *from, struct place source)
{
    for (int32_t z = 0; z < (int32_t)to->block.depth; z++)
        for (int32_t y = 0; y < (int32_t)to->block.height; y++)
            memcpy(content_at(to, (struct place){target.x, target.y + y, target.z + z}),
                   content_at(from, (struct place){source.x, source.y + y, source.z + z}),
                   to->block.width * sizeof(uint32_t));
}

/* A block gets other memory, then none, and then each of the two again. */
static void rebinds(struct test *t)
{
    struct sparse_image *sparse = whole_blocks(t, VK_FORMAT_R32_UINT, 0);
    const struct place place = far_block(sparse, 1, 1);
    VkDeviceMemory memory = blocks_allocate(t, sparse->image->requirements, 2);
    bind_one(t, sparse, place, memory, 1);
    image_initialize(t, sparse->image);
    sparse_image_fill(t, sparse);
    const struct sparse_image first = *sparse;

    test_doing(t, "with other memory in one block");
    bind_one(t, sparse, place, memory, 0);
    initialize_again(t, sparse->image);
    sparse_image_fill(t, sparse);
    expect_contents(t, sparse);

    const struct sparse_image earlier[] = {*sparse, first};

    test_doing(t, "with that block unbound");
    bind_one(t, sparse, place, VK_NULL_HANDLE, 0);
    sparse->unbound = &place;
    sparse_image_fill(t, sparse);
    expect_contents(t, sparse);

    sparse->unbound = NULL;
    for (uint32_t i = 0; i < LENGTH(earlier) && !sparse->has_metadata; i++) {
        test_doing(t, "with its %s memory back", i ? "first" : "second");
        bind_one(t, sparse, place, memory, i);
        model_block(sparse, place, &earlier[i], place);
        expect_contents(t, sparse);
    }
}

/* Two blocks of the second image share one of the first, which has a compatible format. */
static void aliases(struct test *t)
{
    struct sparse_image *first = whole_blocks(t, VK_FORMAT_R32_UINT, 0);
    struct sparse_image *second = whole_blocks(t, (VkFormat)param(t, "format"), 100);
    if (memcmp(&first->block, &second->block, sizeof first->block) != 0)
        test_skip(t, "the two formats have different block shapes");
    const struct place source = far_block(first, 2, 0), targets[] = {{0}, far_block(first, 1, 1)};
    VkMemoryRequirements both = first->image->requirements;
    both.memoryTypeBits &= second->image->requirements.memoryTypeBits;
    VkDeviceMemory memory = blocks_allocate(t, both, 3);
    bind_one(t, first, source, memory, 1);
    for (uint32_t i = 0; i < 2; i++)
        bind_one(t, second, targets[i], memory, 1 + i);
    image_initialize(t, first->image);
    image_initialize(t, second->image);

    test_doing(t, "after a write to the second image");
    sparse_image_fill(t, first);
    barrier(t);
    sparse_image_fill(t, second);
    barrier(t);
    model_block(first, source, second, targets[0]);
    expect_contents(t, first);

    test_doing(t, "after a write to the first image");
    bind_one(t, second, targets[1], memory, 1);
    sparse_image_fill(t, first);
    barrier(t);
    for (uint32_t i = 0; i < 2; i++)
        model_block(second, targets[i], first, source);
    expect_contents(t, second);
}

/* Each block is drawn in a colour of its own, into every other sample. */
static void attachment(struct test *t)
{
    static const VkSampleMask even_samples = 0x5555;
    const VkFormat format = VK_FORMAT_R8G8B8A8_UNORM;
    struct sparse_image *sparse = sparse_image_create(
        t, .format = format, .width = 6, .height = 4,
        .samples = (VkSampleCountFlagBits)param(t, "samples"),
        .usage = VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT | VK_IMAGE_USAGE_SAMPLED_BIT);
    bind_with_holes(t, sparse);
    const VkImageCreateInfo *info = &sparse->image->info;
    struct pass *pass = pass_create(
        t, .width = info->extent.width, .height = info->extent.height, .samples = info->samples,
        .color = {{.view = view_create(t, sparse->image), .clear.color = {{0, 0, 1, 1}}}});
    pass_begin(t, pass);
    pipeline_bind(t, canvas_pipeline(t, pass, .state.multisample.pSampleMask = &even_samples));
    VkRect2D blocks[6];
    for (int32_t i = 0; i < 6; i++) {
        const struct place at = far_block(sparse, i % 3, i / 3);
        blocks[i] = (VkRect2D){{at.x, at.y}, {sparse->block.width, sparse->block.height}};
        t->vk->CmdSetScissor(t->cmd, 0, 1, &blocks[i]);
        canvas_rectangle(t, pass, (struct canvas_vertex){.color = {(float)(i + 1) / 8, 1, 0, 1}},
                         (struct canvas_vertex){(float)pass->desc.width, (float)pass->desc.height});
    }
    pass_end(t, pass);

    const struct picture *picture = samples_read(t, sparse->image);
    struct reference *reference =
        reference_create(t, picture,
                         sparse_properties(t)->residencyNonResidentStrict ? texel_exactly(TEXEL(0))
                                                                          : texel_anything());
    for (uint32_t sample = 0; sample < picture->depth; sample++)
        for (int32_t i = 0; i < 6; i++)
            if (is_resident(sparse, far_block(sparse, i % 3, i / 3)))
                reference_fill(
                    reference, blocks[i], sample,
                    texel_within(sample % 2 ? TEXEL(0, 0, 1, 1) : TEXEL((i + 1) / 8.0, 1, 0, 1),
                                 1.0 / 255));
    expect_picture(t, picture, reference, "3x2 blocks with two holes; each slice is a sample");
}

static const struct variant formats[] = {
    {"8_bit", VK_FORMAT_R8_UINT},
    {"16_bit", VK_FORMAT_R8G8_UNORM},
    {"32_bit", VK_FORMAT_R8G8B8A8_UNORM},
    {"64_bit", VK_FORMAT_R16G16B16A16_UINT},
    {"128_bit", VK_FORMAT_R32G32B32A32_UINT},

    {"compressed", VK_FORMAT_BC1_RGBA_UNORM_BLOCK, "textureCompressionBC"},
    {0},
};
static const struct variant depth[] = {{"depth", VK_FORMAT_D16_UNORM}, {0}};
static const struct variant alias_formats[] = {
    {"same", VK_FORMAT_R32_UINT}, {"compatible", VK_FORMAT_R8G8B8A8_UINT}, {0}};

CASE("sparseResidencyImage2D.holes.{shape}.{format}", holes,
     .rule = "sparsememory-partially-resident-images",
     .axes = {{"shape", flat_shapes}, {"format", formats}});
CASE("sparseResidencyImage2D.holes.{shape}.{format}", holes,
     .rule = "sparsememory-partially-resident-images",
     .axes = {{"shape", flat_shapes}, {"format", depth}}, .never_run = true);
CASE("sparseResidencyImage3D.holes.{format}", holes,
     .rule = "sparsememory-partially-resident-images",
     .axes = {{"shape", volume_shapes}, {"format", formats}});
CASE("sparseResidencyImage2D.rebind.{shape}", rebinds, .rule = "sparsememory-resource-binding",
     .axes = {{"shape", flat_shapes}});
CASE("sparseResidencyImage3D.rebind", rebinds, .rule = "sparsememory-resource-binding",
     .axes = {{"shape", volume_shapes}});
CASE("sparseResidencyAliased.image.{shape}.{format}", aliases,
     .rule = "sparsememory-sparse-memory-aliasing",
     .axes = {{"shape", all_shapes}, {"format", alias_formats}});

#define ATTACHMENT(count) attachment, .rule = "sparsememory-accessing-unbound", SAMPLES(count)
CASE("sparseResidencyImage2D.attachment", ATTACHMENT(1));
CASE("sparseResidency2Samples.attachment", ATTACHMENT(2), .never_run = true);
CASE("sparseResidency4Samples.attachment", ATTACHMENT(4), .never_run = true);
CASE("sparseResidency8Samples.attachment", ATTACHMENT(8), .never_run = true);
CASE("sparseResidency16Samples.attachment", ATTACHMENT(16), .never_run = true);
