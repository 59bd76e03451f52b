# Any form of `founders` as groups: age, fewest, most, length_mm, female_share.
founder_groups <- function(model, call = caller_env()) {
  founders <- model[["founders"]]
  if (is.data.frame(founders)) {
    return(listed_founders(founders, model, call))
  }
  n <- check_numbers(
    founders, 1, most_fish,
    whole = TRUE, max_length = 2, call = call
  )
  if (is.unsorted(n)) {
    abort_input(
      "{.arg founders} has a reversed interval; give the fewest first.",
      call = call
    )
  }
  list(
    age = 1L, fewest = as.integer(min(n)), most = as.integer(max(n)),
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
  list(
    age = as.integer(column("age", 1, model$max_age, whole = TRUE)),
    fewest = n, most = n,
    length_mm = column("length_mm", 0, open = "min", allow_na = TRUE),
    female_share = as.double(
      ifelse(is.na(founders$female), model$female_share, founders$female)
    )
  )
}
