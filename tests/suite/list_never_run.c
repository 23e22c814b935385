/* Prints the cases that no software driver can run. */
#include <stdio.h>

#include "framework/case.h"

int main(void)
{
    size_t count;
    const struct test_case *cases = all_cases(&count);
    for (size_t i = 0; i < count; i++)
        if (cases[i].family->never_run)
            puts(cases[i].name);
    return 0;
}
