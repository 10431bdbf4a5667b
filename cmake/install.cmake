# Installs the headers, the libraries, the program, a CMake package and pkg-config files. All of
# them find one another by relative paths, so the prefix may be chosen late, or moved.
include(CMakePackageConfigHelpers)

function(sconce_install target)
    get_target_property(type ${target} TYPE)
    set(folder ${CMAKE_INSTALL_FULL_LIBDIR})
    set(export EXPORT sconce-targets)
    if(type STREQUAL "EXECUTABLE")
        set(folder ${CMAKE_INSTALL_FULL_BINDIR})
        set(export "")
    endif()
    if(BUILD_SHARED_LIBS AND NOT WIN32 AND NOT CMAKE_INSTALL_RPATH)
        cmake_path(RELATIVE_PATH CMAKE_INSTALL_FULL_LIBDIR BASE_DIRECTORY ${folder}
                   OUTPUT_VARIABLE libraries)
        set(origin $ORIGIN)
        if(APPLE)
            set(origin @loader_path)
        endif()
        set_target_properties(${target} PROPERTIES INSTALL_RPATH ${origin}/${libraries})
    endif()
    install(TARGETS ${target} ${export})
endfunction()

# sconce_archive_dependencies(TARGET SEARCHES MODULES) sets SEARCHES to the CMake code that finds
# again what a static library was built with, and MODULES to the same as pkg-config knows it.
function(sconce_archive_dependencies target searches_variable modules_variable)
    set(searches "")
    set(modules "")
    if(TARGET ${target} AND NOT BUILD_SHARED_LIBS)
        get_target_property(libraries ${target} LINK_LIBRARIES)
        list(FILTER libraries INCLUDE REGEX "^sconce_external::")
        foreach(library IN LISTS libraries)
            get_target_property(search ${library} SCONCE_SEARCH)
            get_target_property(module ${library} SCONCE_MODULE)
            string(APPEND searches "    sconce_find_library(${search} OPTIONAL)\n")
            list(APPEND modules ${module})
        endforeach()
    endif()
    set(${searches_variable} "${searches}" PARENT_SCOPE)
    set(${modules_variable} "${modules}" PARENT_SCOPE)
endfunction()

# sconce_pkg_config(NAME DESCRIPTION [REQUIRES module...] [ARCHIVE_REQUIRES module...]
#                   [ARCHIVE_LIBRARIES library...])
# Only one kind of library is installed, so what an archive needs is public: no --static is needed.
function(sconce_pkg_config name description)
    cmake_parse_arguments(PARSE_ARGV 2 arg "" "" "REQUIRES;ARCHIVE_REQUIRES;ARCHIVE_LIBRARIES")
    set(libraries ${name})
    if(NOT BUILD_SHARED_LIBS)
        list(APPEND arg_REQUIRES ${arg_ARCHIVE_REQUIRES})
        list(APPEND libraries ${arg_ARCHIVE_LIBRARIES})
    endif()
    list(TRANSFORM libraries PREPEND -l REGEX "^[A-Za-z][^:]*$") # not a flag, nor a path
    list(JOIN libraries " " libraries)
    list(JOIN arg_REQUIRES ", " requires)
    cmake_path(RELATIVE_PATH CMAKE_INSTALL_PREFIX OUTPUT_VARIABLE prefix
               BASE_DIRECTORY ${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig)
    cmake_path(APPEND libdir "\${prefix}" ${CMAKE_INSTALL_LIBDIR})
    cmake_path(APPEND includedir "\${prefix}" ${CMAKE_INSTALL_INCLUDEDIR})
    configure_file(${CMAKE_CURRENT_FUNCTION_LIST_DIR}/sconce.pc.in ${name}.pc @ONLY)
    install(FILES ${PROJECT_BINARY_DIR}/${name}.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)
endfunction()

foreach(target sconce sconce-import sconce-program)
    if(TARGET ${target})
        sconce_install(${target})
    endif()
endforeach()
install(DIRECTORY include/sconce TYPE INCLUDE)
install(DIRECTORY docs/ TYPE DOC)

# The notices of what is compiled in, where the system keeps them as Debian does.
foreach(package fonts-dejavu-core glslang-dev libcglm-dev libshaderc-dev libvulkan-volk-dev
                libstb-dev libxxhash-dev spirv-tools)
    file(REAL_PATH /usr/share/doc/${package}/copyright notice)
    install(FILES ${notice} DESTINATION ${CMAKE_INSTALL_DOCDIR}/notices RENAME ${package} OPTIONAL)
endforeach()

sconce_archive_dependencies(sconce core_searches core_modules)
sconce_archive_dependencies(sconce-import import_searches import_modules)

set(shaderc_libraries ${SCONCE_SHADERC_LIBRARIES})
if(TARGET sconce_external::shaderc)
    set(shaderc_libraries ${SCONCE_CXX_RUNTIME})
    set(core_modules shaderc)
endif()
sconce_pkg_config(sconce "${PROJECT_DESCRIPTION}" ARCHIVE_REQUIRES ${core_modules}
                  ARCHIVE_LIBRARIES ${shaderc_libraries} ${CMAKE_DL_LIBS} ${CMAKE_THREAD_LIBS_INIT}
                                    ${SCONCE_LIBM})
if(SCONCE_IMPORT)
    sconce_pkg_config(sconce-import "Reads scene, model and image files into Sconce"
                      REQUIRES "sconce = ${PROJECT_VERSION}"
                      ARCHIVE_REQUIRES ${import_modules})
endif()

set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/sconce)
configure_package_config_file(${CMAKE_CURRENT_LIST_DIR}/sconce-config.cmake.in sconce-config.cmake
                              INSTALL_DESTINATION ${package_folder} NO_SET_AND_CHECK_MACRO)
write_basic_package_version_file(sconce-config-version.cmake COMPATIBILITY AnyNewerVersion)
install(EXPORT sconce-targets NAMESPACE sconce:: DESTINATION ${package_folder})
install(FILES ${CMAKE_CURRENT_LIST_DIR}/find.cmake ${PROJECT_BINARY_DIR}/sconce-config.cmake
              ${PROJECT_BINARY_DIR}/sconce-config-version.cmake DESTINATION ${package_folder})

if(PROJECT_IS_TOP_LEVEL AND CMAKE_SYSTEM_NAME STREQUAL "Linux")
    include(${CMAKE_CURRENT_LIST_DIR}/deb.cmake)
endif()
