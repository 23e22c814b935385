#version 450
// variant COUNT: 32 64 127 128
// Invocation n marks pixel n.
#include "probe/place.glsl"
layout(points, invocations = COUNT) in;
layout(points, max_vertices = 1) out;
layout(location = 0) flat out uvec4 mark;

void main()
{
    gl_Position = pixel_centre(uvec2(gl_InvocationID, COUNT));
    mark = uvec4(gl_InvocationID);
    EmitVertex();
}
