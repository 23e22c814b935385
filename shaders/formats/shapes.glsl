// For each SHAPE: its types, and its coordinates within a place, whose z is the layer.
#if defined(SHAPE_1d)
#define SAMPLER TYPED(sampler1D)
#define IMAGE TYPED(image1D)
#define AT(place) place.x
#elif defined(SHAPE_1d_array)
#define SAMPLER TYPED(sampler1DArray)
#define IMAGE TYPED(image1DArray)
#define AT(place) place.xz
#elif defined(SHAPE_2d)
#define SAMPLER TYPED(sampler2D)
#define IMAGE TYPED(image2D)
#define AT(place) place.xy
#elif defined(SHAPE_2d_array)
#define SAMPLER TYPED(sampler2DArray)
#define IMAGE TYPED(image2DArray)
#define AT(place) place.xyz
#elif defined(SHAPE_3d)
#define SAMPLER TYPED(sampler3D)
#define IMAGE TYPED(image3D)
#define AT(place) place.xyz
#elif defined(SHAPE_cube)
#define SAMPLER TYPED(samplerCube)
#define IMAGE TYPED(imageCube)
#define AT(place) place.xyz
#elif defined(SHAPE_buffer)
#define IMAGE TYPED(imageBuffer)
#define AT(place) place.x
#endif
