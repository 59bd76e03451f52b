#' Survival from one census to the next
#'
#' Parts of an [ibm_model()]. Fish of the model's `max_age` all die.
#'
#' With `survival_constant()` every fish, aged 0 too, has the same chance.
#'
#' `survival_tradeoff()` (Vincenzi et al. 2011, Oecologia) makes fast growers
#' die sooner: a fish survives with probability
#' \eqn{e^{-M (1 + \omega D) \phi v}}, where \eqn{\phi} is its [trait], or 1.
#' \eqn{D} is the census density of fish aged 0 for those, and of fish aged 1
#' and over for the rest. \eqn{v} is 1 unless the fish is mature: long enough to
#' spawn, and of an age whose `spawning_probability` is above 0.
#'
#' @param survival Annual survival probability (the papers' \eqn{\sigma_A}).
#' @param mortality_rate \eqn{M}, per year.
#' @param juvenile_crowding,adult_crowding \eqn{\omega} at age 0 and after it,
#'   per fish per square metre.
#' @param spawning_cost \eqn{v}, paid by every mature fish, spawning or not.
#' @inherit growth return
#' @seealso [ibm_parameters]
#' @examples
#' survival_constant(c(0.53, 0.62))
#' survival_tradeoff(0.48, 3, 1.2, spawning_cost = 2)
#' @export
survival_constant <- function(survival) {
  new_part("survival", "constant")
}

#' @rdname survival_constant
#' @export
survival_tradeoff <- function(mortality_rate, juvenile_crowding = 0,
                              adult_crowding = 0, spawning_cost = 1) {
  new_part("survival", "tradeoff")
}

survival_laws <- function() {
  rate <- parameter_rule(min = 0)
  list(
    constant = list(rules = list(survival = probability_rule())),
    tradeoff = list(rules = list(
      mortality_rate = rate, juvenile_crowding = rate, adult_crowding = rate,
      spawning_cost = rate
    ))
  )
}
