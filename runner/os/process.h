/* Processes, signals and time. With files.c, all that a port to another system replaces. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

#include "framework/text.h"

#include "framework/os.h"

/* A forked copy of this program, in a process group of its own, that dies with its parent. */
struct child {
    int pid;     /* 0 if there is none */
    int channel; /* both ways */
    int output;  /* its standard output and error */
};

void child_start(struct child *child, void (*body)(int channel, const void *), const void *context);
bool child_has_ended(const struct child *child);

/* Kills the child and whatever it started. Appends how it ended to `ending`, unless NULL, and
 * returns whether it had exited with code 0. */
bool child_stop(struct child *child, struct text *ending);

/* Returns when a child has written or ended, on a signal, or after at most `seconds`. */
void children_wait(const struct child *const *children, size_t count, double seconds);

/* Both block, and return false if the other side is gone. */
bool channel_send(int channel, const void *bytes, size_t size);
bool channel_receive(int channel, void *bytes, size_t size);
void channel_finish(int channel);

/* Appends at most `limit` bytes that are waiting; never blocks. Returns how many. */
size_t read_waiting(int descriptor, struct text *into, size_t limit);

/* From now on SIGINT, SIGTERM and SIGHUP only set what os_stop_signal returns. Unless they
 * are caught `always`, a second one ends the program, which may be stuck inside a driver. */
void os_catch_stop_signals(bool always);
const char *os_stop_signal(void); /* its name, or NULL */

void os_timestamp(char iso_8601[static 20]);
void os_host_name(char *name, size_t size);
unsigned os_processor_count(void);
unsigned os_terminal_width(void); /* 0 unless standard output is a terminal */
