#' Borrow a response to heat and drought from published studies
#'
#' Makes a model respond to summer temperature and low flow when you have no
#' counts to fit those effects from. The response is borrowed from other streams
#' and from laboratories, and [model_sources()] says so. It shows the direction
#' and rough size of a change; it is not a forecast for your stream.
#'
#' The figures are in [climate_limits]. The curves between them are our
#' assumption:
#'
#' * **Heat.** Up to the species' `harm_c`, temperature does nothing: warming
#'   never helps, though it may in a very cold stream. From there recruitment
#'   falls in a straight line to none at `limit_c`. Survival falls as the square
#'   of the distance above `harm_c`, and is halved at `limit_c`.
#' * **Low flow.** Recruitment and survival follow powers of the summer's low
#'   flow, about 0.34 and 0.28, which match the losses in one severe drought.
#'   Flows above twice the usual one add nothing.
#'
#' Each curve is scaled to average 1 over today's years, so today's model keeps
#' about its density. If the model has [uncertain parameters][set_uncertainty],
#' the strength of each response becomes uncertain too, from half to double (our
#' assumption, as a 95% range).
#'
#' Without a `climate`, 30 years are made up about `summer_c`. We assume a
#' standard deviation of 0.7 degrees for temperature and of 0.4 for the log of
#' low flow, and a correlation of -0.5 between them.
#'
#' @param model An individual-based model, as from [stream_trout()], or a
#'   [river_network()].
#' @param summer_c Today's mean water temperature from June to August, in
#'   degrees Celsius. The answer depends on it, so give even a guess. If neither
#'   it nor `climate` is given, the stream is taken to be at `harm_c`, with a
#'   message.
#' @param climate Today's years, as from [yearly_climate()]: a data frame with
#'   `summer_c`, a low flow (`low_flow_m3s` or `low_flow`), or both. Years with
#'   a gap are left out, with a message. Without temperatures, they are made up
#'   if you give `summer_c`.
#' @param species `"brown"`, `"brook"`, `"rainbow"`, `"cutthroat"` or
#'   `"marble"`; by default the model's own.
#' @param ... Further effects from [driver_effect()], such as your own curve for
#'   growth or capacity. One named `heat_recruitment`, `heat_survival`,
#'   `flow_recruitment` or `flow_survival` replaces the borrowed one, and `NULL`
#'   removes it.
#' @param reaches For a river, the reaches that have this climate; `NULL` for
#'   all. Call again for colder or warmer ones.
#' @return The model, with [drivers][set_drivers] for [climate_trend()] to
#'   change. Without a `climate` they are `summer_c` and `low_flow`, which is 1
#'   in a usual year.
#' @seealso [troutpop_climate]; [plot_climate()] to see the curves.
#' @examples
#' today <- borrow_climate(stream_trout("brook", 1000, 20), summer_c = 16)
#' plot_climate(today)
#' warmer <- manage(today, climate_trend(summer_c = 2, years = 20))
#' compare_scenarios(
#'   list(today = today, warmer = warmer),
#'   nsim = 100, seed = 1, years = 40
#' )
#' @export
borrow_climate <- function(model, summer_c = NULL, climate = NULL,
                           species = NULL, ..., reaches = NULL) {
  call <- current_env()
  check_supplied(missing(model), "model", call)
  model <- check_model(model)
  own <- rlang::list2(...)
  if (!takes_reaches(model, reaches)) {
    return(borrow_for_stream(model, summer_c, climate, species, own, call))
  }
  # Reaches would repeat each other's messages.
  said <- character()
  once <- function(message) {
    if (conditionMessage(message) %in% said) {
      rlang::cnd_muffle(message)
    }
    said <<- c(said, conditionMessage(message))
  }
  withCallingHandlers(message = once, in_reaches(model, reaches, function(x) {
    borrow_for_stream(x, summer_c, climate, species, own, call)
  }, call))
}

borrow_for_stream <- function(model, summer_c, climate, species, own, call) {
  species <- species %||% attr(model, "species") %||% model$fit[["species"]]
  limits <- species_limits(species, call)
  check_nothing_replaced(model, call)
  summer_c <- check_number(summer_c, 0, 30, allow_null = TRUE, call = call)
  guessed <- is.null(summer_c) && is.null(climate)
  if (guessed) {
    summer_c <- limits$value[["harm_c"]]
    cli::cli_inform(c(
      "Assuming summer water of {summer_c} \u00b0C, where heat starts to harm
       {limits$species} trout.",
      i = "A colder stream would lose less to warming, and a warmer one more.
           Give yours as {.arg summer_c}."
    ))
  }
  record <- keep_warnings(
    todays_climate(climate, summer_c, own, call), list(climate)
  )
  effects <- c(
    heat_effects(record[["summer_c"]], limits, own, call),
    flow_effects(record, limits, call)
  )
  made_up <- c(
    if (!is.null(summer_c)) "summer_c", if (is.null(climate)) "low_flow"
  )
  effects <- lapply(effects, function(effect) {
    if (effect$variable %in% made_up) {
      effect$detail <- paste0(
        effect$detail, "; today's years are simulated",
        if (effect$variable == "summer_c") {
          paste0(" around ", if (guessed) "an assumed ", summer_c, " \u00b0C")
        }
      )
    }
    effect
  })
  effects <- effects[setdiff(names(effects), names(own))]
  own <- Filter(Negate(is.null), own)
  model <- set_drivers(model, NULL)
  model <- rlang::exec(set_drivers, model, record, !!!effects, !!!own)
  doubt_strengths(model, names(effects), call)
}

