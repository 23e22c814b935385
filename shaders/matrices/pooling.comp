#version 450
// variant TYPES: f16_f32
// target: vulkan1.3
#extension GL_NV_cooperative_matrix2 : require
#include "matrices/operands.glsl"

const uint ROWS = M / 2, COLUMNS = N / 2;
SUM sum(const in SUM a, const in SUM b) { return a + b; }

void main()
{
    Sums d;
    coopmat<SUM, gl_ScopeSubgroup, ROWS, COLUMNS, gl_MatrixUseAccumulator> result;
    LOAD(d, 3);
    coopMatReduceNV(result, d, gl_CooperativeMatrixReduce2x2NV, sum);
    STORE(result);
}
