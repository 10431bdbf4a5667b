#include "system.h"

#define WIN32_LEAN_AND_MEAN
#include <windows.h>

#include <psapi.h>
#include <shellapi.h>
#include <stdio.h>
#include <stdlib.h>

static UINT old_code_page;

static double seconds_of(FILETIME time) {
    return 1e-7 * (double)((uint64_t)time.dwHighDateTime << 32 | time.dwLowDateTime);
}

/* The caller frees the result. Returns NULL if memory ran out. */
static char *to_utf8(const wchar_t *wide) {
    const int size = WideCharToMultiByte(CP_UTF8, 0, wide, -1, NULL, 0, NULL, NULL);
    char *narrow = size > 0 ? malloc((size_t)size) : NULL;
    if (narrow)
        WideCharToMultiByte(CP_UTF8, 0, wide, -1, narrow, size, NULL, NULL);
    return narrow;
}

/* `main`'s argv is in the user's code page, which cannot represent most of Unicode. */
static char **read_command_line(void) {
    static char **words; /* never freed */
    int count = 0;
    wchar_t **wide = CommandLineToArgvW(GetCommandLineW(), &count);
    words = wide ? calloc((size_t)count + 1, sizeof *words) : NULL;
    bool is_whole = words != NULL;
    for (int i = 0; is_whole && i < count; i++) {
        words[i] = to_utf8(wide[i]);
        is_whole = words[i] != NULL;
    }
    LocalFree((void *)wide);
    return is_whole ? words : NULL;
}

static void restore_code_page(void) {
    fflush(NULL);
    SetConsoleOutputCP(old_code_page);
}

char **system_start(char **words) {
    (void)words;
    old_code_page = GetConsoleOutputCP();
    if (old_code_page != 0 && SetConsoleOutputCP(CP_UTF8))
        atexit(restore_code_page); /* the console outlives the program */
    return read_command_line();
}

double system_seconds(void) {
    LARGE_INTEGER count, frequency;
    QueryPerformanceCounter(&count);
    QueryPerformanceFrequency(&frequency);
    return (double)count.QuadPart / (double)frequency.QuadPart;
}

double system_process_age(void) {
    FILETIME created, ended, in_kernel, in_user, now;
    if (!GetProcessTimes(GetCurrentProcess(), &created, &ended, &in_kernel, &in_user))
        return 0;
    GetSystemTimeAsFileTime(&now);
    return seconds_of(now) - seconds_of(created);
}

/* Windows counts this in ticks of about 16 ms. */
double system_thread_seconds(void) {
    FILETIME created, ended, in_kernel, in_user;
    if (!GetThreadTimes(GetCurrentThread(), &created, &ended, &in_kernel, &in_user))
        return 0;
    return seconds_of(in_kernel) + seconds_of(in_user);
}

uint64_t system_peak_memory(void) {
    PROCESS_MEMORY_COUNTERS counters;
    if (!K32GetProcessMemoryInfo(GetCurrentProcess(), &counters, sizeof counters))
        return 0;
    return counters.PeakWorkingSetSize;
}

/* Only a console that supports escape sequences counts, and that support must be enabled. */
bool system_stderr_is_terminal(void) {
    HANDLE console = GetStdHandle(STD_ERROR_HANDLE);
    DWORD mode = 0;
    return GetConsoleMode(console, &mode) &&
           SetConsoleMode(console, mode | ENABLE_VIRTUAL_TERMINAL_PROCESSING);
}

void system_forget_variable(const char *name) {
    (void)_putenv_s(name, "");
}

const char *system_cache_folder(void) {
    static char folder[PATH_SIZE];
    const wchar_t *wide = _wgetenv(L"LOCALAPPDATA");
    char *base = wide && *wide ? to_utf8(wide) : NULL;
    const bool found = base && snprintf(folder, sizeof folder, "%s\\sconce", base) < PATH_SIZE;
    free(base);
    return found ? folder : NULL;
}
