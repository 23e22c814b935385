#version 450
// variant TYPES: f16_f32 s8_s32
// target: vulkan1.3
#extension GL_NV_cooperative_matrix2 : require
#include "matrices/operands.glsl"

SUM by_place(const in uint row, const in uint column, const in SUM value)
{
    return value + SUM(100 * row + column);
}

SUM with_operands(const in uint row, const in uint column, const in SUM value, const in SUM scalar, const in SUM other)
{
    return value + scalar * other;
}

void main()
{
    Sums c, d, result;
    LOAD(c, 2);
    LOAD(d, 3);
    if (operation == 0)
        coopMatPerElementNV(result, c, by_place);
    else
        coopMatPerElementNV(result, c, with_operands, SUM(operation + 2), d);
    STORE(result);
}
