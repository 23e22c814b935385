; What follows the entry point of a float_controls shader.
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
%data = OpVariable %block_pointer StorageBuffer
%main_type = OpTypeFunction %void
