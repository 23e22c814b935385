#version 460
// target: vulkan1.1spv1.4
#extension GL_EXT_mesh_shader : require
#extension GL_EXT_spirv_intrinsics : require
layout(location = 0) in float smoothed;
layout(location = 1) flat in uint provoking;
layout(location = 2) perprimitiveEXT flat in uvec2 of_primitive;
// gl_PrimitiveID would make the compiler ask for the geometry stage.
spirv_decorate(11, 7) perprimitiveEXT flat in int primitive_id;
layout(location = 0) out uvec4 color;

void main()
{
    color = uvec4(of_primitive.x == ~of_primitive.y ? of_primitive.x : 0, provoking, primitive_id, round(smoothed));
}
