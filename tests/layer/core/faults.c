/* The list of all faults, and selecting some of them by name. */
#include <fnmatch.h>
#include <stdio.h>
#include <stdlib.h>

#include "tests/layer/core/stages.h"

#define MAX_FAULTS 4096
#define MAX_NAME 256

static const struct fault *faults[MAX_FAULTS];
static size_t fault_count;

void layer_abort(const char *message, ...)
{
    struct text text = {0};
    va_list arguments;
    va_start(arguments, message);
    text_append_list(&text, message, arguments);
    va_end(arguments);
    fprintf(stderr, "vkfeat fault layer: %s\n", text_string(&text));
    abort();
}

bool listed(const char *globs, const char *name)
{
    char glob[MAX_NAME];
    while (globs && next_token(&globs, " ", glob, sizeof glob))
        if (!fnmatch(glob, name, 0))
            return true;
    return false;
}

void fault_register(const struct fault *fault)
{
    if (fault_count == MAX_FAULTS)
        layer_abort("there are more than %d faults", MAX_FAULTS);
    size_t index = fault_count++;
    for (; index && strcmp(faults[index - 1]->name, fault->name) >= 0; index--) {
        if (!strcmp(faults[index - 1]->name, fault->name))
            layer_abort("the fault '%s' is declared twice", fault->name);
        faults[index] = faults[index - 1];
    }
    faults[index] = fault;
}

const struct fault *const *all_faults(size_t *count)
{
    *count = fault_count;
    return faults;
}

static const struct fault *fault_find(const char *name)
{
    for (size_t i = 0; i < fault_count; i++)
        if (faults[i]->kind != FAULT_EXCUSE && !strcmp(faults[i]->name, name))
            return faults[i];
    return NULL;
}

bool faults_select(const char *names)
{
    char name[MAX_NAME];
    while (names && next_token(&names, ", ", name, sizeof name)) {
        const struct fault *fault = fault_find(name);
        if (!fault && *name) {
            fprintf(stderr, "vkfeat fault layer: there is no fault named '%s'\n", name);
            return false;
        }
        if (!fault)
            continue;
        stage_add(fault, &fault->hooks, fault->drops);
        add_creation_stage(fault);
        add_descriptor_stage(fault);
        add_shader_stage(fault);
        add_report_stage(fault);
        add_format_stage(fault);
        add_requirement_stage(fault);
        if (!faults_select(fault->includes))
            return false;
    }
    return true;
}
