find_package(CLI11 REQUIRED)
find_package(tomlplusplus REQUIRED)

get_property(modules GLOBAL PROPERTY AMBUPLAN_MODULES)
file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
add_executable(ambuplan_cli ${sources})
set_target_properties(ambuplan_cli PROPERTIES OUTPUT_NAME ambuplan RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
target_include_directories(ambuplan_cli PRIVATE ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(ambuplan_cli PRIVATE ${modules} fmt::fmt CLI11::CLI11 tomlplusplus::tomlplusplus)
# CLI11 runs for a millisecond and takes far longer than that to optimise.
set_source_files_properties(frame/parse.cpp PROPERTIES COMPILE_OPTIONS -O0
                            COMPILE_DEFINITIONS AMBUPLAN_VERSION="${PROJECT_VERSION}")
