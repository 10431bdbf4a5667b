find_package(Vulkan REQUIRED)
find_package(X11 REQUIRED)
find_program(SCONCE_XVFB_RUN xvfb-run REQUIRED)

# A vkGetInstanceProcAddr that fails calls, or passes the device off as another.
add_library(vulkan_shim STATIC shim/failing.c shim/limits.c shim/memory.c shim/queues.c shim/shim.c
                               shim/surface.c)
target_include_directories(vulkan_shim PRIVATE ..)
string(REPLACE "," "_" sanitizers "${SCONCE_SANITIZE}") # a comma would split the expression
target_compile_definitions(vulkan_shim PRIVATE IS_SANITIZED=$<BOOL:${sanitizers}>)
target_link_libraries(vulkan_shim PUBLIC Vulkan::Vulkan Threads::Threads)

# The core library again, with its own allocations, and no one else's, going to allocations.c.
set(redirected malloc calloc realloc free pthread_create)
list(TRANSFORM redirected REPLACE ".+" "--redefine-sym=\\0=faulty_\\0")
get_target_property(objects sconce SCONCE_OBJECTS)
get_target_property(libraries sconce LINK_LIBRARIES)
add_custom_command(
    OUTPUT sconce.o
    COMMAND ${CMAKE_LINKER} -r -o sconce.o ${objects}
    COMMAND ${CMAKE_OBJCOPY} --wildcard --keep-global-symbol=sconce_* ${redirected} sconce.o
    DEPENDS sconce ${objects}
    COMMAND_EXPAND_LISTS VERBATIM)
add_library(faulty_core STATIC sconce.o allocations.c canvas_sweep.c courtyard.c screen.c sweep.c)
target_link_libraries(faulty_core PUBLIC host_with_loader vulkan_shim X11::X11 ${libraries})

foreach(name canvas_faults editor_faults embedded_faults other_gpus setup_faults validation)
    sconce_test(${name} SOURCES ${name}.c LIBRARIES faulty_core LABELS faults)
endforeach()
set_tests_properties(canvas_faults embedded_faults PROPERTIES COST 70) # so that they start early

# add_test puts this before the program. A server that resets turns the next client away.
set(CMAKE_CROSSCOMPILING_EMULATOR ${SCONCE_XVFB_RUN} -a -s "-screen 0 320x240x24 -noreset")
foreach(name other_windows window_faults)
    sconce_test(${name} SOURCES ${name}.c LIBRARIES faulty_core LABELS faults window)
endforeach()

add_test(NAME fault_coverage COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/coverage ${Vulkan_INCLUDE_DIR})
set_tests_properties(fault_coverage PROPERTIES LABELS faults)
sconce_test_needs(fault_coverage)
sconce_add_to_quick(fault_coverage)
