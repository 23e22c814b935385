#version 450
// Shows the layers of one level below each other.
layout(binding = 0) uniform sampler2DArray image;
layout(push_constant) uniform Push { int height, level; };
layout(location = 0) out uvec4 texel;

void main()
{
    ivec2 at = ivec2(gl_FragCoord.xy);
    texel = floatBitsToUint(texelFetch(image, ivec3(at.x, at.y % height, at.y / height), level));
}
