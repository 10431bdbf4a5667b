# Compiler settings for this project's folders. They do not reach a project that includes it.
set(CMAKE_C_STANDARD 11)
set(CMAKE_C_STANDARD_REQUIRED ON)
set(CMAKE_C_EXTENSIONS OFF)
set(CMAKE_C_VISIBILITY_PRESET hidden)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)

if(CMAKE_C_COMPILER_ID MATCHES "GNU|Clang")
    add_compile_options(-Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wno-sign-conversion -Wvla
                        -Wformat=2 -Wundef -fno-math-errno
                        "$<$<COMPILE_LANGUAGE:C>:-Wstrict-prototypes;-Wmissing-prototypes>")
    if(SCONCE_WERROR)
        add_compile_options(-Werror)
    endif()
    if(SCONCE_SANITIZE)
        add_compile_options(-fsanitize=${SCONCE_SANITIZE} -fno-sanitize-recover=all
                            -fno-omit-frame-pointer -g)
        add_link_options(-fsanitize=${SCONCE_SANITIZE})
    endif()
endif()
