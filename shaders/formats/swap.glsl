// Loads each texel and stores its input in its place.
#include "formats/work.glsl"
#include "formats/shapes.glsl"

// The case puts the real format into the module. These declare the capability that any needs.
#if defined(KIND_f)
#define FORMAT rg16f
#elif defined(KIND_u)
#define FORMAT rg16ui
#elif defined(KIND_i)
#define FORMAT rg16i
#elif defined(KIND_u64)
#define FORMAT r64ui
#else
#define FORMAT r64i
#endif
layout(binding = 3, FORMAT) uniform IMAGE subject;

void main()
{
    uint i = gl_GlobalInvocationID.x;
    if (i >= count)
        return;
    ivec4 place = ivec4(places[i]);
    results[i] = imageLoad(subject, AT(place));
    imageStore(subject, AT(place), inputs[i]);
}
