#version 450
// Set 0 is the fragment stage's alone, set 1 this stage's, and both read set 3.
#include "common/fullscreen.glsl"
layout(set = 1, binding = 0) uniform Own { uint own; };
layout(set = 3, binding = 0) uniform Both { uint both; };
layout(location = 0) flat out uvec2 seen;

void main()
{
    seen = uvec2(own, both);
    gl_Position = fullscreen_corner(gl_VertexIndex);
}
