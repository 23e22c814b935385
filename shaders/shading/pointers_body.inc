; Chooses between %a and %b, which each start two words, by the bits of the invocation's index.
%and1 = OpBitwiseAnd %uint %i %c1
%bit1 = OpINotEqual %bool %and1 %c0
%and2 = OpBitwiseAnd %uint %i %c2
%bit2 = OpINotEqual %bool %and2 %c0
%and4 = OpBitwiseAnd %uint %i %c4
%bit4 = OpINotEqual %bool %and4 %c0
%and8 = OpBitwiseAnd %uint %i %c8
%bit8 = OpINotEqual %bool %and8 %c0
%selected = OpSelect %${POINTER} %bit1 %b %a
%called = OpFunctionCall %${POINTER} %pick %bit4 %b %a
%step = OpSelect %uint %bit8 %c1 %c0
%stepped = OpPtrAccessChain %${POINTER} %selected %step
%never = OpUGreaterThan %bool %i %c64
%not_null = OpSelect %${POINTER} %never %null %called
OpStore %held %b
OpSelectionMerge %merge None
OpBranchConditional %bit2 %then %merge
%then = OpLabel
OpStore %held %a
OpBranch %merge
%merge = OpLabel
%merged = OpPhi %${POINTER} %b %then %a %entry
%reloaded = OpLoad %${POINTER} %held
%value0 = OpLoad %uint %selected
%value1 = OpLoad %uint %merged
%value2 = OpLoad %uint %called
%value3 = OpLoad %uint %reloaded
%value4 = OpLoad %uint %stepped
%value5 = OpLoad %uint %not_null
OpStore %merged %i
%value6 = OpLoad %uint %a
%value7 = OpLoad %uint %b
%ignored = OpAtomicIAdd %uint %selected %c1 %c0 %c2
%at0 = OpIMul %uint %i %c8
%out0 = OpAccessChain %in_buffer %results %c0 %at0
OpStore %out0 %value0
%at1 = OpIAdd %uint %at0 %c1
%out1 = OpAccessChain %in_buffer %results %c0 %at1
OpStore %out1 %value1
%at2 = OpIAdd %uint %at1 %c1
%out2 = OpAccessChain %in_buffer %results %c0 %at2
OpStore %out2 %value2
%at3 = OpIAdd %uint %at2 %c1
%out3 = OpAccessChain %in_buffer %results %c0 %at3
OpStore %out3 %value3
%at4 = OpIAdd %uint %at3 %c1
%out4 = OpAccessChain %in_buffer %results %c0 %at4
OpStore %out4 %value4
%at5 = OpIAdd %uint %at4 %c1
%out5 = OpAccessChain %in_buffer %results %c0 %at5
OpStore %out5 %value5
%at6 = OpIAdd %uint %at5 %c1
%out6 = OpAccessChain %in_buffer %results %c0 %at6
OpStore %out6 %value6
%at7 = OpIAdd %uint %at6 %c1
%out7 = OpAccessChain %in_buffer %results %c0 %at7
OpStore %out7 %value7
OpReturn
OpFunctionEnd
