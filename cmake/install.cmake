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

# sconce_archive_searches(TARGET VARIABLE) gives the CMake code that finds again what a static
# library was built with.
function(sconce_archive_searches target variable)
    set(searches "")
    if(TARGET ${target} AND NOT BUILD_SHARED_LIBS)
        get_target_property(libraries ${target} LINK_LIBRARIES)
        list(FILTER libraries INCLUDE REGEX "^sconce_external::")
        foreach(library IN LISTS libraries)
            get_target_property(search ${library} SCONCE_SEARCH)
            string(APPEND searches "    sconce_find_library(${search} OPTIONAL)\n")
        endforeach()
    endif()
    set(${variable} "${searches}" PARENT_SCOPE)
endfunction()

# sconce_pkg_config(NAME DESCRIPTION [REQUIRED_MODULE...])
# Only one kind of library is installed, so what an archive needs is public: no --static is needed.
function(sconce_pkg_config name description)
    get_property(modules GLOBAL PROPERTY SCONCE_PC_REQUIRES_${name})
    get_property(flags GLOBAL PROPERTY SCONCE_PC_LIBS_${name})
    string(JOIN ", " requires ${ARGN} ${modules})
    string(JOIN " " libraries -l${name} ${flags})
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

sconce_archive_searches(sconce core_searches)
sconce_archive_searches(sconce-import import_searches)

sconce_pkg_config(sconce "${PROJECT_DESCRIPTION}")
if(SCONCE_IMPORT)
    sconce_pkg_config(sconce-import "Reads scene, model and image files into Sconce"
                      "sconce = ${PROJECT_VERSION}")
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
