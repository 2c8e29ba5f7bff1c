ambuplan_module(travel PUBLIC ambuplan_model PRIVATE ambuplan_demand TBB::tbb)
