#version 450
// Samples one image beyond its edge, with each sampler of set 1.
layout(set = 0, binding = 0) writeonly buffer Results { uint results[2]; };
layout(set = 0, binding = 1) uniform utexture2D image;
layout(set = 1, binding = 0) uniform sampler first;
layout(set = 1, binding = 1) uniform sampler second;

void main()
{
    results[0] = textureLod(usampler2D(image, first), vec2(1.375, 0.5), 0).x;
    results[1] = textureLod(usampler2D(image, second), vec2(1.375, 0.5), 0).x;
}
