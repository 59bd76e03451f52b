#' Join reaches into a river
#'
#' A river is a set of reaches, each an individual-based model, between which
#' fish move. Culverts, weirs and falls are links that only some fish can pass.
#' [simulate()][simulate.troutpop_ibm], [manage()], [compare_scenarios()], the
#' searches and [write_report()] take a river as they take one stream.
#'
#' # Building a river
#' * From **models**, give a named list and `links`.
#' * From a **table or spreadsheet** with a row per reach, as described in
#'   [read_river()], give that and a `species`. Each reach is a
#'   [stream_trout()] of its area and density.
#' * From a [fit_counts()] of **many sites**, give the fit and `links` between
#'   its sites. Each becomes a [site_model()] at its fitted density, closed to
#'   fish from outside the river unless `closed = FALSE`. Give the `length_m` of
#'   the reach that each site stands for, or its `area_m2` if the counts have no
#'   lengths; otherwise a reach is only the water that was fished.
#'
#' A reach's model says how it does *without* neighbours. Movement comes on top,
#' so a reach that loses more fish than it gains holds fewer than its density.
#'
#' # Movement
#' Fish move once a year, after the young have joined and before any
#' [capacity_limit()]. Reaches that flow into the same reach all join it at its
#' upper end, and a fish chooses among the branches there in proportion to their
#' widths (area over length). No fish leaves the river. See [movement_matrix()]
#' for the chances that follow.
#'
#' **With a `move_share`**, that share of each reach's fish tries to leave it
#' every year. A fish that fails at a barrier stays where it is. One that
#' passes goes on for a random distance, and so may cross a short reach. A large
#' reach then sends out more fish than a small one, which can swamp the small
#' one.
#'
#' **Without one**, movement follows from distance. A third of the fish are
#' mobile. Each swims a random distance from a random place in its reach, and
#' turns back where it cannot go on. Long reaches then lose a smaller share than
#' short ones, and equally dense reaches exchange equal numbers.
#'
#' Distances are exponential. The defaults are **borrowed**, from the studies of
#' many river fishes that Radinger and Wolter (2014, Fish and Fisheries)
#' gathered, for a trout in a second-order stream over a year. Single studies
#' differ from them by a factor of three either way, so try other values. Tagged
#' brook trout in Stanley Brook, Maine, moved a mean of 84 m in a year, where
#' the defaults give 60 m.
#'
#' A fish keeps its age, length, sex, trait and own growth curve. In a reach
#' with another law of growth it starts afresh from its length, as a stocked
#' fish does. One female can found a population, since males never limit
#' spawning; `extinct_below` in a reach's model asks for more colonists.
#'
#' # Weather
#' In each year a reach has either the river's weather or its own: the rain, the
#' good and bad years of its parts, and the year drawn from a record. The chance
#' is set so that `shared_weather` is the correlation between like reaches.
#' Fully shared weather, the default, gives the river its highest risk and
#' recolonisation its least value. For disasters that strike one reach, see
#' [debris_flow()]. Reaches from a fit always keep the variation that the fit
#' found to be each site's own.
#'
#' # Changing a river
#' [update()] takes the arguments from `move_share` on. A parameter of the
#' reaches, such as `survival`, is changed in every reach that has it, and
#' `upper.survival` in the reach `upper` alone. Likewise there are
#' `upper.length_m`, `culvert.pass_up`, `culvert.pass_down` and `culvert.cost`.
#' The searches take the same names.
#'
#' @param reaches A named list of individual-based models, at most 2,000. They
#'   must have the same ages, and all or none a [trait]. Or a table of reaches,
#'   its file, or a fit; see Building a river.
#' @param links A data frame with a row for each reach but the lowest: `from`,
#'   the reach upstream, and `to`, the reach that it flows into. `pass_up` and
#'   `pass_down` are the shares of the fish that try which get past, 1 if not
#'   given. Optional columns are `barrier`, a name (otherwise that of `from`),
#'   which needs a `pass_up`, and the `cost` of removal, for [rank_barriers()].
#' @param move_share The share of fish that try to leave their reach in a year:
#'   one number, or one for each age from 1, the last standing for older fish.
#'   `NULL` lets distance decide; see Movement.
#' @param length_m The reaches' lengths in metres: one number, or one for each
#'   reach, by name or in order. `NULL` takes every reach to be 3 m wide.
#' @param ... With a table, the `species` and any other arguments of
#'   [stream_trout()]. With a fit, arguments of [site_model()].
#' @param move_distance_m The mean distance that a mobile fish of 200 mm swims
#'   in a year.
#' @param move_length_power Distance rises with this power of a fish's length,
#'   in classes of 10 mm.
#' @param mobile_share Without a `move_share`, the share of fish that are mobile
#'   in a year. The others stay in their reach.
#' @param move_min_age,move_min_length_mm Younger or shorter fish do not move.
#'   Fish aged 0, if allowed, take the `move_share` of age 1.
#' @param move_crowding The chance of coming to an end of the reach, and trying
#'   to leave, is multiplied by 1 plus this times the reach's fish aged 1 and
#'   over per square metre. It cannot pass 1.
#' @param downstream_share The share of moving fish that set out downstream,
#'   where there is a choice.
#' @param shared_weather From 0, for weather that is independent among reaches,
#'   to 1 for the same in all.
#' @param empty Names of reaches that start without fish.
#' @param focus Names of the reaches whose fish count in the totals, and so in
#'   risks, comparisons and searches. `NULL` counts all.
#' @return A river: a plain list of these arguments. Its runs hold totals, in
#'   which rain and flood mortality are means over reaches. They gain
#'   `reaches_occupied`, `moved_in` and `moved_out`; see [by_reach()].
#' @seealso [remove_barrier()], [reach_risk()], [connectivity_index()],
#'   `vignette("culvert")`
#' @examples
#' stream <- marble_trout()
#' river <- river_network(
#'   list(upper = update(stream, area_m2 = 300), lower = stream),
#'   data.frame(from = "upper", to = "lower", pass_up = 0, barrier = "culvert"),
#'   length_m = c(100, 300)
#' )
#' river
#' compare_scenarios(
#'   list(`culvert in` = river, out = manage(river, remove_barrier("culvert"))),
#'   nsim = 200, seed = 1
#' )
#' @export
river_network <- function(reaches, links = NULL, move_share = NULL,
                          length_m = NULL, ..., move_distance_m = 430,
                          move_length_power = 1.44, mobile_share = 0.33,
                          move_min_age = 1, move_min_length_mm = 0,
                          move_crowding = 0, downstream_share = 0.5,
                          shared_weather = 1, empty = NULL, focus = NULL) {
  call <- current_env()
  check_supplied(missing(reaches), "reaches", call)
  river <- c(
    list(reaches = reaches, links = links, length_m = length_m),
    mget(river_settings, call)
  )
  river <- with_reach_models(reaches, river, rlang::list2(...), call)
  guessed <- is.null(river$length_m)
  if (guessed) {
    area <- vapply(check_reaches(river$reaches, call), `[[`, 1, "area_m2")
    river$length_m <- area / 3
  }
  river <- check_river(new_object(river, "troutpop_network"), call = call)
  if (guessed) {
    cli::cli_inform(
      "Without {.arg length_m}, every reach is taken to be 3 m wide."
    )
  }
  add_warnings(river, warnings_of({
    warn_separate_rivers(river)
    warn_wide_reaches(river)
  }))
}

