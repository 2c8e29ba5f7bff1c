ambuplan_module(travel PUBLIC ambuplan_model)
