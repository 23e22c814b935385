/* Vulkan commands by name, whichever of the core, KHR or EXT spellings the device provides. */
#pragma once

#include "command_table.h"
#include "expected/registry.h"

enum command_level { COMMAND_GLOBAL, COMMAND_INSTANCE, COMMAND_DEVICE };

/* The spellings of one command are adjacent and share an offset; the most official comes first. */
struct command_spelling {
    const char *name, *provider;
    size_t offset; /* in struct commands */
    enum command_level level;
};

extern const struct command_spelling command_spellings[];
extern const uint32_t command_spelling_count;

struct command_source {
    PFN_vkVoidFunction (*look_up)(const void *context, const char *name);
    bool (*term_holds)(const void *context, const char *term);
    const void *context;
};

/* Fills the slots of one level. A command that is not provided gets a stand-in that ends the
 * running case with an error; one that the driver owes but withholds, with a failure. */
void commands_load(struct commands *commands, enum command_level level,
                   const struct command_source *source);
