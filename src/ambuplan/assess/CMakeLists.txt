ambuplan_module(assess PUBLIC ambuplan_model PRIVATE ambuplan_lp TBB::tbb)
