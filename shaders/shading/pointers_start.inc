; Begins main. %${POINTER} is the type of the variable pointers.
%null = OpConstantNull %${POINTER}
%holder = OpTypePointer Function %${POINTER}
%pick_type = OpTypeFunction %${POINTER} %bool %${POINTER} %${POINTER}
%pick = OpFunction %${POINTER} None %pick_type
%which = OpFunctionParameter %bool
%if_true = OpFunctionParameter %${POINTER}
%if_false = OpFunctionParameter %${POINTER}
%pick_entry = OpLabel
%picked = OpSelect %${POINTER} %which %if_true %if_false
OpReturnValue %picked
OpFunctionEnd
%main = OpFunction %void None %main_type
%entry = OpLabel
%held = OpVariable %holder Function
%i = OpLoad %uint %id
%at_a = OpIMul %uint %i %c2
%at_b = OpIAdd %uint %at_a %c64
