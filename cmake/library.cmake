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

# sconce_join(OUTPUT MODULES [OBJCOPY_OPTION...]) links modules into one object, in which all but
# sconce_* is local.
function(sconce_join output modules)
    list(TRANSFORM modules PREPEND sconce_)
    list(TRANSFORM modules REPLACE ".+" "$<TARGET_OBJECTS:\\0>" OUTPUT_VARIABLE objects)
    add_custom_command(
        OUTPUT ${output}
        COMMAND ${CMAKE_LINKER} -r -o ${output} ${objects}
        COMMAND ${CMAKE_OBJCOPY} --wildcard --keep-global-symbol=sconce_* ${ARGN} ${output}
        DEPENDS ${modules} ${objects}
        COMMAND_EXPAND_LISTS VERBATIM)
endfunction()

# sconce_library(TARGET ALIAS MODULE...) joins modules into a library that exports only sconce_*.
function(sconce_library target alias)
    if(CMAKE_EXECUTABLE_FORMAT STREQUAL "ELF" AND NOT BUILD_SHARED_LIBS)
        # An archive ignores visibility, so a host's own volk would clash with ours.
        set(objects ${CMAKE_CURRENT_BINARY_DIR}/${target}.o)
        sconce_join(${objects} "${ARGN}")
    else()
        list(TRANSFORM ARGN REPLACE ".+" "$<TARGET_OBJECTS:sconce_\\0>" OUTPUT_VARIABLE objects)
    endif()

    add_library(${target} ${objects})
    add_library(sconce::${alias} ALIAS ${target})
    set_target_properties(${target} PROPERTIES
        EXPORT_NAME ${alias} LINKER_LANGUAGE C SCONCE_MODULES "${ARGN}"
        VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR}
        ARCHIVE_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR} LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
    target_include_directories(${target} PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>
                                                $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
    target_include_directories(${target} SYSTEM INTERFACE
                               $<BUILD_INTERFACE:${SCONCE_PATH_OF_vulkan_vulkan_core_h}>)
    if(CMAKE_EXECUTABLE_FORMAT STREQUAL "ELF" AND BUILD_SHARED_LIBS)
        target_link_options(${target} PRIVATE
                            LINKER:--version-script=${PROJECT_SOURCE_DIR}/cmake/exports.map)
    endif()
endfunction()
