# Times calls through the installed R package that compute next to nothing, and prints rows of Markdown.
library(otgof)

calls <- 100

row <- function(name, call) {
  otgof_stop()
  times <- vapply(0:calls, FUN.VALUE = 0, function(i) {
    start <- Sys.time()
    call()
    1000 * as.numeric(Sys.time() - start, units = "secs")
  })
  later <- times[-1L]
  cat(sprintf("| R | %s | %.0f | %.1f | %.1f | %.1f |\n", name, times[1L], later[1L], median(later), max(later)))
}

set.seed(1)
small <- as.data.frame(matrix(rnorm(200), 100))
large <- as.data.frame(matrix(rnorm(50000), 10000))
row("Mardia's kurtosis, 100 × 2", function() test(small, test = "mardia-kurtosis"))
row("Mardia's kurtosis, 10,000 × 5", function() test(large, test = "mardia-kurtosis"))
row("a function's own p-value, 100 × 2", function() test(small, test = function(x) shapiro.test(x[, 1])))
