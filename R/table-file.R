# A text or Excel file as a grid of trimmed text: `cells` (a matrix without
# empty rows), `typed` (the same before characters are made plain), `rows`
# (their numbers in the file), and the reader's `path`, `call` and `notes` of
# what it assumed. `file` is for a file that is already open.
read_grid <- function(path, sheet = NULL, encoding = NULL, separator = NULL,
                      arg = caller_arg(path), call = caller_env(),
                      file = NULL) {
  grid <- file %||% open_file(path, arg, call)
  separator <- check_string(separator, allow_null = TRUE, call = call)
  cells <- if (is_workbook(grid)) {
    excel_cells(grid, sheet)
  } else {
    text_cells(grid, decode_text(grid, encoding), separator)
  }
  cells[] <- stringi::stri_trans_nfc(stringi::stri_trim_both(
    stringi::stri_replace_all_fixed(cells, "\u00a0", " ")
  ))
  cells[is.na(cells)] <- ""
  grid$bytes <- NULL
  grid$rows <- which(rowSums(cells != "") > 0)
  grid$typed <- grid$cells <- cells[grid$rows, , drop = FALSE]
  # Full-width digits and superscripts become plain.
  grid$cells[] <- stringi::stri_trans_nfkc(grid$cells)
  if (length(grid$rows) == 0) {
    abort_file(grid, "It is empty.")
  }
  grid
}

open_file <- function(path, arg, call) {
  path <- check_string(path, arg = arg, call = call)
  file <- rlang::env(path = path, call = call, notes = character())
  if (!file.exists(path) || dir.exists(path) || file.access(path, 4) != 0) {
    abort_file(file, "There is no such file that can be read.")
  }
  check_size(
    ceiling(file.size(path) / 1e6), 200, "MB", arg, call, "Split the file."
  )
  file$bytes <- readBin(normalizePath(path), "raw", file.size(path))
  file
}

is_workbook <- function(file) {
  paste(utils::head(file$bytes, 4), collapse = "") %in%
    c("504b0304", "d0cf11e0")
}

abort_file <- function(grid, problem, env = parent.frame()) {
  abort_input(
    c("Cannot read {.file {file_read}}.", x = problem, i = grid$hint),
    grid$call,
    .envir = rlang::env(env, file_read = grid$path)
  )
}

# `row` and `column` index the grid; the message gives the file's numbers.
abort_cell <- function(grid, row, column, advice, env = parent.frame()) {
  place <- list(row = grid$rows[[row]], column = column)
  place$text <- substr(grid$cells[row, column], 1, 60)
  abort_file(
    grid,
    paste(
      "Row {place$row}, column {place$column} is {.val {place$text}}.", advice
    ),
    rlang::env(env, place = place)
  )
}

note_assumed <- function(grid, ..., first = FALSE) {
  grid$notes <- unique(
    append(grid$notes, paste(...), if (first) 0 else length(grid$notes))
  )
}

# The reader's result, with what it assumed as a message and an attribute.
finish_reading <- function(grid, table, class, quiet) {
  if (!check_flag(quiet, call = grid$call)) {
    cli::cli_inform(
      "Read {.file {basename(grid$path)}}:
       {paste(grid$notes, collapse = '; ')}."
    )
  }
  new_result(table, class, assumed = grid$notes)
}

decode_text <- function(grid, encoding, characters = 1e9) {
  encoding <- check_string(encoding, allow_null = TRUE, call = grid$call)
  bytes <- grid$bytes
  marks <- c(fffe = "UTF-16LE", feff = "UTF-16BE", efbb = "UTF-8")
  marked <- marks[paste(utils::head(bytes, 2), collapse = "")]
  encoding <- encoding %||% if (!is.na(marked)) {
    marked[[1]]
  } else if (isTRUE(stringi::stri_enc_isutf8(bytes)) || length(bytes) == 0) {
    "UTF-8"
  } else {
    grid$guessed_encoding <- TRUE
    "windows-1252"
  }
  text <- tryCatch(
    iconv(list(bytes), encoding, "UTF-8"),
    error = function(error) NA
  )
  if (is.na(text)) {
    abort_file(
      grid, "It is not {encoding} text, or holds NUL bytes. Save it again, or
      give its {.arg encoding}."
    )
  }
  note_assumed(grid, "encoding", encoding)
  substr(sub("^\ufeff", "", text), 1, characters)
}

