# The whole design of Vincenzi et al. 2011 with its summaries, on two threads.
# Run from the project's root with troutpop installed.
library(troutpop)
options(cli.progress_show_after = Inf)

seconds <- system.time({
  for (environment in c("constant", "variable", "catastrophic")) {
    trait_summary(simulate(
      marble_trout_evolution(environment), 500,
      seed = 1, years = 500, until = quasi_stable()
    ))
  }
  trait_regressions(trait_sensitivity(seed = 1))
})[["elapsed"]]
cat("2,750 replicates with their summaries:", round(seconds, 1), "s\n")
