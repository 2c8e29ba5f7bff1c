ambuplan_module(solve PUBLIC ambuplan_dispatch TBB::tbb)
