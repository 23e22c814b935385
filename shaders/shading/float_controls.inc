; Five results for each input, under the default that DEFAULT names, then again with decorations
; that allow nothing. Numbers of every width lie 8 bytes apart.
OpCapability Shader
OpCapability FloatControls2
OpExtension "SPV_KHR_float_controls2"
OpMemoryModel Logical GLSL450
OpEntryPoint GLCompute %main "main" %id
OpExecutionMode %main LocalSize 1 1 1
OpExecutionModeId %main FPFastMathDefault %float %${DEFAULT}
OpDecorate %id BuiltIn WorkgroupId
OpDecorate %row ArrayStride 8
OpDecorate %rows ArrayStride 96
OpDecorate %block Block
OpMemberDecorate %block 0 Offset 0
OpDecorate %data DescriptorSet 0
OpDecorate %data Binding 0
OpDecorate %own_times_zero FPFastMathMode None
OpDecorate %own_plus_zero FPFastMathMode None
OpDecorate %own_minus_itself FPFastMathMode None
OpDecorate %own_sum FPFastMathMode None
OpDecorate %own_absorbed FPFastMathMode None
OpDecorate %own_differs FPFastMathMode None
OpDecorate %own_is_nan FPFastMathMode None
%void = OpTypeVoid
%bool = OpTypeBool
%uint = OpTypeInt 32 0
%uvec3 = OpTypeVector %uint 3
%float = OpTypeFloat ${BITS}
%strict = OpConstant %uint 0
%loose = OpConstant %uint 0x70008 ; AllowTransform, AllowReassoc, AllowContract, AllowRecip
%c0 = OpConstant %uint 0
%c1 = OpConstant %uint 1
%c2 = OpConstant %uint 2
%c3 = OpConstant %uint 3
%c4 = OpConstant %uint 4
%c5 = OpConstant %uint 5
%c6 = OpConstant %uint 6
%c7 = OpConstant %uint 7
%c8 = OpConstant %uint 8
%c9 = OpConstant %uint 9
%c10 = OpConstant %uint 10
%c11 = OpConstant %uint 11
%c12 = OpConstant %uint 12
%zero = OpConstant %float 0
%row = OpTypeArray %float %c12
%rows = OpTypeRuntimeArray %row
%block = OpTypeStruct %rows
%block_pointer = OpTypePointer StorageBuffer %block
%pointer = OpTypePointer StorageBuffer %float
%input = OpTypePointer Input %uvec3
%id = OpVariable %input Input
%data = OpVariable %block_pointer StorageBuffer
%main_type = OpTypeFunction %void
%main = OpFunction %void None %main_type
%entry = OpLabel
%ids = OpLoad %uvec3 %id
%i = OpCompositeExtract %uint %ids 0
%at0 = OpAccessChain %pointer %data %c0 %i %c0
%at1 = OpAccessChain %pointer %data %c0 %i %c1
%at2 = OpAccessChain %pointer %data %c0 %i %c2
%at3 = OpAccessChain %pointer %data %c0 %i %c3
%at4 = OpAccessChain %pointer %data %c0 %i %c4
%at5 = OpAccessChain %pointer %data %c0 %i %c5
%at6 = OpAccessChain %pointer %data %c0 %i %c6
%at7 = OpAccessChain %pointer %data %c0 %i %c7
%at8 = OpAccessChain %pointer %data %c0 %i %c8
%at9 = OpAccessChain %pointer %data %c0 %i %c9
%at10 = OpAccessChain %pointer %data %c0 %i %c10
%at11 = OpAccessChain %pointer %data %c0 %i %c11
%x = OpLoad %float %at0
%big = OpLoad %float %at1
%times_zero = OpFMul %float %x %zero
OpStore %at2 %times_zero
%plus_zero = OpFAdd %float %x %zero
OpStore %at3 %plus_zero
%minus_itself = OpFSub %float %x %x
OpStore %at4 %minus_itself
%sum = OpFAdd %float %x %big
%absorbed = OpFSub %float %sum %big
OpStore %at5 %absorbed
%differs = OpFUnordNotEqual %bool %x %x
%is_nan = OpSelect %float %differs %big %zero
OpStore %at6 %is_nan
%own_times_zero = OpFMul %float %x %zero
OpStore %at7 %own_times_zero
%own_plus_zero = OpFAdd %float %x %zero
OpStore %at8 %own_plus_zero
%own_minus_itself = OpFSub %float %x %x
OpStore %at9 %own_minus_itself
%own_sum = OpFAdd %float %x %big
%own_absorbed = OpFSub %float %own_sum %big
OpStore %at10 %own_absorbed
%own_differs = OpFUnordNotEqual %bool %x %x
%own_is_nan = OpSelect %float %own_differs %big %zero
OpStore %at11 %own_is_nan
OpReturn
OpFunctionEnd
