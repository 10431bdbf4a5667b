# sconce_module(NAME SOURCE...) adds the object library sconce_NAME: one folder of src/.
function(sconce_module name)
    add_library(sconce_${name} OBJECT ${ARGN})
    target_include_directories(sconce_${name} PUBLIC ${PROJECT_SOURCE_DIR}/include
                                                     ${PROJECT_SOURCE_DIR}/src)
    target_link_libraries(sconce_${name} PUBLIC sconce_header_dependencies)
    if(BUILD_SHARED_LIBS AND WIN32) # elsewhere, both kinds of library have the same objects
        target_compile_definitions(sconce_${name} PRIVATE SCONCE_BUILDING_SHARED)
    endif()
endfunction()

# sconce_library(TARGET ALIAS MODULE...) joins modules into a library. A shared one exports only
# sconce_*. An archive also shows the internal names, which all begin with sc_.
function(sconce_library target alias)
    list(TRANSFORM ARGN REPLACE ".+" "$<TARGET_OBJECTS:sconce_\\0>" OUTPUT_VARIABLE objects)
    add_library(${target} ${objects})
    add_library(sconce::${alias} ALIAS ${target})
    set_target_properties(${target} PROPERTIES
        EXPORT_NAME ${alias} LINKER_LANGUAGE C SCONCE_OBJECTS "${objects}"
        VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR}
        ARCHIVE_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR} LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
    target_include_directories(${target} PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>
                                                $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
    target_include_directories(${target} SYSTEM INTERFACE
                               $<BUILD_INTERFACE:${SCONCE_PATH_OF_vulkan_vulkan_core_h}>)
    if(MSVC AND BUILD_SHARED_LIBS) # or sconce.dll and sconce.exe would share sconce.pdb and .ilk
        set_target_properties(${target} PROPERTIES PREFIX lib)
    endif()
    # Hides what comes in from other projects' archives, such as shaderc's.
    if(BUILD_SHARED_LIBS AND APPLE)
        target_link_options(${target} PRIVATE LINKER:-exported_symbol,_sconce_*)
    elseif(BUILD_SHARED_LIBS AND CMAKE_EXECUTABLE_FORMAT STREQUAL "ELF")
        target_link_options(${target} PRIVATE
                            LINKER:--version-script=${PROJECT_SOURCE_DIR}/cmake/exports.map)
    endif()
endfunction()
