# Builds data/brown_trout_parameters.rda from Daufresne and Renault (2006,
# Oikos 113: 459-468). Run from the package root. The order of the rows is that
# of the enum in src/matrix_model.h.
brown_trout_parameters <- data.frame(
  parameter = c(
    "survival_yoy", "survival_juvenile", "survival_adult", "fecundity", "a",
    "gamma", "q10", "sex_ratio", "egg_survival", "flow_effect",
    "spawning_months"
  ),
  symbol = c(
    "S_YOY", "S_juveniles", "S_adults", "f", "a", "gamma", "Q10", "sigma",
    NA, NA, NA
  ),
  value = c(0.5077, 0.5030, 0.5, 208, 0.295, 0.000279, 1.6, 0.5, 0.9, 0.73, 2),
  unit = c(
    "per year", "per year", "per year", "eggs per female", "proportion",
    "60 m2 per fry", "log ratio of flows", "proportion", "proportion",
    "per unit of Q10", "months"
  ),
  min = c(0, 0, 0, 0, 0, 0, -Inf, 0, 0, 0, 0),
  max = c(1, 1, 1, Inf, Inf, Inf, Inf, 1, 1, Inf, 12),
  published_elasticity = c(
    0.0013, 0.0013, 0.0012, -0.0005, 0.0013, 0, rep(NA, 5)
  ),
  source = c(
    rep("Table 1", 6), "Results", "Methods", "Equation 1", "Equation 2",
    "Equation 1"
  )
)
save(
  brown_trout_parameters,
  file = "data/brown_trout_parameters.rda", compress = "xz", version = 3
)
