# Guards that the habitat tables share.

# A column that names things: sites, stages, cells or transects.
check_id_column <- function(x, column, arg, call) {
  ids <- x[[column]]
  if (!is.atomic(ids) || !is.null(dim(ids))) {
    abort_input(
      "{.arg {arg}${column}} must hold names or numbers, not
       {describe_value(ids)}.",
      call = call
    )
  }
  if (anyNA(ids)) {
    abort_input(
      "{.arg {arg}${column}} is missing in row {which(is.na(ids))[[1]]}.",
      call = call
    )
  }
  ids
}

# A factor keeps its order; anything else takes the order of first appearance.
as_ordered_ids <- function(ids) {
  if (is.factor(ids)) droplevels(ids) else factor(ids, unique(ids))
}

# check_column() without its temporary copies when all is well, for columns of
# many millions of rows.
check_long_column <- function(x, column, min, arg, call) {
  values <- x[[column]]
  plain <- is.numeric(values) && is.null(dim(values))
  if (plain && is.finite(sum(as.double(values))) && min(values) >= min) {
    return(as.double(values))
  }
  check_column(x, column, min = min, arg = arg, call = call)
}

# One string per row, equal where the rows agree in `columns`.
habitat_keys <- function(x, columns) {
  if (length(columns) == 0) {
    return(character(nrow(x)))
  }
  do.call(paste, c(unname(as.list(x[columns])), sep = "\r"))
}

check_distinct_rows <- function(x, columns, arg, call, advice = NULL) {
  keys <- habitat_keys(x, columns)
  row <- anyDuplicated(keys)
  if (row > 0) {
    abort_input(
      c(
        "Rows {match(keys[[row]], keys)} and {row} of {.arg {arg}} have the same
         {.field {columns}}.",
        i = advice %||% "Keep one of them."
      ),
      call = call
    )
  }
}

# The form in which C takes points joined by straight lines.
as_curve <- function(x, y) {
  rising <- order(x)
  list(x = as.double(x[rising]), y = as.double(y[rising]))
}
