find_package(Eigen3 REQUIRED NO_MODULE)
ambuplan_module(calibrate PUBLIC ambuplan_simulate PRIVATE Eigen3::Eigen)
# Eigen takes as long to compile as all the rest, so it gets a unit of its own. It is slow unless fully optimised.
set_source_files_properties(least_squares.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON
                                                         COMPILE_OPTIONS $<$<CONFIG:Release>:-O2>)
