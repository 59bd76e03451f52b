# Any form of `founders` as groups (age, oldest, fewest, most, length_mm,
# female_share), with the traits that all draw from.
founder_groups <- function(model, call = caller_env()) {
  founders <- model[["founders"]]
  read <- if (is.data.frame(founders)) listed_founders else counted_founders
  groups <- read(founders, model, call)
  if (model$females_only) {
    groups$female_share[] <- 1
  }
  top <- model$trait$max_trait %||% Inf
  groups$traits <- check_numbers(
    model[["founder_traits"]], 0, top,
    allow_null = TRUE, max_length = 1e6, arg = "founder_traits", call = call
  ) %||% if (has_trait(model)) starting_traits(max_trait = top) else 1
  groups
}

counted_founders <- function(founders, model, call) {
  ages <- check_numbers(
    model[["founder_ages"]], model$first_age, model$max_age,
    whole = TRUE, max_length = 2, arg = "founder_ages", call = call
  )
  n <- check_numbers(
    founders, 1, most_fish,
    whole = TRUE, max_length = 2, call = call
  )
  if (is.unsorted(n) || is.unsorted(ages)) {
    name <- if (is.unsorted(n)) "founders" else "founder_ages"
    abort_input(
      paste0("{.arg ", name, "} has a reversed interval; put the lower first."),
      call = call
    )
  }
  list(
    age = as.integer(min(ages)), oldest = as.integer(max(ages)),
    fewest = as.integer(min(n)), most = as.integer(max(n)),
    length_mm = NA_real_, female_share = model$female_share
  )
}

listed_founders <- function(founders, model, call) {
  founders <- check_table(founders, "age", call = call)
  defaults <- list(n = 1, length_mm = NA, female = NA)
  check_names(
    names(founders), c("age", names(defaults)), "table of founders", call
  )
  for (name in setdiff(names(defaults), names(founders))) {
    founders[[name]] <- defaults[[name]]
  }
  column <- function(name, ...) {
    check_column(founders, name, ..., arg = "founders", call = call)
  }
  n <- as.integer(column("n", 0, most_fish, whole = TRUE))
  check_size(sum(as.double(n)), most_fish, "fish", "founders", call)
  if (sum(n) == 0) {
    abort_input("{.arg founders} must hold at least one fish.", call = call)
  }
  if (!is.logical(founders$female)) {
    abort_input(
      "{.arg founders$female} must be TRUE, FALSE or NA.",
      call = call
    )
  }
  age <- as.integer(column("age", model$first_age, model$max_age, whole = TRUE))
  list(
    age = age, oldest = age, fewest = n, most = n,
    length_mm = column("length_mm", 0, open = "min", allow_na = TRUE),
    female_share = as.double(
      ifelse(is.na(founders$female), model$female_share, founders$female)
    )
  )
}
