# The yearly covariates of the joint model.

count_rates <- c("recruitment", "survival")

# `effects` has a row for each covariate and rate that it acts on, and `values`
# a column for each of those and a row for each row of the design, in SDs about
# the site's mean. `record` is the user's table and `centres` those means. For
# the covariates that are `logged`, the SDs and means are of their logarithms,
# and `floors` say how far below each site's mean those are followed.
count_drivers <- function(covariates, effects, design, call) {
  sites <- design$sites
  rows <- design$rows
  if (is.null(covariates)) {
    if (!is.null(effects)) {
      abort_input("{.arg effects} needs {.arg covariates}.", call = call)
    }
    return(list(
      effects = data.frame(
        covariate = character(), rate = character(), sd = numeric()
      ),
      values = matrix(0, nrow(rows), 0)
    ))
  }
  covariates <- check_table(covariates, "year", call = call)
  effects <- check_effects(effects, names(covariates), call)
  variables <- unique(effects$covariate)
  record <- check_covariates(covariates, variables, sites$site, call)
  values <- covariates_at(record, sites$site[rows$site], rows$year)
  logged <- Filter(is_flow, variables)
  floors <- flow_floors(values[, logged, drop = FALSE], rows$site)
  values[, logged] <- log(pmax(values[, logged], floors[rows$site, ]))
  # A site's first year follows from nothing that is modelled.
  used <- rows$year > sites$first_year[rows$site]
  centres <- matrix(0, nrow(sites), length(variables), FALSE,
    dimnames = list(NULL, variables)
  )
  for (name in variables) {
    x <- values[, name]
    check_covered(x[used], name, rows$year[used], call)
    usual <- vapply(split(x, rows$site), mean, 1, na.rm = TRUE)
    centres[, name] <- ifelse(is.nan(usual), mean(x, na.rm = TRUE), usual)
    x <- x - centres[rows$site, name]
    spread <- sqrt(mean(x[used]^2, na.rm = TRUE))
    if (!(spread > 1e-9 * max(abs(values[, name]), na.rm = TRUE))) {
      abort_input(
        c(
          "The covariate {.field {name}} does not vary from year to year, so
           its effect cannot be told from each site's usual level.",
          i = "Leave it out of {.arg covariates} or {.arg effects}."
        ),
        call = call
      )
    }
    effects$sd[effects$covariate == name] <- spread
    values[, name] <- ifelse(used & !is.na(x), x / spread, 0)
  }
  list(
    effects = effects, values = values[, effects$covariate, drop = FALSE],
    record = record, centres = centres, logged = logged,
    floors = ifelse(
      floors > 0, log(floors) - centres[, logged], -log(widest_flow_ratio)
    )
  )
}

is_flow <- function(variable) endsWith(variable, "_m3s")

# By site and flow, what a flow of 0 counts as: half the site's lowest other
# flow, since 0 has no logarithm. It is 0 at a site that never ran dry.
flow_floors <- function(flows, site) {
  floors <- rowsum(1 * (flows == 0), site, na.rm = TRUE)
  for (at in which(floors > 0)) {
    own <- flows[site == row(floors)[[at]], col(floors)[[at]]]
    wet <- own[own > 0 & !is.na(own)]
    floors[[at]] <- if (length(wet) > 0) min(wet) / 2 else 1e-6
  }
  floors
}

# For each effect, whether it is that of its covariate's logarithm.
is_logged <- function(drivers) {
  drivers$effects$covariate %in% drivers[["logged"]]
}

check_effects <- function(effects, columns, call) {
  variables <- setdiff(columns, c("site", "year"))
  effects <- effects %||% list(recruitment = variables, survival = variables)
  if (!is.list(effects) || !rlang::is_named(effects) ||
    !all(vapply(effects, is.character, NA))) {
    abort_input(
      '{.arg effects} must be a list such as
       {.code list(recruitment = "winter_flow", survival = "summer_c")}.',
      call = call
    )
  }
  rates <- vapply(
    names(effects), check_choice, "", count_rates, "names(effects)", call
  )
  table <- unique(data.frame(
    covariate = as.character(unlist(effects)),
    rate = rep(unname(rates), lengths(effects))
  ))
  unknown <- setdiff(table$covariate, variables)
  if (length(unknown) > 0 || nrow(table) == 0) {
    abort_input(
      c(
        if (nrow(table) == 0) {
          "{.arg covariates} and {.arg effects} name no variable to fit."
        } else {
          "{.arg covariates} has no column {.field {unknown}}."
        },
        i = if (length(variables) > 0) "It has {.field {variables}}."
      ),
      call = call
    )
  }
  check_size(
    nrow(table), 20, "effects", "covariates", call,
    "Choose a few with {.arg effects}."
  )
  table$sd <- NA_real_
  take_rows(table, seq_len(nrow(table)))
}

# A plain table of `year`, perhaps `site`, and the variables.
check_covariates <- function(covariates, variables, sites, call) {
  arg <- "covariates"
  table <- check_table(covariates, c("year", variables), arg = arg, call = call)
  record <- data.frame(
    year = check_column(table, "year", whole = TRUE, arg = arg, call = call)
  )
  if ("site" %in% names(table)) {
    ids <- check_id_column(table, "site", arg, call)
    record$site <- if (is.numeric(ids)) sprintf("%.15g", ids) else paste(ids)
    # One logger beside one unnamed stream is that stream's.
    if (identical(sites, only_site) && length(unique(record$site)) == 1) {
      record$site <- only_site
    }
    if (!any(sites %in% record$site)) {
      abort_input(
        c(
          "No site of {.arg covariates} is a site of the counts, such as
           {.val {sites[[1]]}}.",
          i = "Name them alike, or drop the column {.field site} if all sites
               share the weather."
        ),
        call = call
      )
    }
  }
  check_distinct_rows(record, names(record), arg, call)
  for (name in variables) {
    record[[name]] <- check_column(
      table, name, if (is_flow(name)) 0 else -Inf,
      allow_na = TRUE, arg = arg, call = call
    )
  }
  record
}

# A matrix with a column for each variable, and NA where the record has none.
covariates_at <- function(record, site, year) {
  row <- if (is.null(record[["site"]])) {
    match(year, record$year)
  } else {
    sites <- unique(record$site)
    key <- function(site, year) match(site, sites) + length(sites) * year
    match(key(site, year), key(record$site, record$year))
  }
  variables <- setdiff(names(record), c("site", "year"))
  values <- as.matrix(record[variables])[row, , drop = FALSE]
  dimnames(values) <- list(NULL, variables)
  values
}

check_covered <- function(values, name, years, call) {
  gaps <- sort(unique(years[is.na(values)]))
  if (sum(!is.na(values)) < max(3, length(values) / 2)) {
    abort_input(
      c(
        "The covariate {.field {name}} is known for only {sum(!is.na(values))}
         of the {length(values)} years that the counts span after their first.",
        i = if (length(gaps) > 0) "It is missing in {as.character(gaps)}.",
        i = "It needs three years, and at least half of them all."
      ),
      call = call
    )
  }
  if (length(gaps) > 0) {
    cli::cli_warn(call = call, class = "troutpop_gap_warning", c(
      "The covariate {.field {name}} is missing in {as.character(gaps)}.",
      i = "Where it is missing the year is taken as average, which makes its
           effect less certain."
    ))
  }
}
