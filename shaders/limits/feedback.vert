#version 450
// variant BUFFERS: 1 4
// Each vertex ends its 256-byte record in the last buffer with its index.
layout(xfb_buffer = BUFFERS - 1, xfb_stride = 256, xfb_offset = 252, location = 0) out uint last;

void main()
{
    last = uint(gl_VertexIndex);
    gl_PointSize = 1.0;
}
