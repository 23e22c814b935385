#version 450
// variant TYPES: f16_f16 f16_f32 u8_u32 s8_s32
// target: vulkan1.1
#include "matrices/operands.glsl"
const uint LINE = (N + 3) / 4 * 4;
shared uint staged[2 * M * LINE];

void main()
{
    Sums c, d;
    LOAD(c, 2);
    LOAD(d, 3);
    switch (operation) {
    case 0: c = c + d; break;
    case 1: c = c - d; break;
    case 2: c = c * d; break;
    case 3: c = c / d; break;
    case 4: c = -c; break;
    case 5: c = c * SUM(operation); break;
    case 6: c = Sums(SUM(operation)); break;
    case 7:
        for (int i = 0; i < c.length(); i++)
            c[i] = c[i] + d[i] + d[i];
        break;
    default:
        // Each subgroup takes the other's matrix.
        coopMatStore(d, staged, gl_SubgroupID * M * LINE, LINE, gl_CooperativeMatrixLayoutRowMajor);
        barrier();
        coopMatLoad(c, staged, (1 - gl_SubgroupID) * M * LINE, LINE, gl_CooperativeMatrixLayoutRowMajor);
    }
    STORE(c);
}
