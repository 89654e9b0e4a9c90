skip_on_os("windows")
server <- function() otgof:::engine$process$get_pid()

test_that("one process serves all calls, follows the working directory and is replaced if it dies", {
  sample <- normal_rows(30)
  otgof_stop()
  seed <- .Random.seed
  expected <- quick(sample)$statistic
  expect_identical(.Random.seed, seed)
  first <- server()

  before <- setwd(tempdir())
  on.exit(setwd(before))
  quick(sample, report = "here.html")
  expect_true(file.exists("here.html"))
  expect_equal(server(), first)

  tools::pskill(first, tools::SIGKILL)
  expect_true(eventually(function() has_ended(first)))
  expect_identical(quick(sample)$statistic, expected)
})

test_that("an interrupt stops the work, and the next call gets its own answer", {
  sample <- normal_rows(30)
  expected <- quick(sample)$statistic
  caller <- Sys.getpid()
  note <- tempfile()
  endless <- function(n, p) {
    writeLines(as.character(Sys.getpid()), note)
    tools::pskill(caller, tools::SIGINT)
    repeat Sys.sleep(1)
  }
  expect_equal(tryCatch(quick(sample, endless), interrupt = function(condition) "interrupted"), "interrupted")
  expect_true(eventually(function() has_ended(readLines(note))))
  expect_identical(quick(sample)$statistic, expected)
})

test_that("forked children call the package, and nothing outlives R", {
  printed <- at_prompt({
    set.seed(1)
    sample <- matrix(rnorm(60), 30)
    one <- function(seed) test(sample, m = 40, bootstrap = 19, seed = seed, reference = "random")$statistic
    invisible(parallel::mclapply(1:2, identity, mc.cores = 2))
    here <- lapply(1:2, one)
    pid <- otgof:::engine$process$get_pid()
    forked <- parallel::mclapply(1:2, function(seed) list(one(seed), gc())[[1L]], mc.cores = 2)
    stopifnot(identical(forked, here), identical(one(1), here[[1L]]), otgof:::engine$process$get_pid() == pid)
    cat(pid)
  })
  expect_equal(printed$stderr, "")
  expect_true(eventually(function() has_ended(printed$stdout)))
})
