#version 450
#include "pipelines/trail.glsl"
layout(location = 0) flat in uint trail;
layout(location = 0) out uint trail_out;

void main()
{
    trail_out = extended(trail);
}
