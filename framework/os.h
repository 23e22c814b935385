/* The framework's calls to the operating system. */
#pragma once

#include "framework/text.h"

/* The Vulkan loader, or NULL with the cause in `error`. It stays loaded until the process ends. */
void *os_open_loader(struct text *error);

void (*os_find_symbol(void *library, const char *name))(void);

double os_seconds(void); /* monotonic */

/* For exported memory. The first returns -1 on failure. */
int os_duplicate_descriptor(int descriptor);
void os_close_descriptor(int descriptor);
