#include "tests/layer/faults/bounds.h"

#include "tests/layer/fault.h"

static uint32_t below(struct spirv *module, struct instruction *at, uint32_t type, uint32_t value,
                      uint32_t limit)
{
    const uint32_t last = spirv_compute(module, at, SpvOpISub, type,
                                        OPERANDS(limit, spirv_constant(module, type, 1)));
    return spirv_compute(
        module, at, SpvOpSelect, type,
        OPERANDS(spirv_compare(module, at, SpvOpULessThan, value, limit), value, last));
}

void clamp_coordinate(const struct texel_access *access)
{
    *access->coordinate = below(access->module, access->at, access->coordinate_type,
                                *access->coordinate, access_size(access));
}

void clamp_index(const struct element_access *access)
{
    *access->index =
        below(access->module, access->at, access->index_type, *access->index, access->length);
}

void keep_bits(struct spirv *module, struct instruction *at, uint32_t *operand, uint32_t mask)
{
    const uint32_t type = spirv_type_of(module, *operand)->operands[0];
    *operand = spirv_compute(module, at, SpvOpBitwiseAnd, type,
                             OPERANDS(*operand, spirv_constant(module, type, mask)));
}
