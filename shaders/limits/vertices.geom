#version 450
// variant COUNT: 256
// Vertex n lands on pixel n. It has no output but its position, so that the total allows as many.
#include "probe/place.glsl"
layout(points) in;
layout(points, max_vertices = COUNT) out;
out gl_PerVertex { vec4 gl_Position; };

void main()
{
    for (uint n = 0; n < COUNT; n++) {
        gl_Position = pixel_centre(uvec2(n, COUNT));
        EmitVertex();
    }
}
