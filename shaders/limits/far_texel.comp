#version 450
// variant DIM: 1D 2D 2DArray 3D Cube
// Reads the first and the last texel of an image, and its size.
layout(binding = 0) buffer Answers { uvec3 size; uint first, last; };
#define TYPE(dim) usampler##dim
#define EXPANDED_TYPE(dim) TYPE(dim)
layout(binding = 1) uniform EXPANDED_TYPE(DIM) image;

void main()
{
#if defined(DIM_Cube)
    // Face 0 looks along +x and face 5 along -z. In both, s and t fall as the other axes rise.
    size = uvec3(textureSize(image, 0), 6);
    float corner = 1.0 - 1.0 / float(size.x);
    first = textureLod(image, vec3(1, corner, corner), 0.0).x;
    last = textureLod(image, vec3(-corner, -corner, -1), 0.0).x;
#else
#if defined(DIM_1D)
    size = uvec3(textureSize(image, 0), 1, 1);
#elif defined(DIM_2D)
    size = uvec3(textureSize(image, 0), 1);
#else
    size = textureSize(image, 0);
#endif
    first = texelFetch(image, textureSize(image, 0) * 0, 0).x;
    last = texelFetch(image, textureSize(image, 0) - 1, 0).x;
#endif
}
