#' Files that the readers understand
#'
#' [read_survey()], [read_counts()], [read_flow()], [read_rainfall()],
#' [read_temperature()], [read_cells()], [read_suitability()] and
#' [read_usable_area()] take files as people keep them. Each says in a message
#' what it understood: read that message once for every new kind of file. Where
#' a file could mean two things, the error names the argument that settles it.
#' `quiet = TRUE` hides the message, but not a warning that rows or values were
#' lost.
#'
#' # Layouts
#' * Text with commas, semicolons, tabs, bars or spaces between the cells, and
#'   Excel workbooks, of up to 200 MB and 50 million cells. Text that is not
#'   UTF-8 or UTF-16 is taken as Windows-1252, unless a name would depend on it.
#' * Titles and notes above or below the table, and a header of two rows. A
#'   column under a shared heading is named as in `Size | Length (mm)`; either
#'   part will do where it is unique.
#' * A sheet for each year. Sheets whose names differ only in the year are read
#'   together, with columns matched by name, and the name gives the year to a
#'   sheet without dates. `sheet` chooses others.
#' * A date, pass or site written once at the top of its block, in merged cells
#'   or with ditto marks. It is filled down. A blank in a column that is
#'   otherwise written on every row stays a gap.
#' * Headings on rows of their own, such as a species or `Pass 2` above its
#'   fish. They become a column called `block`, or `pass`.
#' * Dates in one column, in three, or as `199901131200`; a year and a day of
#'   the year; or a year, a day and a column for each month. A dated record
#'   needs no header. A month may be a name or its usual abbreviation, without
#'   accents, in English or a main language of western Europe. Other names are
#'   not guessed at.
#' * Daily files of the US Geological Survey (RDB, and the long tables of its
#'   API), the Water Survey of Canada, the Global Runoff Data Centre, the UK's
#'   National River Flow Archive, Austria's eHYD, Bavaria's GKD and France's
#'   HydroPortail; and the hydraulics of inSTREAM 5 to 7.
#' * Any table of a reader that was saved with [write.csv()].
#'
#' # Choosing a species, gauge or set of curves
#' `select` keeps the rows that have given values, whatever their letter case:
#' `select = list(Species = "BT", Site = c("Upper", "Lower"))`. Every reader
#' takes it, and so do the fits of surveys, counts and rainfall.
#'
#' Records and curves are never averaged: a file with several is refused until
#' you choose. Only the rows of another quantity, such as water level among
#' flows or daily extremes beside the means, are left out unasked. A survey is
#' read whole, but a fit warns of any column that splits the fish into groups,
#' unless it is known to describe the fish or the visit, as sex and section do.
#' If the groups belong together, say so with `select = list(Site = "all")`.
#'
#' # Naming a column, or switching off a guess
#' `columns = c(length = "LF")` names a column, in any alphabet, and
#' `columns = c(flow = 3)` gives its position. An exact name wins over a similar
#' one. `columns = c(pass = NA)` says that no column has that role, as when
#' `Run` is not a pass or `ID` is not a tag.
#'
#' # Units
#' A unit is understood whole or asked for: `0.1 mm` is a tenth of a millimetre,
#' and `l/s/km2` is not `l/s`. `units` overrules the file, and may begin with a
#' number: `units = c(flow = "35 l/s")` for l/s/km2 from a catchment of 35 km2.
#'
#' # Zeros and missing values
#' `Dry` and `ZFl` among flows, a trace of rain, and "no fish" are zeros. So is
#' a blank flow beside `Dry`, or beside the Canadian symbol `D`.
#' Blanks, `NA`, `Ice` and codes such as -999 are missing. Any other word is
#' missing too, with a warning, and so is a flow, rainfall or temperature whose
#' column of flags says `Fail`, `Bad`, `Rejected` or the like. One that is
#' `Suspect` is kept, with a warning.
#'
#' # Rows that are set aside
#' Totals, footnotes and rows with no date are left out. An impossible or
#' unreadable value is taken as missing, with a warning, if it is a rare slip:
#' one row among five or more, or up to 2% of them. More than that is an error,
#' which names the first row and column. [rows_set_aside()] lists all such rows
#' with their reasons, and [suspect_records()] lists doubtful fish that were
#' kept.
#'
#' @examples
#' path <- tempfile(fileext = ".csv")
#' writeLines(c(
#'   "Date,Run,Species,Length (mm)", "2020-06-15,spring,trout,120",
#'   ",spring,bullhead,70", ",spring,trout,135", "Total,,,325"
#' ), path)
#' trout <- read_survey(
#'   path,
#'   columns = c(pass = NA), select = list(Species = "trout")
#' )
#' trout
#' rows_set_aside(trout)
#' @name troutpop_files
NULL
