#include "tests/layer/core/accesses.h"

#include "tests/layer/fault.h"

#define FLOAT_ONE 0x3f800000U

/* Operands of OpTypeImage. */
enum { IMAGE_DIM = 2, IMAGE_ARRAYED = 4, IMAGE_MULTISAMPLED = 5 };

static uint32_t component_count(const struct instruction *type)
{
    return type->op == SpvOpTypeVector ? type->operands[2] : 1;
}

static uint32_t bool_type(struct spirv *module, uint32_t components)
{
    const uint32_t scalar = spirv_type(module, SpvOpTypeBool, NULL, 0);
    return components == 1 ? scalar
                           : spirv_type(module, SpvOpTypeVector, OPERANDS(scalar, components));
}

uint32_t spirv_compare(struct spirv *module, struct instruction *at, SpvOp op, uint32_t left,
                       uint32_t right)
{
    const uint32_t type = bool_type(module, component_count(spirv_type_of(module, left)));
    return spirv_compute(module, at, op, type, OPERANDS(left, right));
}

uint32_t spirv_select(struct spirv *module, struct instruction *at, uint32_t type,
                      uint32_t condition, uint32_t chosen, uint32_t other)
{
    const uint32_t count = component_count(spirv_definition(module, type));
    if (count > 1)
        condition = spirv_compute(module, at, SpvOpCompositeConstruct, bool_type(module, count),
                                  (uint32_t[]){condition, condition, condition, condition}, count);
    return spirv_compute(module, at, SpvOpSelect, type, OPERANDS(condition, chosen, other));
}

static enum access_kind kind_of(SpvOp op)
{
    return op == SpvOpImageFetch          ? ACCESS_FETCH
           : op == SpvOpImageRead         ? ACCESS_READ
           : op == SpvOpImageWrite        ? ACCESS_WRITE
           : op == SpvOpImageTexelPointer ? ACCESS_ATOMIC
                                          : 0;
}

void each_texel_access(struct spirv *module, void (*visit)(const struct texel_access *))
{
    for (EACH_INSTRUCTION(at, module)) {
        struct texel_access access = {module, at, kind_of(at->op)};
        if (!access.kind)
            continue;
        uint32_t *operands = at->operands + (access.kind == ACCESS_WRITE ? 0 : 2);
        access.image = operands[0];
        if (access.kind == ACCESS_ATOMIC)
            access.image = spirv_compute(module, at, SpvOpLoad,
                                         spirv_type_of(module, operands[0])->operands[2],
                                         OPERANDS(operands[0]));
        const uint32_t *image_type = spirv_type_of(module, access.image)->operands;
        access.dim = image_type[IMAGE_DIM];
        access.arrayed = image_type[IMAGE_ARRAYED];
        access.multisampled = image_type[IMAGE_MULTISAMPLED];
        access.coordinate = &operands[1];
        access.coordinate_type = spirv_type_of(module, operands[1])->operands[0];
        access.component_count = component_count(spirv_type_of(module, operands[1]));
        if (access.kind == ACCESS_FETCH && at->operand_count > 5 &&
            operands[2] == SpvImageOperandsLodMask)
            access.level = &operands[3];
        const bool has_offset = access.kind == ACCESS_FETCH && at->operand_count > 4 &&
                                operands[2] & SpvImageOperandsConstOffsetMask;
        if (access.dim != SpvDimCube && access.dim != SpvDimSubpassData && !has_offset)
            visit(&access);
    }
}

uint32_t access_size(const struct texel_access *access)
{
    spirv_require(access->module, SpvCapabilityImageQuery);
    if (access->level)
        return spirv_compute(access->module, access->at, SpvOpImageQuerySizeLod,
                             access->coordinate_type, OPERANDS(access->image, *access->level));
    return spirv_compute(access->module, access->at, SpvOpImageQuerySize, access->coordinate_type,
                         OPERANDS(access->image));
}

