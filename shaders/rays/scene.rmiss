#version 460
// target: vulkan1.1spv1.4
// variant EXTRA: plain mask
#include "rays/stages.glsl"
layout(location = 0) rayPayloadInEXT Payload payload;

void main()
{
    report.kind = MISS;
    report.record = record | GROUP << 16;
    if (ray_is_wrong() || gl_RayTmaxEXT != shot.t_max)
        payload.wrong |= 1;
}
