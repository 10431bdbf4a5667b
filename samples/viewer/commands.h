/* The program's subcommands, each in a file of its own. */
#pragma once

#include "arguments.h"

sconce_result run_view(const arguments *args);
sconce_result run_render(const arguments *args);
sconce_result run_shader(const arguments *args);
sconce_result run_info(const arguments *args);
sconce_result run_bench(const arguments *args);
sconce_result run_devices(const arguments *args);
sconce_result run_check(const arguments *args);
