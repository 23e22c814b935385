/* cmocka, after the headers that it expects to be there. */
#pragma once

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

/* Declares a test function whose cmocka state goes unused. */
#define UNIT_TEST(name) static void name(void **state __attribute__((unused)))
