# Flood viability of the Zakojska marble trout: prints the scenario table and
# saves the plots in the folder given as the argument.
library(troutpop)

folder <- c(commandArgs(trailingOnly = TRUE), "zakojska-plots")[[1]]
dir.create(folder, showWarnings = FALSE, recursive = TRUE)

models <- list(
  "Fixed growth, no floods" = marble_trout(growth = "fixed", floods = FALSE),
  "Density growth, no floods" = marble_trout(floods = FALSE),
  "Fixed growth, floods" = marble_trout(growth = "fixed"),
  "Density growth, floods" = marble_trout()
)
scenarios <- compare_scenarios(models, nsim = 1000, seed = 1)

options(width = 120)
cat("Zakojska marble trout, 1,000 simulated replicates of 100 years\n")
print(scenarios[c(
  "scenario", "risk", "lower", "upper", "mean_abundance", "min_abundance",
  "eggs_per_female"
)])

plots <- list(
  trajectories = autoplot(simulate(marble_trout(), nsim = 1000, seed = 1)),
  risk = autoplot(scenario_risks(scenarios)), scenarios = autoplot(scenarios),
  floods = plot_floods(marble_trout()), growth = plot_growth(marble_trout())
)
for (name in names(plots)) {
  path <- file.path(folder, paste0(name, ".png"))
  ggplot2::ggsave(path, plots[[name]], width = 7, height = 4, dpi = 100)
  cat("Saved", path, "\n")
}
