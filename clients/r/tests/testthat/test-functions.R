script_of <- otgof:::script_of

# What the script's function returns in an R that has nothing of this one.
elsewhere <- function(f) {
  files <- tempfile(fileext = c(".R", ".rds"))
  writeLines(c(script_of(list(f = f)), sprintf("saveRDS(f(), %s)", deparse(files[2L]))), files[1L], useBytes = TRUE)
  libraries <- paste(.libPaths(), collapse = .Platform$path.sep)
  processx::run(file.path(R.home("bin"), "Rscript"), files[1L], env = c("current", R_LIBS = libraries))
  readRDS(files[2L])
}

test_that("values arrive exactly", {
  set.seed(3)
  values <- list(
    1 / 3, -0, c(NA, NaN, Inf, 5e-324), c(NA, NaN, -Inf, rnorm(200) * 10^runif(200, -300, 300)), c(NA, 1:200), 1i / 3,
    c("\u00e9\"\\\n", NA, ""), as.raw(0:2), character(), NULL, iris, mtcars, Sys.time(), array(1:8, c(2, 2, 2)),
    list(a = list(), `b c` = NULL), quote(f(x, , y = 0.1 + 0.2)), expression(a, 1), sum, bquote(.(1:3 / 7) + x)
  )
  expect_true(identical(elsewhere(function() values), values, num.eq = FALSE))
})

test_that("a function takes along all that it reaches", {
  scale <- 2
  x <- c(1, 2, 4, 8)
  y <- c(2, 1, 5, 9)
  c <- "not the function"
  `second<-` <- function(x, value) replace(x, 2L, value)
  factorial_of <- function(n) if (n < 2) 1 else n * factorial_of(n - 1)
  with_dots <- (function(unused, ...) function() sum(..., ..1))(, 1, 2)
  steps <- ecdf(x)
  line <- lm(y ~ x)
  box <- new.env()
  box$self <- box
  box$content <- 7
  f <- function() {
    scale <- scale + 1
    second(y) <- 0
    c(
      scale, y, do.call("factorial_of", list(4)), with_dots(), steps(3), predict(line, data.frame(x = 3)),
      coef(lm(y ~ x)), box$self$content, get("x")
    )
  }
  expect_identical(elsewhere(f), f())
})

test_that("objects of packages arrive with their methods", {
  skip_if_not_installed("sn")
  law <- sn::makeSECdistr(dp = c(1, 2, 3), family = "SN")
  f <- function() sn::mean(law)
  expect_identical(elsewhere(f), f())
})

test_that("the script changes with what is used, and with nothing else", {
  shape <- 2
  n <- "an argument's name"
  rows <- "a local's name"
  helper <- function(n) rgamma(n, shape)
  draw <- function(n, p) {
    rows <- helper(n * p)
    matrix(rows, n)
  }
  before <- script_of(list(f = draw))

  n <- rows <- 0
  for (i in 1:3) draw(2, 2)
  helper <- compiler::cmpfun(eval(parse(text = "function(n)   rgamma(n, shape) # the same", keep.source = TRUE)))
  expect_identical(script_of(list(f = draw)), before)

  shape <- 2 + 2 * .Machine$double.eps
  expect_false(script_of(list(f = draw)) == before)
})

test_that("a pointer is refused by its variable's name", {
  handle <- new("externalptr")
  expect_error(quick(normal_rows(30), function(n, p) handle), "'handle' holds a pointer")
})

test_that("a function's errors and warnings are R's own, and name no file", {
  sample <- normal_rows(30)
  expect_error(quick(sample, function(n, p) stop("no such law")), "^draw_own_model failed: no such law$")
  expect_error(quick(sample, test = function(x) 0.5), "statistic\\(f\\) or pvalue\\(f\\)")
  noisy <- function(x) {
    warning("be careful")
    shapiro.test(x[, 1L])
  }
  expect_warning(result <- test(sample, test = noisy), "^pvalue_noisy warned.*be careful")
  expect_equal(result$p.value, shapiro.test(sample$height)$p.value)
})

test_that("a fitted mixture is tested with a fit to each bootstrap sample", {
  skip_if_not_installed("mclust")
  printed <- at_prompt({
    suppressMessages(library(mclust))
    components <- 2
    two_normals <- model(
      draw = function(n, p, fit) sim(fit$modelName, fit$parameters, n)[, -1],
      fit = function(x) list(fit = Mclust(x, components, "VVV", verbose = FALSE))
    )
    fields <- suppressWarnings(test(faithful[1:80, ], two_normals, m = 80, bootstrap = 19, threads = 1))$fields
    cat(fields$model, fields$calibration, fields$nullReplicates)
  })
  expect_equal(printed$stdout, "own_two_normals bootstrap 19")
})

test_that("globals and S3 methods go along, and a study reuses only what is unchanged", {
  printed <- at_prompt({
    shift <- 0.5
    mean.shifted <- function(x, ...) shift
    law <- structure(list(), class = "shifted")
    study <- list(
      p = 1, n = 20, replicates = 400, data = list(moved = function(n, p) rnorm(n, sapply(list(law), mean))),
      tests = list(test = list(student = function(x) t.test(x)))
    )
    out <- tempfile()
    rates <- run(study, out, threads = 1)$rate
    unrelated <- 1
    message("again")
    rates[2L] <- run(study, out, threads = 1)$rate
    shift <- 0.8
    message("changed")
    cat(rates, run(study, out, threads = 1)$rate, list.files(file.path(out, "plugins")))
  })
  words <- strsplit(printed$stdout, " ")[[1L]]
  power <- vapply(c(0.5, 0.5, 0.8), function(d) power.t.test(20, d, type = "one.sample", strict = TRUE)$power, 0)
  expect_true(all(abs(as.numeric(words[1:3]) - power) < 4 * sqrt(power * (1 - power) / 400)))
  expect_setequal(words[4:5], c("own_moved.plugin.R", "student.plugin.R"))
  expect_match(printed$stderr, "again\n[^\n]*already[^\n]*\n.*changed\n.*computed 400 ")
})

test_that("a model gets the varied values that it has arguments for, and a family's estimates stay estimates", {
  family <- model(function(n, p, shift) rnorm(n, shift), function(x) list(shift = mean(x)), name = "family")
  rates <- run(threads = 1, quiet = TRUE, list(
    p = 1, n = 20, replicates = 40, null = list("normal(mean=0, cov=1)", family), vary = list(shift = c(0, 5)),
    data = list(moved = function(n, p, shift) rnorm(n, shift)), tests = list(test = "ot", m = 20), null_replicates = 99
  ))
  expect_equal(unique(rates$null), c("normal(mean=0, cov=1)", "family"))
  expect_equal(rates$rate > 0.5, rates$null != "family" & rates$vary_shift == 5)
})
