random_brown_trout <- function() {
  u <- stats::runif
  brown_trout(
    u(1, 0.2, 0.9), u(1, 0.2, 0.9), u(1, 0.1, 0.9), u(1, 100, 900),
    u(1, 0.1, 0.9), u(1, 1e-4, 1e-3), u(1, -1, 4), u(1, 0.3, 0.7),
    u(1, 0.5, 0.95), u(1, 0.5, 1), u(1, 1, 4)
  )
}

# Central differences of log(outcome(model)) in the log of each parameter.
numeric_elasticities <- function(model, outcome, step = 1e-6) {
  vapply(names(model), function(name) {
    at <- function(factor) {
      model[[name]] <- model[[name]] * factor
      log(outcome(model))
    }
    (at(exp(step)) - at(exp(-step))) / (2 * step)
  }, numeric(1), USE.NAMES = FALSE)
}
