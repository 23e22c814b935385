// The includer defines TYPE_float, TYPE_uint, TYPE_int or TYPE_depth.
#include "textures/request.glsl"
#if defined(TYPE_depth)
#define SAMPLER(shape) sampler##shape##Shadow
#elif defined(TYPE_uint)
#define SAMPLER(shape) usampler##shape
#elif defined(TYPE_int)
#define SAMPLER(shape) isampler##shape
#else
#define SAMPLER(shape) sampler##shape
#endif
layout(binding = 1) uniform SAMPLER(2D) single;
layout(binding = 2) uniform SAMPLER(2DArray) layered;

// As in cases/textures/gather.c.
const ivec2 four_offsets[4] = ivec2[](ivec2(-8, 7), ivec2(7, -3), ivec2(0, -8), ivec2(2, 1));

#ifdef TYPE_depth
#define GATHER_FROM(image, at, c) \
    (operation == GATHER ? textureGatherOffset(image, at, l.reference, l.offset) \
                         : textureGatherOffsets(image, at, l.reference, four_offsets))
#else
#define GATHER_FROM(image, at, c) \
    (operation == GATHER ? textureGatherOffset(image, at, l.offset, c) \
                         : textureGatherOffsets(image, at, four_offsets, c))
#endif

// Each view type takes two of the components.
vec4 gather(Lookup l)
{
    switch (component) {
    case 0: return vec4(GATHER_FROM(single, l.at.xy, 0));
    case 1: return vec4(GATHER_FROM(layered, l.at.xyz, 1));
    case 2: return vec4(GATHER_FROM(layered, l.at.xyz, 2));
    default: return vec4(GATHER_FROM(single, l.at.xy, 3));
    }
}

uvec4 probe(uint index)
{
    return floatBitsToUint(gather(lookup_for(index)));
}
