sconce_find_library(glfw PACKAGE glfw3 TARGETS glfw MODULE glfw3)
add_library(sconce_viewer_headers INTERFACE)
sconce_find_headers(sconce_viewer_headers stb_truetype.h SUFFIXES stb)

# DejaVu where it is installed, and otherwise a font that comes with Windows or with macOS.
find_file(SCONCE_FONT NAMES DejaVuSansMono.ttf consola.ttf Monaco.ttf "Courier New.ttf"
          PATHS $ENV{WINDIR}/Fonts $ENV{LOCALAPPDATA}/Microsoft/Windows/Fonts $ENV{HOME}/Library/Fonts
                /Library/Fonts /System/Library/Fonts /System/Library/Fonts/Supplemental /usr
          PATH_SUFFIXES share/fonts/truetype/dejavu share/fonts/dejavu-sans-mono-fonts
                        share/fonts/dejavu share/fonts/truetype share/fonts/TTF
          NO_CMAKE_FIND_ROOT_PATH REQUIRED
          DOC "A monospaced TrueType font for the viewer's overlay (Debian: fonts-dejavu-core)")

# The tests judge their pictures with it too.
add_library(sconce_reference STATIC
    check/reference/eye.c check/reference/lighting.c check/reference/maps.c
    check/reference/output.c check/reference/pbr.c check/reference/reference.c check/reference/sky.c
    check/reference/world.c)
target_include_directories(sconce_reference PUBLIC .)
target_link_libraries(sconce_reference PUBLIC sconce::sconce PRIVATE sconce_base)

add_executable(sconce-program
    main.c arguments.c console.c escape.c graphics.c load.c record.c
    system_$<IF:$<BOOL:${WIN32}>,windows,posix>.c
    bench.c devices.c info.c render.c shader.c
    check/builder.c check/check.c check/driver.c check/scenes.c check/trial.c
    window/clips.c window/controls.c window/document.c window/markers.c window/navigation.c
    window/overlay.c window/pace.c window/panel.c window/status.c window/truetype.c
    window/view.c window/viewer.c window/watch.c window/wayland.c)
set_target_properties(sconce-program PROPERTIES OUTPUT_NAME sconce)
target_include_directories(sconce-program PRIVATE .)
target_link_libraries(sconce-program PRIVATE sconce::import sconce::sconce sconce_base sconce_reference
                                             sconce_viewer_headers sconce_external::glfw ${SCONCE_LIBM}
                                             ${CMAKE_DL_LIBS})
if(MSVC) # the 8 MB that other systems give a main thread; the shader compiler recurses
    target_link_options(sconce-program PRIVATE /STACK:8388608)
elseif(MINGW)
    target_link_options(sconce-program PRIVATE LINKER:--stack,8388608)
endif()

# Compiled in, so that the installed program stands alone.
configure_file(${SCONCE_FONT} font.ttf COPYONLY)
sconce_embed(sconce-program ../scenes/orrery.xml ${CMAKE_CURRENT_BINARY_DIR}/font.ttf)
