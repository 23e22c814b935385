#version 450
// variant BUFFERS: 1 2
// Records (vertex, instance), and in the second buffer (vertex, instance + 100).
#include "draws/capture.glsl"

layout(push_constant) uniform Push { uint outside; };
layout(location = 0) flat out vec4 color;
RECORD(0, vertex, tag);
#if BUFFERS > 1
RECORD(1, vertex1, tag1);
#endif

void main()
{
    gl_Position = place_apart(uint(gl_VertexIndex)) + vec4(4 * outside, 0, 0, 0);
    gl_PointSize = 1.0;
    color = vec4(1);
    vertex = uint(gl_VertexIndex);
    tag = uint(gl_InstanceIndex);
#if BUFFERS > 1
    vertex1 = vertex;
    tag1 = tag + 100u;
#endif
}
