# The commands. Their arguments are otgof's options, with _ for -.

check <- function(data, data2 = NULL, ..., model = NULL) {
  is_spelling <- is_path(data2) && !grepl("^[^(]*[.]", data2) && !file.exists(data2)
  if (is.function(data2) || is_definition(data2) || is_spelling) {
    fail("The second argument is a second sample. Give a model as check(data, model = ...).")
  }
  tables <- list(as_table(data, label_of(substitute(data), "data")))
  if (!is.null(data2)) tables[[2L]] <- as_table(data2, label_of(substitute(data2), "data2"))
  tests_of("check", tables, list(model = with_name(model, substitute(model)), ...))
}

# m is named here, or R would take it for the start of "model".
test <- function(data, model = NULL, ..., test = NULL, m = NULL) {
  options <- list(model = with_name(model, substitute(model)), test = with_name(test, substitute(test)), m = m, ...)
  tests_of("test", list(as_table(data, label_of(substitute(data), "data"))), options)
}

normality <- function(data, ...) {
  tests_of("normality", list(as_table(data, label_of(substitute(data), "data"))), list(...))
}

compare <- function(data1, data2, ...) {
  first <- as_table(data1, label_of(substitute(data1), "data1"))
  second <- as_table(data2, label_of(substitute(data2), "data2"))
  tests_of("compare", list(first, second), list(...))
}

ranks <- function(data, ...) {
  call <- new_call("ranks", list(as_table(data, label_of(substitute(data), "data"))), list(...))
  frame <- read_csv(text = send(call, format = "csv"))
  labels <- rownames(data)
  rownames(frame) <- if (is.null(labels) || anyDuplicated(labels) || anyNA(labels)) frame$row else labels[frame$row]
  frame[-1L]
}

run <- function(study, out = NULL, ...) {
  scripts <- new_scripts()
  if (!is_path(study) && !(is.list(study) && !is.null(names(study)))) {
    fail("A study is a named list, or the name of a file or a folder.")
  }
  argument <- if (is_path(study)) path.expand(study) else list(study = replace_in_study(study, scripts))
  call <- new_call("run", list(argument), list(...), scripts)
  if (is.null(out) && (!is.null(call$options[["listen"]]) || isTRUE(call$options[["slurm"]]))) {
    fail("Other machines can help only with 'out', a folder that they see too.")
  }
  with_scratch(function(scratch) {
    folder <- if (is.null(out)) in_folder(scratch, "out") else path.expand(out)
    if (isTRUE(call$options[["dry_run"]])) {
      cat(send(call, out = folder, scratch = scratch))
      return(invisible())
    }

    # Other machines, and the commands report and replay, need the same scripts.
    send(call, out = folder, scratch = scratch, results = if (!is.null(out)) folder)
    rates_in(folder)
  })
}

invoke <- function(.command, ...) {
  given <- list(...)
  is_option <- is_named(given)
  send(new_call(.command, as.list(path.expand(as.character(given[!is_option]))), given[is_option]))
}

otgof <- function(.command, ...) {
  given <- list(...)
  is_option <- is_named(given)
  samples <- unname(given[!is_option])
  tables <- lapply(seq_along(samples), function(i) as_table(as.data.frame(samples[[i]]), paste0("data", i)))
  csv <- withCallingHandlers(
    send(new_call(.command, tables, given[is_option]), format = "csv"),
    otgof_error = function(error) fail("otgof: ", conditionMessage(error), class = class(error)[1L])
  )
  read_csv(text = csv)
}

is_named <- function(items) if (is.null(names(items))) logical(length(items)) else nzchar(names(items))

rates_in <- function(folder) {
  rates <- read_results(folder, "results.csv")
  attr(rates, "sample_sizes") <- read_results(folder, "sample-sizes.csv")
  failed <- sum(rates$failures > 0, na.rm = TRUE)
  if (failed > 0L) {
    warn(
      "Failed replicates are left out of ", failed, " of the ", nrow(rates), " rates. ",
      "The column 'failures' counts them."
    )
  }
  rates
}

# The file of one study, or those of a folder of studies, one below the other.
read_results <- function(folder, name) {
  if (file.exists(file.path(folder, name))) {
    return(read_csv(file.path(folder, name)))
  }
  paths <- Filter(file.exists, file.path(list.dirs(folder, recursive = FALSE), name))
  frames <- lapply(paths, function(path) cbind(read_csv(path), study = basename(dirname(path))))
  bind_rows(frames)
}

bind_rows <- function(frames) {
  columns <- unique(unlist(lapply(frames, names)))
  do.call(rbind, lapply(unname(frames), function(frame) {
    frame[setdiff(columns, names(frame))] <- NA
    frame[columns]
  }))
}
