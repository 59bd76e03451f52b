# The usual names of life stages.

stage_roles <- c("yoy", "juvenile", "adult")

# Each name's position in stage_roles, or NA if it is not a usual one.
stage_rank <- function(names) {
  patterns <- c(
    "^(yoy|fry|young.of.(the.)?year|(age.?)?0\\+?)$",
    "^(juv|parr|(age.?)?1\\+?$)", "^(adult|> ?1\\+?$|(age.?)?2\\+*$)"
  )
  rank <- rep(NA_integer_, length(names))
  for (i in seq_along(patterns)) {
    rank[grepl(patterns[[i]], names, ignore.case = TRUE, useBytes = TRUE)] <- i
  }
  rank
}
