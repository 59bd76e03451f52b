stream <- marble_trout()
three <- list(top = stream, mid = stream, low = stream)
chain <- function(..., reaches = three, from = c("top", "mid"),
                  to = c("mid", "low"), length_m = 300) {
  river_network(reaches, data.frame(from, to, ...), length_m = length_m)
}

test_that("a chain of 2, 3 and 5 km has indices of 52 and 40", {
  river <- chain(
    pass_up = c(0.2, 0.5),
    length_m = c(low = 2000, mid = 3000, top = 5000)
  )
  expect_equal(
    unlist(connectivity_index(river)), c(potamodromous = 52, diadromous = 40)
  )
})

test_that("a shut barrier midway halves the index until it is removed", {
  river <- manage(toy_river(pass_up = 0), remove_barrier("a", from_year = 9))
  expect_equal(connectivity_index(river, year = 8)$potamodromous, 50)
  expect_equal(connectivity_index(river)$potamodromous, 100)
})

test_that("the index is the sum over all pairs of reaches", {
  withr::local_seed(1)
  n <- 12
  below <- c(NA, vapply(seq_len(n - 1), sample.int, 1L, 1))
  up <- runif(n - 1)
  down <- runif(n - 1)
  share <- prop.table(runif(n))
  to_mouth <- function(i) if (i > 1) c(i, to_mouth(below[[i]]))
  joined <- outer(1:n, 1:n, Vectorize(function(i, j) {
    both <- intersect(to_mouth(i), to_mouth(j))
    between <- setdiff(c(to_mouth(i), to_mouth(j)), both)
    prod((up * down)[between - 1])
  }))
  river <- toy_river(
    stream, below,
    pass_up = up, pass_down = down, length_m = 1e4 * share
  )
  expect_equal(
    unlist(connectivity_index(river), use.names = FALSE),
    100 * c(share %*% joined %*% share, share %*% joined[, 1])
  )
})

test_that("default movement leaves an even density even", {
  area <- c(100, 900, 400, 2000, 1500)
  river <- toy_river(
    lapply(area, function(x) update(stream, area_m2 = x)), c(3, 3, 5, 5, NA),
    length_m = c(60, 400, 150, 500, 200), pass_up = 0.4, pass_down = 0.4
  )
  expect_equal(as.vector(area %*% movement_matrix(river)), area)
})

test_that("cutting a reach in two does not change default movement", {
  piece <- function(metres) update(stream, area_m2 = 3 * metres)
  whole <- toy_river(lapply(c(400, 250), piece), length_m = c(400, 250))
  cut <- toy_river(
    lapply(c(100, 300, 250), piece), c(2, 3, NA),
    length_m = c(100, 300, 250)
  )
  expect_equal(movement_matrix(cut)[3, 3], movement_matrix(whole)[2, 2])
})

test_that("half the mobile fish's mean distance leaves a long reach", {
  river <- toy_river(
    length_m = 1e5, mobile_share = 0.5, move_distance_m = 100,
    move_length_power = 2
  )
  expect_equal(movement_matrix(river, 305)[1, 2], 0.5 * 100 * 1.525^2 / 2 / 1e5)
})

test_that("bad links are refused by name", {
  expect_error(chain(from = c("top", "mid"), to = c("mid", "top")), "loop.*top")
  expect_error(chain(to = c("mid", "mid")), "loop through \"mid\"")
  expect_error(chain(from = "top"), "\"top\".*loop")
  expect_error(chain(to = c("mid", "lwo")), "lwo")
  expect_error(chain(pass_up = c(1, 40)), "pass_up.*row 2")
  expect_error(chain(pass_down = NA), "pass_down")
  expect_error(chain(passability = 0), "passability")
  expect_error(chain(barrier = "weir"), "weir")
  expect_error(chain(barrier = c("mid", "x")), "mid")
  expect_warning(chain(from = "top", to = "mid"), "separate")
})

test_that("bad reaches are refused by name", {
  with_top <- function(model) chain(reaches = c(list(top = model), three[-1]))
  expect_error(chain(reaches = c(three, three[2])), "mid")
  expect_error(chain(reaches = unname(three)), "name")
  expect_error(with_top(update(stream, max_age = 9)), "top.*max_age")
  expect_error(
    with_top(update(stream, trait = trait_heritable(affects_growth = FALSE))),
    "top.*trait"
  )
  expect_error(with_top(brown_trout()), "top")
  expect_error(chain(length_m = c(top = 1, mid = 2)), "low")
  expect_error(chain(length_m = 1:2), "2 values")
  expect_error(toy_river(move_share = 10), "move_share")
  expect_error(toy_river(empty = "z"), "z")
})

