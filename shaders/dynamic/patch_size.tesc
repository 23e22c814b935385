#version 450
// For probe/index.vert and probe/forward.tese. A patch reports in the slot of its first vertex.
layout(vertices = 1) out;
layout(location = 0) in uvec2 slot[];
layout(location = 0) out uvec2 slot_out[];
layout(location = 1) out uvec4 result[];

void main()
{
    slot_out[gl_InvocationID] = slot[0];
    result[gl_InvocationID] = uvec4(gl_PatchVerticesIn, slot[gl_PatchVerticesIn - 1].x, 0, 0);
    gl_TessLevelOuter = float[](1.0, 1.0, 1.0, 1.0);
    gl_TessLevelInner = float[](1.0, 1.0);
}
