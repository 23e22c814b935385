#version 450
#include "limits/large_patch.glsl"
#include "probe/place.glsl"
layout(triangles) in;
layout(location = 0) in uint reversed[];
layout(location = 1) patch in PatchData data;
layout(location = 0) flat out uvec4 sums;

void main()
{
    sums = uvec4(gl_PatchVerticesIn, 0, 0, 0);
    for (int i = 0; i < 32; i++)
        sums.y = sums.y * 31u + reversed[i];
    for (int i = 0; i < 4 * data.v.length(); i++)
        sums.z = sums.z * 31u + data.v[i / 4][i % 4];
    gl_Position = around_pixel(uvec2(0, 1), gl_TessCoord);
}
