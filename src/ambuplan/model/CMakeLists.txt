ambuplan_module(model)
