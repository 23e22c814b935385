#version 450
// A sequence reports in the slot that its word names.
#include "pipelines/generated.glsl"
layout(binding = 0) buffer Slots { uvec4 slots[]; };

void main()
{
    atomicAdd(slots[word].x, 1);
    if (gl_WorkGroupID == gl_NumWorkGroups - 1)
        slots[word].yzw = uvec3(sequence, kept + SHADER, gl_NumWorkGroups.x << 16 | gl_NumWorkGroups.y << 8 | gl_NumWorkGroups.z);
}
