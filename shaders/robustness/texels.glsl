// One access to binding 1, an image or texel buffer of DIM and FORMAT.
// A request is (x, y, z or layer, w); w is the level, the sample, or the atomic operation.
#include "robustness/requests.glsl"
#include "robustness/atomics.glsl"
#include "robustness/dimensions.glsl"

#if defined(FORMAT_r32ui)
#define TYPE(kind, dim) u##kind##dim
#define TO_BITS(texel) (texel)
#define FROM_INTEGERS(texel) (texel)
#elif defined(FORMAT_rgba8i)
#define TYPE(kind, dim) i##kind##dim
#define TO_BITS(texel) uvec4(texel)
#define FROM_INTEGERS(texel) ivec4(texel)
#else
#define TYPE(kind, dim) kind##dim
#define TO_BITS(texel) floatBitsToUint(texel)
#define FROM_INTEGERS(texel) vec4(texel)
#endif
#define EXPANDED_TYPE(kind, dim) TYPE(kind, dim)

#if defined(ACCESS_fetch) && defined(DIM_Buffer)
layout(binding = 1) uniform EXPANDED_TYPE(texture, DIM) texels;
#elif defined(ACCESS_fetch)
layout(binding = 1) uniform EXPANDED_TYPE(sampler, DIM) texels;
#elif defined(ACCESS_load)
layout(binding = 1, FORMAT) readonly uniform EXPANDED_TYPE(image, DIM) texels;
#else
layout(binding = 1, FORMAT) uniform EXPANDED_TYPE(image, DIM) texels;
#endif

#ifdef MULTISAMPLED
#define AT(request) COORDINATES(request), request.w & 0xff
#else
#define AT(request) COORDINATES(request)
#endif

uvec4 probe(uint index)
{
    ivec4 request = ivec4(requests[index]);
#if defined(ACCESS_fetch) && defined(DIM_Buffer)
    return TO_BITS(texelFetch(texels, request.x));
#elif defined(ACCESS_fetch) && defined(CUBE)
    return uvec4(0); // Cubes cannot be fetched from; no case runs this variant.
#elif defined(ACCESS_fetch)
    return TO_BITS(texelFetch(texels, COORDINATES(request), request.w));
#elif defined(ACCESS_load)
    return TO_BITS(imageLoad(texels, AT(request)));
#elif defined(ACCESS_store)
    imageStore(texels, AT(request), FROM_INTEGERS(uvec4(124, 125, 126, 127)));
    return uvec4(0, index, 0, 0);
#else
    // The operation is in bits 8 to 15 of w, and the value to compare with in the bits above.
    uint old;
#define APPLY(operation, operand) imageAtomic##operation(texels, AT(request), operand)
    ATOMIC(old, request.w >> 8 & 0xff,
           imageAtomicCompSwap(texels, AT(request), requests[index].w >> 16, HIGH))
    return uvec4(old, index, 0, 0);
#endif
}
