# Capture histories: MARK's .inp files, and lines that begin with a history.

holds_histories <- function(file, encoding) {
  if (grepl("[.]inp$", file$path, ignore.case = TRUE)) {
    return(TRUE)
  }
  if (is_workbook(file) || length(file$bytes) == 0) {
    return(FALSE)
  }
  lines <- history_lines(decode_text(file, encoding, 20000))
  lines <- lines[nzchar(lines)]
  length(lines) > 0 && (
    grepl(history_header, lines[[1]], ignore.case = TRUE) ||
      all(grepl("^[01]{2,}([ \t,;]|$)", utils::head(lines, 5)))
  )
}

history_header <- "^(ch|history|capture.history)([ \t,;]|$)"

# Comments are blanked, keeping the numbers of the lines.
history_lines <- function(text) {
  text <- stringi::stri_replace_all_regex(text, "\r\n?", "\n")
  pieces <- stringi::stri_split_fixed(text, "/*")[[1]]
  ends <- stringi::stri_locate_first_fixed(pieces[-1], "*/")[, 2]
  ends[is.na(ends)] <- 0
  pieces[-1] <- paste0(
    strrep("\n", stringi::stri_count_fixed(substr(pieces[-1], 1, ends), "\n")),
    " ", stringi::stri_sub(pieces[-1], ends + 1)
  )
  lines <- stringi::stri_split_fixed(paste(pieces, collapse = ""), "\n")[[1]]
  lines <- stringi::stri_trim_both(gsub('"', "", lines, fixed = TRUE))
  replace(lines, startsWith(lines, "#"), "")
}

read_histories <- function(file, encoding, quiet) {
  lines <- history_lines(decode_text(file, encoding))
  rows <- which(nzchar(lines))
  header <- NULL
  if (length(rows) > 0 && grepl(history_header, lines[[rows[[1]]]], TRUE)) {
    header <- tolower(strsplit(lines[[rows[[1]]]], "[ \t,;]+")[[1]])
    rows <- rows[-1]
  }
  if (length(rows) == 0) {
    abort_file(file, "It holds no capture histories.")
  }
  mark <- is.null(header) && any(endsWith(lines[rows], ";"))
  records <- if (mark) {
    stringi::stri_split_fixed(lines[rows], ";", omit_empty = TRUE)
  } else {
    as.list(lines[rows])
  }
  file$rows <- rep(rows, lengths(records))
  fields <- stringi::stri_split_regex(
    unlist(records), "[ \t,;]+",
    omit_empty = TRUE
  )
  check_size(
    as.double(length(fields)) * max(0, lengths(fields)), 5e7, "cells", "path",
    file$call
  )
  file$cells <- cbind(
    stringi::stri_list2matrix(fields, byrow = TRUE, fill = ""), ""
  )
  history <- file$cells[, 1]
  bad <- !grepl("^[01]+$", history) | nchar(history) != nchar(history[1])
  if (length(history) == 0) {
    abort_file(file, "It holds no capture histories.")
  } else if (any(bad)) {
    abort_cell(
      file, which(bad)[[1]], 1,
      "A history must be 0s and 1s, as many as in the first."
    )
  }
  table <- history_counts(file, mark, header)
  note_assumed(
    file, sum(abs(table$n)), "fish in", nchar(history[[1]]), "surveys",
    first = TRUE
  )
  finish_reading(file, table, "troutpop_histories", quiet)
}

# In MARK's format the columns of whole numbers after the history are the counts
# of the groups, and the rest covariates. A covariate of whole numbers shows
# itself where every row has a single fish before it.
history_counts <- function(file, mark, header) {
  cells <- file$cells
  whole <- matrix(grepl("^-?[0-9]{1,9}$", cells), nrow(cells))
  counted <- if (is.null(header)) {
    1 + which(cumprod(colMeans(whole)[-1] > 0.5) == 1)
  } else {
    utils::head(which(header %in% c("freq", "frequency", "n", "count")), 1)
  }
  if (length(counted) == 0 && !mark) {
    group <- replace(cells[, 2], cells[, 2] == "", NA)
    return(data.frame(history = cells[, 1], n = 1, group = group))
  }
  counted <- if (length(counted) == 0) 2 else pmin(counted, ncol(cells))
  bad <- which(!whole[, counted, drop = FALSE], arr.ind = TRUE)
  if (nrow(bad) > 0) {
    abort_cell(
      file, bad[1, 1], counted[[bad[1, 2]]],
      "It must be a whole number of fish."
    )
  }
  n <- matrix(as.double(cells[, counted]), nrow(cells))
  single <- vapply(seq_len(ncol(n)), function(j) {
    all(rowSums(abs(n[, seq_len(j), drop = FALSE])) == 1)
  }, NA)
  groups <- match(TRUE, single, nomatch = ncol(n))
  note_assumed(file, groups, "column(s) of counts, for as many groups")
  at <- which(t(n[, seq_len(groups), drop = FALSE]) != 0, arr.ind = TRUE)
  data.frame(
    history = cells[at[, 2], 1], n = n[at[, 2:1, drop = FALSE]],
    group = as.character(at[, 1])
  )
}
