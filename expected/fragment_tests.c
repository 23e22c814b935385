#include "expected/fragment_tests.h"

bool compare_passes(VkCompareOp op, double reference, double stored)
{
    /* The enumerants are sets of these three. */
    return op & (reference < stored    ? VK_COMPARE_OP_LESS
                 : reference == stored ? VK_COMPARE_OP_EQUAL
                                       : VK_COMPARE_OP_GREATER);
}

bool stencil_passes(const VkStencilOpState *face, uint8_t stored)
{
    return compare_passes(face->compareOp, face->reference & face->compareMask & UINT8_MAX,
                          stored & face->compareMask);
}

static uint32_t operate(VkStencilOp op, uint32_t stored, uint32_t reference)
{
    switch (op) {
    case VK_STENCIL_OP_ZERO:
        return 0;
    case VK_STENCIL_OP_REPLACE:
        return reference;
    case VK_STENCIL_OP_INCREMENT_AND_CLAMP:
        return stored + (stored < UINT8_MAX);
    case VK_STENCIL_OP_DECREMENT_AND_CLAMP:
        return stored - (stored > 0);
    case VK_STENCIL_OP_INVERT:
        return ~stored;
    case VK_STENCIL_OP_INCREMENT_AND_WRAP:
        return stored + 1;
    case VK_STENCIL_OP_DECREMENT_AND_WRAP:
        return stored - 1;
    default:
        return stored;
    }
}

uint8_t stencil_result(const VkStencilOpState *face, uint8_t stored, bool depth_passes)
{
    const VkStencilOp op = !stencil_passes(face, stored) ? face->failOp
                           : depth_passes                ? face->passOp
                                                         : face->depthFailOp;
    return (uint8_t)((operate(op, stored, face->reference) & face->writeMask) |
                     (stored & ~face->writeMask));
}
