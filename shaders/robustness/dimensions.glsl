// The coordinates that DIM takes from (x, y, z or layer).
#if defined(DIM_Buffer) || defined(DIM_1D)
#define COORDINATES(at) at.x
#elif defined(DIM_1DArray)
#define COORDINATES(at) at.xz
#elif defined(DIM_2D) || defined(DIM_2DMS)
#define COORDINATES(at) at.xy
#else
#define COORDINATES(at) at.xyz
#endif

#if defined(DIM_2DMS) || defined(DIM_2DMSArray)
#define MULTISAMPLED
#elif defined(DIM_Cube) || defined(DIM_CubeArray)
#define CUBE
#endif
