#version 450
// variant CARRIES: plain clip cull both size view layer viewport
// variant SHAPE: point line triangle
#include "stages/relay_evaluation.glsl"
