/* The known names that lie nearest to a mistyped one. */
#pragma once

#include <stddef.h>

#include "framework/text.h"

#define MAX_SUGGESTIONS 3

/* Starts as {.typed = ...}. */
struct suggestions {
    const char *typed;
    struct {
        char name[256];
        size_t distance;
    } nearest[MAX_SUGGESTIONS];
    size_t count;
    struct text sentence;
};

/* Considers the first `length` bytes of a name. */
void suggestions_offer(struct suggestions *suggestions, const char *name, size_t length);

/* "; did you mean a, b or c?", or "" if nothing is near. Free with text_free(&...sentence). */
const char *suggestions_sentence(struct suggestions *suggestions);
