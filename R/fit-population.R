#' A population model from your own survey
#'
#' Goes in one step from captures or counts to a model that
#' [simulate()][simulate.troutpop_ibm] runs from the last census. It counts the
#' fish with [count_fish()], fits the counts with [fit_counts()], and builds the
#' model with [site_model()], whose help pages say how. A message, and
#' `model_sources()`, say where each part came from. Test the fit with
#' [hindcast()] before you rely on it.
#'
#' A table of captures can tell more than its counts do:
#'
#' * **Stages** are fry, yearlings and adults where most fish have an age, and
#'   otherwise fry and older fish, told apart by length.
#' * **Tags** sharpen survival, through [fit_survival()] on fish aged 1 and
#'   over.
#' * **Growth** is from [fit_growth()], on the ages or else on the modes of the
#'   lengths. Fish differ in `l_inf` as much as lengths do about the curve. The
#'   effect of density is kept if its interval is above zero.
#' * **Weights** are fitted if ten fish were weighed.
#'
#' Whatever the data cannot tell is borrowed from the species. So is maturity,
#' with its lengths scaled if your fish aged 2 to 4 differ from the species' by
#' more than a tenth. Advice on harvest rests on maturity, so give yours in
#' `preset` if you know it. Growth and spawning are taken as certain.
#'
#' @param survey Captures, as from [read_survey()]; or counts, as from
#'   [read_counts()]; or the path of a file of either.
#' @param area_m2 The area fished, in square metres. It can be left out if the
#'   counts give it; if they give another, the model is scaled to this one.
#' @inheritParams fit_counts
#' @inheritParams site_model
#' @inheritParams count_fish
#' @param species `"brown"`, `"brook"`, `"rainbow"`, `"cutthroat"` or
#'   `"marble"`. `NULL` takes the one that the data name, and otherwise marble
#'   trout. Of several species in the captures it takes the commonest trout,
#'   with a warning.
#' @param site Where the data have several sites, those to model. `NULL` makes
#'   one population of them all. All are fitted together either way.
#' @param closed `TRUE` if no fish can enter the stream from outside.
#' @param start The year of the census to start from; `NULL` for the last.
#' @param fecundity A [fit_fecundity()], or its data.
#' @param floods `NULL` for the bad years that were fitted, `FALSE` for none,
#'   `TRUE` for the floods of `preset` or else of [marble_trout()], or a part
#'   from [disturbance]. The fit already holds the smaller floods of the
#'   surveyed years, so borrowed floods, or `rain`, count those twice.
#' @param rain A [fit_rainfall()], or its data. It brings floods under your
#'   rain, with the highest mortality of `preset` or else of [marble_trout()].
#' @param preset An individual-based model from which to borrow maturity, eggs
#'   and, if need be, growth. `NULL` is the [stream_trout()] of the species.
#' @param borrow `"growth"`, to take it from the preset and not from the survey.
#'   `"survival"` and `"recruitment"` are superseded, and do nothing.
#' @param survival_from `"counts"` leaves the tags out. `"either"` uses them if
#'   there are recaptures, and `"tags"` stops if there are none.
#' @param lag_years,max_compensation,tune Superseded by the estimates of
#'   [fit_counts()]. They are accepted, and do nothing.
#' @param quiet `TRUE` for no message.
#' @param ... Passed to [fit_counts()]: `covariates`, `effects`, `capture`,
#'   `effort`, `chains` and `threads`.
#' @return An [ibm_model()]. Its element `fit$fits` holds the separate fits,
#'   with that of [fit_counts()] as `counts`. `model_sources()`: a data frame of
#'   `part`, `source` (`"data"`, `"preset"`, `"assumed"`, `"given"`, `"check"`,
#'   `"mismatch"`, `"warning"`, or `"changed"` since the fit) and `detail`.
#' @seealso `vignette("own-stream")`, [check_fit()], [manage()]
#' @examples
#' survey <- read_survey(
#'   system.file("extdata", "simulated_survey.csv", package = "troutpop")
#' )
#' model <- fit_population(survey, 1200, species = "marble", closed = TRUE)
#' extinction_risk(simulate(model, nsim = 1000, years = 50, seed = 1), c(1, 50))
#' @export
fit_population <- function(survey, area_m2 = NULL, exclude_years = NULL,
                           start = NULL, fecundity = NULL, floods = NULL,
                           rain = NULL, preset = NULL, borrow = NULL,
                           survival_from = "either", lag_years = 2,
                           max_compensation = 10, month = NULL, gap_days = 14,
                           sets = 500, seed = 1, tune = TRUE, quiet = FALSE,
                           species = NULL, site = NULL, closed = FALSE,
                           trend = FALSE, select = NULL, ...) {
  call <- current_env()
  check_supplied(missing(survey), "survey", call)
  check_area(area_m2, allow_null = TRUE)
  if (length(borrow) > 0) {
    borrow <- check_choices(borrow, c("growth", "survival", "recruitment"))
  }
  survival_from <- check_choice(survival_from, c("either", "tags", "counts"))
  check_count(lag_years, max = 2)
  check_number(max_compensation, 1, 1e6)
  check_flag(tune)
  check_flag(quiet)
  if (!is.null(preset)) {
    preset <- check_preset(preset)
  }
  floods <- keep_warnings(
    flood_piece(floods, rain, preset, call), list(rain)
  )
  data <- field_data(survey, species, month, gap_days, select, call)
  fit <- fit_counts(
    data$counts, data$species,
    seed = seed, closed = closed, exclude_years = exclude_years,
    tags = survey_tags(data$captures, survival_from, exclude_years, call), ...
  )
  body <- keep_warnings(population_body(list(
    counts = data$counts, census = data$census, area_m2 = area_m2,
    preset = preset %||% species_body(data$species), borrow = borrow,
    may_scale = is.null(preset), fecundity = fecundity, call = call,
    borrowed = body_source(preset, data$species)
  )))
  body$sources <- rbind(data$sources, body$sources)
  sites <- check_sites(site %||% fit$sites$site, fit, call)
  model <- build_site_model(
    started_in(fit, start, sites, call), sites, body, trend, NULL,
    list(area_m2 = area_m2), sets, call
  )
  model <- with_floods(model, floods, fit$seed)
  model <- add_warnings(model, lapply(list(floods, body), attr, "warnings"))
  model$fit$fits <- Filter(Negate(is.null), c(
    list(counts = fit, survival = fit$tags, disturbance = floods$fit), body$fits
  ))
  model$fit$month <- attr(data$counts, "month")
  model$fit$survey <- list(
    file = data$file, captures = sum(fit$fitted$count, na.rm = TRUE),
    years = fit$years
  )
  if (!quiet) {
    rlang::inform(paste(format(model_sources(model)), collapse = "\n"))
  }
  model
}

