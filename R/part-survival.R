#' Survival of fish aged 1 and over
#'
#' A part of an [ibm_model()]. Each fish survives the year with the same
#' probability, whatever its age, length or the density. Floods come on top of
#' this, and fish of the model's `max_age` all die.
#'
#' @param survival Annual survival probability (the papers' \eqn{\sigma_A}), or
#'   an interval drawn each year.
#' @inherit growth return
#' @seealso [ibm_parameters]
#' @examples
#' survival_constant(c(0.53, 0.62))
#' @export
survival_constant <- function(survival) {
  new_part("survival", "constant")
}

survival_laws <- function() {
  list(constant = list(rules = list(survival = probability_rule())))
}
