#extension GL_KHR_shader_subgroup_ballot : require
#extension GL_EXT_spirv_intrinsics : require
// MaximallyReconvergesKHR, for a shader whose main() is not its own.
spirv_execution_mode(extensions = ["SPV_KHR_maximal_reconvergence"], 6023);

// A bit for each active invocation of this quad.
uint active_in_quad()
{
    const uint first = gl_SubgroupInvocationID & ~3u;
    return subgroupBallot(true)[first / 32] >> first % 32 & 15;
}
