/* The scene that the ray cases trace, as expected/rays.h describes one. */
#pragma once

#include "expected/rays.h"
#include "framework/vkfeat.h"

/* Instances of triangles use the first half of the hit table, and those of boxes the second. */
enum { MESHES = 3, BOX_MESH = 2, BOXES_PER_GEOMETRY = 4, HIT_RECORDS = 256 };

enum gap {
    INACTIVE_TRIANGLES = 1,
    INACTIVE_INSTANCES = 2,
    EMPTY_GEOMETRY = 4,
    DEGENERATE_TRIANGLE = 8,
    INACTIVE_BOXES = 16
};

struct world_desc {
    uint32_t seed;   /* changes only what an update may change */
    VkFormat format; /* of the vertices; by default three 32-bit floats */
    uint32_t gaps;
    bool crowded;    /* thousands of triangles and hundreds of instances */
    bool transforms; /* on some geometries */
};

struct world {
    struct world_desc desc;
    struct ray_mesh meshes[MESHES];
    uint32_t instance_count;
    struct ray_instance *instances;
};

#define world_create(t, ...) world_create_described(t, (struct world_desc){__VA_ARGS__})
struct world *world_create_described(struct test *t, struct world_desc desc);

/* The next of a sequence of numbers between `low` and `high`. */
float scattered(uint32_t *state, float low, float high);
