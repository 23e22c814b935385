#include "cases/sparse/sparse.h"

#define MAX_ASPECTS 4
#define MAX_BLOCKS 256
#define NEEDS_2D "sparseBinding sparseResidencyImage2D"
#define FLAT_SHAPES                                                                                \
    {"2d", VK_IMAGE_TYPE_2D, NEEDS_2D},                                                            \
    {                                                                                              \
        "array", VK_IMAGE_TYPE_2D, NEEDS_2D                                                        \
    }
#define VOLUME_SHAPE                                                                               \
    {                                                                                              \
        "3d", VK_IMAGE_TYPE_3D, "sparseBinding sparseResidencyImage3D"                             \
    }

const struct variant flat_shapes[] = {FLAT_SHAPES, {0}}, volume_shapes[] = {VOLUME_SHAPE, {0}},
                     all_shapes[] = {FLAT_SHAPES, VOLUME_SHAPE, {0}};

VkQueue sparse_queue(struct test *t)
{
    for (uint32_t family = 0; family < t->snapshot->queue_family_count; family++) {
        if (t->snapshot->queue_families[family].queueFlags & VK_QUEUE_SPARSE_BINDING_BIT) {
            VkQueue queue;
            t->vk->GetDeviceQueue(t->device, family, 0, &queue);
            return queue;
        }
    }
    test_fail(t, "no queue family can bind sparse memory");
}

const VkPhysicalDeviceSparseProperties *sparse_properties(struct test *t)
{
    return &t->snapshot->properties.sparseProperties;
}

void sparse_bind(struct test *t, const VkBindSparseInfo *batches, uint32_t count)
{
    VkFence fence;
    VK(t, CreateFence, t->device, &(VkFenceCreateInfo){VK_STRUCTURE_TYPE_FENCE_CREATE_INFO}, NULL,
       &fence);
    DESTROY_LATER(t, DestroyFence, fence);
    submit(t);
    VK(t, QueueBindSparse, sparse_queue(t), count, batches, fence);
    VK(t, WaitForFences, t->device, 1, &fence, VK_TRUE, UINT64_MAX);
}

void bind_buffer(struct test *t, const struct buffer *buffer, const VkSparseMemoryBind *binds,
                 uint32_t count)
{
    const VkSparseBufferMemoryBindInfo info = {buffer->handle, count, binds};
    sparse_bind(t,
                &(VkBindSparseInfo){VK_STRUCTURE_TYPE_BIND_SPARSE_INFO, .bufferBindCount = 1,
                                    .pBufferBinds = &info},
                1);
}

void bind_opaque(struct test *t, const struct image *image, const VkSparseMemoryBind *binds,
                 uint32_t count)
{
    const VkSparseImageOpaqueMemoryBindInfo info = {image->handle, count, binds};
    sparse_bind(t,
                &(VkBindSparseInfo){VK_STRUCTURE_TYPE_BIND_SPARSE_INFO, .imageOpaqueBindCount = 1,
                                    .pImageOpaqueBinds = &info},
                1);
}

void bind_blocks(struct test *t, const struct sparse_image *sparse,
                 const VkSparseImageMemoryBind *binds, uint32_t count)
{
    const VkSparseImageMemoryBindInfo info = {sparse->image->handle, count, binds};
    sparse_bind(t,
                &(VkBindSparseInfo){VK_STRUCTURE_TYPE_BIND_SPARSE_INFO, .imageBindCount = 1,
                                    .pImageBinds = &info},
                1);
}

VkDeviceMemory blocks_allocate(struct test *t, VkMemoryRequirements requirements, uint64_t blocks)
{
    requirements.size = blocks * requirements.alignment;
    return memory_allocate(t, requirements)->handle;
}

uint8_t *nonzero_bytes(struct test *t, size_t size, uint32_t seed)
{
    uint32_t *words = NEW(t, uint32_t, size / 4 + 1);
    seed = scramble(seed);
    for (uint32_t i = 0; i <= size / 4; i++)
        words[i] = scramble(seed + i) | 0x01010101;
    return (uint8_t *)words;
}

