# Programs of several kinds that use an installed Sconce.
cmake_minimum_required(VERSION 3.24)
project(consumer LANGUAGES C CXX)

find_package(sconce 1.0 REQUIRED COMPONENTS import)
find_library(CMOCKA cmocka REQUIRED)
add_library(sconce_external::cmocka INTERFACE IMPORTED)
target_link_libraries(sconce_external::cmocka INTERFACE ${CMOCKA} m)

# A host may have a copy of its own of what sconce-import uses, under the usual name.
add_library(own_assimp INTERFACE)
target_link_libraries(own_assimp INTERFACE assimp)
add_library(assimp::assimp ALIAS own_assimp)

add_executable(in_code ../in_code.c)
set_source_files_properties(../in_code.c PROPERTIES LANGUAGE CXX)
target_link_libraries(in_code PRIVATE sconce::sconce)

add_executable(headless ../../../samples/examples/headless.c)
target_link_libraries(headless PRIVATE sconce::import)

add_executable(optional_formats ../optional_formats.c)
target_link_libraries(optional_formats PRIVATE sconce::import)

add_subdirectory(../../embed/host host)
foreach(way loader volk)
    add_executable(with_${way} ../../embed/two_devices.c)
    target_link_libraries(with_${way} PRIVATE host_with_${way})
endforeach()
