#version 450
#include "pipelines/trail.glsl"
layout(triangles) in;
layout(triangle_strip, max_vertices = 3) out;
layout(location = 0) flat in uint trail[];
layout(location = 0) flat out uint trail_out;

void main()
{
    for (int i = 0; i < 3; i++) {
        trail_out = extended(trail[i]);
        gl_Position = gl_in[i].gl_Position;
        EmitVertex();
    }
}
