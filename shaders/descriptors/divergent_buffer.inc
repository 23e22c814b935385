; Begins main, in which invocation i takes buffer i % 3. The includer makes %element, the pointer
; that glslang would leave without NonUniform, and stores to %result.
OpCapability Shader
OpCapability ShaderNonUniform
OpCapability StorageBufferArrayDynamicIndexing
OpCapability StorageBufferArrayNonUniformIndexing
OpExtension "SPV_EXT_descriptor_indexing"
OpMemoryModel Logical GLSL450
OpEntryPoint GLCompute %main "main" %id
OpExecutionMode %main LocalSize 32 1 1
OpDecorate %id BuiltIn LocalInvocationIndex
OpDecorate %words ArrayStride 4
OpDecorate %block Block
OpMemberDecorate %block 0 Offset 0
OpDecorate %elements DescriptorSet 0
OpDecorate %elements Binding 1
OpDecorate %results DescriptorSet 1
OpDecorate %results Binding 0
OpDecorate %chosen NonUniform
OpDecorate %element NonUniform
%void = OpTypeVoid
%uint = OpTypeInt 32 0
%c0 = OpConstant %uint 0
%device = OpConstant %uint 1
%c2 = OpConstant %uint 2
%c3 = OpConstant %uint 3
%c4 = OpConstant %uint 4
%words = OpTypeRuntimeArray %uint
%block = OpTypeStruct %words
%blocks = OpTypeArray %block %c3
%blocks_pointer = OpTypePointer StorageBuffer %blocks
%block_pointer = OpTypePointer StorageBuffer %block
%pointer = OpTypePointer StorageBuffer %uint
%input = OpTypePointer Input %uint
%id = OpVariable %input Input
%elements = OpVariable %blocks_pointer StorageBuffer
%results = OpVariable %block_pointer StorageBuffer
%main_type = OpTypeFunction %void
%main = OpFunction %void None %main_type
%entry = OpLabel
%i = OpLoad %uint %id
%chosen = OpUMod %uint %i %c3
%slot = OpIMul %uint %i %c4
%result = OpAccessChain %pointer %results %c0 %slot
