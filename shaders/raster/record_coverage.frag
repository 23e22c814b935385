#version 450
layout(push_constant) uniform Draw { uint draw; };
layout(binding = 0) buffer Masks { uint masks[][4]; };

void main()
{
    atomicOr(masks[draw][int(gl_FragCoord.x)], uint(gl_SampleMaskIn[0]));
}
