#version 450
// Each vertex of each instance becomes a pixel of a 64x8 picture.
// variant READS: all base_vertex base_instance draw_index
#extension GL_ARB_shader_draw_parameters : require
layout(location = 0) flat out vec4 value;

void main()
{
    value = vec4(0, 0, 0, gl_VertexIndex);
#if defined(READS_all) || defined(READS_base_vertex)
    value.x = gl_BaseVertexARB;
#endif
#if defined(READS_all) || defined(READS_base_instance)
    value.y = gl_BaseInstanceARB;
#endif
#if defined(READS_all) || defined(READS_draw_index)
    value.z = gl_DrawIDARB;
#endif
    gl_Position = vec4((vec2(gl_VertexIndex & 63, gl_InstanceIndex & 7) + 0.5) / vec2(32, 4) - 1, 0, 1);
    gl_PointSize = 1;
}
