#' Remove or build barriers, move fish, and add debris flows
#'
#' Actions for [manage()] that only a [river_network()] can take.
#'
#' `remove_barrier()` and `build_barrier()` change the shares of fish that get
#' past a link, from a given year on. A fish pass is a removal with `pass_up`
#' below 1. Where two actions change one link in the same year, the later one
#' counts.
#'
#' `move_fish()` carries fish from one reach to another at the end of a year,
#' while the others swim. They stay where they are put until the next census.
#' They are a random choice of those that qualify, and the source loses them.
#' They count in `moved_out` and `moved_in` of [by_reach()], and any that die of
#' it in the `deaths` of the new reach.
#'
#' `debris_flow()` strikes each reach independently of the others and of the
#' weather, and kills fish of all ages, the year's young too. Fish from other
#' reaches may arrive before the next census. It adds to `flood_mortality`. To
#' strike a reach in a known year, use [flood_event()] with `reaches`.
#'
#' @param barrier Names of one or more links: their `barrier`, or the reach
#'   above them.
#' @param from_year The first year of the action.
#' @param pass_up,pass_down The shares of fish that get past from then on.
#'   A `pass_down` of `NULL` leaves that as it was.
#' @param from,to The reach that gives the fish, and the one that takes them.
#' @param fish The most fish moved in a year.
#' @param age Their age at the coming census, or an interval of ages. `NULL` for
#'   all aged 1 and over.
#' @param min_length_mm Shorter fish are not taken.
#' @param max_share At most this share of the fish that qualify is taken.
#' @param below Fish are moved only in a year that began with fewer than this in
#'   the reach that takes them.
#' @param release_survival The chance of surviving the move.
#' @param chance The chance of a debris flow in one reach in one year.
#' @param mortality The chance that it kills a fish.
#' @param reaches The reaches at risk; `NULL` for all.
#' @inheritParams harvest
#' @inherit harvest return
#' @examples
#' stream <- marble_trout()
#' river <- river_network(
#'   list(upper = stream, lower = stream),
#'   data.frame(from = "upper", to = "lower", pass_up = 0),
#'   length_m = 300
#' )
#' river <- manage(river, debris_flow(0.02), reaches = "upper")
#' compare_scenarios(list(
#'   today = river,
#'   removed = manage(river, remove_barrier("upper", from_year = 5)),
#'   carried = manage(river, move_fish("lower", "upper", 20, below = 10))
#' ), nsim = 200, seed = 1, years = 50)
#' @export
remove_barrier <- function(barrier, from_year = 1, pass_up = 1, pass_down = 1) {
  barrier <- check_barrier_change(barrier, from_year, pass_up, pass_down)
  new_action("remove_barrier")
}

#' @rdname remove_barrier
#' @export
build_barrier <- function(barrier, from_year = 1, pass_up = 0,
                          pass_down = NULL) {
  barrier <- check_barrier_change(barrier, from_year, pass_up, pass_down)
  new_action("build_barrier")
}

check_barrier_change <- function(barrier, from_year, pass_up, pass_down,
                                 call = caller_env()) {
  check_count(from_year, call = call)
  check_number(pass_up, 0, 1, call = call)
  check_number(pass_down, 0, 1, allow_null = TRUE, call = call)
  check_labels(barrier, "barrier", call)
}

#' @rdname remove_barrier
#' @export
move_fish <- function(from, to, fish, age = NULL, min_length_mm = 0,
                      max_share = 1, below = Inf, release_survival = 1,
                      at_years = NULL, from_year = 1) {
  from <- check_labels(from, "from", most = 1)
  to <- check_labels(to, "to", most = 1)
  if (from == to) {
    abort_input("{.arg from} and {.arg to} are both {.val {from}}.")
  }
  check_number(fish, 0, whole = TRUE, allow_inf = TRUE)
  check_numbers(
    age, 0, oldest_age,
    whole = TRUE, allow_null = TRUE, max_length = 2
  )
  check_number(min_length_mm, 0)
  check_number(max_share, 0, 1)
  check_number(below, 0, allow_inf = TRUE)
  check_number(release_survival, 0, 1)
  at_years <- check_action_years(at_years, from_year)
  new_action("move_fish")
}

