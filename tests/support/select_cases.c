/* Lets any cmocka program run only some of its cases: the linker sends cmocka_run_group_tests here.
 * SCONCE_CASES holds shell patterns, separated by commas, and a case runs if part of its name
 * matches one. cmocka's own filter would pass when nothing matches. */
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>
#include <fnmatch.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static bool matches(const char *name, const char *pattern, size_t length) {
    char padded[256];
    const int size = snprintf(padded, sizeof padded, "*%.*s*", (int)length, pattern);
    return length > 0 && size < (int)sizeof padded && fnmatch(padded, name, 0) == 0;
}

/* Copies the matching cases, in the program's order. Returns 0 if any pattern matches none. */
static size_t select_cases(const char *patterns, const struct CMUnitTest *cases, size_t count,
                           struct CMUnitTest *selected) {
    for (const char *pattern = patterns;; pattern++) {
        const size_t length = strcspn(pattern, ",");
        bool matched = false;
        for (size_t i = 0; i < count; i++) {
            if (matches(cases[i].name, pattern, length)) {
                selected[i] = cases[i];
                matched = true;
            }
        }
        if (!matched) {
            fprintf(stderr, "No case matches \"%.*s\". The cases are:\n", (int)length, pattern);
            for (size_t i = 0; i < count; i++)
                fprintf(stderr, "  %s\n", cases[i].name);
            return 0;
        }
        pattern += length;
        if (!*pattern)
            break;
    }
    size_t kept = 0;
    for (size_t i = 0; i < count; i++)
        if (selected[i].name)
            selected[kept++] = selected[i];
    return kept;
}

/* NOLINTBEGIN(bugprone-reserved-identifier): the linker's --wrap chooses these names */
__typeof__(_cmocka_run_group_tests) __real__cmocka_run_group_tests, __wrap__cmocka_run_group_tests;

int __wrap__cmocka_run_group_tests(const char *group, const struct CMUnitTest *const cases,
                                   const size_t count, CMFixtureFunction set_up,
                                   CMFixtureFunction tear_down) {
    const char *patterns = getenv("SCONCE_CASES");
    if (!patterns)
        return __real__cmocka_run_group_tests(group, cases, count, set_up, tear_down);
    struct CMUnitTest *selected = calloc(count, sizeof *selected);
    const size_t kept = selected ? select_cases(patterns, cases, count, selected) : 0;
    if (!kept)
        exit(EXIT_FAILURE);
    printf("Selected %zu of %zu cases\n", kept, count); /* ./dev looks for this line */
    const int failures = __real__cmocka_run_group_tests(group, selected, kept, set_up, tear_down);
    free(selected);
    return failures;
}
/* NOLINTEND(bugprone-reserved-identifier) */
