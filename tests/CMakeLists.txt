pkg_check_modules(CMOCKA REQUIRED IMPORTED_TARGET cmocka)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})

# sconce_test(NAME SOURCES file... [LIBRARIES target...] [LABELS label...]) adds a cmocka program.
function(sconce_test name)
    cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "SOURCES;LIBRARIES;LABELS")
    add_executable(test_${name} ${arg_SOURCES})
    target_include_directories(test_${name} PRIVATE ${PROJECT_SOURCE_DIR}/tests)
    target_compile_definitions(test_${name} PRIVATE _XOPEN_SOURCE=700
                                                    SOURCE_FOLDER="${PROJECT_SOURCE_DIR}")
    target_link_libraries(test_${name} PRIVATE ${arg_LIBRARIES} PkgConfig::CMOCKA m)
    add_test(NAME ${name} COMMAND test_${name})
    set_tests_properties(${name} PROPERTIES LABELS "${arg_LABELS}" TIMEOUT 1500)
    if(SCONCE_SANITIZE MATCHES "address|thread") # see the three files
        set(folder ${PROJECT_SOURCE_DIR}/tests/support)
        target_sources(test_${name} PRIVATE ${folder}/keep_loaded.c)
        set_property(TEST ${name} APPEND PROPERTY ENVIRONMENT
                     LSAN_OPTIONS=suppressions=${folder}/leaks.supp:print_suppressions=0
                     TSAN_OPTIONS=suppressions=${folder}/races.supp)
    endif()
endfunction()

foreach(folder support reference base scene shader render import embed faults program fuzz docs
               compatibility platforms)
    add_subdirectory(${folder})
endforeach()
