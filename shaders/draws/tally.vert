#version 450
// variant PARAMETERS: 0 1
// One point per vertex and instance; cases/draws/tally.c computes the same.
#if PARAMETERS
#extension GL_ARB_shader_draw_parameters : require
#endif

layout(push_constant) uniform Size { uint height; };
layout(location = 0) in float per_vertex;
layout(location = 1) in float per_instance;
layout(location = 0) flat out vec4 tally;

void main()
{
    uint vertex = uint(gl_VertexIndex);
    vec2 pixel = vec2(vertex % 256u, (vertex / 256u + uint(gl_InstanceIndex) % 31u) % height);
    gl_Position = vec4((pixel + 0.5) / vec2(256, height) * 2.0 - 1.0, 0, 1);
    gl_PointSize = 1.0;
    tally = vec4(1, per_vertex, per_instance, 0);
#if PARAMETERS
    tally.w = float(uint(gl_DrawIDARB) % 251u + 3u * (uint(gl_BaseInstanceARB) % 101u));
#endif
}
