# Finds, for each growth law, the multiplier of Gorska's egg survival at which
# the population without floods averages its observed abundance.
pkgload::load_all()
observed <- marble_table("gorska", "2008")$estimate("observed_abundance")

calibrated <- function(study, growth) {
  model <- marble_preset("gorska", study, growth, FALSE, 1, "reconciled")
  excess <- function(scale) {
    scaled <- scale_egg_survival(model, scale)
    runs <- simulate(scaled, nsim = 2000, seed = 1)
    mean(runs$abundance[runs$year > 5]) - observed
  }
  scale <- stats::uniroot(excess, c(0.1, 2), tol = 1e-4)$root
  data.frame(law = model$growth$law, egg_survival_scale = round(scale, 3))
}

gorska_calibration <- rbind(
  calibrated("2008", "fixed"), calibrated("2008", "density"),
  calibrated("2010", "density")
)
print(gorska_calibration)
save(
  gorska_calibration,
  file = "data/gorska_calibration.rda", compress = "bzip2"
)
