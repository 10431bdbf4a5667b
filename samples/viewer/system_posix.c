/* NOLINTBEGIN(bugprone-reserved-identifier): the C libraries ask for these names */
#define _XOPEN_SOURCE 700
#define _DARWIN_C_SOURCE 1 /* for ru_maxrss */
/* NOLINTEND(bugprone-reserved-identifier) */
#include "system.h"

#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <time.h>
#include <unistd.h>
#ifdef __GLIBC__
#include <malloc.h>
#endif

static double birth; /* on the clock of `system_seconds` */

static double read_clock(clockid_t clock) {
    struct timespec now = {0};
    clock_gettime(clock, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

#ifdef __linux__
static const char *read_proc(const char *path) {
    static char text[4096];
    FILE *file = fopen(path, "r");
    if (!file)
        return "";
    const size_t length = fread(text, 1, sizeof text - 1, file);
    text[length] = '\0';
    fclose(file);
    return text;
}
#endif

static double age_at_start(void) {
#ifdef __linux__
    /* starttime is the 20th field after the name, and is rounded down to a tick of 10 ms. */
    const char *field = strrchr(read_proc("/proc/self/stat"), ')');
    for (int i = 0; field && i < 20; i++)
        field = strchr(field + 1, ' ');
    if (field)
        return read_clock(CLOCK_BOOTTIME) - strtod(field, NULL) / (double)sysconf(_SC_CLK_TCK);
#endif
    return read_clock(CLOCK_PROCESS_CPUTIME_ID); /* close enough: start-up is CPU-bound */
}

char **system_start(char **words) {
    const double age = age_at_start();
    birth = system_seconds() - age;
    signal(SIGXFSZ, SIG_IGN); /* a file size limit then fails the write, as a full disk does */
#ifdef __GLIBC__
    /* lavapipe frees megabytes after each frame, and then faults them in again, page by page. */
    mallopt(M_TRIM_THRESHOLD, 64 << 20);
    mallopt(M_MMAP_THRESHOLD, 4 << 20); /* glibc no longer adjusts it */
#endif
    return words;
}

double system_seconds(void) {
    return read_clock(CLOCK_MONOTONIC);
}

double system_process_age(void) {
    return system_seconds() - birth;
}

double system_thread_seconds(void) {
    return read_clock(CLOCK_THREAD_CPUTIME_ID);
}

uint64_t system_peak_memory(void) {
#ifdef __linux__
    /* getrusage would count the memory of the process that this one was forked from. */
    const char *line = strstr(read_proc("/proc/self/status"), "VmHWM:");
    if (line)
        return 1024 * strtoull(line + strlen("VmHWM:"), NULL, 10);
#endif
    struct rusage usage = {0};
    getrusage(RUSAGE_SELF, &usage);
#ifdef __APPLE__
    return (uint64_t)usage.ru_maxrss; /* bytes here, and kilobytes elsewhere */
#else
    return 1024 * (uint64_t)usage.ru_maxrss;
#endif
}

bool system_stderr_is_terminal(void) {
    return isatty(STDERR_FILENO);
}

void system_forget_variable(const char *name) {
    unsetenv(name);
}

const char *system_cache_folder(void) {
    static const struct {
        const char *variable, *below;
    } places[] = {
        {.variable = "XDG_CACHE_HOME", .below = "sconce"},
#ifdef __APPLE__
        {.variable = "HOME", .below = "Library/Caches/sconce"},
#else
        {.variable = "HOME", .below = ".cache/sconce"},
#endif
    };
    static char folder[PATH_SIZE];
    for (size_t i = 0; i < sizeof places / sizeof places[0]; i++) {
        const char *base = getenv(places[i].variable);
        if (base && base[0] == '/' && /* XDG says to ignore a relative path */
            snprintf(folder, sizeof folder, "%s/%s", base, places[i].below) < PATH_SIZE)
            return folder;
    }
    return NULL;
}
