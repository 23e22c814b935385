/* Finds the buffer and image accesses in a shader, for faults that move or answer them. */
#pragma once

#include "tests/layer/core/spirv.h"

enum access_kind { ACCESS_FETCH = 1, ACCESS_READ = 2, ACCESS_WRITE = 4, ACCESS_ATOMIC = 8 };

/* A texel addressed by integer coordinates. Cubes and input attachments are not found. */
struct texel_access {
    struct spirv *module;
    struct instruction *at;
    enum access_kind kind;
    SpvDim dim;
    bool arrayed, multisampled;
    uint32_t image;
    uint32_t *coordinate, coordinate_type, component_count;
    uint32_t *level; /* NULL if the instruction names none */
};

void each_texel_access(struct spirv *module, void (*visit)(const struct texel_access *));

/* These insert instructions before the access and return the result. */
uint32_t access_size(const struct texel_access *access); /* typed like the coordinate */
uint32_t access_is_inside(const struct texel_access *access);

/* Where the access is out of bounds, a read returns (0, 0, 0, alpha) instead. */
void answer_outside(const struct texel_access *access, bool alpha_is_one);

/* An index into the runtime array at the end of a storage buffer. */
struct element_access {
    struct spirv *module;
    struct instruction *at;
    uint32_t *index, index_type;
    uint32_t length; /* of the array, typed like the index */
};

/* Finds those with a 32-bit index. */
void each_element_access(struct spirv *module, void (*visit)(const struct element_access *));

/* `condition ? chosen : other`, for a scalar condition and a scalar or vector type. */
uint32_t spirv_select(struct spirv *module, struct instruction *at, uint32_t type,
                      uint32_t condition, uint32_t chosen, uint32_t other);

/* Compares each component of two values, and returns a Boolean scalar or vector. */
uint32_t spirv_compare(struct spirv *module, struct instruction *at, SpvOp op, uint32_t left,
                       uint32_t right);

/* Keeps only the bits in the fault's value of each index into an array of descriptors. */
void mask_descriptor_indices(struct spirv *module);
