# The links of a river: their checks, and the tree that they make.

link_columns <- c("from", "to", "pass_up", "pass_down", "barrier", "cost")

# Returns a data frame with all of `link_columns`.
check_links <- function(links, reaches, call) {
  if (is.null(links) && length(reaches) == 1) {
    links <- data.frame(from = character(), to = character())
  }
  links <- check_table(links, c("from", "to"), TRUE, "links", call)
  check_link_columns(names(links), call)
  if (is.null(links[["pass_up"]]) && is.atomic(links[["barrier"]])) {
    check_barriers_rated(links[["barrier"]], call)
  }
  n <- nrow(links)
  ends <- lapply(c(from = "from", to = "to"), function(end) {
    labels <- as.character(check_id_column(links, end, "links", call, ""))
    if (n > 0) check_reach_names(labels, reaches, paste0("links$", end), call)
    labels
  })
  number <- function(name, default, ...) {
    if (n == 0 || is.null(links[[name]])) {
      return(rep(default, n))
    }
    check_column(links, name, 0, ..., arg = "links", call = call)
  }
  checked <- data.frame(
    ends,
    pass_up = number("pass_up", 1, 1), pass_down = number("pass_down", 1, 1),
    barrier = barrier_names(links[["barrier"]], ends$from, call),
    cost = number("cost", NA_real_, allow_na = TRUE)
  )
  check_tree(checked, reaches, call)
  # After the tree, since a reach with two links repeats its name too.
  check_distinct_barriers(checked, call)
  checked
}

# A misnamed passability would leave a barrier open without a word.
check_link_columns <- function(columns, call) {
  stray <- setdiff(columns, link_columns)
  stray <- stray[grepl("pass|perm|^(up|down)", stray, ignore.case = TRUE)]
  if (length(stray) > 0 && !all(c("pass_up", "pass_down") %in% columns)) {
    abort_input(
      "{.arg links} has the column {.val {stray[[1]]}}. Passabilities must be
       named {.val pass_up} and {.val pass_down}.", call
    )
  }
}

# `barriers` are the names on links that say nothing of passing upstream.
check_barriers_rated <- function(barriers, call) {
  named <- setdiff(as.character(barriers), c(NA, ""))
  if (length(named) > 0) {
    abort_input(
      "The barrier {.val {named[[1]]}} has no {.field pass_up}: the share of
       fish, from 0 to 1, that get up it.", call
    )
  }
}

barrier_names <- function(given, from, call) {
  if (is.null(given)) {
    return(from)
  }
  if (!is.atomic(given) || !is.null(dim(given)) ||
    (is.logical(given) && !all(is.na(given)))) {
    abort_input("{.arg links$barrier} must hold the barriers' names.", call)
  }
  given <- as.character(given)
  ifelse(is.na(given) | !nzchar(given), from, given)
}

check_distinct_barriers <- function(links, call) {
  elsewhere <- links$barrier != links$from & links$barrier %in% links$from
  twice <- links$barrier[duplicated(links$barrier) | elsewhere]
  if (length(twice) > 0) {
    abort_input(
      c(
        "Two {.arg links} are named {.val {twice[[1]]}}.",
        i = "Give each its own name in the column {.field barrier}. A link is
             also known by the reach above it."
      ),
      call
    )
  }
}

check_tree <- function(links, reaches, call) {
  fork <- links$from[duplicated(links$from)]
  if (length(fork) > 0) {
    abort_input(
      c(
        "{.arg links} has the reach {.val {fork[[1]]}} flow into
         {.val {links$to[links$from == fork[[1]]]}}, which makes a loop, a fork
         or a duplicated link.",
        i = "Each reach flows into at most one other. {.field from} is the reach
             upstream, and {.field to} the one downstream."
      ),
      call
    )
  }
  below <- reaches_below(links, reaches)
  stuck <- setdiff(seq_along(reaches), upstream_order(below))
  if (length(stuck) > 0) {
    # Going down from any such reach leads into the loop, and then round it.
    path <- stuck[[1]]
    while (!below[[path[[1]]]] %in% path) {
      path <- c(below[[path[[1]]]], path)
    }
    path <- rev(path[seq_len(match(below[[path[[1]]]], path))])
    abort_input(
      c(
        "{.arg links} makes a loop through {.val {reaches[path]}}.",
        i = "Water flows from {.field from} to {.field to}, and the lowest reach
             has no row."
      ),
      call
    )
  }
}

# For each reach, the number of the one that it flows into; NA at the mouth.
reaches_below <- function(links, reaches) {
  match(links$to[match(reaches, links$from)], reaches)
}

# The reaches from the mouth up, each followed by all that lies above it. Those
# in or above a loop are never reached.
upstream_order <- function(below) {
  above <- split(seq_along(below), factor(below, seq_along(below)))
  order <- integer(length(below))
  waiting <- which(is.na(below))
  n <- 0
  while (length(waiting) > 0) {
    n <- n + 1
    order[[n]] <- waiting[[1]]
    waiting <- c(above[[waiting[[1]]]], waiting[-1])
  }
  order[seq_len(n)]
}

warn_separate_rivers <- function(river) {
  mouths <- setdiff(names(river$reaches), river$links$from)
  if (length(mouths) > 1) {
    cli::cli_warn(c(
      "{.val {mouths}} flow into no other reach, so this is {length(mouths)}
       separate rivers.",
      i = "If they join, add the missing rows to {.arg links}."
    ))
  }
}

# Lengths in kilometres would make every reach a lake, and fish cross them all.
warn_wide_reaches <- function(river) {
  reaches <- reach_table(river)
  wide <- reaches[reaches$width_m > pmax(100, reaches$length_m), ]
  if (nrow(wide) > 0) {
    cli::cli_warn(c(
      "The reach {.val {wide$reach[[1]]}} is {signif(wide$length_m[[1]], 3)} m
       long, which makes it {big_number(signif(wide$width_m[[1]], 3))} m wide.",
      i = "Check that {.arg length_m} is in metres."
    ))
  }
}

# The rows of `links` that are known by these names.
link_rows <- function(links, barriers, arg, call) {
  barriers <- check_reach_names(
    barriers, union(links$barrier, links$from), arg, call, "barrier or link"
  )
  which(links$barrier %in% barriers | links$from %in% barriers)
}

is_barrier <- function(links) links$pass_up < 1 | links$pass_down < 1

# A row per reach, with the link at its lower end as it stands in `year`.
reach_table <- function(river, year = Inf) {
  links <- river$links
  for (change in barrier_changes(river)) {
    if (change$year <= year) {
      links[change$link, c("pass_up", "pass_down")] <-
        change[c("pass_up", "pass_down")]
    }
  }
  reaches <- names(river$reaches)
  row <- match(reaches, links$from)
  area <- vapply(river$reaches, `[[`, 1, "area_m2")
  data.frame(
    reach = reaches, below = reaches_below(links, reaches),
    length_m = river$length_m, area_m2 = area, width_m = area / river$length_m,
    pass_up = ifelse(is.na(row), 1, links$pass_up[row]),
    pass_down = ifelse(is.na(row), 1, links$pass_down[row]),
    barrier = links$barrier[row], row.names = NULL
  )
}
