#version 450
layout(location = 0) out uvec2 indices;

void main()
{
    indices = uvec2(gl_VertexIndex, gl_InstanceIndex);
    gl_Position = vec4(0, 0, 0, 1);
    gl_PointSize = 1;
}
