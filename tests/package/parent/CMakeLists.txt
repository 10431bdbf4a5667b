# Builds Sconce as a part of itself, from SCONCE_FOLDER or from SCONCE_URL.
cmake_minimum_required(VERSION 3.24)
project(parent LANGUAGES C)

if(SCONCE_URL)
    include(FetchContent)
    FetchContent_Declare(sconce GIT_REPOSITORY ${SCONCE_URL} GIT_TAG main)
    FetchContent_MakeAvailable(sconce)
else()
    add_subdirectory(${SCONCE_FOLDER} sconce)
endif()

get_directory_property(folders DIRECTORY ${sconce_SOURCE_DIR} SUBDIRECTORIES)
get_directory_property(options COMPILE_OPTIONS)
if(NOT folders STREQUAL "${sconce_SOURCE_DIR}/src" OR options OR CMAKE_C_STANDARD)
    message(FATAL_ERROR "Sconce brought more than its libraries: ${folders} ${options}")
endif()

add_executable(in_code ../in_code.c)
target_link_libraries(in_code PRIVATE sconce::sconce)
if(SCONCE_IMPORT)
    add_executable(headless ../../../samples/examples/headless.c)
    target_link_libraries(headless PRIVATE sconce::import)
endif()
