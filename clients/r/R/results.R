# One result is an htest, and several are a list of them.

`%||%` <- function(value, otherwise) if (is.null(value)) otherwise else value

tests_of <- function(command, tables, options) {
  call <- new_call(command, tables, options)
  records <- jsonlite::parse_json(send(call, format = "json"), simplifyVector = TRUE, simplifyDataFrame = FALSE)
  tests <- lapply(records, new_test, call)
  if (length(tests) == 1L && is.null(options[["by"]])) {
    return(tests[[1L]])
  }
  structure(tests, names = names_of(records), class = "otgof_tests")
}

new_test <- function(fields, call) {
  name <- switch(fields$test, ot = "Optimal-transport test", omnibus = "Omnibus test", sprintf("Test '%s'", fields$test))
  null <- switch(fields$model, "two-sample" = "of two samples", unstated = NULL, paste("of the model", fields$model))
  source <- paste(c(fields[["file"]], fields[["file2"]]), collapse = " and ")
  test <- list(
    statistic = c(statistic = fields$statistic %||% NA_real_),
    parameter = c(n = fields[["n"]], p = fields[["p"]]),
    p.value = fields[["pValue"]] %||% NA_real_,
    method = paste(c(name, null), collapse = " "),
    data.name = paste(c(source, fields$group), collapse = ", group "),
    rejects = fields$rejects %||% NA,
    parameters = fields$parameters,
    findings = as.character(unlist(fields$findings)),
    parts = bind_rows(lapply(fields$parts, as_row)),
    misfit = fields$misfit,
    fields = fields
  )
  structure(test, class = c("otgof_test", "htest"), request = call)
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

print.otgof_test <- function(x, ...) {
  NextMethod()
  if (!is.null(x$fields$skipped)) cat("Skipped: ", x$fields$skipped, "\n\n", sep = "")
  if (length(x$findings) > 0L) {
    cat("What is wrong", if (!is.null(x$misfit)) sprintf(" (misfit %.3g)", x$misfit), ":\n", sep = "")
    print_findings(x$findings)
    cat("\n")
  }
  invisible(x)
}

print.otgof_tests <- function(x, digits = 4L, ...) {
  frame <- as.data.frame(x)
  cat("\ndata:  ", frame[["file"]][1L], "\n\n", sep = "")
  shown <- data.frame(
    n = frame[["n"]],
    statistic = vapply(as.double(frame$statistic), format, "", digits = digits),
    p.value = vapply(as.double(frame$pValue), format.pval, "", digits = digits),
    verdict = ifelse(is.na(frame$rejects), "skipped", ifelse(frame$rejects, "rejected", "not rejected")),
    row.names = make.unique(names(x))
  )
  print(shown, ...)
  cat("\n")
  for (i in seq_along(x)) print_findings(c(x[[i]]$fields$skipped, x[[i]]$findings), paste0(names(x)[i], ": "))
  invisible(x)
}

`[.otgof_tests` <- function(x, i) structure(unclass(x)[i], class = class(x))

as.data.frame.otgof_test <- function(x, ...) as_row(x$fields)

as.data.frame.otgof_tests <- function(x, ...) bind_rows(lapply(x, as.data.frame))
