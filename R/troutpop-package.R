#' @section Where to start:
#' `vignette("troutpop")` is a tour. The main doors are [marble_trout()] for the
#' published individual-based models, [fit_population()] for your own survey,
#' [brown_trout()] for the matrix model, [carrying_capacity()] for habitat, and
#' [reproduce()] for which published results hold.
#'
#' Errors about input have the class `troutpop_error`. Models and results saved
#' with [saveRDS()] open in later versions.
#' @examples
#' extinction_risk(simulate(marble_trout(), nsim = 100, seed = 1))
#' @keywords internal
#' @useDynLib troutpop, .registration = TRUE, .fixes = "C_"
#' @importFrom rlang .data %||% caller_arg caller_env current_env
#' @importFrom stats simulate update
"_PACKAGE"

#' @importFrom ggplot2 autoplot
#' @examples
#' autoplot(brown_trout())
#' @export
ggplot2::autoplot
