#version 450
// variant INPUT: lines_adjacency triangles_adjacency
// Tells the primitive's lowest vertex, the sum of its vertices, and its number.
#include "probe/place.glsl"

layout(INPUT) in;
layout(points, max_vertices = 1) out;
layout(location = 0) in uvec4 vertices[];
layout(location = 0) flat out uvec4 result;

void main()
{
    uint lowest = ~0u, sum = 0;
    for (int i = 0; i < vertices.length(); i++) {
        lowest = min(lowest, vertices[i].x);
        sum += vertices[i].x;
    }
    result = uvec4(lowest, sum, gl_PrimitiveIDIn, 0);
    gl_Position = pixel_centre(uvec2(lowest / 8 % 64, 64));
    EmitVertex();
}
