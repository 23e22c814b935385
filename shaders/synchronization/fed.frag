#version 450
layout(binding = 1) readonly buffer Storage { uint stored; };
layout(binding = 2) uniform usamplerBuffer texels;
layout(location = 0) out uint sum;

void main()
{
    sum = stored + texelFetch(texels, 0).x;
}
