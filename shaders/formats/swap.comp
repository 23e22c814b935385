#version 450
// variant KIND: f u i
// variant SHAPE: 1d 1d_array 2d 2d_array 3d cube buffer
#include "formats/swap.glsl"
