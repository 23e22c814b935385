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
#include "shading/float_controls_types.inc"
%uvec3 = OpTypeVector %uint 3
%input = OpTypePointer Input %uvec3
%id = OpVariable %input Input
%main = OpFunction %void None %main_type
%entry = OpLabel
%ids = OpLoad %uvec3 %id
%i = OpCompositeExtract %uint %ids 0
#include "shading/float_controls_body.inc"
