// Lets a compute shader serve as a task or mesh shader that draws nothing.
#if defined(STAGE_task)
#extension GL_EXT_mesh_shader : require
#define END_WORKGROUP EmitMeshTasksEXT(0, 0, 0)
#elif defined(STAGE_mesh)
#extension GL_EXT_mesh_shader : require
layout(triangles, max_vertices = 3, max_primitives = 1) out;
#define END_WORKGROUP SetMeshOutputsEXT(0, 0)
#else
#define END_WORKGROUP
#endif