#' Limits of trout in heat and drought
#'
#' The figures that [borrow_climate()] draws its curves through. They rest on
#' the abstracts of four papers, whose full texts were not read. None measured
#' how a wild population responds to the mean of a summer, so **using them that
#' way is our assumption**, as is lending one species' figure to another.
#'
#' * `harm_c`: where heat starts to harm. Young brook trout kept at constant
#'   temperatures began to die faster between 15.4 and 17.9 degrees Celsius, and
#'   we take the lower figure. For cutthroat and rainbow trout, 15 is our
#'   assumption. Both grew best near 13, and the paper advises daily maxima of
#'   13 to 15 for westslope cutthroat trout.
#' * `limit_c`: for brook and brown trout, the highest 63-day mean at which they
#'   were found in Michigan and Wisconsin. For rainbow and westslope cutthroat
#'   trout, the temperature that kills half of the fish in long exposure. Other
#'   cutthroat trout may bear more.
#' * `drought_flow`, `drought_fry`, `drought_adults`: the shares of the usual
#'   flow, fry and adults that were left by a drought in seven brook trout
#'   streams of West Virginia. We take these falls in numbers as falls in one
#'   year's recruitment and survival.
#'
#' @format A data frame of `species`, `quantity`, `value`, the species that it
#'   was `measured_in`, and its `source`.
#' @examples
#' subset(climate_limits, species == "brown")
"climate_limits"

species_limits <- function(species, call) {
  table <- troutpop::climate_limits
  if (is.null(species)) {
    abort_input(
      "Give the {.arg species} whose limits to borrow: one of
       {.val {unique(table$species)}}.",
      call = call
    )
  }
  species <- check_choice(species, unique(table$species), call = call)
  table <- table[table$species == species, ]
  cited <- paste0(table$measured_in, " trout; ", table$source)
  list(
    species = species, value = rlang::set_names(table$value, table$quantity),
    cited = rlang::set_names(cited, table$quantity)
  )
}

check_nothing_replaced <- function(model, call) {
  own <- Filter(Negate(is_borrowed), model$drivers$effects)
  if (length(own) > 0) {
    abort_input(
      c(
        "{.arg model} has effects of its own, which would be lost:
         {.val {names(own)}}.",
        i = "Remove them first with {.code set_drivers(model, NULL)}."
      ),
      call = call
    )
  }
}

is_borrowed <- function(effect) identical(effect[["source"]], "borrowed")

# A power of flow is followed up and down by this factor from the usual flow.
# Pools outlast the flow at a gauge, so no flow is not quite no fish.
widest_flow_ratio <- 256

# Standard normal values in a scrambled but fixed order, so that no seed is
# used.
scrambled_normal <- function(n, step) {
  place <- rank((seq_len(n) * step) %% 1, ties.method = "first")
  stats::qnorm((place - 0.5) / n)
}

todays_climate <- function(climate, summer_c, own, call) {
  if (is.null(climate)) {
    heat <- scrambled_normal(30, sqrt(2))
    wet <- -0.5 * heat + sqrt(0.75) * scrambled_normal(30, sqrt(3))
    return(data.frame(
      summer_c = summer_c + 0.7 * heat, low_flow = exp(0.4 * wet)
    ))
  }
  climate <- check_table(climate, call = call)
  used <- intersect(c("summer_c", "low_flow_m3s", "low_flow"), names(climate))
  if (length(used) == 0) {
    check_table(climate, "summer_c", call = call)
  }
  if (!is.null(summer_c) && "summer_c" %in% used) {
    abort_input(
      "{.arg climate} has temperatures, so leave out {.arg summer_c}.", call
    )
  }
  if (length(unique(climate[["site"]])) > 1) {
    abort_input("{.arg climate} holds several sites; keep one.", call = call)
  }
  for (name in used) {
    most <- if (name == "summer_c") 30 else 5e5
    check_column(climate, name, 0, most, allow_na = TRUE, call = call)
  }
  others <- lapply(own, function(x) if (is.list(x)) x[["variable"]])
  whole <- stats::complete.cases(
    climate[intersect(names(climate), c(used, unlist(others)))]
  )
  if (!any(whole)) {
    abort_input("No year of {.arg climate} has all of {.field {used}}.", call)
  }
  if (!all(whole)) {
    cli::cli_inform("Left out {sum(!whole)} year{?s} with a gap.")
  }
  climate <- climate[whole, , drop = FALSE]
  if (!is.null(summer_c)) {
    n <- nrow(climate)
    wet <- stats::qnorm((rank(climate[[used[[1]]]]) - 0.5) / n)
    climate$summer_c <- summer_c +
      0.7 * (-0.5 * wet + sqrt(0.75) * scrambled_normal(n, sqrt(2)))
  }
  climate
}

