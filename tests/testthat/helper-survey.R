# A stream whose parameters are known, and that no fish outlives.
known_stream <- function(...) {
  model <- ibm_model(
    growth_bertalanffy(c(310, 410), 0.32, -0.35), survival_constant(0.55),
    reproduction_linear(-750, 3.8), recruitment_power(0.16, 0.7),
    area_m2 = 1200, founders = 400, founder_ages = c(0, 4), first_age = 0,
    max_age = 30
  )
  update(model, ...)
}

covers <- function(fit, truth) {
  limits <- stats::confint(fit, names(truth))
  limits[, 1] <= truth & truth <= limits[, 2]
}

example_survey <- function() {
  path <- system.file("extdata", "simulated_survey.csv", package = "troutpop")
  read_survey(path, quiet = TRUE)
}
