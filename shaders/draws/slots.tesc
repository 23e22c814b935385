#version 450
// Tells the patch's first vertex, the sum of its vertices, and its number.
layout(vertices = 1) out;
layout(location = 0) in uvec4 vertices[];
layout(location = 0) out uvec4 summary[];

void main()
{
    uint sum = 0;
    for (int i = 0; i < gl_PatchVerticesIn; i++)
        sum += vertices[i].x;
    summary[gl_InvocationID] = uvec4(vertices[0].x, sum, gl_PrimitiveID, 0);
    gl_TessLevelOuter = float[](1.0, 1.0, 1.0, 1.0);
    gl_TessLevelInner = float[](1.0, 1.0);
}
