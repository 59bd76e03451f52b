# The true model behind the simulated survey.
# vignettes/own-stream.Rmd compares its fit with these values.
stream <- ibm_model(
  growth = growth_bertalanffy(c(310, 410), 0.32, -0.35, growth_crowding = 0.4),
  survival = survival_constant(c(0.5, 0.62)),
  reproduction = reproduction_linear(-750, 3.8),
  recruitment = recruitment_power(0.16, 0.7, egg_survival_sd = 0.3),
  area_m2 = 1200, founders = 400, founder_ages = c(0, 4), first_age = 0,
  max_age = 12
)
