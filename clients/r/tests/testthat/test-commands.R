test_that("a test is an htest that prints, plots and makes a data frame", {
  sample <- normal_rows(30)
  result <- quick(sample)
  expect_s3_class(result, "htest")
  expect_equal(result$parameters$mean, unname(colMeans(sample)))
  expect_equal(result$parameters$cov, unname(cov(sample)))
  expect_equal(as.data.frame(result)[c("m", "pValue")], data.frame(m = 40L, pValue = result$p.value))
  expect_output(print(result), "test of the model normal.*n = 30, p = 2, p-value")
  expect_true(all(c("height", "weight") %in% labels_in_plot(result)))
})

test_that("one result of several plots its own figures", {
  groups <- check(normal_rows(60), by = rep(c("north", "south"), 30), m = 60, bootstrap = 19)
  expect_match(labels_in_plot(groups$north, which = 1), "^Radii$", all = FALSE)
  expect_no_match(labels_in_plot(groups$north), "south")
  expect_match(labels_in_plot(groups), "^south: ", all = FALSE)
  expect_error(plot(groups, which = 4), "no such figure")
})

test_that("several models print their AIC, and a given one its caveat", {
  sample <- normal_rows(30)
  aic <- -2 * sum(dnorm(as.matrix(sample), log = TRUE))
  expect_output(print(quick(sample, c("normal", "normal(mean=0, cov=1)"))), sprintf("AIC.* %.1f .*fully given", aic))
  expect_no_match(capture.output(quick(sample)), "fully given")
})

test_that("normality gives the published value for setosa", {
  expect_warning(tests <- normality(iris[1:50, 1:4], m = 60, bootstrap = 19), "ties.*Sepal.Length.*check\\(\\)")
  expect_equal(unname(tests[["doornik-hansen"]]$statistic), 24.4144938603205)
  expect_equal(nrow(as.data.frame(tests)), 7L)
  expect_output(print(tests[5:6]), "doornik-hansen 50 +24.41")
})

test_that("check prints its findings, and takes groups and two samples", {
  sample <- normal_rows(200)
  sample$weight <- exp(sample$weight)
  result <- check(sample, bootstrap = 399)
  expect_match(result$findings[1L], "weight")
  expect_output(print(result), "- .*weight")
  expect_named(result$parts, c("name", "statistic", "pValue"))
  expect_gt(result$misfit, 0)

  sample$site <- factor(rep(1:2, 100))
  expect_warning(groups <- check(sample, by = "site", bootstrap = 39), NA)
  expect_named(groups, c("1", "2"))
  expect_identical(check(sample[1:2], by = sample$site, bootstrap = 39)[[2L]]$parts, groups[[2L]]$parts)
  expect_error(check(sample, by = 1:3), "a group for each row")
  expect_error(check(sample, "t(df=2.5)"), "model = ")
  expect_true(check(sample[1:2], normal_rows(200, 2L), bootstrap = 99)$rejects)
})

test_that("a matrix, a frame and a file give the same number", {
  sample <- transform(normal_rows(30), weight = weight / 3 + height)
  file <- tempfile(fileext = ".csv")
  writeLines(c("height,weight", sprintf("%.17g,%.17g", sample$height, sample$weight)), file)
  expected <- quick(file)$statistic
  expect_identical(quick(sample)$statistic, expected)
  expect_identical(quick(unname(as.matrix(sample)))$statistic, expected)
  expect_identical(quick(data.frame(both = I(as.matrix(sample))))$statistic, expected)
  expect_identical(quick(rbind(sample, 9), rows = 1:30)$statistic, expected)
  expect_false(quick(sample, standardize = FALSE)$statistic == expected)
})

test_that("two samples are matched by name, or in order without names", {
  first <- normal_rows(30)
  second <- normal_rows(40, 2L)
  expected <- compare(first, second, bootstrap = 19)
  expect_equal(expected$data.name, "first and second")
  expect_identical(compare(first, second[2:1], bootstrap = 19)$statistic, expected$statistic)
  expect_identical(compare(first, unname(as.matrix(second)), bootstrap = 19)$statistic, expected$statistic)
})

test_that("ranks on a line are in the order of the values, under the rows' names", {
  values <- c(a = 3, b = NA, c = -1, d = 10, e = 4)
  expect_warning(result <- ranks(data.frame(values)), "Missing values.*row 2")
  expect_equal(rownames(result)[order(result$rank_1)], c("c", "a", "e", "d"))
  expect_equal(nrow(ranks(seq(0.5, 30000))), 30000L)
})

test_that("what is left out is announced, and errors name the user's columns", {
  sample <- cbind(note = "# text", normal_rows(30), code = factor(1:30))
  expect_warning(result <- quick(sample), "left out of data: note, code \\(text\\)", class = "otgof_warning")
  expect_equal(result$parameter[["n"]], 30)

  sample$weight[7L] <- Inf
  expect_error(test(sample), "^sample: row 7, column weight .* infinite", class = "otgof_input_error")
  expect_error(test(sample, early_stp = TRUE), "^Unknown option 'early_stp'. Did you mean 'early_stop'\\?$")
  expect_error(test(sample, bootstrap = FALSE), "'bootstrap' takes a value")
  expect_error(test(sample, standardize = "no"), "'standardize' takes true or false")
  expect_error(test(sample, alpha = NA), "'alpha'")
  expect_error(test(sample[0L, ]), "has no rows")
  expect_error(test(sum), "must be a data frame")
  expect_error(run(list(p = 2, n = "many")), "^study, key 'n': Expected a whole number")
})

test_that("a study for a given power has its sample sizes", {
  study <- list(
    p = 2, n = c(10, 80), replicates = 100, power = 0.5,
    data = c(flat = "uniform(min=0, max=1)"), tests = list(test = "royston")
  )
  expect_silent(rates <- run(study, quiet = TRUE))
  n <- attr(rates, "sample_sizes")$n
  expect_true(n > 10 && n < 80)
})

test_that("the recipe's function is there", {
  tests <- otgof("test", normal_rows(30), model = c("normal", "t(df=3)"), m = 40, bootstrap = 19, no_standardize = TRUE)
  expect_equal(tests[c("model", "standardize")], data.frame(model = c("normal", "t(df=3)"), standardize = FALSE))
  expect_error(otgof("test", normal_rows(30), model = "t(df="), "^otgof: ")
  expect_match(invoke("--version"), paste0("^", packageVersion("otgof")))
})
