#version 450
// Shows each input vertex as a pixel of a 16x32 picture: a row for each primitive, and eight
// columns for each instance.
// variant INPUT: points lines lines_adjacency triangles triangles_adjacency
layout(INPUT) in;
layout(points, max_vertices = 6) out;
layout(location = 0) in uvec2 indices[];
layout(location = 0) flat out vec4 value;

void main()
{
    for (int i = 0; i < indices.length(); i++) {
        vec2 pixel = vec2(8 * indices[i].y + i, gl_PrimitiveIDIn) + 0.5;
        gl_Position = vec4(pixel / vec2(8, 16) - 1, 0, 1);
        value = vec4(indices[i].x, 1, 0, 0);
        EmitVertex();
    }
}
