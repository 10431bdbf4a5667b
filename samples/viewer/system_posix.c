#define _XOPEN_SOURCE 700 /* NOLINT(bugprone-reserved-identifier): POSIX asks for this name */
#include "system.h"

#include <errno.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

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
    text[file ? fread(text, 1, sizeof text - 1, file) : 0] = '\0';
    if (file)
        fclose(file);
    return text;
}
#endif

static double age_at_start(void) {
#ifdef __linux__
    /* The start is the 20th field after the name. It is rounded down to a tick of 10 ms. */
    const char *field = strrchr(read_proc("/proc/self/stat"), ')');
    for (int i = 0; field && i < 20; i++)
        field = strchr(field + 1, ' ');
    if (field)
        return read_clock(CLOCK_BOOTTIME) - strtod(field, NULL) / (double)sysconf(_SC_CLK_TCK);
#endif
    return read_clock(CLOCK_PROCESS_CPUTIME_ID); /* so far it has done little but compute */
}

void system_start(void) {
    const double age = age_at_start();
    birth = system_seconds() - age;
    signal(SIGXFSZ, SIG_IGN); /* a limit on file sizes then fails the write, as a full disk does */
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
    return 1024 * (uint64_t)usage.ru_maxrss;
}

bool system_stderr_is_terminal(void) {
    return isatty(STDERR_FILENO);
}

void system_forget_variable(const char *name) {
    unsetenv(name);
}

const char *system_cache_folder(void) {
    static const char *const places[][2] = {{"XDG_CACHE_HOME", "sconce"},
                                            {"HOME", ".cache/sconce"}};
    static char folder[PATH_SIZE];
    for (size_t i = 0; i < sizeof places / sizeof places[0]; i++) {
        const char *base = getenv(places[i][0]);
        if (base && base[0] == '/' && /* XDG says to ignore a relative path */
            snprintf(folder, sizeof folder, "%s/%s", base, places[i][1]) < PATH_SIZE)
            return folder;
    }
    return NULL;
}

file_stamp system_stamp(const char *path) {
    struct stat file;
    if (stat(path, &file) != 0)
        return (file_stamp){0};
    return (file_stamp){file.st_dev, file.st_ino, (uint64_t)file.st_size,
                        (uint64_t)file.st_ctim.tv_sec * 1000000000 + file.st_ctim.tv_nsec};
}

static sconce_result cannot(const char *action, const char *path) {
    return sconce_set_error(SCONCE_ERROR_FILE, "%s: cannot %s: %s", path, action, strerror(errno));
}

sconce_result system_make_folder(const char *path) {
    char *above = strdup(path);
    if (!above)
        return cannot("make the folder", path);
    for (char *slash = strchr(above, '/'); slash; slash = strchr(slash + 1, '/')) {
        *slash = '\0';
        (void)mkdir(above, 0777); /* a failure that matters shows below */
        *slash = '/';
    }
    free(above);
    return mkdir(path, 0777) == 0 || errno == EEXIST ? SCONCE_OK : cannot("make the folder", path);
}

sconce_result system_write_file(const char *path, const void *bytes, size_t size) {
    char draft[PATH_SIZE + 32];
    snprintf(draft, sizeof draft, "%s.%ld.tmp", path, (long)getpid());
    FILE *file = fopen(draft, "wbx");
    if (!file)
        return cannot("write", path);
    const bool whole = fwrite(bytes, 1, size, file) == size;
    if (fclose(file) == 0 && whole && rename(draft, path) == 0)
        return SCONCE_OK;
    const sconce_result result = cannot("write", path);
    remove(draft);
    return result;
}
