#version 450
layout(vertices = 4) out;
struct Levels { float outer[4], inner[2]; };
layout(binding = 0) readonly buffer Patches { Levels patches[]; };

void main()
{
    gl_TessLevelOuter[gl_InvocationID] = patches[gl_PrimitiveID].outer[gl_InvocationID];
    if (gl_InvocationID >= 2)
        gl_TessLevelInner[gl_InvocationID - 2] = patches[gl_PrimitiveID].inner[gl_InvocationID - 2];
}
