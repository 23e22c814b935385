#version 450
// variant OUTPUTS: four eight mixed integer dual
// Each output of each pixel takes its bits from the buffer; see cases/output/outputs.h.
layout(binding = 0) uniform Sources { uvec4 sources[8][16]; };
#define BITS(n) sources[n][int(gl_FragCoord.x)]
#define FLOATS(n) uintBitsToFloat(BITS(n))

#if defined(OUTPUTS_dual)
layout(location = 0, index = 0) out vec4 first;
layout(location = 0, index = 1) out vec4 second;
void main()
{
    first = FLOATS(0);
    second = FLOATS(1);
}
#elif defined(OUTPUTS_integer)
layout(location = 0) out uvec4 first;
void main()
{
    first = BITS(0);
}
#elif defined(OUTPUTS_mixed)
layout(location = 0) out vec4 first;
layout(location = 1) out uvec4 second;
layout(location = 2) out ivec4 third;
layout(location = 3) out vec4 fourth;
void main()
{
    first = FLOATS(0);
    second = BITS(1);
    third = ivec4(BITS(2));
    fourth = FLOATS(3);
}
#else
#ifdef OUTPUTS_four
layout(location = 0) out vec4 colors[4];
#else
layout(location = 0) out vec4 colors[8];
#endif
void main()
{
    for (int i = 0; i < colors.length(); i++)
        colors[i] = FLOATS(i);
}
#endif
