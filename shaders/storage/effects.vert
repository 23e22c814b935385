#version 450
// Marks its vertex and instance, and lies in the middle of the viewport.
layout(binding = 0) buffer Marks { uint marks[]; };
layout(push_constant) uniform Push { uint side; };

void main()
{
    marks[gl_InstanceIndex * side + gl_VertexIndex] = 1;
    gl_Position = vec4(0, 0, 0, 1);
    gl_PointSize = 1.0;
}
