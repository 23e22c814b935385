/* Acceleration structures, built on the device from a world. */
#pragma once

#include "cases/rays/world.h"

struct structure {
    VkAccelerationStructureKHR handle;
    VkDeviceAddress address;
    VkDeviceSize size;
    struct buffer *buffer;
    struct buffer *scratch; /* of its latest build, if it was built */
    VkDeviceSize scratch_start, scratch_end;
};

struct build_desc {
    VkBuildAccelerationStructureFlagsKHR flags;
    uint32_t index_size; /* in bytes; 0: no indices */
    uint32_t first_vertex;
    bool offsets;   /* of primitives and transforms, and gaps in each stride */
    bool pointers;  /* to geometries and to instances, instead of arrays of them */
    bool generic;   /* the structures are created without a type */
    uint32_t spare; /* the sizes are asked for this many more primitives in each geometry */
    const struct structures *source; /* makes it an update */
    bool in_place;                   /* of that source */
};

/* The world's meshes, and after them its instances. */
enum { TOP = MESHES, STRUCTURES };
struct structures {
    struct structure at[STRUCTURES];
};

#define structures_build(t, world, ...)                                                            \
    structures_build_described(t, world, &(struct build_desc){__VA_ARGS__})
struct structures *structures_build_described(struct test *t, const struct world *world,
                                              const struct build_desc *desc);

/* Builds structures->at[TOP] anew, over the meshes that are there. */
void top_level_build(struct test *t, const struct world *world, struct structures *structures);

struct structure structure_in(struct test *t, struct buffer *buffer, VkDeviceSize offset,
                              VkDeviceSize size, VkAccelerationStructureTypeKHR type);

/* Of the type that structures have at this index, at an offset in a buffer of its own. */
struct structure structure_create(struct test *t, size_t index, VkDeviceSize size, bool generic);

/* Submits, and checks the bytes around it in that buffer, and those after its scratch memory. */
void expect_within_size(struct test *t, const struct structure *structure);

/* Overwrites a buffer that nothing may depend on any more. */
void scrub(struct test *t, const struct buffer *buffer);

/* A buffer with `size` bytes at an address that is a multiple of `alignment` and not its start. */
struct addressed {
    struct buffer *buffer;
    VkDeviceSize offset;
    VkDeviceAddress address;
};
struct addressed addressed_create(struct test *t, VkBufferUsageFlags usage, const void *data,
                                  VkDeviceSize size, VkDeviceSize alignment);

/* A set whose one binding is an array of two structures. It is not written yet. */
struct bindings *structure_set_create(struct test *t, bool update_after_bind);
VkWriteDescriptorSet structure_write(struct test *t, const struct bindings *set, uint32_t element,
                                     VkAccelerationStructureKHR structure);
void structure_set_write(struct test *t, const struct bindings *set, uint32_t element,
                         VkAccelerationStructureKHR structure);
/* Written, with this structure in both elements. */
struct bindings *structure_set(struct test *t, VkAccelerationStructureKHR structure);

#define STRUCTURE_NEEDS "accelerationStructure bufferDeviceAddress"
