"""An `Installation` as a model and load cases (`model.model_of`), solved (`runs.analyse`)."""