static VkSparseImageOpaqueMemoryBindInfo plan_tails(struct test *t, const struct image *image,
                                                    const VkSparseImageMemoryRequirements *needs)
{
    const bool metadata = needs->formatProperties.aspectMask & VK_IMAGE_ASPECT_METADATA_BIT;
    if (!needs->imageMipTailSize ||
        (!metadata && needs->imageMipTailFirstLod >= image->info.mipLevels))
        return (VkSparseImageOpaqueMemoryBindInfo){0};
    const uint32_t tails = needs->formatProperties.flags & VK_SPARSE_IMAGE_FORMAT_SINGLE_MIPTAIL_BIT
                               ? 1
                               : image->info.arrayLayers;
    const VkDeviceSize size = needs->imageMipTailSize, block = image->requirements.alignment;
    if (size % block)
        test_fail(t, "a mip tail of %" PRIu64 " bytes is no multiple of the block's %" PRIu64, size,
                  block);
    VkDeviceMemory memory = blocks_allocate(t, image->requirements, tails * size / block + 1);
    VkSparseMemoryBind *binds = NEW(t, VkSparseMemoryBind, tails);
    for (uint32_t i = 0; i < tails; i++)
        binds[i] = (VkSparseMemoryBind){needs->imageMipTailOffset + i * needs->imageMipTailStride,
                                        size, memory, block + (tails - 1 - i) * size,
                                        metadata ? VK_SPARSE_MEMORY_BIND_METADATA_BIT : 0};
    return (VkSparseImageOpaqueMemoryBindInfo){image->handle, tails, binds};
}

static VkExtent3D block_extent(struct test *t, const struct image_desc *desc)
{
    VkSparseImageFormatProperties aspects[MAX_ASPECTS];
    const bool supported = image_described_is_supported(t, desc);
    uint32_t count = supported ? MAX_ASPECTS : 0;
    if (count)
        t->vk->GetPhysicalDeviceSparseImageFormatProperties(
            t->physical_device, desc->format, desc->type, desc->samples,
            desc->usage | VK_IMAGE_USAGE_TRANSFER_SRC_BIT | VK_IMAGE_USAGE_TRANSFER_DST_BIT,
            desc->tiling, &count, aspects);
    for (uint32_t i = 0; i < count; i++) {
        const VkExtent3D block = aspects[i].imageGranularity;
        if (aspects[i].aspectMask & format_aspects(desc->format) && block.width && block.height &&
            block.depth)
            return block;
    }
    const struct api_format *format = format_find(desc->format);
    if (supported && !*format->compression &&
        format_aspects(desc->format) == VK_IMAGE_ASPECT_COLOR_BIT)
        test_fail(t, "%s images may be partially resident, but have no block shape", format->name);
    test_skip(t, "the device has no partially resident %s image with usage 0x%x and %u samples",
              format->name, desc->usage, desc->samples);
}

struct sparse_image *sparse_image_create_described(struct test *t, const struct image_desc *desc)
{
    struct sparse_image *sparse = NEW(t, struct sparse_image, 1);
    struct image_desc full = *desc;
    full.flags |= RESIDENT_IMAGE;
    full.unbound = true;
    full.levels = 1;
    sparse->block = block_extent(t, &full);
    if (desc->type != VK_IMAGE_TYPE_3D)
        sparse->block.depth = 1;
    full.width = MAX(desc->width * sparse->block.width / 2, 1);
    full.height = MAX(desc->height * sparse->block.height / 2, 1);
    full.depth = MAX(desc->depth * sparse->block.depth / 2, 1);
    full.levels = desc->levels
                      ? desc->levels
                      : 32 - (uint32_t)__builtin_clz(full.width | full.height | full.depth);
    sparse->image = image_create_described(t, &full);

    VkSparseImageMemoryRequirements needs[MAX_ASPECTS] = {0};
    uint32_t count = MAX_ASPECTS;
    t->vk->GetImageSparseMemoryRequirements(t->device, sparse->image->handle, &count, needs);
    for (uint32_t i = 0; i < count; i++) {
        if (needs[i].formatProperties.aspectMask & format_aspects(desc->format)) {
            sparse->needs = needs[i];
        } else if (needs[i].formatProperties.aspectMask & VK_IMAGE_ASPECT_METADATA_BIT) {
            const VkSparseImageOpaqueMemoryBindInfo tails = plan_tails(t, sparse->image, &needs[i]);
            sparse->has_metadata = tails.bindCount;
            if (sparse->has_metadata)
                bind_opaque(t, sparse->image, tails.pBinds, tails.bindCount);
        }
    }
    if (!sparse->needs.formatProperties.aspectMask)
        test_fail(t, "a partially resident image has no sparse memory requirements");
    return sparse;
}

