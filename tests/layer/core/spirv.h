/* A SPIR-V module as a list of instructions that a fault can rewrite. */
#pragma once

#include <spirv/unified1/GLSL.std.450.h>
#include <spirv/unified1/spirv.h>
#include <stdbool.h>
#include <vulkan/vulkan.h>

enum swap_kind {
    SWAP_NOTHING,
    SWAP_OPCODE, /* SpvOpCopyObject as `to` keeps the first operand only */
    SWAP_GLSL,   /* a GLSL.std.450 instruction */
    SWAP_DECORATION,
    SWAP_BUILT_IN,
    SWAP_EXECUTION_MODE,
};

/* As `to`: deletes a decoration, an execution mode, or an instruction without a result. */
#define REMOVED UINT32_MAX

/* An instruction takes the first swap that matches it, so two rows can exchange values. */
struct spirv_swap {
    enum swap_kind kind;
    uint32_t from, to;
};

struct instruction {
    SpvOp op;           /* set it to SpvOpNop to delete the instruction */
    uint32_t *operands; /* every word after the first, so result type and result come first */
    uint32_t operand_count;
    struct instruction *previous, *following;
};

struct spirv {
    VkDevice device;
    VkShaderStageFlags stages; /* of its entry points */
    uint32_t header[5];
    struct instruction ends; /* the list is a ring through this */
};

/* for (EACH_INSTRUCTION(at, module)) ... */
#define EACH_INSTRUCTION(at, module)                                                               \
    struct instruction *at = (module)->ends.following;                                             \
    (at) != &(module)->ends;                                                                       \
    (at) = (at)->following

#define OPERANDS(...)                                                                              \
    (const uint32_t[]){__VA_ARGS__}, sizeof((uint32_t[]){__VA_ARGS__}) / sizeof(uint32_t)

/* spirv_insert(at, SpvOpStore, OPERANDS(pointer, value)) puts an instruction before `at`. */
struct instruction *spirv_insert(struct instruction *at, SpvOp op, const uint32_t *operands,
                                 size_t count);
void spirv_replace(struct instruction *at, SpvOp op, const uint32_t *operands, size_t count);

/* Inserts an instruction with a result, and returns that:
 * spirv_compute(module, at, SpvOpIAdd, type, OPERANDS(a, b)) */
uint32_t spirv_compute(struct spirv *module, struct instruction *at, SpvOp op, uint32_t type,
                       const uint32_t *operands, size_t count);

uint32_t spirv_new_id(struct spirv *module);
struct instruction *spirv_definition(struct spirv *module, uint32_t id)
    __attribute__((returns_nonnull));
/* The instruction that declares the type of a value. */
struct instruction *spirv_type_of(struct spirv *module, uint32_t id);

/* Finds or declares a type: spirv_type(module, SpvOpTypeInt, OPERANDS(32, 0)). */
uint32_t spirv_type(struct spirv *module, SpvOp op, const uint32_t *operands, size_t count);
/* A constant of a scalar or vector type, with these bits in every component. */
uint32_t spirv_constant(struct spirv *module, uint32_t type, uint64_t bits);
void spirv_require(struct spirv *module, SpvCapability capability);
