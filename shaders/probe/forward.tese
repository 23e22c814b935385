#version 450
#include "probe/place.glsl"
layout(triangles) in;
layout(location = 0) in uvec2 slot[];
layout(location = 1) in uvec4 result[];
layout(location = 0) flat out uvec4 result_out;

void main()
{
    result_out = result[0];
    gl_Position = around_pixel(slot[0], gl_TessCoord);
}
