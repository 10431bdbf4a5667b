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
    if(BUILD_SHARED_LIBS AND CMAKE_EXECUTABLE_FORMAT STREQUAL "ELF" AND NOT CMAKE_INSTALL_RPATH)
        cmake_path(RELATIVE_PATH CMAKE_INSTALL_FULL_LIBDIR BASE_DIRECTORY ${folder}
                   OUTPUT_VARIABLE libraries)
        set_target_properties(${target} PROPERTIES INSTALL_RPATH $ORIGIN/${libraries})
    endif()
    install(TARGETS ${target} ${export})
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
    list(TRANSFORM libraries PREPEND -l REGEX "^[^-/]")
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
                libxxhash-dev spirv-tools)
    file(REAL_PATH /usr/share/doc/${package}/copyright notice)
    install(FILES ${notice} DESTINATION ${CMAKE_INSTALL_DOCDIR}/notices RENAME ${package} OPTIONAL)
endforeach()

sconce_pkg_config(sconce "${PROJECT_DESCRIPTION}"
                  ARCHIVE_LIBRARIES ${SCONCE_SHADERC_LIBRARIES} ${CMAKE_DL_LIBS} -pthread m)
if(SCONCE_IMPORT)
    sconce_pkg_config(sconce-import "Reads scene, model and image files into Sconce"
                      REQUIRES "sconce = ${PROJECT_VERSION}"
                      ARCHIVE_REQUIRES ${SCONCE_IMPORT_MODULES})
endif()

set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/sconce)
configure_package_config_file(${CMAKE_CURRENT_LIST_DIR}/sconce-config.cmake.in sconce-config.cmake
                              INSTALL_DESTINATION ${package_folder} NO_SET_AND_CHECK_MACRO)
write_basic_package_version_file(sconce-config-version.cmake COMPATIBILITY AnyNewerVersion)
install(EXPORT sconce-targets NAMESPACE sconce:: DESTINATION ${package_folder})
install(FILES ${PROJECT_BINARY_DIR}/sconce-config.cmake
              ${PROJECT_BINARY_DIR}/sconce-config-version.cmake DESTINATION ${package_folder})

if(PROJECT_IS_TOP_LEVEL)
    include(${CMAKE_CURRENT_LIST_DIR}/deb.cmake)
endif()
