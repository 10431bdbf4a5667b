# Linked with the readers' objects, whose calls into the platform the sandbox can then take over.
add_library(fuzz_sandbox STATIC sandbox.c)
target_include_directories(fuzz_sandbox PUBLIC ${PROJECT_SOURCE_DIR}/tests)
target_compile_definitions(fuzz_sandbox PRIVATE _XOPEN_SOURCE=700
                                                SOURCE_FOLDER="${PROJECT_SOURCE_DIR}")
target_link_libraries(fuzz_sandbox PUBLIC sconce_import sconce_base sconce)
target_link_options(fuzz_sandbox INTERFACE LINKER:--wrap=sc_stat_file,--wrap=sc_list_folder
                    LINKER:--wrap=sc_read_file,--wrap=sconce_scene_add_shape)

sconce_test(fuzz_replay SOURCES replay.c LIBRARIES fuzz_sandbox LABELS import)

add_library(fuzzer_entry OBJECT fuzzer.c)
target_link_libraries(fuzzer_entry PUBLIC fuzz_sandbox)
if(SCONCE_SANITIZE MATCHES "fuzzer-no-link")
    add_executable(fuzzer)
    target_link_libraries(fuzzer PRIVATE fuzzer_entry)
    target_link_options(fuzzer PRIVATE -fsanitize=fuzzer)
endif()
