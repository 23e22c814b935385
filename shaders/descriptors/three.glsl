// Reads those of the elements 0, 1 and LAST whose bit is set in `used`.
#include "descriptors/elements.glsl"
layout(push_constant) uniform Push { uint used; };

uvec4 probe(uint index)
{
    uvec4 result = uvec4(0);
    if ((used & 1) != 0)
        result.x = READ(0);
    if ((used & 2) != 0)
        result.y = READ(1);
    if ((used & 4) != 0)
        result.z = READ(LAST);
    return result;
}