static bool is_volume(const struct sparse_image *sparse)
{
    return sparse->image->info.imageType == VK_IMAGE_TYPE_3D;
}

int32_t level_depth(const struct sparse_image *sparse, uint32_t level)
{
    return (int32_t)(image_extent(sparse->image, level).depth * sparse->image->info.arrayLayers);
}

bool is_resident(const struct sparse_image *sparse, struct place place)
{
    const uint32_t x = (uint32_t)place.x / sparse->block.width,
                   y = (uint32_t)place.y / sparse->block.height,
                   z = (uint32_t)place.z / sparse->block.depth;
    if (sparse->unbound && memcmp(sparse->unbound, &place, sizeof place) == 0)
        return false;
    return place.level >= sparse->needs.imageMipTailFirstLod || sparse->has_no_holes ||
           (x + 2 * y + z + place.level) % 3 != 1;
}

VkSparseImageMemoryBind block_bind(const struct sparse_image *sparse, struct place place,
                                   VkDeviceMemory memory, uint64_t memory_block)
{
    const VkExtent3D extent = image_extent(sparse->image, place.level), block = sparse->block;
    const VkOffset3D offset = {place.x, place.y, is_volume(sparse) ? place.z : 0};
    return (VkSparseImageMemoryBind){
        {format_aspects(sparse->image->info.format), place.level, (uint32_t)(place.z - offset.z)},
        offset,
        {MIN(block.width, extent.width - (uint32_t)offset.x),
         MIN(block.height, extent.height - (uint32_t)offset.y),
         MIN(block.depth, extent.depth - (uint32_t)offset.z)},
        memory,
        memory_block * sparse->image->requirements.alignment};
}

static struct place *block_origins(struct test *t, const struct sparse_image *sparse,
                                   uint32_t levels, uint32_t *count)
{
    struct place *origins = NEW(t, struct place, MAX_BLOCKS);
    const VkExtent3D block = sparse->block;
    *count = 0;
    for (uint32_t level = 0; level < MIN(levels, sparse->image->info.mipLevels); level++) {
        const VkExtent3D extent = image_extent(sparse->image, level);
        for (int32_t z = 0; z < level_depth(sparse, level); z += (int32_t)block.depth)
            for (uint32_t y = 0; y < extent.height; y += block.height)
                for (uint32_t x = 0; x < extent.width && *count < MAX_BLOCKS; x += block.width)
                    origins[(*count)++] = (struct place){(int32_t)x, (int32_t)y, z, level};
    }
    return origins;
}

struct place *block_corners(struct test *t, const struct sparse_image *sparse, uint32_t levels,
                            uint32_t *count)
{
    uint32_t blocks;
    const struct place *origin = block_origins(t, sparse, levels, &blocks);
    struct place *corners = NEW(t, struct place, 8 * MAX_BLOCKS);
    *count = 0;
    for (; blocks--; origin++) {
        const VkExtent3D size = block_bind(sparse, *origin, VK_NULL_HANDLE, 0).extent;
        for (int32_t i = 0; i < (size.depth > 1 ? 8 : 4); i++)
            corners[(*count)++] =
                (struct place){origin->x + i % 2 * (int32_t)(size.width - 1),
                               origin->y + i / 2 % 2 * (int32_t)(size.height - 1),
                               origin->z + i / 4 * (int32_t)(size.depth - 1), origin->level};
    }
    return corners;
}

void initialize_again(struct test *t, struct image *image)
{
    image->layout = VK_IMAGE_LAYOUT_UNDEFINED;
    image_initialize(t, image);
}

const VkBindSparseInfo *bind_with_holes(struct test *t, struct sparse_image *sparse)
{
    uint32_t blocks, count = 0;
    const struct place *origins =
        block_origins(t, sparse, sparse->needs.imageMipTailFirstLod, &blocks);
    VkSparseImageMemoryBind *binds = NEW(t, VkSparseImageMemoryBind, blocks + 1);
    VkDeviceMemory memory = blocks_allocate(t, sparse->image->requirements, blocks + 1);
    for (uint32_t i = 0; i < blocks; i++)
        if (is_resident(sparse, origins[i]))
            binds[count++] = block_bind(sparse, origins[i], memory, blocks - i);
    VkSparseImageMemoryBindInfo *body = NEW(t, VkSparseImageMemoryBindInfo, 1);
    VkSparseImageOpaqueMemoryBindInfo *tails = NEW(t, VkSparseImageOpaqueMemoryBindInfo, 1);
    VkBindSparseInfo *batch = NEW(t, VkBindSparseInfo, 1);
    *body = (VkSparseImageMemoryBindInfo){sparse->image->handle, count, binds};
    *tails = plan_tails(t, sparse->image, &sparse->needs);
    *batch =
        (VkBindSparseInfo){VK_STRUCTURE_TYPE_BIND_SPARSE_INFO,
                           .imageOpaqueBindCount = tails->bindCount > 0, tails, count > 0, body};
    sparse_bind(t, batch, 1);
    initialize_again(t, sparse->image);
    return batch;
}

