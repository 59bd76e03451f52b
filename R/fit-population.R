#' A population model from your own survey
#'
#' Fits what the survey can tell, borrows the rest from a preset, and returns a
#' model that [simulate()][simulate.troutpop_ibm] runs from the last census. A
#' message, and `model_sources()`, say where each part came from. Test it with
#' [check_fit()] before you rely on it.
#'
#' * **Growth** is from [fit_growth()] at the censuses. Fish differ in `l_inf`
#'   as much as lengths do about the curve. The effect of density is kept if its
#'   interval is above zero.
#' * **Survival** is from [fit_survival()] on captures aged 1 and over, with the
#'   variance between years that is left after sampling error. Lost tags and
#'   immigrants make that too low for a closed stream, so if cohorts from age 2
#'   (from age 1, under 100 fish) clearly decline more slowly (the 95% interval
#'   of their survival lies above it), theirs is used.
#' * **Maturity and eggs** are borrowed, eggs unless `fecundity` is given. With
#'   the default preset, if fish aged 3 and 4 differ in length from its own by
#'   more than a tenth, its lengths are scaled to match and its eggs by the cube
#'   of that. Eggs are multiplied further if more than a tenth would have to
#'   survive. Advice on harvest rests on maturity, and marble trout spawn only
#'   at ages 3 to 5, so give yours in `preset`, as in the example.
#' * **Egg survival** is from [fit_recruitment()], with an exponent from 0 to 1.
#'   If the exponent's interval is wider than that, the preset's is borrowed. If
#'   fewer than two cohorts are seen from egg to age 1, the level is set so that
#'   each census's eggs give its own yearlings.
#' * **Floods.** A year whose survival, by the counts, is clearly under half the
#'   median is a catastrophe, and is kept out of ordinary survival and
#'   recruitment. By default such years recur as often, and as badly, as in the
#'   survey; without any there are no floods. Fitted survival already holds the
#'   smaller floods of the surveyed years, so the preset's floods, or `rain`,
#'   count those twice.
#' * **Uncertainty** is that of the fits, as in [set_uncertainty()]. A borrowed
#'   exponent is uniform over as wide a range as 0 to 1 allows. Other borrowed
#'   values are taken as certain.
#'
#' The model is then run over the surveyed years (the longest stretch without a
#' catastrophe, if it has four censuses). If their mean count is outside its 95%
#' band and more than a quarter from its median, egg survival is scaled until
#' the two agree, and the source is `"tuned"`. Abundance in those years is then
#' fitted. If that is not enough, or `tune` is `FALSE`, there is a warning.
#'
#' Fish without an age get the likeliest for their length. A year in which no
#' fish was caught has no rows, and so counts as not surveyed.
#'
#' @param survey A data frame with a row per capture, as from [read_survey()],
#'   of one population.
#' @inheritParams fit_recruitment
#' @param exclude_years Years of catastrophe to leave out of the model
#'   altogether. For a flood between the surveys of 2007 and 2008, give 2007.
#' @param start The year of the census to start from; `NULL` for the last.
#' @param fecundity A [fit_fecundity()], or its data.
#' @param floods `NULL` for the survey's own catastrophes, `FALSE` for none,
#'   `TRUE` for the preset's floods, or a part from [disturbance].
#' @param rain A [fit_rainfall()], or its data. It brings floods under your
#'   rain, with the preset's highest mortality.
#' @param preset The model to borrow from. `NULL` is
#'   `marble_trout(study = "2010", growth = "fixed")`.
#' @param borrow Any of `"growth"`, `"survival"` and `"recruitment"`, to take
#'   them from the preset and not from the survey.
#' @param survival_from `"tags"`, `"counts"`, or `"either"` to choose as below.
#'   A survey without recaptures needs `"counts"`.
#' @param max_compensation Eggs survive at most this many times better when few
#'   than at their usual number. Surveys seldom show this, and risk can depend
#'   on it strongly: the default is our assumption.
#' @param sets The number of parameter sets, or 0 for no uncertainty.
#' @param seed Seed of those sets.
#' @param tune Whether egg survival may be scaled to the counts, as below.
#' @param quiet `TRUE` for no message.
#' @return An [ibm_model()]. Its element `fit$fits` holds the separate fits.
#'   `model_sources()`: a data frame of `part`, `source` (`"data"`, `"preset"`,
#'   `"assumed"`, `"given"`, `"tuned"`, `"check"`, `"mismatch"`, `"warning"`, or
#'   `"changed"` since the fit) and `detail`.
#' @seealso `vignette("own-stream")`, [start_from()], [calibrate()], [manage()]
#' @examples
#' survey <- read_survey(
#'   system.file("extdata", "simulated_survey.csv", package = "troutpop")
#' )
#' model <- fit_population(survey, area_m2 = 1200, exclude_years = 2018)
#' extinction_risk(simulate(model, nsim = 200, seed = 1), threshold = 100)
#'
#' # Trout that spawn from age 2 and 170 mm, for the rest of their lives
#' own <- update(
#'   marble_trout(study = "2010", growth = "fixed"),
#'   spawning_probability = c(0, 0.5, 1), maturity_length_mm = 170,
#'   egg_intercept = -450, egg_slope = 3.5
#' )
#' model <- fit_population(survey, area_m2 = 1200, preset = own, quiet = TRUE)
#' @export
fit_population <- function(survey, area_m2, exclude_years = NULL, start = NULL,
                           fecundity = NULL, floods = NULL, rain = NULL,
                           preset = NULL, borrow = NULL,
                           survival_from = "either", lag_years = 2,
                           max_compensation = 10, month = NULL, gap_days = 14,
                           sets = 500, seed = 1, tune = TRUE, quiet = FALSE) {
  captures <- check_survey(survey, gap_days)
  check_supplied(missing(area_m2), "area_m2", current_env())
  context <- list(
    captures = captures, area_m2 = check_area(area_m2),
    exclude_years = check_excluded(exclude_years, captures$year),
    preset = check_preset(preset), lag_years = check_count(lag_years, max = 2),
    borrow = if (length(borrow) > 0) {
      check_choices(borrow, c("growth", "survival", "recruitment"))
    },
    max_compensation = check_number(max_compensation, 1, 1e6),
    call = current_env()
  )
  if (check_count(sets, 0) > 0) {
    check_count(sets, 10, 1e5)
  }
  check_flag(quiet)
  check_flag(tune)
  context$doubts <- survey_doubts(survey, captures)
  context$measured <- yearly_census(captures, month)
  context$census <- complete_ages(context$measured, context$preset)
  start <- check_census_year(start, context$census, max)
  context$guessed <- mean(is.na(context$measured$age))
  context$catastrophes <- find_catastrophes(context)
  context$exclude_years <- sort(
    c(context$exclude_years, context$catastrophes$years)
  )
  survival_from <- check_choice(survival_from, c("either", "tags", "counts"))
  pieces <- list(
    survival = survival_piece(context, survival_from),
    growth = growth_piece(context)
  )
  pieces$reproduction <- reproduction_piece(context, fecundity, is.null(preset))
  pieces$recruitment <- recruitment_piece(context, pieces)
  usual <- pieces$recruitment$typical %||% 0
  if (is.null(preset) && is.null(fecundity) && usual > 0.1) {
    # Borrowed eggs are only an index. So few would leave no room to compensate.
    pieces$reproduction <- with_more_eggs(pieces$reproduction, usual / 0.1)
    pieces$recruitment <- recruitment_piece(context, pieces)
  }
  pieces$disturbance <- flood_piece(context, floods, rain)
  model <- join_pieces(pieces, context)
  if (sets > 0) {
    model <- attach_sets(
      model, with_run_seed(resolve_seed(seed), draw_pieces(pieces, sets))
    )
  }
  model$fit$survey <- list(
    file = attr(survey, "file")$name, captures = nrow(captures),
    years = range(captures$year)
  )
  model <- with_census(
    match_counts(model, context, tune), context$census, start
  )
  model <- note_long_run(model, context)
  if (!quiet) {
    rlang::inform(paste(format(model_sources(model)), collapse = "\n"))
  }
  model
}

