#version 450
// A sequence reports in the slot that its word names.
#include "pipelines/generated.glsl"
struct Slot { uint workgroups, sequence, shader, size; };
layout(binding = 0) buffer Slots { Slot slots[]; };

void main()
{
    atomicAdd(slots[word].workgroups, 1);
    if (gl_WorkGroupID != gl_NumWorkGroups - 1)
        return;
    slots[word].sequence = sequence;
    slots[word].shader = kept + SHADER;
    slots[word].size = gl_NumWorkGroups.x << 16 | gl_NumWorkGroups.y << 8 | gl_NumWorkGroups.z;
}