survey_tags <- function(captures, survival_from, exclude_years, call) {
  if (survival_from == "counts") {
    return(NULL)
  }
  fit <- if (!is.null(captures)) {
    check_excluded(exclude_years, captures$year, call)
    fit_or_null(suppressWarnings(older_tag_survival(captures, exclude_years)))
  }
  if (is.null(fit) && survival_from == "tags") {
    abort_too_little(
      c(
        "{.arg survey} has no recaptures of tagged fish to give survival.",
        i = 'Set {.code survival_from = "either"} to take it from the counts.'
      ),
      call
    )
  }
  fit
}

# The fit with the fitted fish of an earlier year as its start. A stage that was
# not counted then starts at its usual level.
started_in <- function(fit, start, sites, call) {
  fitted <- fit$fitted[fit$fitted$site %in% fit$sites$site[sites], ]
  counted <- fitted[!is.na(fitted$count), ]
  year <- check_census_year(start, counted, max, call = call)
  if (is.null(start) || year == fit$years[[2]]) {
    return(fit)
  }
  n <- nrow(fit$draws$shared)
  fit$draws$start <- fit$draws$level
  fit$draws$luck[] <- 0
  fit$draws$stayed[] <- fit$draws$shared$adult_survival
  for (i in which(fit$stages$site %in% sites)) {
    site <- fit$stages$site[[i]]
    then <- fitted$year == year & fitted$site == fit$sites$site[[site]] &
      fitted$stage == fit$stages$stage[[i]]
    if (any(then)) {
      rows <- (site - 1) * n + seq_len(n)
      fit$draws$start[rows, fit$stages$class[[i]]] <- fitted$abundance[then]
    }
  }
  fit$start_year <- year
  fit
}
