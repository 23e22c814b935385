#version 450
// variant GROUP: quads linear
#include "invocations/derivatives.glsl"
