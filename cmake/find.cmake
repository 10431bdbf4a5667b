# How every dependency is found. The package of a static Sconce includes this file too.
include_guard()

# Sets `variable` to the first of the targets that exists, or that the package brings.
function(sconce_find_target variable package)
    set(CMAKE_FIND_PACKAGE_PREFER_CONFIG ON)
    foreach(attempt as_it_is with_package)
        if(attempt STREQUAL "with_package")
            find_package(${package} QUIET)
        endif()
        foreach(target IN LISTS ARGN)
            if(TARGET ${target})
                set(${variable} ${target} PARENT_SCOPE)
                return()
            endif()
        endforeach()
    endforeach()
endfunction()

# sconce_find_library(NAME [OPTIONAL] [PACKAGE package TARGETS target...] [MODULE module]
#                     [HEADER header] [LIBRARIES name...] [ALSO library...])
# Makes the target sconce_external::NAME from the first of these that is there: one of the CMake
# package's targets, the pkg-config module, or the header with a library of one of the names.
# ALSO is linked after it, such as the C++ runtime.
function(sconce_find_library name)
    cmake_parse_arguments(PARSE_ARGV 1 arg OPTIONAL "PACKAGE;MODULE;HEADER"
                          "TARGETS;LIBRARIES;ALSO")
    if(TARGET sconce_external::${name})
        return()
    endif()
    set(found "")
    set(headers "")
    if(arg_PACKAGE)
        sconce_find_target(found ${arg_PACKAGE} ${arg_TARGETS})
    endif()
    if(NOT found AND arg_MODULE)
        find_package(PkgConfig QUIET)
        if(PKG_CONFIG_FOUND)
            pkg_check_modules(SCONCE_PC_${name} QUIET IMPORTED_TARGET ${arg_MODULE})
        endif()
        if(TARGET PkgConfig::SCONCE_PC_${name})
            set(found PkgConfig::SCONCE_PC_${name})
        endif()
    endif()
    if(NOT found AND arg_HEADER AND arg_LIBRARIES)
        find_path(SCONCE_${name}_HEADERS ${arg_HEADER})
        find_library(SCONCE_${name}_LIBRARY NAMES ${arg_LIBRARIES})
        if(SCONCE_${name}_HEADERS AND SCONCE_${name}_LIBRARY)
            set(found ${SCONCE_${name}_LIBRARY})
            set(headers ${SCONCE_${name}_HEADERS})
        endif()
    endif()

    if(found)
        add_library(sconce_external::${name} INTERFACE IMPORTED GLOBAL)
        target_link_libraries(sconce_external::${name} INTERFACE ${found} ${arg_ALSO})
        target_include_directories(sconce_external::${name} INTERFACE ${headers})
        # For the CMake package and the pkg-config files, whose users must link the same.
        list(JOIN ARGN " " arguments)
        set_target_properties(sconce_external::${name} PROPERTIES
                              SCONCE_SEARCH "${name} ${arguments}" SCONCE_MODULE "${arg_MODULE}"
                              SCONCE_ALSO "${arg_ALSO}")
    elseif(NOT arg_OPTIONAL)
        message(FATAL_ERROR "Sconce needs ${name}, which was not found. Install it, or add its "
                            "folder to CMAKE_PREFIX_PATH. See third_party/README.md.")
    endif()
endfunction()

# sconce_find_headers(FOR HEADER [PACKAGE package TARGETS target...] [SUFFIXES folder...])
# For a library that is used as headers only: gives the interface library FOR the folder that holds
# HEADER, and nothing to link. The folder is cached in SCONCE_PATH_OF_<header>.
function(sconce_find_headers for header)
    cmake_parse_arguments(PARSE_ARGV 2 arg "" PACKAGE "TARGETS;SUFFIXES")
    set(target "")
    set(hints "")
    if(arg_PACKAGE)
        sconce_find_target(target ${arg_PACKAGE} ${arg_TARGETS})
    endif()
    if(target)
        get_target_property(hints ${target} INTERFACE_INCLUDE_DIRECTORIES)
        list(TRANSFORM hints REPLACE "^\\$<BUILD_INTERFACE:(.*)>$" "\\1")
    endif()
    if(DEFINED ENV{VULKAN_SDK})
        list(APPEND hints $ENV{VULKAN_SDK}/include)
    endif()
    string(MAKE_C_IDENTIFIER "SCONCE_PATH_OF_${header}" folder)
    find_path(${folder} ${header} HINTS ${hints} PATH_SUFFIXES ${arg_SUFFIXES} REQUIRED)
    target_include_directories(${for} SYSTEM INTERFACE ${${folder}})
endfunction()