river_settings <- c(
  "move_share", "move_distance_m", "move_length_power", "mobile_share",
  "move_min_age", "move_min_length_mm", "move_crowding", "downstream_share",
  "shared_weather", "empty", "focus"
)

# MAX_REACHES of src/river_model.h.
most_reaches <- 2000

is_river <- function(x) inherits(x, "troutpop_network")

# For the functions that take one stream or a river.
check_model <- function(model, arg = caller_arg(model), call = caller_env()) {
  check_supplied(missing(model), arg, call)
  (if (is_river(model)) check_river else check_ibm)(model, arg, call)
}

# The single streams that make up a model.
model_reaches <- function(model) {
  if (is_river(model)) model$reaches else list(model)
}

check_river <- function(river, arg = caller_arg(river), call = caller_env()) {
  check_object(
    river, "troutpop_network", "a river from river_network()", arg, call
  )
  known <- c("reaches", "links", "length_m", river_settings, "management")
  check_names(names(river), known, "river", call)
  river$reaches <- check_reaches(river[["reaches"]], call)
  reaches <- names(river$reaches)
  river$links <- check_links(river[["links"]], reaches, call)
  river$length_m <- check_reach_lengths(river[["length_m"]], reaches, call)
  check_movement(river, call)
  for (name in c("empty", "focus")) {
    river[name] <- list(check_reach_names(river[[name]], reaches, name, call))
  }
  check_river_actions(river, call)
}

check_reaches <- function(reaches, call) {
  if (!rlang::is_bare_list(reaches) || length(reaches) == 0 ||
    !rlang::is_named(reaches)) {
    abort_input(
      "{.arg reaches} must be a list of models, each with a name, as in
       {.code list(upper = model, lower = model)}.", call
    )
  }
  check_size(length(reaches), most_reaches, "reaches", "reaches", call)
  check_distinct_reaches(names(reaches), call)
  reaches <- map_reaches(reaches, check_ibm, "reaches", NULL, call = call)
  check_reaches_match(reaches, call)
  reaches
}

check_distinct_reaches <- function(names, call) {
  twice <- names[duplicated(names)]
  if (length(twice) > 0) {
    abort_input(
      "Two {.arg reaches} are named {.val {twice[[1]]}}. Give each its own
       name.", call
    )
  }
}

