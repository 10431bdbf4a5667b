# Compiler settings for this project's folders. They do not reach a project that includes it, and
# they come after that project's own.
include(CheckCCompilerFlag)

set(CMAKE_C_STANDARD 11)
set(CMAKE_C_STANDARD_REQUIRED ON)
set(CMAKE_C_EXTENSIONS OFF)
set(CMAKE_C_VISIBILITY_PRESET hidden)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_UNITY_BUILD OFF) # files reuse the names of their static functions

# Checking input needs NaN and infinity, so a host's fast maths is switched off again.
if(MSVC)
    add_compile_options(/fp:precise /utf-8 /W3 $<$<BOOL:${SCONCE_WERROR}>:/WX>)
else()
    add_compile_options(-ffp-contract=off -fno-fast-math -fno-math-errno)
    add_compile_options(-Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wno-sign-conversion -Wvla
                        -Wformat=2 -Wundef $<$<BOOL:${SCONCE_WERROR}>:-Werror>
                        "$<$<COMPILE_LANGUAGE:C>:-Wstrict-prototypes;-Wmissing-prototypes>")
endif()

if(WIN32)
    add_compile_definitions(_CRT_SECURE_NO_WARNINGS)
endif()

if(MINGW) # its isfinite and isnan pass every argument as a float too, in a branch that is not taken
    add_compile_options(-Wno-float-conversion)
endif()

# With AVX-512, GCC 12 can compile `condition ? vector / length : other` to a division of the first
# lane alone. Sconce's vectors have four floats, so it gains nothing from AVX-512 anyway.
if(CMAKE_C_COMPILER_ID STREQUAL "GNU")
    check_c_compiler_flag(-mno-avx512f SCONCE_CAN_AVOID_AVX512)
    if(SCONCE_CAN_AVOID_AVX512)
        add_compile_options(-mno-avx512f)
    endif()
endif()

# GCC cannot align Windows's stack for AVX, yet spills to it with instructions that need that.
if(MINGW AND CMAKE_C_COMPILER_ID STREQUAL "GNU")
    check_c_compiler_flag(-Wa,-muse-unaligned-vector-move SCONCE_HAS_UNALIGNED_MOVES)
    if(SCONCE_HAS_UNALIGNED_MOVES)
        add_compile_options(-Wa,-muse-unaligned-vector-move)
    endif()
endif()

if(SCONCE_SANITIZE)
    add_compile_options(-fsanitize=${SCONCE_SANITIZE} -fno-sanitize-recover=all
                        -fno-omit-frame-pointer -g1) # lines are all that a report needs
    add_link_options(-fsanitize=${SCONCE_SANITIZE})
endif()
