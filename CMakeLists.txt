cmake_minimum_required(VERSION 3.25)
project(ambuplan VERSION 0.2.0 LANGUAGES C CXX
        DESCRIPTION "Plans where to station ambulances, with a proven bound and a replay of real calls")

option(AMBUPLAN_TESTS "Build the tests" OFF)
option(AMBUPLAN_BENCH "Build the benchmark programs" OFF)
option(AMBUPLAN_PYTHON "Build the Python extension" OFF)
option(AMBUPLAN_WERROR "Treat compiler warnings as errors" OFF)
option(AMBUPLAN_SANITIZE "Build with AddressSanitizer and UndefinedBehaviorSanitizer" OFF)
option(AMBUPLAN_SANITIZE_THREADS "Build with ThreadSanitizer" OFF)

list(APPEND CMAKE_MODULE_PATH ${PROJECT_SOURCE_DIR}/cmake)
include(Libraries)
include(Toolchain)
include(Module)

# These word results and call the others. Optimising them would double their compile time and save next to nothing.
set(AMBUPLAN_COLD_MODULES samples report study outputs options api)
# These pass over their data once or a few times, or leave the work to a library. -O1 compiles in three quarters of the time.
set(AMBUPLAN_WARM_MODULES verify lp milp demand calibrate baselines evidence files formats import)

# A module declares only modules listed before it, and its tests link only that module.
foreach(module model verify dispatch lp solve milp demand travel service simulate calibrate baselines evidence
               optimise files tables formats import samples report study outputs options api)
  add_subdirectory(src/ambuplan/${module})
endforeach()
ambuplan_join_modules()
add_custom_target(public_headers)
ambuplan_check_includes(public_headers ${PROJECT_SOURCE_DIR}/include)
add_dependencies(ambuplan_api public_headers)

if(AMBUPLAN_SANITIZE OR AMBUPLAN_SANITIZE_THREADS)
  add_subdirectory(apps/cli EXCLUDE_FROM_ALL)
elseif(SKBUILD)  # pip builds the program and the extension, and no C++ library.
  add_subdirectory(apps/cli)
else()
  add_subdirectory(apps/cli)
  include(Library)
  include(Install)
endif()
if(AMBUPLAN_PYTHON OR SKBUILD)
  add_subdirectory(python)
endif()

if(AMBUPLAN_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
if(AMBUPLAN_BENCH)
  add_subdirectory(bench)
endif()
