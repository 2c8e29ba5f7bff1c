# ambuplan_module(NAME [PUBLIC libs...] [PRIVATE libs...])
# Builds every source file below the current directory as the static library ambuplan_NAME. The modules among the libs
# must exist already, so there can be no cycle. Its files may include the headers of those modules, and of what those
# declare PUBLIC.
function(ambuplan_module name)
  cmake_parse_arguments(ARG "" "" "PUBLIC;PRIVATE" ${ARGN})
  set(target ambuplan_${name})
  ambuplan_modules_behind(passed_on ${name} ${ARG_PUBLIC})
  ambuplan_modules_behind(kept ${name} ${ARG_PRIVATE})

  file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
  add_library(${target} STATIC ${sources})
  set_target_properties(${target} PROPERTIES AMBUPLAN_PASSED_ON "${name};${passed_on}")
  target_include_directories(${target} PUBLIC
    $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include> $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/src>)
  target_compile_features(${target} PUBLIC cxx_std_20)
  target_link_libraries(${target} PUBLIC ${ARG_PUBLIC} PRIVATE ${ARG_PRIVATE} fmt::fmt)
  ambuplan_check_includes(${target} ${CMAKE_CURRENT_SOURCE_DIR} ${name} ${passed_on} ${kept})
  if(name IN_LIST AMBUPLAN_COLD_MODULES)
    ambuplan_cold(${target})
  elseif(name IN_LIST AMBUPLAN_WARM_MODULES)
    target_compile_options(${target} PRIVATE $<$<CONFIG:Release>:-O1>)
  endif()
  if(name IN_LIST AMBUPLAN_SEPARATE)
    set_target_properties(${target} PROPERTIES UNITY_BUILD OFF)
  endif()
  set_property(GLOBAL APPEND PROPERTY AMBUPLAN_MODULES ${target})
endfunction()

# Sets VARIABLE to the names of the modules among the libs that module NAME declares, and of what those pass on.
function(ambuplan_modules_behind variable name)
  list(FILTER ARGN INCLUDE REGEX "^ambuplan_")
  set(names "")
  foreach(library ${ARGN})
    if(NOT TARGET ${library})
      message(FATAL_ERROR "Module ${name} declares ${library}, which does not come before it in CMakeLists.txt.")
    endif()
    get_target_property(passed_on ${library} AMBUPLAN_PASSED_ON)
    list(APPEND names ${passed_on})
  endforeach()
  list(REMOVE_DUPLICATES names)
  set(${variable} ${names} PARENT_SCOPE)
endfunction()

# ambuplan_check_includes(TARGET FOLDER [MODULE...])
# Fails the build of TARGET where a file below FOLDER includes an internal header of any other module than these.
# The linker cannot see such an include, if it only brings a type or an inline function.
function(ambuplan_check_includes target folder)
  file(GLOB_RECURSE files CONFIGURE_DEPENDS ${folder}/*.cpp ${folder}/*.hpp)
  file(RELATIVE_PATH shown ${PROJECT_SOURCE_DIR} ${folder})
  string(MAKE_C_IDENTIFIER ${shown} stamp)
  set(script ${PROJECT_SOURCE_DIR}/cmake/CheckIncludes.cmake)
  string(JOIN "," allowed ${ARGN})
  add_custom_command(OUTPUT ${stamp}.checked DEPENDS ${files} ${script} COMMENT "Checking the includes of ${shown}"
                     COMMAND ${CMAKE_COMMAND} -DFOLDER=${folder} -DALLOWED=${allowed} -P ${script}
                     COMMAND ${CMAKE_COMMAND} -E touch ${stamp}.checked VERBATIM)
  # As a source of TARGET it would wait for the libraries that TARGET links, and so would all of its compiling.
  add_custom_target(check_${stamp} DEPENDS ${CMAKE_CURRENT_BINARY_DIR}/${stamp}.checked)
  add_dependencies(${target} check_${stamp})
endfunction()

# For code that takes far longer to optimise than to run. -Og compiles as quickly as -O0, and runs much faster.
function(ambuplan_cold target)
  target_compile_options(${target} PRIVATE $<$<NOT:$<CONFIG:Debug>>:-Og> $<$<CXX_COMPILER_ID:GNU>:-Wno-maybe-uninitialized>)
endfunction()

# Defines ambuplan_public, which the programs and the Python extension link: all modules, and only the public headers.
function(ambuplan_join_modules)
  get_property(modules GLOBAL PROPERTY AMBUPLAN_MODULES)
  # The linker keeps its first copy of each template instance, so the less optimised copies must come last.
  set(last ${AMBUPLAN_WARM_MODULES} ${AMBUPLAN_COLD_MODULES})
  list(TRANSFORM last PREPEND ambuplan_)
  list(REMOVE_ITEM modules ${last})
  list(APPEND modules ${last})
  list(TRANSFORM modules REPLACE ".+" "$<TARGET_OBJECTS:\\0>" OUTPUT_VARIABLE objects)
  list(TRANSFORM modules REPLACE ".+" "$<LINK_ONLY:\\0>")
  add_library(ambuplan_public INTERFACE)
  target_sources(ambuplan_public INTERFACE ${objects})
  target_include_directories(ambuplan_public INTERFACE ${PROJECT_SOURCE_DIR}/include)
  target_link_libraries(ambuplan_public INTERFACE ${modules})
endfunction()
