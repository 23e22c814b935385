#version 450
layout(quads) in;
layout(location = 0) out vec4 color;

void main()
{
    gl_Position = vec4(mix(gl_in[0].gl_Position.xy, gl_in[1].gl_Position.xy, gl_TessCoord.xy), 0, 1);
    color = vec4(gl_Position.xy * 0.5 + 0.5, 0, 1);
}
