ambuplan_module(report PUBLIC ambuplan_model)
