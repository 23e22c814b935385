; Computes row %i, and ends main.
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
