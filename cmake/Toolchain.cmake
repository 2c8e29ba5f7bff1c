# Language level, warnings and sanitizers. The default build is optimised and runs on any machine of its architecture.
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_CXX_FLAGS_RELEASE "-O2 -DNDEBUG")

# Most of a small file's compile time goes on the headers that it shares with its neighbours, so each target is one unit.
option(CMAKE_UNITY_BUILD "Compile each module as one unit" ON)
set(CMAKE_UNITY_BUILD_BATCH_SIZE 0)
set(AMBUPLAN_SEPARATE "" CACHE STRING "Modules to compile file by file, which is quicker while editing them")

find_program(CCACHE ccache)
if(CCACHE AND NOT CMAKE_CXX_COMPILER_LAUNCHER)
  # Other checkouts and pip's builds share these results, as long as they build in a folder at the top of the source.
  # So do the presets with and without -Werror; the sanitize preset has results of its own, and always fails on a warning.
  set(CMAKE_CXX_COMPILER_LAUNCHER
      ${CMAKE_COMMAND} -E env CCACHE_BASEDIR=${PROJECT_SOURCE_DIR} CCACHE_IGNOREOPTIONS=-Werror ${CCACHE})
endif()

# Fused multiply-adds would make a seeded run differ between processors.
add_compile_options(-Wall -Wextra -Wpedantic -Wshadow -Wno-missing-field-initializers -ffp-contract=off
                    -fno-semantic-interposition)
if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU" AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 13)
  add_compile_options(-Wno-restrict)  # GCC 12 raises it falsely inside std::string.
endif()
if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU" AND CMAKE_UNITY_BUILD)
  add_compile_options(-Wno-subobject-linkage)  # It takes each included source file for a header.
  # Below 768 MB, the compiler collects no garbage. That saves a tenth of its time, and changes no code.
  add_compile_options(--param=ggc-min-heapsize=786432)
endif()
# Checking fmt's format strings slows every unit's compiling, so it is left to scripts/lint and the sanitizers' builds.
add_compile_definitions($<$<CONFIG:Release>:FMT_CONSTEVAL=>)
if(AMBUPLAN_WERROR)
  add_compile_options(-Werror)
endif()
if(AMBUPLAN_SANITIZE)
  add_compile_options(-fsanitize=address,undefined -fno-sanitize-recover=all -fno-omit-frame-pointer -g1)
  add_link_options(-fsanitize=address,undefined)
endif()
if(AMBUPLAN_SANITIZE_THREADS)
  # The loader would choose among a function's clones before the sanitizer has started, and crash.
  add_compile_options(-fsanitize=thread -g1 "-Dtarget_clones(...)=noinline")
  add_link_options(-fsanitize=thread)
  include_directories(BEFORE ${PROJECT_SOURCE_DIR}/tests/support/plain_threads)
endif()

find_package(PkgConfig REQUIRED)
find_package(Threads REQUIRED)
find_package(fmt REQUIRED)
find_package(TBB REQUIRED)
