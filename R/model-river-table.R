# The models of a river's reaches, as given or from a table and a species.

# The river with a model for each reach, from whatever `reaches` is. `extra` are
# the arguments for making those models.
with_reach_models <- function(reaches, river, extra, call) {
  UseMethod("with_reach_models")
}

#' @export
with_reach_models.default <- function(reaches, river, extra, call) {
  rlang::exec(check_no_dots, !!!extra, call = call)
  river
}

#' @export
with_reach_models.character <- function(reaches, river, extra, call) {
  path <- check_string(reaches, call = call)
  with_reach_models(read_river(path), river, extra, call)
}

#' @export
with_reach_models.data.frame <- function(reaches, river, extra, call) {
  table <- check_table(reaches, c("reach", "density_100m2"), call = call)
  check_size(nrow(table), most_reaches, "reaches", "reaches", call)
  names <- as.character(check_id_column(table, "reach", "reaches", call, ""))
  check_distinct_reaches(names, call)
  if (is.null(extra[["species"]]) && !"species" %in% names(table)) {
    abort_input(
      "With a table of {.arg reaches}, give the {.arg species}, such as
       {.code species = \"brown\"}.", call
    )
  }
  extra$species <- extra[["species"]] %||% unique(table[["species"]])
  column <- function(name) {
    check_column(table, name, 0, open = "min", arg = "reaches", call = call)
  }
  if (is.null(river$length_m)) {
    check_table(table, "length_m", arg = "reaches", call = call)
    river$length_m <- column("length_m")
  }
  length_m <- check_reach_lengths(river$length_m, names, call)
  area <- if ("area_m2" %in% names(table)) {
    column("area_m2")
  } else {
    check_table(table, "width_m", arg = "reaches", call = call)
    column("width_m") * length_m
  }
  check_stocked_reaches(table, names, call)
  sizes <- rlang::set_names(
    Map(c, unname(area), column("density_100m2")), names
  )
  river$reaches <- map_reaches(sizes, function(size) {
    rlang::exec(
      "stream_trout", !!!extra,
      area_m2 = size[[1]], density_100m2 = size[[2]]
    )
  }, call = call)
  river$links <- river$links %||% table_links(table, names, call)
  river["empty"] <- list(river$empty %||% empty_reaches(table, names, call))
  river
}

check_stocked_reaches <- function(table, names, call) {
  density <- check_column(
    table, "density_100m2", 0, arg = "reaches", call = call
  )
  if (any(density == 0)) {
    abort_input(
      c(
        "The reach {.val {names[density == 0][[1]]}} has a density of 0.",
        i = "Give the density that it could hold, and mark it in a column
             {.field empty}."
      ),
      call
    )
  }
}

empty_reaches <- function(table, names, call) {
  empty <- table[["empty"]]
  if (!is.null(empty) && !is.logical(empty)) {
    abort_input("{.arg reaches$empty} must be TRUE or FALSE.", call)
  }
  if (any(empty %in% TRUE)) names[empty %in% TRUE]
}

# Each row describes the link at its reach's lower end.
table_links <- function(table, names, call) {
  if (length(names) == 1 && is.null(table[["flows_into"]])) {
    return(NULL)
  }
  check_table(table, "flows_into", arg = "reaches", call = call)
  check_link_columns(names(table), call)
  given <- function(name) {
    values <- table[[name]] %||% NA
    !is.na(values) & nzchar(as.character(values))
  }
  linked <- given("flows_into")
  links <- data.frame(from = names, to = as.character(table$flows_into))
  for (name in intersect(c("pass_up", "pass_down"), names(table))) {
    shares <- check_column(
      table, name, 0, 1,
      allow_na = TRUE, arg = "reaches", call = call
    )
    links[[name]] <- replace(shares, is.na(shares), 1)
  }
  check_barriers_rated(table[["barrier"]][linked & !given("pass_up")], call)
  blocked <- pmin(links[["pass_up"]] %||% 1, links[["pass_down"]] %||% 1) < 1
  outlets <- names[!linked & (given("barrier") | blocked)]
  if (length(outlets) > 0) {
    cli::cli_warn(
      "{.val {outlets}} flow{?s/} into no reach, so the barrier there is left
       out. A row's barrier is the one at the lower end of its reach."
    )
  }
  cbind(links, table[intersect(c("barrier", "cost"), names(table))])[linked, ]
}
