# A call of one command. It holds copies of all that it sends, so it can be made again later, as it is for a plot.

new_call <- function(command, arguments, options, scripts = new_scripts()) {
  options <- Filter(Negate(is.null), options)
  if (length(options) > 0L && (is.null(names(options)) || !all(nzchar(names(options))))) {
    fail("Every option needs its name, as in bootstrap = 99.")
  }
  for (name in names(options)) {
    options[name] <- list(as_option(replace_functions(options[[name]], name, scripts), name))
  }
  list(command = command, arguments = arguments, options = options, scripts = scripts$files)
}

as_option <- function(value, name) {
  value <- unname(unlist(value))
  if (is.factor(value)) value <- as.character(value)
  if (anyNA(value) || (is.numeric(value) && !all(is.finite(value)))) {
    fail("'", name, "' has a value that is missing or infinite.")
  }
  if (is.numeric(value) && name %in% c("rows", "rows2")) {
    if (any(diff(value) != 1)) fail("'", name, "' must be a range such as 1:100. For other rows, subset the data.")
    return(sprintf("%.0f:%.0f", min(value), max(value)))
  }
  if (is.character(value) && name %in% c("out", "plugin", "report")) path.expand(value) else value
}

with_scratch <- function(work) {
  # The process's id keeps forked children apart.
  folder <- tempfile(paste0("otgof", Sys.getpid(), "-"), tempdir(check = TRUE))
  dir.create(folder)
  on.exit(unlink(folder, recursive = TRUE))
  work(normalizePath(folder))
}

in_folder <- function(folder, name) paste(folder, name, sep = if (is_windows()) "\\" else "/")

# Messages will not name the temporary folder `scratch`. The scripts stay in the folder `results`.
send <- function(call, ..., scratch = NULL, results = NULL) {
  options <- utils::modifyList(call$options, list(...))
  quiet <- isTRUE(options[["quiet"]])
  options[["quiet"]] <- NULL
  request <- list(command = call$command, arguments = call$arguments, options = options, scripts = call$scripts)
  ask(Filter(length, c(request, scratch = scratch, results = results)), quiet)
}

is_path <- function(value) is.character(value) && length(value) == 1L && is.null(dim(value))

# What the user typed for an argument, unless that is too long to be a name.
label_of <- function(expression, otherwise) {
  text <- if (is.language(expression)) deparse(expression, width.cutoff = 70L, nlines = 2L)
  if (length(text) == 1L && nchar(text) <= 60L) text else otherwise
}

# The argument for a file or a table.
as_table <- function(data, label) {
  if (is_path(data)) {
    return(path.expand(data))
  }
  if (is.null(data) || !(is.atomic(data) || is.list(data)) || length(dim(data)) > 2L) {
    fail(label, " must be a data frame, a matrix, a vector or a file's name.")
  }
  named <- !is.null(if (is.list(data)) names(data) else colnames(data))
  columns <- flat_columns(if (is.atomic(data)) as.data.frame(unname_rows(as.matrix(data))) else as.data.frame(data))
  names <- if (is.atomic(data) && is.null(dim(data))) label else as.character(names(columns))
  list(
    label = label, named = named, rows = max(0L, lengths(columns)), names = I(names),
    columns = unname(lapply(columns, encode))
  )
}

# The table with a last column that holds each row's group.
with_groups <- function(table, groups) {
  if (is_path(table) || length(groups) != table$rows) {
    fail("'by' must name one column, or hold a group for each row of a table.")
  }
  name <- utils::tail(make.unique(c(tolower(table$names), "group")), 1L)
  table$names <- I(c(table$names, name))
  table$columns <- c(table$columns, list(encode(as.character(groups))))
  table
}

unname_rows <- function(values) matrix(values, nrow(values), ncol(values), dimnames = list(NULL, colnames(values)))

# A column may itself be a matrix, as scale() leaves it.
flat_columns <- function(frame) {
  pieces <- lapply(seq_along(frame), function(j) {
    if (is.null(dim(frame[[j]]))) {
      return(stats::setNames(list(frame[[j]]), names(frame)[j]))
    }
    inner <- flat_columns(as.data.frame(if (is.matrix(frame[[j]])) unname_rows(frame[[j]]) else frame[[j]]))
    stats::setNames(inner, if (length(inner) == 1L) names(frame)[j] else paste(names(frame)[j], names(inner), sep = "."))
  })
  do.call(c, pieces)
}

encode <- function(column) {
  if (!is.numeric(column)) {
    return(I(enc2utf8(as.character(column))))
  }
  processx::base64_encode(writeBin(as.double(column), raw(), endian = "little"))
}

read_csv <- function(...) {
  frame <- utils::read.csv(..., na.strings = "", encoding = "UTF-8", check.names = FALSE, stringsAsFactors = FALSE)
  is_flag <- vapply(frame, function(column) is.character(column) && all(column %in% c("true", "false", NA)), NA)
  frame[is_flag] <- lapply(frame[is_flag], as.logical)
  frame
}
