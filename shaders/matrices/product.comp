#version 450
// variant TYPES: f16_f16 f16_f32 f32_f32 u8_u32 s8_s32
// target: vulkan1.1
#include "matrices/operands.glsl"

void main()
{
    MatrixA a;
    MatrixB b;
    Sums c;
    LOAD(a, 0);
    LOAD(b, 1);
    LOAD(c, 2);
    if (LEAN || operation == 0) {
        c = coopMatMulAdd(a, b, c);
        STORE(c);
    } else if (operation == 1) {
        STORE(a);
    } else if (operation == 2) {
        STORE(b);
    } else {
        STORE(c);
    }
}
