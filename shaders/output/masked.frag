#version 450
// For common/canvas.vert. Writes the colour to two attachments, in the samples that `size` names
// as a mask; 0 stands for all. Bit x of `skipped_columns` leaves out the pixels at x.
layout(push_constant) uniform Push { uint skipped_columns; };
layout(location = 0) in vec4 color;
layout(location = 1) flat in float size;
layout(location = 0) out vec4 colors[2];

void main()
{
    bool skipped = (skipped_columns >> uint(gl_FragCoord.x) & 1u) != 0;
    colors = vec4[](color, color);
    gl_SampleMask[0] = skipped ? 0 : size == 0.0 ? -1 : int(size);
}
