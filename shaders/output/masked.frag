#version 450
// For common/canvas.vert. Writes the colour to two attachments, in the samples that `size` names
// as a mask; 0 stands for all.
layout(location = 0) in vec4 color;
layout(location = 1) flat in float size;
layout(location = 0) out vec4 colors[2];

void main()
{
    colors = vec4[](color, color);
    gl_SampleMask[0] = size == 0.0 ? -1 : int(size);
}
