#include "commands.h"

sconce_result run_view(const arguments *args) {
    (void)args;
    return FAIL(SCONCE_ERROR_UNSUPPORTED, "this build has no viewer");
}
