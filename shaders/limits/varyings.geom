#version 450
// variant COUNT: 15 27 30 31
#include "limits/varyings.glsl"
layout(triangles) in;
layout(triangle_strip, max_vertices = 3) out;
layout(location = 0) flat in Varyings inputs[];
layout(location = 0) flat out Varyings outputs;
in gl_PerVertex { vec4 gl_Position; } gl_in[];
out gl_PerVertex { vec4 gl_Position; };

void main()
{
    for (int vertex = 0; vertex < 3; vertex++) {
        EACH outputs.v[i] = CHANGED(inputs[2 - vertex].v[i]);
        gl_Position = gl_in[vertex].gl_Position;
        EmitVertex();
    }
}
