# How often the interval for a sample size covers the one that power.t.test gives, for a scripted t test.
#   Rscript benchmarks/studies/sample-sizes.R OUT [options of otgof run]
# Each shift is a data model of its own, and so has data sets that are independent of the others'.
arguments <- commandArgs(trailingOnly = TRUE)
out <- arguments[1]
shifts <- round(seq(0.2, 0.599, length.out = 200), 4)

study <- tempfile(fileext = ".toml")
writeLines(c(
  'name = "t test"', "power = 0.8", 'null = "normal(mean=0)"', "p = 1", "n = 50",
  sprintf("vary.shift = [%s]", toString(shifts)),
  'data.shifted = "normal(mean={shift}, cov=1)"',
  "[[tests]]", 'test = "student"'
), study)
script <- tempfile(fileext = ".R")
writeLines("pvalue_student <- function(x) 2 * pt(-abs(mean(x)) / sd(x) * sqrt(nrow(x)), nrow(x) - 1)", script)
stopifnot(system2("otgof", shQuote(c("run", study, "--plugin", script, "--out", arguments)), stdout = FALSE) == 0)

sizes <- read.csv(file.path(out, "sample-sizes.csv"))
needed <- function(shift) ceiling(power.t.test(delta = shift, power = 0.8, type = "one.sample", strict = TRUE)$n)
truth <- vapply(sizes$vary_shift, needed, numeric(1))
cat(sprintf(
  "%.1f %% of %d intervals cover sizes from %d to %d, with a mean half-width of %.1f %%, from %.0f replicates each.\n",
  100 * mean(sizes$lower <= truth & truth <= sizes$upper), nrow(sizes), min(truth), max(truth),
  100 * mean((sizes$upper - sizes$lower) / (2 * sizes$n)), sum(read.csv(file.path(out, "results.csv"))$replicates) / nrow(sizes)
))
