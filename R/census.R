# The one survey a year that stands for the models' census.

# The rows of with_detection() in those surveys, aged 1 and over. The attribute
# `month` is their season.
yearly_census <- function(survey, month, call = caller_env()) {
  check_number(month, 1, 12, whole = TRUE, allow_null = TRUE, call = call)
  occasions <- survey_occasions(survey)
  months_from <- function(month) {
    abs((occasions$time %% 1 * 12 + 0.5 - month + 6) %% 12 - 6)
  }
  if (all(is.na(survey$date))) {
    month <- 7
  }
  month <- month %||% which.max(vapply(1:12, function(month) {
    sum(tapply(pmax(2.5 - months_from(month), 0), occasions$year, max))
  }, numeric(1)))
  away <- months_from(month)
  near <- occasions[order(away)[sort(away) <= 2.5], ]
  census <- with_detection(survey, call)
  chosen <- census$occasion %in% near$occasion[!duplicated(near$year)]
  census <- take_rows(census, chosen & is_older(census$age))
  if (nrow(census) == 0) {
    abort_too_little(
      "{.arg survey} has no fish aged 1 or over in a survey near
       {month.name[[month]]}.", call
    )
  }
  structure(census, month = month)
}

# Gives each fish an age and a length. A missing age is the likeliest for the
# length, going by the aged fish or, if they are too few, by the model's growth.
# Fish that are then aged 0 are left out.
complete_ages <- function(census, model, call = caller_env()) {
  census$age <- floor(census$age)
  census$length_mm[!is_measured(census$length_mm)] <- NA
  known <- !is.na(census$age) & !is.na(census$length_mm)
  if (all(known)) {
    return(census)
  }
  if (all(is.na(census$length_mm) & is.na(census$age))) {
    abort_too_little(
      "{.arg survey} needs lengths or ages, and has neither.", call
    )
  }
  key <- age_length_key(census[known, ], model)
  # A fish with neither is like one of the others of its survey.
  blank <- which(is.na(census$age) & is.na(census$length_mm))
  for (rows in split(blank, census$occasion[blank])) {
    others <- setdiff(
      which(census$occasion == census$occasion[[rows[[1]]]]), blank
    )
    others <- if (length(others) > 0) others else seq_len(nrow(census))[-blank]
    like <- evenly_spaced(others[order(census$length_mm[others])], length(rows))
    census[rows, c("age", "length_mm")] <- census[like, c("age", "length_mm")]
  }
  unaged <- is.na(census$age)
  distance <- outer(log(key$length_mm), log(census$length_mm[unaged]), "-") /
    key$sd
  census$age[unaged] <- key$age[max.col(
    t(log(key$share) - distance^2 / 2), "first"
  )]
  census$age[
    unaged & census$length_mm < key$length_mm[[1]] * exp(-3 * key$sd)
  ] <- 0
  unmeasured <- is.na(census$length_mm)
  census$length_mm[unmeasured] <- stats::approx(
    c(0, key$age), key$length_mm[c(1, seq_along(key$age))],
    census$age[unmeasured],
    rule = 2
  )$y
  take_rows(census, census$age >= 1)
}

age_length_key <- function(aged, model) {
  if (length(unique(aged$age)) < 3) {
    curve <- growth_curve(0.3, model)
    return(
      list(
        age = curve$age, length_mm = curve$median, share = 0.5^curve$age,
        sd = 0.13
      )
    )
  }
  logs <- log(aged$length_mm)
  list(
    age = sort(unique(aged$age)),
    length_mm = as.vector(exp(tapply(logs, aged$age, mean))),
    share = as.vector(table(aged$age)),
    sd = max(stats::sd(logs - stats::ave(logs, aged$age)), 0.05)
  )
}

# By year, the sum of `x` over the census's fish and those it missed.
yearly_total <- function(census, x) {
  as.vector(rowsum(x / census$seen, census$year))
}