uint32_t access_is_inside(const struct texel_access *access)
{
    const uint32_t inside = spirv_compare(access->module, access->at, SpvOpULessThan,
                                          *access->coordinate, access_size(access));
    if (access->component_count == 1)
        return inside;
    return spirv_compute(access->module, access->at, SpvOpAll, bool_type(access->module, 1),
                         OPERANDS(inside));
}

void answer_outside(const struct texel_access *access, bool alpha_is_one)
{
    struct spirv *module = access->module;
    if (!(access->kind & (ACCESS_FETCH | ACCESS_READ)))
        return;
    const uint32_t type = access->at->operands[0], result = access->at->operands[1];
    const struct instruction *vector = spirv_definition(module, type);
    if (component_count(vector) != 4)
        return;
    const struct instruction *scalar = spirv_definition(module, vector->operands[1]);
    const uint32_t one = scalar->op == SpvOpTypeFloat ? FLOAT_ONE : 1;
    const uint32_t zero = spirv_constant(module, scalar->operands[0], 0),
                   alpha = spirv_constant(module, scalar->operands[0], alpha_is_one ? one : 0),
                   inside = access_is_inside(access);

    /* The access gets a new result, and its old one names the selection that follows it. */
    struct instruction *after = access->at->following;
    access->at->operands[1] = spirv_new_id(module);
    spirv_select(module, after, type, inside, access->at->operands[1],
                 spirv_compute(module, after, SpvOpCompositeConstruct, type,
                               OPERANDS(zero, zero, zero, alpha)));
    after->previous->operands[1] = result;
}

void each_element_access(struct spirv *module, void (*visit)(const struct element_access *))
{
    for (EACH_INSTRUCTION(at, module)) {
        if (at->op != SpvOpAccessChain || at->operand_count < 5)
            continue;
        const uint32_t buffer = at->operands[2];
        const struct instruction *pointer = spirv_type_of(module, buffer),
                                 *block = spirv_definition(module, pointer->operands[2]);
        if (pointer->operands[1] == SpvStorageClassPhysicalStorageBuffer ||
            block->op != SpvOpTypeStruct)
            continue;
        const uint32_t member = spirv_definition(module, at->operands[3])->operands[2];
        const struct instruction *index_type = spirv_type_of(module, at->operands[4]);
        if (spirv_definition(module, block->operands[1 + member])->op != SpvOpTypeRuntimeArray ||
            index_type->operands[1] != 32)
            continue;

        const uint32_t unsigned_type = spirv_type(module, SpvOpTypeInt, OPERANDS(32, 0));
        uint32_t length =
            spirv_compute(module, at, SpvOpArrayLength, unsigned_type, OPERANDS(buffer, member));
        if (index_type->operands[0] != unsigned_type)
            length =
                spirv_compute(module, at, SpvOpBitcast, index_type->operands[0], OPERANDS(length));
        visit(&(struct element_access){module, at, &at->operands[4], index_type->operands[0],
                                       length});
    }
}

void mask_descriptor_indices(struct spirv *module)
{
    for (EACH_INSTRUCTION(at, module)) {
        if (at->op != SpvOpAccessChain)
            continue;
        const struct instruction *pointer = spirv_type_of(module, at->operands[2]);
        const bool is_descriptor = pointer->operands[1] == SpvStorageClassUniformConstant ||
                                   pointer->operands[1] == SpvStorageClassUniform;
        const SpvOp pointee = spirv_definition(module, pointer->operands[2])->op;
        if (!is_descriptor || (pointee != SpvOpTypeArray && pointee != SpvOpTypeRuntimeArray))
            continue;
        const uint32_t type = spirv_type_of(module, at->operands[3])->operands[0];
        at->operands[3] = spirv_compute(
            module, at, SpvOpBitwiseAnd, type,
            OPERANDS(at->operands[3], spirv_constant(module, type, current_fault()->value)));
    }
}
