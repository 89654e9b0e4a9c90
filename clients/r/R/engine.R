# The one otgof process that serves every call. It starts at the first, and ends with R.

engine <- new.env(parent = emptyenv())
seconds_to_stop <- 10
bad_input <- 2L

otgof_program <- function() {
  named <- Sys.getenv("OTGOF_PROGRAM")
  bundled <- file.path(system.file(package = "otgof"), "program", if (is_windows()) "otgof.exe" else "otgof")
  if (nzchar(named)) named else bundled
}

otgof_stop <- function() {
  if (!identical(engine$owner, Sys.getpid())) {
    return(invisible())
  }
  process <- engine$process
  log <- engine$log
  rm(list = c("owner", "process", "log"), envir = engine)
  on.exit({
    process$kill()
    unlink(log)
  })

  # An empty line asks it to save its work and leave. Reading on keeps it from blocking.
  try(process$write_input("\n\n"), silent = TRUE)
  close(process$get_input_connection())
  deadline <- Sys.time() + seconds_to_stop
  while (process$is_alive() && Sys.time() < deadline) {
    process$poll_io(100L)
    process$read_output()
  }
  invisible()
}

.onLoad <- function(libname, pkgname) {
  # Or processx would keep the parallel package from hearing that its children have ended.
  if (!nzchar(Sys.getenv("PROCESSX_NOTIFY_OLD_SIGCHLD"))) Sys.setenv(PROCESSX_NOTIFY_OLD_SIGCHLD = "true")
}

.onUnload <- function(libpath) otgof_stop()

is_windows <- function() .Platform$OS.type == "windows"

fail <- function(..., class = "otgof_input_error") {
  stop(errorCondition(paste0(...), class = unique(c(class, "otgof_error"))))
}

warn <- function(...) warning(warningCondition(paste0(...), class = "otgof_warning"))

# The variables that a process must have been started with. Scripts run in this R, and find its packages.
settings <- function() {
  variables <- unclass(Sys.getenv())
  variables <- variables[grepl("^(OTGOF_|SLURM_|PATH$)", names(variables))]
  if ("OTGOF_RSCRIPT" %in% names(variables)) {
    return(variables)
  }
  c(
    variables,
    OTGOF_RSCRIPT = file.path(R.home("bin"), if (is_windows()) "Rscript.exe" else "Rscript"),
    R_LIBS = paste(.libPaths(), collapse = .Platform$path.sep)
  )
}

start_process <- function(variables) {
  # A forked child must leave its parent's process alone, also when it collects garbage.
  engine$inherited <- c(engine$inherited, engine$process)
  engine$process <- NULL
  engine$owner <- NULL

  environment <- unclass(Sys.getenv())
  environment[names(variables)] <- variables
  environment <- environment[names(environment) != "R_TESTS"]

  # Without a debugger's pipes, it leaves no files if it is killed.
  environment["DOTNET_EnableDiagnostics"] <- Sys.getenv("DOTNET_EnableDiagnostics", "0")
  log <- tempfile("otgof", tempdir(check = TRUE))

  # processx draws random numbers for a name.
  seed <- globalenv()$.Random.seed
  on.exit(if (is.null(seed)) suppressWarnings(rm(".Random.seed", pos = 1L)) else assign(".Random.seed", seed, pos = 1L))
  engine$process <- tryCatch(
    processx::process$new(
      otgof_program(), "serve",
      stdin = "|", stdout = "|", stderr = log, env = environment, encoding = "UTF-8",
      cleanup = FALSE, windows_hide_window = TRUE
    ),
    error = function(error) {
      fail("Cannot start ", otgof_program(), ". Install the package anew, or set OTGOF_PROGRAM.", class = NULL)
    }
  )
  engine$log <- log
  engine$variables <- variables
  engine$owner <- Sys.getpid()
}

running_process <- function() {
  variables <- settings()
  is_ours <- identical(engine$owner, Sys.getpid())
  if (!is_ours || !identical(engine$variables, variables) || !engine$process$is_alive()) {
    otgof_stop()
    start_process(variables)
  }
  engine$process
}

crash <- function(...) {
  engine$process$wait(1000L)
  last_words <- paste(utils::tail(readLines(engine$log, warn = FALSE), 20L), collapse = "\n")
  fail(
    "otgof ended unexpectedly, with the code ", engine$process$get_exit_status(), ". The next call starts it again.\n",
    last_words,
    class = NULL
  )
}

# The pipe takes what it has room for, and gives back a copy of the rest, so the pieces are small.
write_all <- function(process, bytes, piece = 65536) {
  for (first in seq(1, length(bytes), by = piece)) {
    rest <- process$write_input(bytes[first:min(first + piece - 1, length(bytes))])
    while (length(rest) > 0L) {
      Sys.sleep(0.0002)
      rest <- process$write_input(rest)
    }
  }
}

read_reply <- function(process, quiet) {
  reply <- list()
  while (is.null(reply$exit)) {
    process$poll_io(-1L)
    lines <- process$read_output_lines()
    if (length(lines) == 0L && !process$is_incomplete_output()) crash()
    for (line in lines) {
      event <- tryCatch(jsonlite::parse_json(line), error = crash)
      kind <- names(event)
      reply[[kind]] <- c(reply[[kind]], event[[1L]])
      if (kind %in% c("message", "progress") && !quiet) message(event[[1L]], appendLF = kind == "message")
      if (kind == "warning") warn(event[[1L]])
    }
  }
  reply
}

# Sends one request, and returns the command's output.
ask <- function(request, quiet) {
  request <- c(request, directory = getwd(), live = interactive())
  json <- jsonlite::toJSON(request, auto_unbox = TRUE, digits = NA, na = "null", null = "null")
  process <- running_process()

  # After Ctrl+C above all, the work must not go on, nor its reply reach the next call.
  on.exit(otgof_stop())
  tryCatch(write_all(process, c(charToRaw(enc2utf8(json)), charToRaw("\n"))), error = crash)
  reply <- read_reply(process, quiet)
  on.exit()

  if (reply$exit != 0L) {
    fail(paste(reply$error, collapse = "\n"), class = if (reply$exit == bad_input) "otgof_input_error")
  }
  paste(reply$output, collapse = "")
}
