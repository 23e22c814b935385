#version 450
// variant TYPES: f16_f32 s8_s32
// target: vulkan1.3
#extension GL_NV_cooperative_matrix2 : require
#include "matrices/operands.glsl"

SUM sum(const in SUM a, const in SUM b) { return a + b; }
SUM larger(const in SUM a, const in SUM b) { return max(a, b); }

void main()
{
    Sums d, result;
    LOAD(d, 3);
    switch (operation) {
    case 0: coopMatReduceNV(result, d, gl_CooperativeMatrixReduceRowNV, sum); break;
    case 1: coopMatReduceNV(result, d, gl_CooperativeMatrixReduceColumnNV, sum); break;
    case 2: coopMatReduceNV(result, d, gl_CooperativeMatrixReduceRowAndColumnNV, sum); break;
    default: coopMatReduceNV(result, d, gl_CooperativeMatrixReduceRowNV, larger);
    }
    STORE(result);
}
