/* Binding sparse memory, and a partially resident image beside a model of what it holds. */
#pragma once

#include "framework/vkfeat.h"

#define RESIDENT_IMAGE (VK_IMAGE_CREATE_SPARSE_BINDING_BIT | VK_IMAGE_CREATE_SPARSE_RESIDENCY_BIT)

VkQueue sparse_queue(struct test *t);
const VkPhysicalDeviceSparseProperties *sparse_properties(struct test *t);

/* Submits what is recorded, binds, and waits for a fence. */
void sparse_bind(struct test *t, const VkBindSparseInfo *batches, uint32_t count);
void bind_buffer(struct test *t, const struct buffer *buffer, const VkSparseMemoryBind *binds,
                 uint32_t count);
void bind_opaque(struct test *t, const struct image *image, const VkSparseMemoryBind *binds,
                 uint32_t count);

/* Room for this many blocks of a resource. */
VkDeviceMemory blocks_allocate(struct test *t, VkMemoryRequirements requirements, uint64_t blocks);

/* Bytes that are never zero. */
uint8_t *nonzero_bytes(struct test *t, size_t size, uint32_t seed);

struct sparse_image {
    struct image *image;
    VkSparseImageMemoryRequirements needs; /* of the colour or depth aspect */
    VkExtent3D block;
    bool has_no_holes;
    bool has_metadata; /* which a later write changes, so that earlier memory no longer fits it */
    const struct place *unbound; /* the origin of a further hole */
    uint32_t seed;               /* of the latest contents */
    uint8_t *contents[16];       /* by level, as last written */
};

/* The extent of `desc` counts half blocks, and .levels = 0 means all. Skips an image that the
 * device cannot make partially resident. Binds the metadata and nothing else. */
#define sparse_image_create(t, ...) sparse_image_create_described(t, IMAGE_DESC(__VA_ARGS__))
struct sparse_image *sparse_image_create_described(struct test *t, const struct image_desc *desc);

/* A texel, or the block that holds it. */
struct place {
    int32_t x, y, z; /* z is the layer, unless the image is 3D */
    uint32_t level;
};

/* About a third of the blocks are holes. The mip tails have none. */
bool is_resident(const struct sparse_image *sparse, struct place place);
VkSparseImageMemoryBind block_bind(const struct sparse_image *sparse, struct place place,
                                   VkDeviceMemory memory, uint64_t memory_block);
void bind_blocks(struct test *t, const struct sparse_image *sparse,
                 const VkSparseImageMemoryBind *binds, uint32_t count);

/* For an image that has been given new memory. Its contents are lost. */
void initialize_again(struct test *t, struct image *image);

/* Binds new memory, in reverse order, to all but the holes, and initializes the image. Returns
 * the batch, which can be bound again. */
const VkBindSparseInfo *bind_with_holes(struct test *t, struct sparse_image *sparse);

/* Copies new contents over every level, holes included. */
void sparse_image_fill(struct test *t, struct sparse_image *sparse);
uint8_t *content_at(const struct sparse_image *sparse, struct place place);

/* Reads every level back. Holes must be zero on a strict device. */
void expect_contents(struct test *t, const struct sparse_image *sparse);

/* The layers or slices of a level. */
int32_t level_depth(const struct sparse_image *sparse, uint32_t level);

/* Both ends of each block along each axis, for the first `levels` levels. */
struct place *block_corners(struct test *t, const struct sparse_image *sparse, uint32_t levels,
                            uint32_t *count);

/* Axes for "shape". Each value is a VkImageType. */
extern const struct variant flat_shapes[], volume_shapes[], all_shapes[];

/* Two and a half blocks wide and two high, in the shape that the case names. Not yet bound. */
struct sparse_image *shaped_image(struct test *t, VkFormat format, VkImageUsageFlags usage,
                                  uint32_t levels);

/* An axis for "stage": compute and fragment. */
extern const struct variant reading_stages[];

/* Members of a CASE that give it the axis "samples", with this one value. */
#define SAMPLES(count)                                                                             \
    .needs = "sparseBinding sparseResidencyImage2D",                                               \
    .axes = {{"samples", sample_rates[__builtin_ctz(count)]}}
extern const struct variant sample_rates[5][2];
