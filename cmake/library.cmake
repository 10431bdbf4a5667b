# sconce_module(NAME SOURCE...) adds the object library sconce_NAME: one folder of src/.
function(sconce_module name)
    add_library(sconce_${name} OBJECT ${ARGN})
    target_include_directories(sconce_${name} PUBLIC ${PROJECT_SOURCE_DIR}/include
                                                     ${PROJECT_SOURCE_DIR}/src)
    target_link_libraries(sconce_${name} PUBLIC sconce_header_dependencies)
    # The step below that hides private symbols needs machine code.
    set_target_properties(sconce_${name} PROPERTIES INTERPROCEDURAL_OPTIMIZATION OFF)
    target_compile_options(sconce_${name} PRIVATE $<$<C_COMPILER_ID:GNU,Clang>:-fno-lto>)
endfunction()

# sconce_library(TARGET ALIAS MODULE...) joins modules into a library that exports only sconce_*.
function(sconce_library target alias)
    list(TRANSFORM ARGN REPLACE ".+" "$<TARGET_OBJECTS:sconce_\\0>" OUTPUT_VARIABLE objects)
    list(TRANSFORM ARGN PREPEND sconce_ OUTPUT_VARIABLE modules)

    if(CMAKE_EXECUTABLE_FORMAT STREQUAL "ELF" AND NOT BUILD_SHARED_LIBS)
        # An archive ignores visibility, so a host's own volk would clash with ours. Linked into
        # one object first, the private symbols can be made local.
        set(joined ${CMAKE_CURRENT_BINARY_DIR}/${target}.o)
        add_custom_command(
            OUTPUT ${joined}
            COMMAND ${CMAKE_LINKER} -r -o ${joined} ${objects}
            COMMAND ${CMAKE_OBJCOPY} --wildcard --keep-global-symbol=sconce_* ${joined}
            DEPENDS ${modules} ${objects}
            COMMAND_EXPAND_LISTS VERBATIM)
        set(objects ${joined})
    endif()

    add_library(${target} ${objects})
    add_library(sconce::${alias} ALIAS ${target})
    set_target_properties(${target} PROPERTIES
        EXPORT_NAME ${alias} LINKER_LANGUAGE C
        VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR}
        ARCHIVE_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR} LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
    target_include_directories(${target} PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>
                                                $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
    if(CMAKE_EXECUTABLE_FORMAT STREQUAL "ELF" AND BUILD_SHARED_LIBS)
        target_link_options(${target} PRIVATE
                            LINKER:--version-script=${PROJECT_SOURCE_DIR}/cmake/exports.map)
    endif()
endfunction()
