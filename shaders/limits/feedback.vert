#version 450
// variant BUFFERS: 1 4
// Each vertex ends its 512-byte record in the last buffer with its index.
layout(xfb_buffer = BUFFERS - 1, xfb_stride = 512, xfb_offset = 508, location = 0) out uint last;

void main()
{
    last = uint(gl_VertexIndex);
    gl_PointSize = 1.0;
}
