#version 450
#define COUNT 32
// Reverses the patch's vertex indices, and fills its per-patch data.
#include "limits/large_patch.glsl"
layout(vertices = COUNT) out;
layout(location = 0) in uvec2 slot[];
layout(location = 0) out uint reversed[];
layout(location = 1) patch out PatchData data;

void main()
{
    reversed[gl_InvocationID] = slot[COUNT - 1 - gl_InvocationID].x;
    if (gl_InvocationID == COUNT - 1) {
        for (int i = 0; i < data.v.length(); i++)
            data.v[i] = uvec4(0, 1, 2, 3) + uint(4 * i + gl_PatchVerticesIn);
        gl_TessLevelOuter = float[](1.0, 1.0, 1.0, 1.0);
        gl_TessLevelInner = float[](1.0, 1.0);
    }
}
