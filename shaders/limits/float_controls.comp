#version 450
// variant MODE: DenormPreserve DenormFlushToZero SignedZeroInfNanPreserve RoundingModeRTE RoundingModeRTZ
// variant BITS: 16 32 64
// One operation for each row, in one width under one execution mode. The result replaces operand a.
#extension GL_EXT_spirv_intrinsics : require
#extension GL_EXT_shader_explicit_arithmetic_types : require

#if defined(MODE_DenormPreserve)
#define MODE_NUMBER 4459
#define CAPABILITY 4464
#elif defined(MODE_DenormFlushToZero)
#define MODE_NUMBER 4460
#define CAPABILITY 4465
#elif defined(MODE_SignedZeroInfNanPreserve)
#define MODE_NUMBER 4461
#define CAPABILITY 4466
#elif defined(MODE_RoundingModeRTE)
#define MODE_NUMBER 4462
#define CAPABILITY 4467
#else
#define MODE_NUMBER 4463
#define CAPABILITY 4468
#endif
spirv_execution_mode(extensions = ["SPV_KHR_float_controls"], capabilities = [CAPABILITY], MODE_NUMBER, BITS);

#if BITS == 16
#define T float16_t
#define FROM_BITS(words) unpackFloat2x16(words.x).x
#define TO_BITS(value) uvec2(packFloat2x16(f16vec2(value, 0)), 0)
#elif BITS == 32
#define T float
#define FROM_BITS(words) uintBitsToFloat(words.x)
#define TO_BITS(value) uvec2(floatBitsToUint(value), 0)
#else
#define T double
#define FROM_BITS(words) packDouble2x32(words)
#define TO_BITS(value) unpackDouble2x32(value)
#endif

struct Row { uvec2 a, b; uint operation, padding; };
layout(binding = 0) buffer Rows { Row rows[]; };

void main()
{
    Row row = rows[gl_WorkGroupID.x];
    T a = FROM_BITS(row.a), b = FROM_BITS(row.b), result;
    switch (row.operation) {
    case 0: result = a + b; break;
    case 1: result = a - b; break;
    case 2: result = a * b; break;
    case 3: result = a * T(0); break;
    case 4: result = a + T(0); break;
    default: result = a - a;
    }
    rows[gl_WorkGroupID.x].a = TO_BITS(result);
}
