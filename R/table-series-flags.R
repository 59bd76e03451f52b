# What a series' columns of flags say about its values.

# Values that failed their provider's checks. A column of flags is that of the
# values if it follows them, or if its name belongs to no other column.
is_rejected <- function(grid, column) {
  words <- "flags?|quality|qualitat|qualite|qualifiers?|q[ac]|qaqc|status|grade"
  flags <- which(name_says(grid$names, words))
  of <- gsub(
    paste0("\\b(", words, "|data|code)\\b| "), "",
    plain_words(split_capitals(grid$names[flags]))
  )
  own <- gsub(" ", "", plain_words(grid$names[[column]]))
  flags <- flags[flags == column + 1 |
    startsWith(own, of) & (nzchar(of) | length(flags) == 1)]
  rejected <- logical(length(grid$body))
  for (flag in setdiff(flags, column)) {
    said <- by_distinct(grid$cells[grid$body, flag], plain_words)
    rejected <- rejected | says_wrong(said)
    doubted <- sum(said %in% doubting_words)
    if (doubted > 0) {
      warn_file(
        grid, "{doubted} value{?s} {?is/are} flagged as suspect in
        {.field {grid$names[[flag]]}}, and {?was/were} kept. To leave such rows
        out, choose the others with {.arg select}."
      )
    }
  }
  rejected[rejected] <- grepl("[0-9]", grid$cells[grid$body[rejected], column])
  list_aside(grid, grid$body[rejected], "a value that is flagged as wrong")
  rejected
}

# `words` are all the flags of a column, since F means a failure only beside P.
says_wrong <- function(words) {
  lettered <- "p" %in% words && all(words %in% c("p", "s", "f", "x", "", "na"))
  words %in% c(
    "fail", "failed", "bad", "reject", "rejected", "invalid", "erroneous",
    "error", "unusable", "do not use", "missing", "no data", "out of water",
    "dewatered", "fehlerhaft", "unplausibel", "invalide", if (lettered) "f"
  )
}

doubting_words <- c("suspect", "suspicious", "questionable", "doubtful")

# Rows with no value, but "Dry" or the like in another column. Where that word
# also stands beside a measured amount, it tells of the weather.
flagged_zero <- function(grid, values, column, role) {
  empty <- which(is.na(values))
  zero <- logical(length(values))
  flags <- which(!has_word(grid$names, "weather|wetter|meteo"))
  for (flag in if (length(empty) > 0) setdiff(flags, column)) {
    text <- grid$cells[grid$body, flag]
    words <- unique(text[empty])
    words <- words[grepl("[A-Za-z]", words) & !is_blank(words)]
    sure <- is_zero_word(words, role) |
      role == "flow" & words == "D" & has_word(grid$names[[flag]], "sym|symbol")
    sure <- sure & !words %in% text[which(values > 0)]
    note_codes(grid, words[sure], "taken as 0")
    zero[empty[text[empty] %in% words[sure]]] <- TRUE
    hints <- words[!sure & has_word(words, "dry|no flow|trocken|a sec|seco")]
    if (role == "flow" && length(hints) > 0) {
      warn_file(
        grid, "Rows with no flow given and the remark
        {.val {shown_labels(hints, 3)}} were taken as missing. Write 0 if the
        stream was dry."
      )
    }
  }
  zero
}
