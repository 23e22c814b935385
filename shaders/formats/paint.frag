#version 450
// variant KIND: f u i depth marked_depth
// Gives each pixel its own value, in the samples of the mask.
#if defined(KIND_u)
#define VALUE uvec4
#elif defined(KIND_i)
#define VALUE ivec4
#else
#define VALUE vec4
#endif
layout(binding = 0) readonly buffer Values { VALUE values[]; };
layout(push_constant) uniform Paint { uint width; int mask; };
#ifndef KIND_depth
layout(location = 0) out VALUE color;
#endif

void main()
{
    VALUE value = values[uint(gl_FragCoord.y) * width + uint(gl_FragCoord.x)];
#ifndef KIND_depth
    color = value;
#endif
#if defined(KIND_depth) || defined(KIND_marked_depth)
    gl_FragDepth = value.x;
#endif
    gl_SampleMask[0] = mask;
}