#' @rdname remove_barrier
#' @export
debris_flow <- function(chance, mortality = 1, reaches = NULL, at_years = NULL,
                        from_year = 1) {
  check_number(chance, 0, 1)
  check_number(mortality, 0, 1)
  reaches <- if (!is.null(reaches)) check_labels(reaches, "reaches")
  at_years <- check_action_years(at_years, from_year)
  new_action("debris_flow")
}

river_action_types <- c(
  "remove_barrier", "build_barrier", "move_fish", "debris_flow"
)

is_river_action <- function(action) {
  inherits(action, "troutpop_action") && is.list(action) &&
    isTRUE(action[["action"]] %in% river_action_types)
}

# The river keeps the actions that concern several reaches, and each reach's
# model keeps its own.
manage_river <- function(river, actions, reaches, call) {
  chosen <- check_reach_names(reaches, names(river$reaches), "reaches", call)
  labels <- rlang::names2(actions)
  removed <- vapply(actions, is.null, NA) & nzchar(labels)
  own <- vapply(actions, is_river_action, NA) |
    (removed & labels %in% names(river$management))
  river <- add_actions(
    river, lapply(actions[own], confine_action, chosen, call), call,
    river_action_types
  )
  if (is.null(chosen) && length(river$reaches) > 1) {
    note_per_reach(actions[!own])
  }
  chosen <- chosen %||% names(river$reaches)
  for (label in labels[removed & !own]) {
    has <- Filter(
      function(reach) label %in% names(reach$management), river$reaches[chosen]
    )
    if (length(has) == 0) {
      abort_input("{.arg model} has no action {.val {label}} to remove.", call)
    }
    river$reaches[names(has)] <- map_reaches(
      has, add_actions, actions[label], NULL,
      call = call
    )
  }
  added <- actions[!removed & !own]
  lapply(added, check_action, "...", call)
  river$reaches[chosen] <- map_reaches(
    river$reaches[chosen], add_actions, added, NULL,
    call = call
  )
  check_river(river, call = call)
}

confine_action <- function(action, reaches, call) {
  if (is.null(reaches) || is.null(action)) {
    return(action)
  }
  if (action$action != "debris_flow" || !is.null(action$reaches)) {
    abort_input(
      "This {.fn {action$action}} names its own place, so add it without
       {.arg reaches}.", call
    )
  }
  action$reaches <- reaches
  action
}

note_per_reach <- function(actions) {
  counts_fish <- function(action) {
    inherits(action, "troutpop_action") && is.list(action) &&
      (identical(action$action, "stocking") || isTRUE(action$quota < Inf))
  }
  if (any(vapply(actions, counts_fish, NA))) {
    cli::cli_inform(
      "The numbers of fish apply to each reach, not to the river as a whole.
       Choose reaches with {.arg reaches}."
    )
  }
}

check_river_actions <- function(river, call) {
  if (is.null(river$management)) {
    return(river)
  }
  river$management <- check_actions(river$management, call, river_action_types)
  reaches <- names(river$reaches)
  for (action in river$management) {
    for (name in intersect(c("from", "to", "reaches"), names(action))) {
      check_reach_names(action[[name]], reaches, name, call)
    }
    link_rows(river$links, action[["barrier"]], "barrier", call)
    check_numbers(
      action[["age"]], river$reaches[[1]]$first_age, river$reaches[[1]]$max_age,
      allow_null = TRUE, arg = "age", call = call
    )
  }
  river
}

river_actions <- function(river, types) {
  unname(Filter(function(action) action$action %in% types, river$management))
}

# A change for each link of each action, in the order in which they happen.
barrier_changes <- function(river) {
  actions <- river_actions(river, c("remove_barrier", "build_barrier"))
  actions <- actions[order(vapply(actions, `[[`, 1, "from_year"))]
  pass_down <- river$links$pass_down
  changes <- list()
  for (action in actions) {
    rows <- link_rows(river$links, action$barrier, "barrier", NULL)
    pass_down[rows] <- action[["pass_down"]] %||% pass_down[rows]
    changes <- c(changes, lapply(rows, function(i) {
      list(
        year = action$from_year, link = i,
        reach = match(river$links$from[[i]], names(river$reaches)),
        pass_up = action$pass_up, pass_down = pass_down[[i]]
      )
    }))
  }
  changes
}

# Every action of a stream or a river, by name.
model_actions <- function(model) {
  within <- if (is_river(model)) lapply(model$reaches, `[[`, "management")
  actions <- c(model$management, unlist(unname(within), recursive = FALSE))
  actions[!duplicated(Map(list, names(actions), actions))]
}
