// BLOCK(rules) begins a read-only block in the storage class that CLASS names.
#if defined(CLASS_storage)
#define BLOCK(rules) layout(binding = 0, rules) readonly buffer
#elif defined(CLASS_push)
#define BLOCK(rules) layout(push_constant, rules) uniform
#else
#define BLOCK(rules) layout(binding = 0, rules) uniform
#endif