check_preset <- function(preset, call = caller_env()) {
  model <- check_ibm(
    preset %||% marble_trout(study = "2010", growth = "fixed"), "preset", call
  )
  if (model$females_only || has_trait(model)) {
    abort_input(
      "{.arg preset} must be a model of both sexes, without a trait.", call
    )
  }
  model
}

join_pieces <- function(pieces, context) {
  parts <- lapply(pieces, `[[`, "part")
  oldest <- max(context$census$age)
  weight <- fit_weight(context$census)
  model <- rlang::exec(
    ibm_model, !!!parts,
    !!!(weight %||% context$preset[c("weight_100mm_g", "weight_exponent")]),
    area_m2 = context$area_m2, max_age = max(oldest, context$preset$max_age),
    female_share = context$preset$female_share,
    first_age = pieces$recruitment$first_age
  )
  sources <- rbind(
    do.call(
      rbind, lapply(unname(pieces[names(part_laws())[1:5]]), `[[`, "sources")
    ),
    source_row(
      "max_age", if (oldest >= model$max_age) "data" else "preset",
      model$max_age, "; the oldest fish caught was ", oldest,
      if (!oldest %in% floor(context$measured$age)) ", by its length"
    ),
    source_row("female_share", "preset", model$female_share),
    source_row(
      "weight_100mm_g", if (is.null(weight)) "preset" else "data",
      paste0(
        signif(model$weight_100mm_g, 3), " g, rising with length to the power ",
        signif(model$weight_exponent, 3)
      )
    ),
    source_row("founders", "data", ""),
    if (mean(context$census$status == "count") > 0.5) {
      source_row(
        "area_m2", "assumed",
        "that every fish in it was caught, for want of passes"
      )
    }
  )
  model$fit <- list(
    sources = rbind(survey_sources(context), sources),
    parts = unclass(model)[unique(sources$part)],
    fits = Filter(Negate(is.null), lapply(pieces, `[[`, "fit")),
    month = attr(context$measured, "month")
  )
  model
}

# The parameter sets of all pieces side by side, or NULL. Each piece sees those
# drawn before it.
draw_pieces <- function(pieces, n) {
  sets <- list()
  for (piece in Filter(function(piece) !is.null(piece$draw), pieces)) {
    sets <- c(sets, piece$draw(n, sets))
  }
  if (length(sets) > 0) list2DF(sets)
}
