/* sconce check: draws scenes with known reference images, and prints a report for a bug ticket. */
#include "base/system/platform.h"
#include "commands.h"
#include "driver.h"
#include "trial.h"

#if defined(_WIN32)
#define SYSTEM "Windows"
#elif defined(__APPLE__)
#define SYSTEM "macOS"
#elif defined(__linux__)
#define SYSTEM "Linux"
#else
#define SYSTEM "another system"
#endif

#define QUOTED(text) #text
#define VALUE_OF(macro) QUOTED(macro)
#if defined(__clang__)
#define COMPILER "Clang " __clang_version__
#elif defined(__GNUC__)
#define COMPILER "GCC " __VERSION__
#elif defined(_MSC_VER)
#define COMPILER "MSVC " VALUE_OF(_MSC_FULL_VER)
#else
#define COMPILER "another compiler"
#endif

static void append_row(sc_text *out, const char *name, const comparison *found) {
    const pixel_error *worst = &found->worst;
    sc_text_print(
        out, "%-4s %-20s %4zu of %5zu wrong; worst at %3u,%3u is %3d %3d %3d for %3d %3d %3d\n",
        is_passed(found) ? "ok" : "FAIL", name, found->wrong, found->judged, worst->x, worst->y,
        worst->drawn[0], worst->drawn[1], worst->drawn[2], worst->expected[0], worst->expected[1],
        worst->expected[2]);
}

static void append_object(sc_text *out, const char *name, const comparison *found) {
    const pixel_error *worst = &found->worst;
    sc_text_print(out, "{\"name\": \"%s\", \"passed\": %s, \"wrong\": %zu, \"judged\": %zu, ", name,
                  is_passed(found) ? "true" : "false", found->wrong, found->judged);
    sc_text_print(
        out,
        "\"worst\": {\"x\": %u, \"y\": %u, \"drawn\": [%d, %d, %d], \"expected\": [%d, %d, %d]}}",
        worst->x, worst->y, worst->drawn[0], worst->drawn[1], worst->drawn[2], worst->expected[0],
        worst->expected[1], worst->expected[2]);
}

static void append_error(record *report, const char *name) {
    if (report->json) {
        sc_text_print(&report->body, "{\"name\": \"%s\", \"passed\": false, \"error\": ", name);
        append_json_string(&report->body, sconce_last_error());
        sc_text_print(&report->body, "}");
    } else {
        sc_text_print(&report->body, "FAIL %-20s ", name);
        append_printable(&report->body, sconce_last_error());
        sc_text_print(&report->body, "\n");
    }
}

/* A scene that fails to draw is recorded as a result. A failure to save an image is an error. */
static sconce_result record_trial(record *report, const test_bench *bench, const check_scene *trial,
                                  bool *passed) {
    comparison found;
    const sconce_result result = run_trial(bench, trial, &found);
    *passed = result == SCONCE_OK && is_passed(&found);
    if (result == SCONCE_ERROR_FILE)
        return result;
    if (result != SCONCE_OK)
        append_error(report, trial->name);
    else if (report->json)
        append_object(&report->body, trial->name, &found);
    else
        append_row(&report->body, trial->name, &found);
    return SCONCE_OK;
}

/* The driver under test may crash, so print early: the output then names it and the last scene. */
static void print_so_far(record *report) {
    if (report->json)
        return;
    fputs(sc_text_string(&report->body), stdout);
    fflush(stdout);
    if (report->body.result == SCONCE_OK)
        sc_text_clear(&report->body);
}

static sconce_result run_trials(record *report, const test_bench *bench, size_t *failed) {
    record_string(report, "sconce", sconce_version());
    record_string(report, "system", SYSTEM);
    record_string(report, "compiler", COMPILER);
    SC_TRY(record_driver(report, bench->device));
    sc_text_print(&report->body, "%s", report->json ? ", \"scenes\": [" : "\n\n");
    for (size_t i = 0; i < check_scene_count; i++) {
        print_so_far(report);
        if (report->json && i > 0)
            sc_text_print(&report->body, ", ");
        bool passed;
        SC_TRY(record_trial(report, bench, &check_scenes[i], &passed));
        if (!passed)
            ++*failed;
    }
    sc_text_print(&report->body, "%s", report->json ? "]" : "");
    record_count(report, "passed", check_scene_count - *failed);
    record_count(report, "failed", *failed);
    return record_print(report);
}

sconce_result run_check(const arguments *args) {
    if (args->output)
        SC_TRY(sc_make_folder(args->output));
    test_bench bench;
    record report = {.json = args->json};
    size_t failed = 0;
    sconce_result result = open_test_bench(&bench, args);
    if (result == SCONCE_OK)
        result = run_trials(&report, &bench, &failed);
    close_test_bench(&bench);
    sc_text_free(&report.body);
    SC_TRY(result);
    if (failed > 0)
        return SC_FAIL(SCONCE_ERROR_VULKAN, "%zu of %zu scenes failed the check", failed,
                       check_scene_count);
    return SCONCE_OK;
}
