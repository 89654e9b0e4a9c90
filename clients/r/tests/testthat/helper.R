# The package's compare(), not testthat's.
compare <- otgof::compare

normal_rows <- function(n, seed = 1L) {
  set.seed(seed)
  data.frame(height = rnorm(n), weight = rnorm(n))
}

quick <- function(data, ...) test(data, ..., m = 40, bootstrap = 19, threads = 1)

# The texts on the last page.
labels_in_plot <- function(...) {
  pdf(NULL)
  on.exit(dev.off())
  plot(...)
  unlist(lapply(grid::grid.grab()$children, function(grob) grob$label))
}

# Runs code at the top level of a new R, as a user would type it, and returns what it prints.
at_prompt <- function(code) {
  file <- tempfile(fileext = ".R")
  writeLines(c("library(otgof)", deparse(substitute(code))), file)
  libraries <- paste(.libPaths(), collapse = .Platform$path.sep)
  processx::run(file.path(R.home("bin"), "Rscript"), file, env = c("current", R_LIBS = libraries), timeout = 300)
}

has_ended <- function(pid) {
  state <- suppressWarnings(system2("ps", c("-o", "stat=", "-p", pid), stdout = TRUE))
  length(state) == 0L || startsWith(trimws(state), "Z")
}

eventually <- function(is_true) {
  deadline <- Sys.time() + 120
  while (!is_true() && Sys.time() < deadline) Sys.sleep(0.05)
  is_true()
}
