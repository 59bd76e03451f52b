#' Summers are 2 degrees warmer and low flows are dropping: what happens?
#'
#' To ask what climate change, warming or drought does to trout, give a model a
#' response to heat and flow, change its future, and compare that with today.
#'
#' # 1. The response
#' Take the best that your data allow.
#'
#' * **No data.** [borrow_climate()] draws assumed curves through published
#'   figures. It needs only a guess at the summer's water temperature.
#' * **Counts and a logger or gauge.** [read_temperature()] and [read_flow()]
#'   read the files, and [yearly_climate()] makes yearly measures of them.
#'   [fit_counts()] takes those as `covariates`, [climate_effects()] shows what
#'   it found, and [site_model()] carries the effects and their uncertainty on.
#' * **A curve of your own**, for recruitment, survival, growth or capacity: see
#'   [set_drivers()]. With `add = TRUE` it joins borrowed or fitted effects.
#'
#' [plot_climate()] draws the response, and [model_sources()] says where it came
#' from.
#'
#' # 2. The future
#' By itself a model draws whole years from today's record. With [manage()], add
#' a [climate_trend()], your own [climate_series()] or a [drought_event()]. Then
#' use [compare_scenarios()], or [find_level()] for the warming that the
#' population can bear.
#'
#' # What to keep in mind
#' * Temperatures are those of the water, which often warms less than the air.
#' * Only the effects that the model has can act. Warming does not lower the
#'   flow unless you say so, and brings no disease, competitor or adaptation.
#' * A fitted effect describes the years that were seen. A run warns when a
#'   scenario leaves their range, or when a harsher climate comes out no worse.
#' * The loss under lasting warming also depends on how well a thinned
#'   population recovers, which counts say little about. On simulated streams
#'   the fit was typically about 10 percentage points off, more often too low
#'   than too high, so read the harsher end of a result too.
#' * A change is taken to be regional. The water that a fitted site's immigrants
#'   come from suffers it too; see [immigration_stages()].
#' * [flood_trend()] with less rain is no drought. It only makes floods rarer.
#'
#' @seealso `vignette("climate", "troutpop")`
#' @examples
#' today <- borrow_climate(stream_trout("brook", 1000, 20), summer_c = 16)
#' future <- manage(
#'   today, climate_trend(summer_c = 2, low_flow = "-30%", years = 20)
#' )
#' compare_scenarios(
#'   list(today = today, future = future),
#'   nsim = 100, seed = 1, years = 40
#' )
#' @name troutpop_climate
#' @aliases climate warming drought
#' @concept climate change
#' @concept global warming
#' @concept warmer summers
#' @concept summers warmer
#' @concept heat
#' @concept water temperature
#' @concept low flows
#' @concept drier
NULL
