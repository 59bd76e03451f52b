#' @keywords internal
#' @useDynLib troutpop, .registration = TRUE, .fixes = "C_"
#' @importFrom rlang .data %||% caller_arg caller_env current_env
#' @importFrom stats simulate update
"_PACKAGE"

#' @importFrom ggplot2 autoplot
#' @export
ggplot2::autoplot
