# Cost per fish-year of the whole simulate() call for Zakojska without floods,
# 1,000 replicates of 100 years; the best of three runs.
# Run from the project's root with troutpop installed.
library(troutpop)
options(cli.progress_show_after = Inf)

models <- list(
  bertalanffy = marble_trout(growth = "fixed", floods = FALSE),
  increment = marble_trout(floods = FALSE),
  carry_over = marble_trout(study = "2010", floods = FALSE)
)
cost <- function(model, threads) {
  run <- function() simulate(model, 1000, seed = 1, threads = threads)
  seconds <- min(replicate(3, system.time(run())[["elapsed"]]))
  round(1e9 * seconds / sum(run()$abundance), 1)
}
print(data.frame(
  ns_one_thread = vapply(models, cost, numeric(1), threads = 1),
  ns_two_threads = vapply(models, cost, numeric(1), threads = 2)
))
