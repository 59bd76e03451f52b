# A simulated survey of an imaginary stream, with a flood in the autumn of 2018.
# vignettes/own-stream.Rmd compares its fit with these values.
pkgload::load_all()
stream <- ibm_model(
  growth = growth_bertalanffy(c(310, 410), 0.32, -0.35, growth_crowding = 0.4),
  survival = survival_constant(c(0.5, 0.62)),
  reproduction = reproduction_linear(-750, 3.8),
  recruitment = recruitment_power(0.16, 0.7, egg_survival_sd = 0.3),
  area_m2 = 1200, founders = 400, founder_ages = c(0, 4), first_age = 0,
  max_age = 12
)
survey <- simulate_survey(
  manage(stream, flood_event(29, mortality = 0.8)),
  years = 15, seed = 1, first_year = 2010, burn_in = 20
)
table <- with(survey, data.frame(
  Date = format(date, "%d/%m/%Y"), Pass = pass, Tag = tag,
  "Length (mm)" = length_mm,
  "Weight (g)" = weight_g, Age = age, check.names = FALSE
))
file <- file("inst/extdata/simulated_survey.csv", "w")
writeLines(
  "# Simulated electrofishing survey of an imaginary stream of 1200 m2", file
)
write.csv(table, file, row.names = FALSE, quote = FALSE, na = "")
close(file)
