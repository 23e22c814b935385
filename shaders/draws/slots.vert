#version 450
// Vertices 8n to 8n + 7 belong to pixel n of a row of 64. Those at `first`, `first + step` and so
// on are the `corners` of a primitive that covers it.
#include "probe/place.glsl"

layout(push_constant) uniform Shape { uint corners, first, step; };
layout(location = 0) flat out uvec4 result;

void main()
{
    uint vertex = uint(gl_VertexIndex), corner = (vertex % 8 - first) / step;
    uvec2 slot = uvec2(vertex / 8 % 64, 64);
    gl_Position = pixel_centre(slot);
    if (corners == 2)
        gl_Position.y = corner == 0 ? -4.0 : 4.0;
    if (corners == 3)
        gl_Position = around_pixel(slot, vec3(equal(uvec3(corner), uvec3(0, 1, 2))));
    gl_PointSize = 1.0;
    result = uvec4(vertex, 0, 0, 0);
}
