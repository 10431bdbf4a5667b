# Programs of several kinds that use an installed Sconce.
cmake_minimum_required(VERSION 3.24)
project(consumer LANGUAGES C CXX)

find_package(sconce 1.0 REQUIRED COMPONENTS import)
find_package(PkgConfig REQUIRED)
pkg_check_modules(CMOCKA REQUIRED IMPORTED_TARGET cmocka)

add_executable(in_code ../in_code.c)
set_source_files_properties(../in_code.c PROPERTIES LANGUAGE CXX)
target_link_libraries(in_code PRIVATE sconce::sconce)

add_executable(headless ../../../samples/examples/headless.c)
target_link_libraries(headless PRIVATE sconce::import)

add_subdirectory(../../embed/host host)
foreach(way loader volk)
    add_executable(with_${way} ../../embed/two_devices.c)
    target_link_libraries(with_${way} PRIVATE host_with_${way})
endforeach()
