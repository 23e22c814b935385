#version 450
// variant KIND: uniform storage uniform_texel storage_texel pushed
// Reads the first and the last of `count` elements: 16 bytes of a uniform buffer, else one word or texel.
layout(constant_id = 0) const uint count = 1;
layout(binding = 0) writeonly buffer Answers { uint first, last, size; };

#if defined(KIND_uniform)
layout(binding = 1) uniform Elements { uvec4 elements[count]; };
#define ELEMENT(i) elements[i].w
#define SIZE count
#elif defined(KIND_storage)
layout(binding = 1) readonly buffer Elements { uint elements[]; };
#define ELEMENT(i) elements[i]
#define SIZE elements.length()
#elif defined(KIND_uniform_texel)
layout(binding = 1) uniform usamplerBuffer elements;
#define ELEMENT(i) texelFetch(elements, int(i)).x
#define SIZE textureSize(elements)
#elif defined(KIND_storage_texel)
layout(binding = 1, r32ui) readonly uniform uimageBuffer elements;
#define ELEMENT(i) imageLoad(elements, int(i)).x
#define SIZE imageSize(elements)
#else
layout(push_constant) uniform Elements { uint elements[count]; };
#define ELEMENT(i) elements[i]
#define SIZE count
#endif

void main()
{
    first = ELEMENT(0);
    last = ELEMENT(count - 1);
    size = SIZE;
}
