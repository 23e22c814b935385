#version 450
// variant LAYOUT: types built_ins distances doubles buffers wide
// Word w of vertex v in buffer b gets the float 1 + 1000 * v + 200 * b + w.
float at(int b, int w) { return float(1 + 1000 * gl_VertexIndex + 200 * b + w); }
vec2 at2(int b, int w) { return at(b, w) + vec2(0, 1); }
vec4 at4(int b, int w) { return at(b, w) + vec4(0, 1, 2, 3); }

#if defined(LAYOUT_types)
struct Pair { int first; vec2 second; };
layout(xfb_buffer = 0, xfb_stride = 96) out;
layout(location = 0, xfb_offset = 80) out vec3 late;
layout(location = 1, xfb_offset = 4) out mat2x3 matrix;
layout(location = 3, xfb_offset = 32) out float array[3];
layout(location = 6, component = 0) out vec2 uncaptured;
layout(location = 6, component = 2, xfb_offset = 44) out vec2 upper_half;
layout(location = 7, xfb_offset = 56) flat out Pair pair;
layout(location = 9) out Block { float left_out; layout(xfb_offset = 72) flat uint member; } block;
#elif defined(LAYOUT_built_ins)
layout(xfb_buffer = 0, xfb_stride = 28) out gl_PerVertex {
    layout(xfb_offset = 12) vec4 gl_Position;
    layout(xfb_offset = 4) float gl_PointSize;
};
#elif defined(LAYOUT_distances)
layout(xfb_buffer = 0, xfb_stride = 32) out gl_PerVertex {
    vec4 gl_Position;
    float gl_PointSize;
    layout(xfb_offset = 12) float gl_ClipDistance[5];
    layout(xfb_offset = 0) float gl_CullDistance[2];
};
#elif defined(LAYOUT_doubles)
layout(xfb_buffer = 0, xfb_stride = 48) out;
layout(location = 0, xfb_offset = 0) out float single;
layout(location = 1, xfb_offset = 8) flat out double one;
layout(location = 2, xfb_offset = 24) flat out dvec3 three;
double wide(int w) { return packDouble2x32(floatBitsToUint(at2(0, w))); }
#elif defined(LAYOUT_buffers)
layout(location = 0, xfb_buffer = 3, xfb_stride = 4, xfb_offset = 0) out float fourth;
layout(location = 1, xfb_buffer = 0, xfb_stride = 20, xfb_offset = 4) out vec4 first;
layout(location = 2, xfb_buffer = 2, xfb_stride = 256, xfb_offset = 120) out vec2 third;
#else
layout(location = 0, xfb_buffer = 0, xfb_stride = 256, xfb_offset = 0) out vec4 most[14];
#endif

void main()
{
    gl_Position = at4(0, 3);
    gl_PointSize = at(0, 1);
#if defined(LAYOUT_types)
    late = at4(0, 20).xyz;
    matrix = mat2x3(at4(0, 1).xyz, at4(0, 4).xyz);
    array = float[](at(0, 8), at(0, 9), at(0, 10));
    uncaptured = vec2(-1);
    upper_half = at2(0, 11);
    pair = Pair(floatBitsToInt(at(0, 14)), at2(0, 15));
    block.left_out = -1.0;
    block.member = floatBitsToUint(at(0, 18));
#elif defined(LAYOUT_distances)
    gl_ClipDistance = float[](at(0, 3), at(0, 4), at(0, 5), at(0, 6), at(0, 7));
    gl_CullDistance = float[](at(0, 0), at(0, 1));
#elif defined(LAYOUT_doubles)
    single = at(0, 0);
    one = wide(2);
    three = dvec3(wide(6), wide(8), wide(10));
#elif defined(LAYOUT_buffers)
    first = at4(0, 1);
    third = at2(2, 30);
    fourth = at(3, 0);
#elif defined(LAYOUT_wide)
    for (int i = 0; i < 14; i++)
        most[i] = at4(0, 4 * i);
#endif
}
