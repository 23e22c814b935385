// The includer defines SAMPLER, and the swizzles AT and SLOPE of coordinates and gradients.
#include "textures/request.glsl"
layout(binding = 1) uniform SAMPLER image;

vec4 look_up(Lookup l)
{
    switch (operation) {
    case WITH_GRADIENTS: return textureGrad(image, l.at.AT, l.dx.SLOPE, l.dy.SLOPE);
#ifdef STAGE_frag
    case IMPLICIT: return texture(image, l.at.AT);
#endif
#ifdef CUBE_ARRAY
    case GATHER: return textureGather(image, l.at, 1);
    case SIZE: return vec4(textureSize(image, int(l.lod)), textureQueryLevels(image));
#endif
    default: return textureLod(image, l.at.AT, l.lod);
    }
}

uvec4 probe(uint index)
{
    return floatBitsToUint(look_up(lookup_for(index)));
}
