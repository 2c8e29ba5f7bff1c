ambuplan_module(demand PUBLIC ambuplan_model)