void sparse_image_fill(struct test *t, struct sparse_image *sparse)
{
    for (uint32_t level = 0; level < sparse->image->info.mipLevels; level++) {
        const struct image_part part = {sparse->image, level};
        sparse->contents[level] = nonzero_bytes(t, image_part_size(&part), ++sparse->seed);
        image_part_write(t, sparse->contents[level], &part);
    }
}

uint8_t *content_at(const struct sparse_image *sparse, struct place place)
{
    const struct api_format *format = format_find(sparse->image->info.format);
    const VkExtent3D extent = image_extent(sparse->image, place.level), unit = format->block_extent;
    const size_t columns = (extent.width + unit.width - 1) / unit.width,
                 rows = (extent.height + unit.height - 1) / unit.height;
    return sparse->contents[place.level] +
           (((size_t)place.z * rows + (uint32_t)place.y / unit.height) * columns +
            (uint32_t)place.x / unit.width) *
               format->block_size;
}

/* Row by row within each block, up to the first that is wrong. */
static void expect_block(struct test *t, const struct sparse_image *sparse, struct place origin,
                         const uint8_t *actual, const uint8_t *zeros)
{
    const struct api_format *format = format_find(sparse->image->info.format);
    const VkExtent3D size = block_bind(sparse, origin, VK_NULL_HANDLE, 0).extent,
                     unit = format->block_extent;
    const size_t bytes = (size_t)(size.width + unit.width - 1) / unit.width * format->block_size;
    const bool resident = is_resident(sparse, origin);
    if (!resident && !sparse_properties(t)->residencyNonResidentStrict)
        return;
    for (struct place at = origin; at.z < origin.z + (int32_t)size.depth; at.z++) {
        for (at.y = origin.y; at.y < origin.y + (int32_t)size.height;
             at.y += (int32_t)unit.height) {
            const uint8_t *row = content_at(sparse, at);
            if (!expect_bytes(t, actual + (row - sparse->contents[at.level]),
                              resident ? row : zeros, bytes,
                              "the %s row at (%d, %d, %d) of level %u",
                              resident ? "resident" : "unbound", at.x, at.y, at.z, at.level))
                return;
        }
    }
}

void expect_contents(struct test *t, const struct sparse_image *sparse)
{
    uint32_t count;
    const struct place *origins = block_origins(t, sparse, UINT32_MAX, &count);
    const uint8_t *zeros = test_allocate(t, (size_t)sparse->block.width * 32), *actual = NULL;
    for (uint32_t i = 0; i < count; i++) {
        if (i == 0 || origins[i].level != origins[i - 1].level)
            actual = image_read_bytes(t, sparse->image, .level = origins[i].level);
        expect_block(t, sparse, origins[i], actual, zeros);
    }
}

struct sparse_image *shaped_image(struct test *t, VkFormat format, VkImageUsageFlags usage,
                                  uint32_t levels)
{
    const VkImageType type = (VkImageType)param(t, "shape");
    return sparse_image_create(t, .format = format, .usage = usage, .type = type, .width = 5,
                               .height = 4, .depth = type == VK_IMAGE_TYPE_3D ? 4 : 1,
                               .layers = strcmp(param_name(t, "shape"), "array") ? 1 : 2,
                               .levels = levels);
}

const struct variant reading_stages[] = {
    {"compute", VK_SHADER_STAGE_COMPUTE_BIT}, {"fragment", VK_SHADER_STAGE_FRAGMENT_BIT}, {0}};
const struct variant sample_rates[5][2] = {
    {{"1x", 1}}, {{"2x", 2}}, {{"4x", 4}}, {{"8x", 8}}, {{"16x", 16}}};
