# What a column without a role holds: labels that sort the rows into groups, or
# measurements and remarks.

piece_words <- paste0(
  "section|sector|reach|stretch|strecke|abschnitt|tramo|troncon|secteur|tratto"
)

# What a column's name says of it: that its values are separate "series", that
# it is a "detail" of a row, or nothing. The values in the list `columns` can
# show that a name which sounds like a measurement is none.
column_kind <- function(names, columns = NULL) {
  series <- name_says(
    names, species_words, "site|station|gauge|gage|location|stream|river|creek",
    "water|waterbody|population|param|parameter|variable|statistic|stat|series",
    "sensor|logger|scenario|pegel|messstelle|gewasser|riviere|estacion|rio",
    "stazione|postaja|stasjon|stacja|stanice|asema|sheet"
  )
  detail <- is_stamp_or_flag(names) | name_says(
    names, "sex|geschlecht|sexe|sexo|maturity|mature|cohort|yob|stage|age",
    "size class|fin|clip|clipped|adipose|scales?|recap|recapture|tag|tagged",
    "mark|marked|observer|crew|operator|recorder|initials|weather", piece_words,
    "habitat|mesohabitat|unit ?type|pass|run|cor|corrected",
    "(sample|survey)(?= ?(no|nr|num|number|id)?$)"
  )
  measure <- is_measure(names)
  kinds <- ifelse(
    measure | detail & !series, "detail", ifelse(series, "series", "unknown")
  )
  for (j in if (!is.null(columns)) which(measure & (series | !detail))) {
    if (holds_labels(names[[j]], columns[[j]], series[[j]])) {
      kinds[[j]] <- "unknown"
    }
  }
  kinds
}

grid_kinds <- function(grid) {
  measure <- is_measure(grid$names)
  column_kind(grid$names, lapply(seq_along(measure), function(column) {
    if (measure[[column]]) grid$cells[grid$body, column]
  }))
}

# Whether a column with a measurement in its `name` holds labels all the same:
# names under "Area", or whole numbers under "Lake temp site". `series` says
# that the name also speaks of a place or a species.
holds_labels <- function(name, values, series) {
  remark <- name_says(name, remark_words) &&
    !(series && name_says(name, "description"))
  if (remark || name_says(name, "units?|class|bin") || !is.atomic(values)) {
    return(FALSE)
  }
  labels <- setdiff(label_key(utils::head(unique(c(values)), 2000)), "")
  words <- plain_words(split_capitals(name))
  if (grepl(label_heading, words) && !has_word(words, "of|at|in|per|by")) {
    return(!any(numbers_in(labels) & grepl("[.,]", labels)))
  }
  amounts <- stringi::stri_detect_regex(labels, "^(\\W*\\d|[nsew] ?\\d+\\W)")
  named <- !amounts & !has_word(labels, degree_words)
  sum(named) > max(1, sum(!named))
}

label_heading <- paste0(
  " (site|station|gauge|gage|location|logger|sensor)",
  "( (id|no|nr|number|code|name))?$"
)

# Words that stand for an amount, or for the lack of one.
degree_words <- paste0(
  "low|normal|medium|moderate|average|high|cold|cool|warm|shallow|deep|small|",
  "large|rising|falling|steady|dry|ice|yes|no|y|n|true|false"
)

name_says <- function(names, ...) {
  words <- paste(..., sep = "|")
  has_word(names, words) | has_word(split_capitals(names), words)
}

is_measure <- function(names) {
  name_says(
    names, remark_words, "length|width|depth|area|height|level|weight|temp",
    "temperature|conductivity|effort|lat|latitude|lon|long|longitude|max|min",
    "conductance|turbidity|ph|oxygen|salinity|velocity|pressure|battery"
  )
}

is_stamp_or_flag <- function(names) {
  name_says(
    names, column_words$date, paste(calendar_words, collapse = "|"),
    "hours?|hh|minutes?|zeit|uhrzeit|heure|hora|tz|timezone|week|doy|season",
    "seasonal|modified|cd|flags?|sym|symbol|symbole|qualifiers?|qualification",
    "quality|qualitat|qualite|grade|approval|status|statut|prufstatus|methode",
    "continuite|estimated|q[ac]|qaqc"
  )
}

flag_pattern <- paste0(
  "^(approved|provisional|estimated|measured|good|fair|poor|suspect|ok|ice|",
  "raw|(un)?checked|(un)?gepru?e?ft|rohdaten|valide|provisoire|male|female)$"
)

# Whether a column sorts rows into groups, as labels do and measurements,
# remarks and row numbers do not. Numbers with `decimals` may be labels too.
splits_rows <- function(values, kind, decimals = FALSE) {
  if (!is.atomic(values) || !is.null(dim(values))) {
    return(FALSE)
  }
  distinct <- unique(values)
  if (length(distinct) > 2000) {
    return(FALSE)
  }
  labels <- setdiff(label_key(distinct), "")
  if (length(labels) < 2 || kind == "series") {
    return(length(labels) > 1)
  }
  measured <- all(numbers_in(labels)) && any(grepl("[.,]", labels)) &&
    !(decimals && are_gauge_numbers(values))
  !measured && are_group_names(labels, length(values)) &&
    mean(nzchar(label_key(values))) >= 0.5
}

are_group_names <- function(labels, rows) {
  numbers <- all(numbers_in(labels))
  most <- if (numbers && any(nchar(labels) < 4)) 12 else 200
  length(labels) <= min(most, max(2, rows / 2), rows - 1) &&
    !all(grepl(flag_pattern, plain_words(labels))) &&
    !all(dates_in(labels) | grepl("^[0-9]{1,2}:[0-9]{2}", labels))
}

# Some countries number their gauges 12.70, 12.193 and so on. A measurement
# wanders among many values; a few gauges follow each other, or take turns.
are_gauge_numbers <- function(values) {
  runs <- rle(values[!is_blank(values)])$values
  gauges <- length(unique(runs))
  if (gauges > 12 || any(grepl("^-|^[0.,]+$", unique(runs)))) {
    return(FALSE)
  }
  follows <- table(utils::head(runs, -1), runs[-1])
  gauges <= 3 || sum(apply(follows, 1, max)) >= 0.9 * sum(follows)
}

# Whether a heading gives a unit, or names what the readers themselves read.
names_quantity <- function(labels) {
  quantities <- column_words[c("flow", "rain", "temperature", "suitability")]
  grepl("[[(%/]", labels) | name_says(
    labels, paste(quantities, collapse = "|"), value_words,
    "m|cm|mm|ft|m2|m3|c|f|[0-9]{5}"
  )
}
