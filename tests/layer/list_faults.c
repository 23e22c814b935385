/* Prints the layer's faults for the scripts, one a line: kind, name, driver, the groups that must
 * catch it, filter and reason, separated by tabs. */
#include <stdio.h>

#include "tests/layer/core/stages.h"

static const char *or_else(const char *text, const char *fallback)
{
    return text ? text : fallback;
}

int main(void)
{
    static const char *const kinds[] = {
        [FAULT_BROKEN] = "broken", [FAULT_IDLE] = "idle",     [FAULT_DIFFERENT] = "different",
        [FAULT_MANUAL] = "manual", [FAULT_EXCUSE] = "excuse",
    };
    size_t count;
    const struct fault *const *faults = all_faults(&count);
    for (size_t i = 0; i < count; i++) {
        const struct fault *fault = faults[i];
        printf("%s\t%s\t%s\t%s\t%s\t%s\n", kinds[fault->kind], fault->name,
               or_else(fault->driver, "lavapipe-25"), or_else(fault->caught_by, ""),
               or_else(fault->filter, ""), or_else(fault->reason, ""));
    }
    return 0;
}
