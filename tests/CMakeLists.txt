sconce_find_library(cmocka PACKAGE cmocka TARGETS cmocka::cmocka MODULE cmocka
                    HEADER cmocka.h LIBRARIES cmocka)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})

# Some tests take over a library's calls as it is linked, with --wrap or objcopy. That takes ELF
# objects that hold machine code.
set(SCONCE_CAN_INTERPOSE OFF)
if(CMAKE_EXECUTABLE_FORMAT STREQUAL "ELF" AND NOT CMAKE_INTERPROCEDURAL_OPTIMIZATION
   AND NOT CMAKE_C_FLAGS MATCHES "-flto")
    set(SCONCE_CAN_INTERPOSE ON)
endif()

if(WIN32)
    include(platforms/windows/tests.cmake)
endif()

include(quick.cmake)

# Every test NAME has a target test_NAME, by which ./dev builds only the tests that were asked for.
# sconce_test_needs(NAME [TARGET...]) makes that target for a test that is a script.
function(sconce_test_needs name)
    add_custom_target(test_${name})
    if(ARGN)
        add_dependencies(test_${name} ${ARGN})
    endif()
endfunction()

# sconce_test(NAME SOURCES file... [LIBRARIES target...] [LABELS label...]) adds a cmocka program.
function(sconce_test name)
    cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "SOURCES;LIBRARIES;LABELS")
    add_executable(test_${name} ${arg_SOURCES})
    target_include_directories(test_${name} PRIVATE ${PROJECT_SOURCE_DIR}/tests)
    target_compile_definitions(test_${name} PRIVATE _XOPEN_SOURCE=700
                                                    SOURCE_FOLDER="${PROJECT_SOURCE_DIR}")
    target_link_libraries(test_${name} PRIVATE ${arg_LIBRARIES} sconce_external::cmocka ${SCONCE_LIBM})
    if(SCONCE_CAN_INTERPOSE)
        target_link_libraries(test_${name} PRIVATE select_cases)
    endif()
    if(name IN_LIST SCONCE_TESTS_LEFT_OUT)
        set_target_properties(test_${name} PROPERTIES EXCLUDE_FROM_ALL ON)
        return()
    endif()
    add_test(NAME ${name} COMMAND test_${name})
    set_tests_properties(${name} PROPERTIES LABELS "${arg_LABELS}" TIMEOUT 1500)
    if(SCONCE_SANITIZE MATCHES "address|thread") # see the three files
        set(folder ${PROJECT_SOURCE_DIR}/tests/support)
        target_sources(test_${name} PRIVATE ${folder}/keep_loaded.c)
        set_property(TEST ${name} APPEND PROPERTY ENVIRONMENT
                     LSAN_OPTIONS=suppressions=${folder}/leaks.supp:print_suppressions=0
                     TSAN_OPTIONS=suppressions=${folder}/races.supp)
    endif()
    sconce_add_to_quick(${name} test_${name})
endfunction()

foreach(folder support reference base scene shader render import embed program docs compatibility
               package)
    add_subdirectory(${folder})
endforeach()
if(SCONCE_CAN_INTERPOSE)
    add_subdirectory(faults)
    add_subdirectory(fuzz)
    sconce_check_quick_tests() # only such a build has them all
endif()
if(CMAKE_SYSTEM_NAME STREQUAL "Linux")
    add_subdirectory(platforms)
elseif(WIN32)
    add_subdirectory(platforms/windows)
endif()
