#version 450
// variant KIND: sampler uniform storage sampled_image storage_image
// Reads the first, the middle and the last of an array of descriptors. The indices are constants,
// which needs no feature.
layout(constant_id = 0) const uint count = 1;

#if defined(KIND_storage)
// The answers go through the array's first element, so that the array can take the whole limit.
layout(binding = 0) buffer Element { uint value; uint answers[3]; } elements[count];
#define ELEMENT(i) elements[i].value
#define ANSWERS elements[0].answers
#else
layout(binding = 1) writeonly buffer Answers { uint answers[3]; };
#define ANSWERS answers
#endif

#if defined(KIND_sampler)
// Outside the image, a sampler shows its border colour: 0 or 1 in red and alpha.
layout(binding = 0) uniform sampler elements[count];
layout(binding = 2) uniform texture2D image;
#define ELEMENT(i) uint(dot(textureLod(sampler2D(image, elements[i]), vec2(4), 0.0), vec4(1, 0, 0, 1)))
#elif defined(KIND_uniform)
layout(binding = 0) uniform Element { uint value; } elements[count];
#define ELEMENT(i) elements[i].value
#elif defined(KIND_sampled_image)
#extension GL_EXT_samplerless_texture_functions : require
layout(binding = 0) uniform utexture2D elements[count];
#define ELEMENT(i) texelFetch(elements[i], ivec2(0), 0).x
#elif defined(KIND_storage_image)
layout(binding = 0, r32ui) readonly uniform uimage2D elements[count];
#define ELEMENT(i) imageLoad(elements[i], ivec2(0)).x
#endif

void main()
{
    ANSWERS = uint[](ELEMENT(0), ELEMENT(count / 2), ELEMENT(count - 1));
}
