#' Simulate an individual-based model
#'
#' Runs independent replicates of the population. Long runs show a progress bar
#' and can be interrupted.
#'
#' Each replicate has its own random streams, made from the seed and its
#' number. One seed therefore gives the same result on any number of threads,
#' and the first 10 of 100 replicates equal a run of 10. Models run with one
#' seed meet the same rain.
#'
#' @param object A model from [marble_trout()] or [ibm_model()].
#' @param nsim Number of replicates.
#' @param seed A whole number, which leaves R's random state alone; or `NULL` to
#'   draw one from it, so that [set.seed()] works.
#' @param years Number of censuses, the founders' being the first.
#' @param threads Number of threads. `NULL` takes the option `troutpop.threads`,
#'   or else 2.
#' @param individuals `TRUE` to keep every fish of every census for
#'   [individual_fish()], or the years in which to do so.
#' @param until For a model with a [trait], a rule from [quasi_stable()] that
#'   ends each replicate early; `years` is then the cap.
#' @param max_fish The run stops if a population grows past this; at most 100
#'   million. A fish takes about 100 bytes on each thread.
#' @param max_memory_mb The run stops if the result would be larger than this. A
#'   replicate-year with six ages takes 120 bytes, and a kept fish about 100
#'   while it is gathered.
#' @param ... Not used. To change the model, see
#'   [update()][update.troutpop_ibm].
#' @return A data frame with a row per replicate and year, extinct years too.
#'
#'   * At the census: `abundance` (fish aged 1 and over), and for each age
#'     `abundance_1`, ... and mean `length_mm_1`, ... (`NA` without fish).
#'   * In the year after it: `rain_mm`, `flood_mortality`, `spawners` (females),
#'     `eggs`, `deaths` and `recruits`. The next census is `abundance - deaths +
#'     recruits`, counting `abundance_0` in both if there is an age-0 stage.
#'   * With a trait: `trait_mean`, `trait_sd`, `trait_min` and `trait_max` of
#'     the fish aged 1 and over. With `until`: `stable`, `TRUE` in the year the
#'     rule was met, after which the replicate has no rows.
#'
#'   The seed is kept as the attribute `seed`.
#' @seealso [extinction_risk()], [population_indices()], [by_age()],
#'   [autoplot()][autoplot.troutpop_runs]
#' @examples
#' runs <- simulate(marble_trout(), nsim = 100, seed = 1)
#' summary(runs)
#' plot(runs)
#' @export
simulate.troutpop_ibm <- function(object, nsim = 1, seed = NULL, years = 100,
                                  threads = NULL, individuals = FALSE,
                                  max_fish = 5e6, max_memory_mb = 2000,
                                  until = NULL, ...) {
  rlang::check_dots_empty()
  model <- check_ibm(object)
  nsim <- check_count(nsim)
  years <- check_count(years)
  max_fish <- check_count(max_fish, max = most_fish)
  check_number(max_memory_mb, 0, 50000, open = "min")
  rule <- check_until(until, model)
  row_bytes <- 48 + 12 * length(model_ages(model)) + 32 * has_trait(model)
  census_mb <- as.double(nsim) * years * row_bytes / 1e6
  check_size(
    ceiling(census_mb), max_memory_mb, "MB", "nsim * years",
    advice = "Run fewer replicates or years, or raise {.arg max_memory_mb}."
  )
  settings <- list(
    nsim = nsim, years = years, threads = resolve_threads(threads),
    record_year = recorded_years(individuals, years),
    max_records = (max_memory_mb - census_mb) * 1e6 / 100,
    seed = resolve_seed(seed)
  )
  settings <- c(settings, rule)
  bar <- cli::cli_progress_bar("Simulating", total = as.double(nsim) * years)
  result <- .Call(
    C_ibm_simulate, engine_input(model, max_fish), settings,
    function(done) cli::cli_progress_update(id = bar, set = done)
  )
  cli::cli_progress_done(id = bar)
  if (!is.null(result$failure)) {
    report_failure(result$failure, max_fish, max_memory_mb)
  }
  runs <- new_runs(result, settings, model)
  if (!is.null(until)) {
    runs <- end_at_stability(runs, result$census$stable_year)
  }
  runs
}

model_ages <- function(model) {
  model$first_age:model$max_age
}

recorded_years <- function(individuals, years, call = caller_env()) {
  if (is.logical(individuals)) {
    return(rep(as.integer(check_flag(individuals, call = call)), years))
  }
  chosen <- check_numbers(individuals, 1, years, whole = TRUE, call = call)
  as.integer(seq_len(years) %in% chosen)
}

engine_input <- function(model, max_fish) {
  input <- unclass(model)
  for (kind in names(part_laws())) {
    part <- model[[kind]]
    input[[kind]] <- c(list(law = part$law), part_limits(part, kind))
  }
  input$founders <- founder_groups(model)
  input$female_share <- if (model$females_only) 1 else model$female_share
  input$max_fish <- max_fish
  input
}

report_failure <- function(failure, max_fish, max_memory_mb,
                           call = caller_env()) {
  where <- "in year {failure$year} of replicate {failure$replicate}."
  message <- switch(failure$reason,
    fish = c(
      paste("The population passed {big_number(max_fish)} fish", where),
      i = "If nothing limits it, lower {.arg egg_survival} or use
           {.fn recruitment_power}. If it really is this large, raise
           {.arg max_fish}."
    ),
    records = c(
      "The fish kept by {.arg individuals} would pass
       {big_number(max_memory_mb)} MB.",
      i = "Give it fewer years, lower {.arg nsim} or raise
           {.arg max_memory_mb}."
    ),
    memory = c(
      paste("The computer ran out of memory", where),
      i = "Use fewer {.arg threads}, or a smaller population."
    ),
    overflow = c(
      paste("Lengths or eggs grew too large to count", where),
      i = "Check the units of the growth and reproduction parameters."
    )
  )
  abort_input(message, call = call, class = "troutpop_limit_error")
}

new_runs <- function(result, settings, model) {
  census <- result$census
  ages <- model_ages(model)
  columns <- c(
    list(
      replicate = rep(seq_len(settings$nsim), each = settings$years),
      year = rep(seq_len(settings$years), settings$nsim)
    ),
    Filter(
      is.atomic, census[setdiff(names(census), c("trait", "stable_year"))]
    ),
    census$trait,
    rlang::set_names(census$abundance_at, paste0("abundance_", ages)),
    rlang::set_names(census$length_at, paste0("length_mm_", ages))
  )
  # Threads take replicates in no fixed order.
  fish <- list2DF(lapply(result$fish, `[`, order(result$fish$replicate)))
  last_year <- replace(
    census$stable_year, census$stable_year == 0, settings$years
  )
  final_traits <- if (has_trait(model)) {
    final <- fish$year == last_year[fish$replicate] & fish$age > 0
    take_rows(fish[c("replicate", "year", "trait")], final)
  }
  fish <- if (any(settings$record_year > 0)) {
    columns_kept <- names(fish) != "trait" | has_trait(model)
    take_rows(fish[columns_kept], settings$record_year[fish$year] > 0)
  }
  new_result(
    list2DF(columns), c("troutpop_ibm_runs", "troutpop_runs"),
    seed = settings$seed, fish = fish, final_traits = final_traits
  )
}
