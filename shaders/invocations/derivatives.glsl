// GLSL has these only for fragments, or through a vendor's extension.
#extension GL_EXT_spirv_intrinsics : require
#extension GL_KHR_shader_subgroup_quad : require
#include "probe/workgroup.glsl"
#ifdef GROUP_quads
spirv_execution_mode(extensions = ["SPV_KHR_compute_shader_derivatives"], capabilities = [5288], 5289);
#else
spirv_execution_mode(extensions = ["SPV_KHR_compute_shader_derivatives"], capabilities = [5350], 5290);
#endif
spirv_instruction(id = 207) float dx(float p);
spirv_instruction(id = 208) float dy(float p);
spirv_instruction(id = 209) float width(float p);
spirv_instruction(capabilities = [51], id = 210) float dx_fine(float p);
spirv_instruction(capabilities = [51], id = 211) float dy_fine(float p);
spirv_instruction(capabilities = [51], id = 212) float width_fine(float p);
spirv_instruction(capabilities = [51], id = 213) float dx_coarse(float p);
spirv_instruction(capabilities = [51], id = 214) float dy_coarse(float p);
spirv_instruction(capabilities = [51], id = 215) float width_coarse(float p);
spirv_instruction(id = 87) vec4 sample_implicitly(sampler2D image, vec2 at);
spirv_instruction(capabilities = [50], id = 105) vec2 query_level(sampler2D image, vec2 at);

layout(local_size_x = 4, local_size_y = 2, local_size_z = 1) in;
layout(local_size_x_id = 0, local_size_y_id = 1, local_size_z_id = 2) in;
struct Invocation {
    float value, u, v;
    float plain[3], fine[3], coarse[3], sampled_level, queried_level, quad[4];
};
layout(binding = 0) buffer Invocations { Invocation invocations[]; };
layout(binding = 1) uniform sampler2D levels;

void main()
{
    const uvec3 size = gl_WorkGroupSize, id = gl_LocalInvocationID;
    const uint i = ((gl_WorkGroupID.x * size.z + id.z) * size.y + id.y) * size.x + id.x;
    const float p = invocations[i].value;
    const vec2 at = vec2(invocations[i].u, invocations[i].v);
#ifdef QUAD_OPERATIONS
    invocations[i].quad = float[](subgroupQuadBroadcast(p, 0), subgroupQuadBroadcast(p, 1),
                                  subgroupQuadBroadcast(p, 2), subgroupQuadBroadcast(p, 3));
#endif
    invocations[i].plain = float[](dx(p), dy(p), width(p));
    invocations[i].fine = float[](dx_fine(p), dy_fine(p), width_fine(p));
    invocations[i].coarse = float[](dx_coarse(p), dy_coarse(p), width_coarse(p));
    invocations[i].sampled_level = sample_implicitly(levels, at).x;
    invocations[i].queried_level = query_level(levels, at).y;
    END_WORKGROUP;
}
