# fit_mixed() against nlme::lme() on the simulated 19-site example, with the
# paper's final model for young of the year. Run with troutpop installed.
library(troutpop)

data <- fit_saturation(simulated_sites)$data$yoy
model <- density_ha ~ capacity_ha + juvenile + previous + I(previous^2)

cpu_ms <- function(fit, times) {
  used <- system.time(for (i in seq_len(times)) fit())
  1000 * (used[["user.self"]] + used[["sys.self"]]) / times
}

for (method in c("REML", "ML")) {
  ours <- function() fit_mixed(model, data, "site", method)
  theirs <- function() nlme::lme(model, data, ~ 1 | site, method = method)
  gap <- function(fit) max(abs(coef(ours()) / nlme::fixef(fit) - 1))
  # lme() stops a little short of the optimum by default.
  converged <- nlme::lme(
    model, data, ~ 1 | site,
    method = method, control = list(niterEM = 2000)
  )
  rounds <- replicate(5, c(cpu_ms(ours, 1000), cpu_ms(theirs, 50)))
  ms <- apply(rounds, 1, median)
  cat(sprintf(
    "%-4s fit_mixed %.3f ms, lme %.2f ms: %.1f times\n",
    method, ms[[1]], ms[[2]], ms[[2]] / ms[[1]]
  ))
  cat(sprintf(
    "     largest relative gap in a coefficient %.0e (%.0e at convergence)\n",
    gap(theirs()), gap(converged)
  ))
}
