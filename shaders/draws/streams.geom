#version 450
// variant KIND: two four lines second_shown
// For input primitive p, stream s gets s + 1 primitives, tagged 10 * p + s, for buffer s ^ 1. Their
// place is pixel (p, s) of 8 by 8.
layout(points) in;
#ifdef KIND_lines
layout(line_strip, max_vertices = 5) out;
const uint EXTRA = 1;
#else
layout(points, max_vertices = 10) out;
const uint EXTRA = 0;
#endif

#ifdef KIND_second_shown
layout(stream = 1) out;
#endif
out gl_PerVertex { vec4 gl_Position; };
layout(location = 0) flat out vec4 color;

#define STREAM(s, slot, vertex, tag)                                                               \
    layout(location = 2 * s + 1, stream = s, xfb_buffer = slot, xfb_stride = 12, xfb_offset = 0) out uint vertex; \
    layout(location = 2 * s + 2, stream = s, xfb_buffer = slot, xfb_offset = 8) out uint tag
STREAM(0, 1, vertex0, tag0);
STREAM(1, 0, vertex1, tag1);
#ifdef KIND_four
STREAM(2, 3, vertex2, tag2);
STREAM(3, 2, vertex3, tag3);
#endif

#define EMIT(s, vertex, tag)                                                                       \
    if (i <= s + EXTRA) {                                                                          \
        gl_Position = vec4((vec2(gl_PrimitiveIDIn + i * EXTRA, s) + 0.5) / 4.0 - 1.0, 0.5, 1);     \
        color = vec4(1);                                                                           \
        vertex = i;                                                                                \
        tag = uint(10 * gl_PrimitiveIDIn + s);                                                     \
        EmitStreamVertex(s);                                                                       \
    }

void main()
{
    // The streams take turns, so each must assemble its own primitives.
    for (uint i = 0; i < 4; i++) {
        EMIT(0, vertex0, tag0)
        EMIT(1, vertex1, tag1)
#ifdef KIND_four
        EMIT(2, vertex2, tag2)
        EMIT(3, vertex3, tag3)
#endif
    }
}
