ambuplan_module(study PUBLIC ambuplan_assess ambuplan_io ambuplan_report ambuplan_solve ambuplan_travel PRIVATE TBB::tbb)
