# sconce_embed(TARGET FILE...) compiles files into a target. For each NAME.EXT its sources can
# include "NAME.EXT.inc": the file's bytes and a closing 0, to go inside an array's braces.
if(CMAKE_SCRIPT_MODE_FILE)
    file(READ ${INPUT} hex HEX)
    string(REGEX REPLACE "(..)" "'\\\\x\\1'," bytes "${hex}")
    file(WRITE ${OUTPUT} "${bytes}0\n")
    return()
endif()

function(sconce_embed target)
    set(folder ${CMAKE_CURRENT_BINARY_DIR}/embedded)
    foreach(file IN LISTS ARGN)
        cmake_path(ABSOLUTE_PATH file)
        cmake_path(GET file FILENAME name)
        add_custom_command(
            OUTPUT ${folder}/${name}.inc
            COMMAND ${CMAKE_COMMAND} -DINPUT=${file} -DOUTPUT=${folder}/${name}.inc
                    -P ${CMAKE_CURRENT_FUNCTION_LIST_FILE}
            DEPENDS ${file} ${CMAKE_CURRENT_FUNCTION_LIST_FILE}
            VERBATIM)
        target_sources(${target} PRIVATE ${folder}/${name}.inc)
    endforeach()
    target_include_directories(${target} PRIVATE ${folder})
endfunction()
