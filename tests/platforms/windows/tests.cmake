# What the tests need to be built with MinGW.
add_compile_options(-include ${CMAKE_CURRENT_LIST_DIR}/posix.h)
include_directories(${CMAKE_CURRENT_LIST_DIR})
add_compile_options(-Wno-format) # cmocka declares Microsoft's old formats, which lack %zu
add_link_options(LINKER:--stack,8388608) # as on Linux: tests keep whole pictures there

set(SCONCE_TESTS_LEFT_OUT
    soak               # asks glibc for the size of its heap
    import_saved_forms # needs iconv and localedef
)
