// The lookups of cases/textures/lookups.h.
struct Lookup {
    vec4 at, dx, dy;
    ivec2 offset;
    float lod, reference;
};
layout(binding = 0) readonly buffer Lookups { Lookup lookups[]; };
layout(push_constant) uniform Push { uint operation, component; };

const uint AT_LOD = 0, WITH_GRADIENTS = 1, IMPLICIT = 2, BIASED = 3, GATHER = 4, GATHER_FOUR = 5,
           SIZE = 6;

Lookup lookup_for(uint index)
{
#ifdef STAGE_frag
    // Three pixels share a lookup, so the middle one has its derivatives however quads are aligned.
    Lookup lookup = lookups[index / 3];
    lookup.at += lookup.dx * (gl_FragCoord.x - float(index / 3 * 3) - 1.5) +
                 lookup.dy * (gl_FragCoord.y - 0.5);
    return lookup;
#else
    return lookups[index];
#endif
}