heat_effects <- function(recorded, limits, own, call) {
  if (is.null(recorded)) {
    return(NULL)
  }
  harm <- limits$value[["harm_c"]]
  limit <- limits$value[["limit_c"]]
  names <- c("heat_recruitment", "heat_survival")
  if (mean(recorded) > limit - 1 && !all(names %in% names(own))) {
    abort_input(
      c(
        "Summers of {signif(mean(recorded), 3)} \u00b0C are at or near the
         published limit of {limit} \u00b0C for {limits$species} trout, so that
         limit does not describe trout that live there.",
        i = "Check that it is the summer's mean, and of the water. Or give your
             own curves to {.fn set_drivers}."
      ),
      call = call
    )
  }
  above <- sort(c(0:20 / 20 * sqrt(2), 1))
  value <- c(-5, harm + above * (limit - harm))
  detail <- paste0(
    "harm begins at ", harm, " \u00b0C (", limits$cited[["harm_c"]],
    "), and the limit is ", limit, " \u00b0C (", limits$cited[["limit_c"]], ")"
  )
  rlang::set_names(Map(
    borrowed_effect, "summer_c", c("recruitment", "survival"), list(value),
    list(c(1, 1 - above), c(1, 1 - above^2 / 2)), list(recorded), detail
  ), names)
}

flow_effects <- function(record, limits, call) {
  variable <- intersect(c("low_flow_m3s", "low_flow"), names(record))[1]
  if (is.na(variable)) {
    return(NULL)
  }
  recorded <- record[[variable]]
  usual <- stats::median(recorded)
  if (usual == 0) {
    abort_input(
      "{.field {variable}} is 0 in most years, so a drought cannot be measured
       against it. Leave that column out of {.arg climate}.",
      call = call
    )
  }
  share <- c(0, 2^seq(-log2(widest_flow_ratio), 1, by = 0.125))
  left <- limits$value[c("drought_fry", "drought_adults")]
  powers <- log(left) / log(limits$value[["drought_flow"]])
  detail <- paste0(
    100 * left, "% of the ", c("fry", "adults"), " were left at ",
    100 * limits$value[["drought_flow"]],
    "% of the usual flow (", limits$cited[["drought_flow"]], ")"
  )
  factors <- lapply(powers, function(power) pmax(share, share[[2]])^power)
  rlang::set_names(Map(
    borrowed_effect, variable, c("recruitment", "survival"),
    list(usual * share), factors, list(recorded), detail
  ), c("flow_recruitment", "flow_survival"))
}

borrowed_effect <- function(variable, rate, value, factor, recorded, detail) {
  factor <- pmax(round(factor, 12), 0)
  today <- mean(stats::approx(value, factor, recorded, rule = 2)$y)
  effect <- driver_effect(
    variable, rate,
    response = data.frame(value = value, factor = factor / max(today, 0.01))
  )
  effect$source <- "borrowed"
  effect$detail <- paste0(detail, "; the curve's shape is assumed")
  effect
}

# Heat's two effects share one doubt, and low flow's another.
doubt_strengths <- function(model, names, call) {
  sets <- model$uncertainty$sets
  if (is.null(sets)) {
    return(model)
  }
  for (name in names) {
    step <- if (startsWith(name, "heat")) sqrt(2) else sqrt(3)
    column <- paste0(name, ".coefficient")
    model$uncertainty$sets[[column]] <-
      2^(scrambled_normal(nrow(sets), step) / stats::qnorm(0.975))
    model$uncertainty$centre[[column]] <- 1
  }
  check_ibm(model, call = call)
}

# The rows of model_sources() for a model's drivers.
climate_sources <- function(model) {
  effects <- model$drivers$effects
  field <- function(name, otherwise) {
    vapply(effects, function(x) paste(x[[name]] %||% otherwise)[[1]], "")
  }
  source <- field("source", "given")
  detail <- field("detail", "an effect given to set_drivers()")
  detail[source == "data"] <- "fitted to the counts; see climate_effects()"
  data.frame(
    part = sprintf("%s on %s", field("variable"), field("rate")),
    source = source, detail = detail,
    row.names = NULL
  )
}
