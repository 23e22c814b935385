// Reads texel `index` of one image (ACCESS_read), or writes that of another (ACCESS_write), or
// with FORMAT does both. Images are 4 texels wide and high, unless they have one dimension.
#extension GL_EXT_shader_image_load_formatted : require
#include "storage/numeric.glsl"

#define AT ivec3(index % 4, index / 4 % 4, index / 16)
#if defined(SHAPE_buffer)
#define IMAGE TYPED(imageBuffer)
#elif defined(SHAPE_1d)
#define IMAGE TYPED(image1D)
#elif defined(SHAPE_3d)
#define IMAGE TYPED(image3D)
#elif defined(SHAPE_array)
#define IMAGE TYPED(image2DArray)
#elif defined(SHAPE_cube)
#define IMAGE TYPED(imageCube)
#else
#define IMAGE TYPED(image2D)
#undef AT
#define AT ivec2(index % 4, index / 4)
#endif
#if defined(SHAPE_buffer) || defined(SHAPE_1d)
#undef AT
#define AT int(index)
#endif

#ifdef FORMAT
#define AT_BINDING(n) layout(binding = n, FORMAT)
#else
#define AT_BINDING(n) layout(binding = n)
#endif
layout(binding = 0) readonly buffer Values { uvec4 values[]; };
#ifndef ACCESS_write
AT_BINDING(1) readonly uniform IMAGE source;
#endif
#ifndef ACCESS_read
AT_BINDING(2) writeonly uniform IMAGE target;
#endif

uvec4 probe(uint index)
{
#ifndef ACCESS_read
    imageStore(target, AT, FROM_BITS(values[index]));
#endif
#ifndef ACCESS_write
    return TO_BITS(imageLoad(source, AT));
#else
    return uvec4(index);
#endif
}
