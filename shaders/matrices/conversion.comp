#version 450
// variant TYPES: f16_f16 f16_f32
// target: vulkan1.3
#extension GL_NV_cooperative_matrix2 : require
#include "matrices/operands.glsl"

// Only for square matrices, which are of one size in every use.
#define Square(type, use) coopmat<type, gl_ScopeSubgroup, M, M, use>

void main()
{
    Square(SUM, gl_MatrixUseAccumulator) c;
    Square(FACTOR, gl_MatrixUseB) b;
    LOAD(c, 2);
    if (operation == 0) {
        Square(FACTOR, gl_MatrixUseA) a = Square(FACTOR, gl_MatrixUseA)(c);
        STORE(a);
        return;
    }
#ifdef TYPES_f16_f16
    if (operation == 2)
        coopMatTransposeNV(b, c);
    else
#endif
        b = Square(FACTOR, gl_MatrixUseB)(c);
    STORE(b);
}