evenly_spaced <- function(x, n) {
  x[ceiling((seq_len(n) - 0.5) / n * length(x))]
}

#' Start a model from a census
#'
#' Replaces the founders by the fish of one survey, with their ages and lengths,
#' and adds the fish that [fit_abundance()] says were missed. Sexes are drawn.
#' That census becomes year 1 of the simulation.
#'
#' Electrofishing misses most fish aged 0. For a model with that stage they are
#' worked out instead, from the eggs that the census's fish, and those that have
#' since died, would have laid a year before. Their number varies among
#' replicates as much as recruitment does.
#'
#' @param model An individual-based model of both sexes.
#' @inheritParams suspect_records
#' @inheritParams fit_recruitment
#' @param year The year of the census; `NULL` for the last.
#' @return The model.
#' @examples
#' survey <- simulate_survey(marble_trout(), seed = 1)
#' head(start_from(marble_trout(), survey, 2005)$founders)
#' @export
start_from <- function(model, survey, year = NULL, month = NULL,
                       gap_days = 14) {
  model <- check_ibm(model)
  census <- model_census(model, survey, month, gap_days)
  with_census(model, census, check_census_year(year, census, max))
}

model_census <- function(model, survey, month, gap_days, call = caller_env()) {
  survey <- check_survey(survey, gap_days, call = call)
  complete_ages(
    yearly_census(survey, month %||% model$fit$month, call), model, call
  )
}

check_census_year <- function(year, census, default, arg = caller_arg(year),
                              call = caller_env()) {
  years <- sort(unique(census$year))
  chosen <- check_number(year, allow_null = TRUE, arg = arg, call = call) %||%
    default(years)
  if (!chosen %in% years) {
    abort_input(
      "{.arg {arg}} must be a year with a census: {years}.",
      call = call
    )
  }
  chosen
}

with_census <- function(model, census, year, call = caller_env()) {
  if (model$females_only) {
    abort_input(
      "{.arg model} has females only, and a census has both sexes.", call
    )
  }
  fish <- census[census$year == year, ]
  fish <- fish[order(fish$age, fish$length_mm), ]
  fish <- fish[evenly_spaced(seq_len(nrow(fish)), round(sum(1 / fish$seen))), ]
  founders <- data.frame(
    age = pmin(fish$age, model$max_age), length_mm = round(fish$length_mm)
  )
  key <- paste(founders$age, founders$length_mm)
  founders <- take_rows(founders, !duplicated(key))
  founders$n_max <- founders$n <- tabulate(match(key, unique(key)))
  if (model$first_age == 0) {
    n <- unseen_young(model, fish)
    sd <- sqrt(n + n^2 * expm1(model$recruitment$egg_survival_sd^2))
    n <- round(interval_with_sd(n, sd, c(0, Inf)))
    young <- data.frame(age = 0, length_mm = NA, n = n[[1]], n_max = n[[2]])
    founders <- rbind(young, founders)
  }
  if (!is.null(model$fit)) {
    model$fit$parts$founders <- founders
    model$fit$sources$detail[model$fit$sources$part == "founders"] <- paste(
      "the census of", year, "is year 1:", nrow(fish), "fish aged 1 and over"
    )
  }
  change_model(model, list(founders = founders), call)
}

unseen_young <- function(model, fish) {
  reached <- function(age) {
    pmax(-expm1(-mean(model$growth$k) * (age - mean(model$growth$t0))), 0)
  }
  before <- fish$length_mm * reached(fish$age - 1) / reached(fish$age)
  eggs <- sum(expected_eggs(model$reproduction, before, fish$age - 1)) *
    model$female_share / typical_survival(model$survival)
  law <- model$recruitment
  crowd <- eggs / if (isTRUE(law$eggs_per_m2)) model$area_m2 else 1
  share <- mean(law$egg_survival) * crowd^-mean(law$egg_exponent %||% 0)
  if (eggs > 0) round(eggs * min(share, law$max_egg_survival, 1)) else 0
}
