/* What the program needs from the operating system, beyond the files of base/system/platform.h. */
#pragma once

#include <sconce/core.h>

enum { PATH_SIZE = 4096 };

/* Call it first, with what `main` got. Returns the same words in UTF-8; NULL if memory ran out. */
char **system_start(char **words);

/* Seconds on a clock that never goes back. */
double system_seconds(void);

/* Seconds since the process began, the loading of its libraries included. */
double system_process_age(void);

/* Seconds that the calling thread has spent on a processor. */
double system_thread_seconds(void);

/* The most bytes that the process has held in memory at once. */
uint64_t system_peak_memory(void);

bool system_stderr_is_terminal(void);

void system_forget_variable(const char *name);

/* The user's folder for Sconce's cache, or NULL if there is none. */
const char *system_cache_folder(void);
