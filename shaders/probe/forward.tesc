#version 450
layout(vertices = 1) out;
layout(location = 0) in uvec2 slot[];
layout(location = 0) out uvec2 slot_out[];

void main()
{
    slot_out[gl_InvocationID] = slot[0];
    gl_TessLevelOuter = float[](1.0, 1.0, 1.0, 1.0);
    gl_TessLevelInner = float[](1.0, 1.0);
}
