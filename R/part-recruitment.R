#' Survival from egg to first census
#'
#' Parts of an [ibm_model()] that turn a year's \eqn{E} eggs into the next
#' census's youngest fish, by a binomial draw.
#'
#' With `recruitment_power()` an egg survives with probability
#' \eqn{\alpha E^{-\gamma}}. With `recruitment_constant()` it survives with
#' probability \eqn{\alpha} however many there are, so nothing but growth limits
#' the population. A maternal effect multiplies either by \eqn{(L / L_m)^m} for
#' the eggs of a female of length \eqn{L}. The result is capped at 1.
#'
#' @param egg_survival \eqn{\alpha}. In the power law it is the survival at
#'   \eqn{E = 1} and may exceed 1.
#' @param egg_exponent \eqn{\gamma}, 0 or more.
#' @param eggs_per_m2 Whether \eqn{E} is eggs per square metre, or their count.
#'   With a count, `area_m2` does not affect egg survival, though a
#'   [habitat_change()] does.
#' @param egg_survival_sd Good and bad years: survival is multiplied by a
#'   lognormal factor with mean 1 and this standard deviation of its log.
#' @param max_egg_survival The highest survival that few eggs can have, before
#'   that factor and any maternal effect.
#' @param maternal_effect \eqn{m}; 0 for none.
#' @param maternal_length_mm \eqn{L_m}.
#' @inherit growth return
#' @seealso [ibm_parameters]
#' @examples
#' recruitment_power(c(0.074, 0.093), c(0.65, 0.85))
#' recruitment_constant(0.02, maternal_effect = 0.5)
#' @name recruitment
NULL

#' @rdname recruitment
#' @export
recruitment_power <- function(egg_survival, egg_exponent, eggs_per_m2 = TRUE,
                              maternal_effect = 0, maternal_length_mm = 250,
                              egg_survival_sd = 0, max_egg_survival = 1) {
  new_part("recruitment", "power")
}

#' @rdname recruitment
#' @export
recruitment_constant <- function(egg_survival, maternal_effect = 0,
                                 maternal_length_mm = 250,
                                 egg_survival_sd = 0) {
  new_part("recruitment", "constant")
}

recruitment_laws <- function() {
  egg_law <- function(...) {
    list(rules = list(
      ...,
      maternal_effect = parameter_rule(),
      maternal_length_mm = positive_rule("fixed"),
      egg_survival_sd = parameter_rule("fixed", min = 0, max = 10, default = 0)
    ))
  }
  list(
    power = egg_law(
      egg_survival = parameter_rule(min = 0),
      egg_exponent = parameter_rule(min = 0),
      eggs_per_m2 = parameter_rule("flag"),
      max_egg_survival = parameter_rule("fixed", min = 0, max = 1, default = 1)
    ),
    constant = egg_law(egg_survival = probability_rule())
  )
}
