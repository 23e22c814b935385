#version 450
// variant KIND: u64 i64
// variant SHAPE: 2d buffer
#include "formats/swap.glsl"
