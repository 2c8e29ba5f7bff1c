find_package(Boost REQUIRED)
ambuplan_module(dispatch PUBLIC ambuplan_model $<BUILD_INTERFACE:Boost::headers>)