text_cells <- function(grid, text, separator) {
  lines <- stringi::stri_split_regex(text, "\r\n|\r|\n")[[1]]
  lines[startsWith(lines, "```")] <- ""
  separator <- separator %||% find_separator(lines)
  note_assumed(grid, "separator", encodeString(separator, quote = "'"))
  grid$separator <- separator
  if (separator == " ") {
    lines <- stringi::stri_replace_all_regex(trimws(lines), " +", " ")
  }
  mark <- paste0("\\Q", separator, "\\E")
  lines <- join_quoted_lines(grid, lines, mark)
  # A quoted field is one token, so its separators do not split it.
  field <- sprintf('(?s)( *"(?:[^"]|"")*+" *|.*?)%s', mark)
  quoted <- stringi::stri_detect_fixed(lines, '"')
  fields <- stringi::stri_split_fixed(lines, separator)
  fields[quoted] <- lapply(
    stringi::stri_match_all_regex(paste0(lines[quoted], separator), field),
    function(found) found[, 2]
  )
  check_size(
    as.double(length(lines)) * max(lengths(fields)), 5e7, "cells", "path",
    grid$call, "Split the file."
  )
  cells <- stringi::stri_list2matrix(fields, byrow = TRUE, fill = "")
  inner <- stringi::stri_replace_first_regex(
    cells[quoted, ], '(?s)^ *"(.*)" *$', "$1"
  )
  cells[quoted, ] <- stringi::stri_replace_all_fixed(inner, '""', '"')
  cells
}

# A quoted field may span lines. Blank lines keep the later rows' numbers.
join_quoted_lines <- function(grid, lines, mark) {
  odd <- which(stringi::stri_count_fixed(lines, '"') %% 2 == 1)
  opens <- stringi::stri_detect_regex(
    lines[odd], sprintf('^(?!#)(.*%s)? *"(?:[^"]|"")*+$', mark)
  )
  for (i in which(opens)) {
    if (nzchar(lines[[odd[[i]]]])) {
      if (i == length(odd)) {
        abort_file(grid, "Row {odd[[i]]} opens a quote that is never closed.")
      }
      span <- odd[[i]]:odd[[i + 1]]
      joined <- paste(lines[span], collapse = "\n")
      lines[span] <- c(joined, character(length(span) - 1))
    }
  }
  lines
}

# The first candidate on most of the last lines that hold a number. The comma
# comes late because it may be a decimal mark.
find_separator <- function(lines) {
  lines <- lines[grepl("[0-9]", lines) & !startsWith(lines, "#")]
  lines <- gsub('"[^"]*"', "", utils::tail(lines, 200))
  candidates <- c("\t", ";", "|", ",", " ")
  share <- vapply(candidates, function(mark) {
    sum(grepl(mark, lines, fixed = TRUE)) / max(length(lines), 1)
  }, numeric(1))
  candidates[[c(which(share > 0.5), which.max(share[1:4]))[[1]]]]
}

excel_cells <- function(grid, sheet) {
  rlang::check_installed("readxl", "to read Excel files.")
  sheets <- tryCatch(readxl::excel_sheets(grid$path), error = function(error) {
    abort_file(grid, "It is not an Excel workbook; save it as .xlsx or CSV.")
  })
  if (is.numeric(sheet)) {
    sheet <- sheets[[check_count(sheet, 1, length(sheets), call = grid$call)]]
  }
  sheet <- check_choice(sheet %||% sheets[[1]], sheets, "sheet", grid$call)
  note_assumed(grid, "sheet", sheet)
  if (length(sheets) > 1) {
    note_assumed(grid, "not read:", toString(setdiff(sheets, sheet), 80))
    grid$hint <- "The workbook has other sheets; choose one with {.arg sheet}."
  }
  table <- readxl::read_excel(
    grid$path, sheet,
    range = readxl::cell_limits(c(1, 1), c(NA, NA)), col_names = FALSE,
    col_types = "list", .name_repair = "minimal"
  )
  as_text <- function(x) {
    if (inherits(x, "POSIXct")) {
      format(x, "%F %T")
    } else if (is.double(x)) {
      sprintf("%.15g", x) # as.character() would write the tag 100000 as 1e+05
    } else {
      as.character(x)
    }
  }
  text <- lapply(table, function(column) vapply(column, as_text, ""))
  matrix(as.character(unlist(text)), nrow(table))
}
