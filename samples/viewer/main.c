/* The sconce program. For scenes and rendering it uses only the public API, which makes it the
 * API's longest example. Its strings, arrays and files come from src/base. */
#include "arguments.h"
#include "console.h"
#include "system.h"

#include <errno.h>

enum { STATUS_DONE, STATUS_FAILED, STATUS_USAGE, STATUS_VALIDATION };

static sconce_result run(const arguments *args) {
    if (args->help)
        print_help(args->command);
    else if (args->version)
        printf("sconce %s\n", sconce_version());
    else
        SC_TRY(args->command->run(args));
    if (fflush(stdout) != 0 || ferror(stdout))
        return SC_FAIL(SCONCE_ERROR_FILE, "cannot write to standard output: %s", strerror(errno));
    return SCONCE_OK;
}

int main(int argc, char **argv) {
    char **words = system_start(argv);
    if (!words) {
        console_say("out of memory");
        return STATUS_FAILED;
    }
    arguments args;
    if (parse_arguments(argc > 0 ? words + 1 : words, &args) != SCONCE_OK) {
        console_say("sconce: %s", sconce_last_error());
        console_say("Try \"sconce --help\".");
        return STATUS_USAGE;
    }
    const sconce_result result = run(&args);
    if (result != SCONCE_OK)
        console_failure();
    const unsigned errors = console_validation_errors();
    if (errors) {
        console_say("the validation layers reported %u error%s", errors, errors == 1 ? "" : "s");
        return STATUS_VALIDATION;
    }
    return result == SCONCE_OK ? STATUS_DONE : STATUS_FAILED;
}
