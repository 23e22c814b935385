// The operations of cases/robustness/atomics.h. The includer defines APPLY(operation, operand).
#define HIGH 0x8c8c8c8cu
#define LOW 1u
#define ATOMIC(old, operation, compare_exchange) \
    switch (operation) { \
    case 0: old = APPLY(Exchange, HIGH); break; \
    case 1: old = compare_exchange; break; \
    case 2: old = APPLY(Min, LOW); break; \
    case 3: old = APPLY(Max, HIGH); break; \
    case 4: old = APPLY(And, HIGH); break; \
    case 5: old = APPLY(Or, HIGH); break; \
    case 6: old = APPLY(Xor, HIGH); break; \
    default: old = APPLY(Add, HIGH); \
    }
