#version 450
// variant READ: depth stencil
#ifdef READ_depth
layout(binding = 0) uniform sampler2D aspect;
#else
layout(binding = 0) uniform usampler2D aspect;
#endif
layout(location = 0) out float seen;

void main()
{
    seen = float(texelFetch(aspect, ivec2(gl_FragCoord.xy), 0).x);
}
