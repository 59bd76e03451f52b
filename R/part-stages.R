#' The laws of a model fitted to counts
#'
#' The parts of the model that [site_model()] builds from [fit_counts()], whose
#' help gives the reasons for them. You will seldom call these, but their
#' parameters are the ones to change with [update()][update.troutpop_ibm]. They
#' need a model whose `first_age` is 0.
#'
#' There is a stage for each age, and the last holds all older fish. A stage
#' whose numbers are \eqn{x} times its usual ones survives at its usual rate
#' divided by \eqn{1 + h (x - 1)}, where \eqn{h} is the compensation. Each year
#' multiplies the fish that enter a stage by \eqn{e^{y + \epsilon + m}}, at most
#' 30. The effect \eqn{y} is normal and common to all stages but the fry, and
#' \eqn{\epsilon} is the stage's own, from Student's t on 5 degrees of freedom
#' with scale \eqn{\sigma}. Booms do not compound: the multiplier is cut so that
#' it never lifts an older stage beyond about 30 times its usual numbers.
#'
#' \eqn{m} is the luck that lingers from earlier years. Next year's is
#' \eqn{0.7 m + a y + b u / (1 + u^2 / (5 \sigma^2))}. For fry \eqn{u} is
#' \eqn{\epsilon}, and for older fish it also holds the log of the share that a
#' flood spared. So an ordinary year lingers, and a freak one hardly does.
#'
#' A rate can come out above 1, because surveys miss small fish and a cohort can
#' be larger at its next count. All its fish then survive, and others join them,
#' which the runs count as `recruits`. In a closed stream that cannot happen
#' within the last stage. Fish of the model's `max_age` all die, and the rest of
#' their stage survives better to make up for them.
#'
#' Immigrants come from other water, which has the same good and bad years but
#' otherwise steady numbers. A [changed climate][climate_trend] strikes that
#' water too: it gains or loses fish as a large closed stream with the same laws
#' would, and sends more or fewer.
#'
#' Fry follow a Beverton-Holt curve of the eggs. With `disturbance_bad_years()`
#' the wettest years bring a flood after spawning, which kills 73% of the fish
#' in a typical case and over 90% in one case in ten. The simulated rain is
#' not that of your stream, and its amounts mean nothing. It only decides which
#' years are bad, so that [flood_trend()] can make them commoner.
#'
#' @param survival Yearly survival within the last stage, at its usual numbers.
#' @param fry_survival Yearlings for each fry of the year before, at the usual
#'   numbers of fry.
#' @param juvenile_survival Yearly survival of each age before the last stage,
#'   from age 1, at its usual numbers. It does nothing if the last stage begins
#'   at age 1.
#' @param usual_100m2 The usual number of fish per 100 square metres in each
#'   stage, by age from 1. The last stage begins at the last age given.
#' @param usual_fry_100m2 The same for fry.
#' @param young_compensation,adult_compensation \eqn{h} before the last stage
#'   and within it, from 0 (crowding has no effect) to below 1 (the number of
#'   survivors is nearly fixed).
#' @param older_noise,fry_noise How much each stage varies by itself from year
#'   to year: the scale of \eqn{\epsilon}.
#' @param older_year_sd,fry_year_sd How much good and bad years differ: the
#'   standard deviation of \eqn{y}.
#' @param older_memory,fry_memory,older_year_memory,fry_year_memory How far good
#'   and bad years come in runs, from 0 to 1: the share \eqn{b} of a stage's own
#'   noise, and the share \eqn{a} of the year's effect, that lingers.
#' @param older_start_luck,fry_start_luck \eqn{m} in the first year: by age from
#'   1, and for fry. Below 0, the stream starts in a run of poor years.
#' @param level_trend The yearly change in the log of all the usual numbers;
#'   -0.04 is a fall of about 4% a year. A rise stops at three times.
#' @param egg_survival Fry for each egg, when eggs are few.
#' @param max_recruits_100m2 The most fry that 100 square metres produce in an
#'   average year.
#' @param immigrants_100m2,fry_immigrants_100m2 The fish that arrive in an
#'   average year, per 100 square metres: by age from 1, and as fry.
#' @param source_eggs The eggs that a fish of each age from 1 lays in the water
#'   that immigrants come from; only their proportions matter. At 0 that water
#'   keeps its numbers of fish whatever the climate does.
#' @param bad_year_chance The chance that a year is bad.
#' @inheritParams disturbance
#' @inherit growth return
#' @examples
#' survival_stages(
#'   0.45, fry_survival = 0.35, usual_100m2 = 12, usual_fry_100m2 = 19
#' )
#' disturbance_bad_years(0.05)
#' @export
survival_stages <- function(survival, fry_survival, usual_100m2,
                            usual_fry_100m2, juvenile_survival = 0,
                            young_compensation = 0, adult_compensation = 0,
                            older_noise = 0, older_year_sd = 0,
                            older_memory = 0, older_year_memory = 0,
                            older_start_luck = 0, level_trend = 0) {
  new_part("survival", "stages")
}

#' @rdname survival_stages
#' @export
recruitment_stages <- function(egg_survival, max_recruits_100m2, fry_noise = 0,
                               fry_year_sd = 0, fry_memory = 0,
                               fry_year_memory = 0, fry_start_luck = 0) {
  new_part("recruitment", "stages")
}

#' @rdname survival_stages
#' @export
immigration_stages <- function(immigrants_100m2, fry_immigrants_100m2 = 0,
                               source_eggs = 0) {
  new_part("immigration", "stages")
}

#' @rdname survival_stages
#' @export
disturbance_bad_years <- function(bad_year_chance, rain_meanlog = 5.36,
                                  rain_sdlog = 0.89) {
  new_part("disturbance", "bad_years")
}

# These two are explained in src/stage_luck.h, which has the same numbers.
bad_year_loss <- c(mean = 1.3, sd = 0.8)
luck_left <- 0.7

stage_laws <- function() {
  amount <- parameter_rule(min = 0)
  compensation <- parameter_rule("fixed", min = 0, max = 1, open = "max")
  memory <- probability_rule("fixed")
  list(
    survival = list(rules = list(
      survival = probability_rule(), fry_survival = amount,
      juvenile_survival = parameter_rule("by_age", min = 0),
      usual_100m2 = positive_rule("by_age"),
      usual_fry_100m2 = positive_rule("fixed"),
      young_compensation = compensation, adult_compensation = compensation,
      older_noise = yearly_sd_rule(), older_year_sd = yearly_sd_rule(),
      older_memory = memory, older_year_memory = memory,
      older_start_luck = parameter_rule("by_age", min = -10, max = 10),
      level_trend = parameter_rule("fixed", min = -1, max = 1)
    )),
    recruitment = list(rules = list(
      egg_survival = amount, max_recruits_100m2 = positive_rule(),
      fry_noise = yearly_sd_rule(), fry_year_sd = yearly_sd_rule(),
      fry_memory = memory, fry_year_memory = memory,
      fry_start_luck = parameter_rule("fixed", min = -10, max = 10)
    )),
    immigration = list(rules = list(
      immigrants_100m2 = parameter_rule("by_age", min = 0),
      fry_immigrants_100m2 = amount,
      source_eggs = parameter_rule("by_age", min = 0, default = 0)
    )),
    disturbance = list(rules = list(
      rain_meanlog = parameter_rule("fixed", min = -20, max = 20),
      rain_sdlog = parameter_rule("fixed", min = 0, max = 10, open = "min"),
      bad_year_chance = probability_rule("fixed")
    ))
  )
}