test_that("lengths that are not given are said to be assumed", {
  expect_message(river <- toy_river(length_m = NULL), "3 m wide")
  expect_equal(river$length_m[["a"]], stream$area_m2 / 3)
})

test_that("actions go to the named reaches, and can be removed", {
  river <- manage(chain(), harvest(0.2), reaches = c("top", "low"))
  expect_equal(
    lengths(lapply(river$reaches, `[[`, "management")),
    c(top = 1, mid = 0, low = 1)
  )
  expect_match(format(river), "in top, low", all = FALSE)
  expect_identical(manage(river, harvest = NULL), chain())
  expect_message(manage(river, stocking(10)), "each reach")
})

test_that("actions that name no part of the river are refused", {
  expect_error(manage(chain(), harvest(0.2), reaches = "tip"), "tip")
  expect_error(manage(chain(), remove_barrier("dam")), "dam")
  expect_error(manage(chain(), move_fish("top", "sea", 5)), "sea")
  expect_error(manage(chain(), move_fish("top", "low", 5, age = 9)), "age")
  expect_error(manage(chain(), remove_barrier("top"), reaches = "top"), "own")
  expect_error(manage(stream, remove_barrier("top")), "river_network")
  expect_error(manage(stream, harvest(0.1), reaches = "top"), "river_network")
  expect_warning(
    simulate(manage(chain(), remove_barrier("top", 2030)), years = 2), "never"
  )
})

test_that("a named barrier is never taken to be open", {
  expect_refused(chain(barrier = c(NA, "weir")), "weir.*pass_up")
})

test_that("building a barrier leaves the way down as it was", {
  river <- chain(pass_up = 0.5, pass_down = c(0, 0.4))
  passing_down <- function(...) reach_table(manage(river, ...))$pass_down[1:2]
  expect_equal(passing_down(build_barrier(c("top", "mid"))), c(0, 0.4))
  expect_equal(
    passing_down(build_barrier("top", 9), remove_barrier("top", 5)), c(1, 0.4)
  )
  expect_equal(passing_down(build_barrier("mid", pass_down = 0.1)), c(0, 0.1))
})

test_that("lengths in kilometres are noticed", {
  expect_warning(chain(length_m = c(0.3, 0.4, 1.2)), "top.*in metres")
})

test_that("update() reaches every level of a river", {
  river <- chain(barrier = c("weir", NA), pass_up = 1)
  river <- manage(river, harvest(0.2), debris_flow(0.1))
  river <- update(
    river,
    survival = 0.5, top.area_m2 = 70, low.harvest.rate = 0.4, move_share = 0.1,
    weir.pass_up = 0.3, mid.length_m = 55, debris_flow.chance = 0.2
  )
  of_reaches <- function(...) unname(sapply(river$reaches, `[[`, c(...)))
  expect_equal(of_reaches("survival", "survival"), rep(0.5, 3))
  expect_equal(of_reaches("area_m2"), c(70, stream$area_m2, stream$area_m2))
  expect_equal(of_reaches("management", "harvest", "rate"), c(0.2, 0.2, 0.4))
  expect_equal(river$links$pass_up, c(0.3, 1))
  expect_equal(unname(river$length_m), c(300, 55, 300))
  expect_equal(river$management$debris_flow$chance, 0.2)
  expect_error(update(river, wier.pass_up = 1), "weir.pass_up")
  expect_error(update(river, weir.pass_up = 2), "weir.pass_up")
  expect_error(update(river, top.survival = 2), "top")
})

test_that("names with braces, dots and spaces stay text", {
  odd <- c("St. {x} Brook", "b.c")
  river <- chain(
    reaches = rlang::set_names(three[1:2], odd), from = odd[[1]], to = odd[[2]]
  )
  river <- rlang::exec(update, river, "St. {x} Brook.area_m2" = 50)
  expect_equal(river$reaches[[1]]$area_m2, 50)
  expect_error(update(river, focus = "St. {y} Brook"), "{x}", fixed = TRUE)
})
