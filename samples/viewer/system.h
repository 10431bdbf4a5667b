/* What the program needs from the operating system, beyond the files of base/system/platform.h. */
#pragma once

#include <sconce/core.h>

enum { PATH_SIZE = 4096 };

/* Call first, with `main`'s argv. Returns the arguments in UTF-8, or NULL if memory ran out. */
char **system_start(char **words);

/* Seconds on a monotonic clock. */
double system_seconds(void);

/* Seconds since the process started, including the loading of its libraries. */
double system_process_age(void);

/* The calling thread's CPU time, in seconds. */
double system_thread_seconds(void);

/* The process's peak resident memory, in bytes. */
uint64_t system_peak_memory(void);

bool system_stderr_is_terminal(void);

void system_forget_variable(const char *name);

/* The user's folder for Sconce's cache, or NULL if there is none. */
const char *system_cache_folder(void);
