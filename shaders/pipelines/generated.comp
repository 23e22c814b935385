#version 450
#include "pipelines/generated_slots.glsl"

void main()
{
    report(gl_WorkGroupID, gl_NumWorkGroups);
}