# Applies `f` once to each distinct model, since large rivers repeat a few. An
# error is given the name of its reach.
map_reaches <- function(reaches, f, ..., call = caller_env()) {
  keys <- vapply(reaches, rlang::hash, "")
  distinct <- which(!duplicated(keys))
  run <- saying_once(f)
  results <- lapply(distinct, function(i) {
    rlang::try_fetch(run(reaches[[i]], ...), troutpop_error = function(error) {
      abort_input(
        "There is a problem with the reach {.val {names(reaches)[[i]]}}.", call,
        class = intersect(class(error), "troutpop_limit_error"), parent = error
      )
    })
  })
  rlang::set_names(results[match(keys, keys[distinct])], names(reaches))
}

# `f`, without the messages and warnings that an earlier call of it gave.
saying_once <- function(f) {
  said <- character()
  hush <- function(condition) {
    text <- conditionMessage(condition)
    if (text %in% said) {
      rlang::cnd_muffle(condition)
    }
    said <<- c(said, text)
  }
  function(...) withCallingHandlers(f(...), message = hush, warning = hush)
}

# A fish must mean the same thing in every reach that it may enter.
check_reaches_match <- function(reaches, call) {
  features <- list(
    max_age = function(x) x$max_age, first_age = function(x) x$first_age,
    females_only = function(x) x$females_only,
    trait = function(x) x$trait$law,
    max_trait = function(x) x$trait$max_trait %||% NA
  )
  for (feature in names(features)) {
    values <- vapply(reaches, function(x) toString(features[[feature]](x)), "")
    odd <- match(TRUE, values != values[[1]])
    if (!is.na(odd)) {
      abort_input(
        c(
          "The reaches {.val {names(reaches)[c(1, odd)]}} differ in
           {.arg {feature}}: {values[c(1, odd)]}.",
          i = "Fish move between reaches, so all need the same ages and trait.
               Change one with {.fn update}."
        ),
        call
      )
    }
  }
}

check_reach_lengths <- function(length_m, reaches, call, arg = "length_m") {
  labels <- names(length_m)
  length_m <- check_numbers(
    length_m, 0, 1e10,
    open = "min", arg = arg, call = call
  )
  if (!is.null(labels)) {
    check_reach_names(labels, reaches, arg, call)
    absent <- setdiff(reaches, labels)
    if (length(absent) > 0 || anyDuplicated(labels) > 0) {
      abort_input(
        "{.arg {arg}} must give the reach
         {.val {c(absent, labels[duplicated(labels)])[[1]]}} one value.", call
      )
    }
    length_m <- length_m[match(reaches, labels)]
  } else if (!length(length_m) %in% c(1, length(reaches))) {
    abort_input(
      "{.arg {arg}} has {length(length_m)} values for {length(reaches)}
       reach{?es}.", call
    )
  }
  rlang::set_names(rep_len(length_m, length(reaches)), reaches)
}

check_movement <- function(river, call) {
  number <- function(name, ...) {
    check_number(river[[name]], 0, ..., arg = name, call = call)
  }
  check_numbers(
    river[["move_share"]], 0, 1,
    allow_null = TRUE, max_length = river$reaches[[1]]$max_age,
    arg = "move_share", call = call
  )
  if (any(names(river$move_share) %in% names(river$reaches))) {
    abort_input("{.arg move_share} is given by age, not by reach.", call)
  }
  number("move_distance_m", 1e6, open = "min")
  number("move_length_power", 5)
  number("move_min_age", oldest_age, whole = TRUE)
  number("move_min_length_mm")
  number("move_crowding", 1e6)
  for (name in c("mobile_share", "downstream_share", "shared_weather")) {
    number(name, 1)
  }
}

# Names that must be among `known`, as text; `kind` is what they name.
check_reach_names <- function(given, known, arg, call, kind = "reach") {
  if (is.null(given)) {
    return(NULL)
  }
  given <- check_labels(given, arg, call)
  unknown <- setdiff(given, known)
  if (length(unknown) > 0) {
    abort_input(
      c(
        "{.arg {arg}} names {.val {unknown[[1]]}}, but there is no such
         {kind}.",
        i = if (length(known) > 0) {
          suggest_name(unknown[[1]], known) %||% "It has {.val {known}}."
        }
      ),
      call
    )
  }
  unique(given)
}

check_labels <- function(labels, arg, call = caller_env(), most = Inf) {
  check_supplied(missing(labels), arg, call)
  usable <- is.character(labels) || is.factor(labels) || is.numeric(labels)
  if (!usable || length(labels) == 0 || length(labels) > most ||
    anyNA(labels) || !all(validEnc(as.character(labels)))) {
    abort_input(
      "{.arg {arg}} must be {if (most == 1) 'one name' else 'names'},
       not {describe_value(labels)}.", call
    )
  }
  as.character(labels)
}
