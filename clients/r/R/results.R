# One result is an htest, and several are a list of them.

`%||%` <- function(value, otherwise) if (is.null(value)) otherwise else value

tests_of <- function(command, tables, options) {
  if (length(options[["by"]]) > 1L) {
    tables[[1L]] <- with_groups(tables[[1L]], options[["by"]])
    options[["by"]] <- utils::tail(unclass(tables[[1L]]$names), 1L)
  }
  call <- new_call(command, tables, options)
  records <- jsonlite::parse_json(send(call, format = "json"), simplifyVector = TRUE, simplifyDataFrame = FALSE)

  # The report has a section for each test that ran.
  has_run <- vapply(records, function(fields) is.null(fields$skipped), NA)
  tests <- Map(new_test, records, list(call), ifelse(has_run, cumsum(has_run), 0L))
  if (length(tests) == 1L && is.null(options[["by"]])) {
    return(tests[[1L]])
  }
  structure(tests, names = names_of(records), class = "otgof_tests")
}

new_test <- function(fields, call, section) {
  name <- switch(fields$test, ot = "Optimal-transport test", omnibus = "Omnibus test", sprintf("Test '%s'", fields$test))
  null <- switch(fields$model, "two-sample" = "of two samples", unstated = NULL, paste("of the model", fields$model))
  source <- paste(c(fields[["file"]], fields[["file2"]]), collapse = " and ")
  test <- list(
    statistic = c(statistic = as.double(fields$statistic %||% NA)),
    parameter = c(n = fields[["n"]], p = fields[["p"]]),
    p.value = as.double(fields[["pValue"]] %||% NA),
    method = paste(c(name, null), collapse = " "),
    data.name = paste(c(source, fields$group), collapse = ", group "),
    rejects = fields$rejects %||% NA,
    parameters = fields$parameters,
    findings = as.character(unlist(fields$findings)),
    parts = bind_rows(lapply(fields$parts, as_row)),
    misfit = fields$misfit,
    fields = fields
  )
  structure(test, class = c("otgof_test", "htest"), request = call, section = section)
}

# What tells the results apart: the group, the test, the model, or some of them.
names_of <- function(records) {
  keys <- lapply(c("group", "test", "model"), function(key) vapply(records, function(one) paste(one[[key]] %||% ""), ""))
  varying <- Filter(function(values) length(unique(values)) > 1L, keys)
  for (values in c(varying, keys[1L])) {
    if (!anyDuplicated(values)) {
      return(values)
    }
  }
  do.call(paste, c(varying, sep = ", "))
}

# As in the command's CSV, a list is joined, and anything deeper is JSON.
as_row <- function(fields) {
  list2DF(lapply(fields, function(value) {
    if (length(value) == 0L) {
      NA
    } else if (is.list(value)) {
      as.character(jsonlite::toJSON(value, auto_unbox = TRUE, digits = NA))
    } else if (length(value) > 1L) {
      paste(value, collapse = "; ")
    } else {
      value
    }
  }))
}

print_findings <- function(findings, prefix = "") {
  for (finding in findings) writeLines(strwrap(paste0("- ", prefix, finding), exdent = 2L))
}

print_caveat <- function(frame) {
  if (any(frame$calibration %in% "exact" & frame$model != "normal")) {
    cat("A test of a fully given model is valid only if its parameters did not come from this data.\n")
  }
}

print.otgof_test <- function(x, ...) {
  NextMethod()
  if (!is.null(x$fields$skipped)) cat("Skipped: ", x$fields$skipped, "\n\n", sep = "")
  if (length(x$findings) > 0L) {
    cat("What is wrong", if (!is.null(x$misfit)) sprintf(" (misfit %.3g)", x$misfit), ":\n", sep = "")
    print_findings(x$findings)
    cat("\n")
  }
  print_caveat(as.data.frame(x))
  invisible(x)
}

print.otgof_tests <- function(x, digits = 4L, ...) {
  frame <- as.data.frame(x)
  cat("\ndata:  ", frame[["file"]][1L], "\n\n", sep = "")
  shown <- data.frame(
    n = frame[["n"]],
    statistic = vapply(as.double(frame$statistic), format, "", digits = digits),
    p.value = vapply(as.double(frame$pValue), format.pval, "", digits = digits),
    row.names = make.unique(names(x))
  )
  if (!is.null(frame[["misfit"]])) shown$misfit <- signif(as.double(frame[["misfit"]]), 3L)
  if (length(unique(frame$model)) > 1L) {
    for (kind in intersect(c("full", "pseudo"), frame[["likelihood"]])) {
      aic <- ifelse(frame[["likelihood"]] %in% kind, sprintf("%.1f", as.double(frame[["aic"]])), "")
      shown[[c(full = "AIC", pseudo = "pseudo-AIC")[[kind]]]] <- aic
    }
  }
  shown$verdict <- ifelse(is.na(frame$rejects), "skipped", ifelse(frame$rejects, "rejected", "not rejected"))
  print(shown, ...)
  cat("\n")
  for (i in seq_along(x)) print_findings(c(x[[i]]$fields$skipped, x[[i]]$findings), paste0(names(x)[i], ": "))
  print_caveat(frame)
  invisible(x)
}

`[.otgof_tests` <- function(x, i) structure(unclass(x)[i], class = class(x))

as.data.frame.otgof_test <- function(x, ...) as_row(x$fields)

as.data.frame.otgof_tests <- function(x, ...) bind_rows(lapply(x, as.data.frame))
