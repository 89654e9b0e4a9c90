# Runs a user's R script for OtGof. Request.cs and Reply.cs define the messages.
# The arguments are the pipe of requests, the pipe of replies, and this file.

# It runs again apart from the global environment, so that the script can redefine or remove anything there.
if (sys.nframe() == 0L) {
  local(eval(parse(commandArgs(trailingOnly = TRUE)[3L]), new.env(parent = baseenv())))
  quit("no")
}

max_warnings <- 5L
default_generators <- 10403L # Mersenne-Twister, inversion and rejection sampling
state <- new.env()
state$file <- ""
state$fits <- list()

# The exchange ----

# A script may call closeAllConnections().
connect <- function() {
  if (is.null(state$input) || !all(c(state$input, state$output) %in% getAllConnections())) {
    pipes <- commandArgs(trailingOnly = TRUE)
    state$input <- file(pipes[1L], "rb", raw = TRUE)
    state$output <- file(pipes[2L], "wb", raw = TRUE)
  }
}

read_texts <- function(size) {
  bytes <- readBin(state$input, "raw", size)
  ends <- which(bytes == 0L)
  starts <- c(1L, ends + 1L)
  texts <- vapply(seq_along(ends), function(i) rawToChar(bytes[starts[i]:ends[i]]), "")
  Encoding(texts) <- "UTF-8"
  texts
}

receive <- function() {
  head <- readBin(state$input, "integer", 8L)
  if (length(head) < 8L) {
    return(NULL)
  }
  list(
    operation = head[1L], slot = head[2L], n = head[3L], p = head[4L], marks = head[5L] == 1L,
    seed = readBin(state$input, "integer", head[6L]),
    numbers = readBin(state$input, "double", head[7L]),
    texts = read_texts(head[8L])
  )
}

send <- function(reply, warnings) {
  texts <- enc2utf8(as.character(c(warnings, reply$texts)))
  sizes <- c(length(warnings), length(reply$shape), length(reply$numbers), sum(nchar(texts, "bytes") + 1L))
  connect()
  writeBin(as.integer(c(!is.null(reply$failed), sizes, reply$shape)), state$output)
  writeBin(as.double(reply$numbers), state$output)
  writeBin(texts, state$output, useBytes = TRUE)
  flush(state$output)
}

# Values ----

kind_of <- function(value) {
  if (is.null(value)) {
    return("NULL")
  }
  sprintf("a value of class '%s' and length %d", class(value)[1L], length(value))
}

refuse <- function(...) stop(structure(class = c("refusal", "error", "condition"), list(message = paste0(...))))

is_numbers <- function(value) is.numeric(value) || is.logical(value)

data_of <- function(request) {
  size <- request$n * request$p
  matrix(request$numbers[length(request$numbers) - size + seq_len(size)], request$n, request$p, byrow = TRUE)
}

# Numbers or words become a vector, and rows of equal length a matrix.
simplify <- function(items) {
  plain <- vapply(items, function(item) is.atomic(item) && is.null(dim(item)), NA)
  alike <- length(unique(lengths(items))) == 1L && length(unique(vapply(items, typeof, ""))) == 1L
  if (!all(plain) || !alike) items else do.call(rbind, items)
}

# The texts after the function's name are pairs of a name and a value, as ScriptArguments.cs writes them.
given_in <- function(request) {
  at <- 1L
  used <- 0L
  take <- function() request$texts[at <<- at + 1L]
  value <- function() {
    token <- take()
    rest <- substring(token, 2L)
    items <- function() lapply(seq_len(as.integer(rest)), function(i) value())
    switch(substring(token, 1L, 1L),
      "#" = request$numbers[used <<- used + 1L],
      "?" = as.logical(rest),
      "'" = rest,
      "[" = unlist(items()),
      "(" = simplify(items())
    )
  }
  given <- list()
  while (at < length(request$texts)) {
    name <- take()
    given[name] <- list(value())
  }
  given
}

quoted <- function(text) paste0("\"", gsub("[[:cntrl:]]", " ", gsub("([\"\\\\])", "\\\\\\1", text)), "\"")

bracketed <- function(items, open = "[", close = "]") paste0(open, paste(items, collapse = ","), close)

is_plain <- function(value) !is.object(value) && (is.list(value) || is_numbers(value) || is.character(value))

json <- function(value, depth = 0L) {
  inner <- function(items) vapply(items, json, "", depth + 1L)
  if (!is_plain(value) || depth > 8L) {
    return(quoted(paste0("<", class(value)[1L], ">")))
  }
  if (is.list(value) && !is.null(names(value))) {
    return(bracketed(paste0(quoted(names(value)), ":", inner(value), recycle0 = TRUE), "{", "}"))
  }
  if (is.list(value) || length(dim(value)) > 1L) {
    return(bracketed(inner(if (is.list(value)) value else asplit(value, 1L))))
  }
  items <- ifelse(is.numeric(value) & is.finite(value), sprintf("%.17g", suppressWarnings(as.double(value))), quoted(value))
  if (length(items) == 1L) items else bracketed(items)
}

# Calls the script's function by name and with named variables, which keeps messages and tracebacks short.
invoke <- function(name, leading, named = list()) {
  symbols <- c(lapply(names(leading), as.name), sapply(names(named), as.name, simplify = FALSE))
  eval(as.call(c(as.name(name), symbols)), list2env(c(leading, named), parent = globalenv()))
}

# Operations ----

# The packages that the code uses without asking whether they are there.
packages_in <- function(code) {
  tokens <- utils::getParseData(code)
  tokens <- tokens[tokens$terminal, ]
  loaded_by <- function(loader) {
    at <- which(tokens$token == "SYMBOL_FUNCTION_CALL" & tokens$text == loader)
    at <- at[tokens$token[at + 2L] %in% "STR_CONST" | tokens$text[at + 3L] %in% ")"]
    gsub("[\"']", "", tokens$text[at + 2L])
  }
  optional <- c(loaded_by("requireNamespace"), if (any(tokens$token == "IF")) loaded_by("require"))
  setdiff(c(loaded_by("library"), loaded_by("require"), tokens$text[tokens$token == "SYMBOL_PACKAGE"]), optional)
}

refuse_missing <- function(package) {
  refuse(sprintf("needs the package '%s', which this R lacks. Install it with install.packages(\"%s\").", package, package))
}

signature_of <- function(name) {
  parameters <- formals(args(get(name, globalenv())))
  has_default <- vapply(parameters, function(default) !identical(default, quote(expr = )), NA) # nolint
  paste(c(name, paste0(names(parameters), ifelse(has_default, "=", ""))), collapse = ",")
}

load_script <- function(request) {
  state$file <- request$texts[1L]
  lines <- strsplit(request$texts[3L], "\n", fixed = TRUE)[[1L]]
  code <- parse(text = lines, srcfile = srcfilecopy(state$file, lines), keep.source = TRUE, encoding = "UTF-8")
  for (i in seq_along(code)) {
    state$top_line <- attr(code, "srcref")[[i]][1L]
    eval(code[[i]], globalenv())
  }
  state$top_line <- NULL
  for (package in if (length(code) > 0L) packages_in(code)) {
    if (!nzchar(system.file(package = package))) refuse_missing(package)
  }
  functions <- Filter(function(name) is.function(get(name, globalenv())), ls(globalenv(), pattern = "_"))
  list(texts = c(paste("R", getRversion()), vapply(functions, signature_of, "")))
}

draw <- function(request) {
  parameters <- if (request$slot > 0L) state$fits[[request$slot]] else list()
  given <- given_in(request)
  parameters[names(given)] <- given
  drawn <- invoke(request$texts[1L], list(n = as.double(request$n), p = as.double(request$p)), parameters)
  if (is.data.frame(drawn)) {
    for (column in names(drawn)[!vapply(drawn, is_numbers, NA)]) refuse("returned the column '", column, "', which is not numeric.")
    drawn <- as.matrix(drawn)
  }
  if (isS4(drawn) && length(dim(drawn)) == 2L) drawn <- as.matrix(drawn)
  if (!is_numbers(drawn)) refuse("returned ", kind_of(drawn), ", not a numeric matrix.")
  list(shape = if (is.null(dim(drawn))) length(drawn) else dim(drawn), numbers = if (is.matrix(drawn)) t(drawn) else drawn)
}

as_parameters <- function(fitted) {
  if (is.object(fitted) && !is.data.frame(fitted)) {
    refuse("returned an object of class '", class(fitted)[1L], "'. Put it in a list, under the name of the sampler's argument.")
  }
  if (!(is.list(fitted) || is.numeric(fitted)) || is.null(names(fitted)) || !all(nzchar(names(fitted)))) {
    refuse("returned ", kind_of(fitted), ", not a list with a name for every parameter.")
  }
  as.list(fitted)
}

fit <- function(request) {
  fitted <- as_parameters(invoke(request$texts[1L], list(x = data_of(request)), given_in(request)))
  for (name in names(fitted)) {
    if (is.atomic(fitted[[name]]) && anyNA(fitted[[name]])) refuse("returned NA or NaN in '", name, "'.")
  }
  state$fits[[request$slot]] <- fitted
  list(texts = names(fitted))
}

# The statistic and the p-value of an htest, or the one number twice.
test <- function(request) {
  result <- invoke(request$texts[1L], list(x = data_of(request)))
  is_one <- function(value) is_numbers(value) && length(value) == 1L
  if (is_one(result)) {
    return(list(numbers = c(result, result)))
  }
  parts <- if (is.list(result)) list(result[["statistic"]], result[["p.value"]])
  if (!any(vapply(parts, is_one, NA))) refuse("returned ", kind_of(result), ", not one number or an htest.")
  list(numbers = vapply(parts, function(part) if (is_one(part)) as.double(part) else NaN, 0))
}

describe <- function(request) list(texts = json(state$fits[[request$slot]]))

operations <- list(load_script, draw, fit, test, describe)

# Errors and warnings ----

line_of <- function(call) {
  source <- attr(call, "srcref")
  if (identical(attr(source, "srcfile")$filename, state$file)) source[1L] else NA_integer_
}

# The innermost line of the script. A function without braces has a line only as a whole.
place_of <- function(calls, request) {
  whole <- if (request$operation > 0L) line_of(get0(request$texts[1L], globalenv()))
  lines <- c(state$top_line, whole, vapply(calls, line_of, 0L))
  lines <- lines[!is.na(lines)]
  if (length(lines) == 0L) "" else as.character(lines[length(lines)])
}

traceback_of <- function(calls) {
  texts <- vapply(calls, function(call) deparse(as.call(as.list(call)), nlines = 1L), "")
  lines <- vapply(calls, line_of, 0L)
  shown <- paste0(texts, ifelse(is.na(lines), "", sprintf(" at %s#%d", state$file, lines)))
  last_of_host <- max(0L, which(startsWith(texts, "eval(as.call(c(as.name(name)") | startsWith(texts, "eval(code[[i]]")))
  handlers <- min(which(startsWith(texts, ".handleSimpleError(") | startsWith(texts, "(function (error)")), length(calls) + 1L)
  shown <- shown[seq_along(shown) > last_of_host & seq_along(shown) < handlers]
  shown <- utils::tail(shown, 50L)
  paste(c("Traceback (most recent call last):", sprintf("%3d: %s", seq_along(shown), shown)), collapse = "\n")
}

failure_of <- function(error, request) {
  if (inherits(error, "packageNotFoundError")) error <- tryCatch(refuse_missing(error$package), error = identity)
  message <- paste(conditionMessage(error), collapse = " ")
  if (inherits(error, "refusal")) {
    return(list(failed = TRUE, texts = message))
  }
  list(failed = TRUE, texts = c(message, place_of(state$calls, request), traceback_of(state$calls)))
}

serve <- function(request) {
  state$calls <- list()
  warnings <- character()
  assign(".Random.seed", c(default_generators, 624L, request$seed), globalenv())
  reply <- tryCatch(
    withCallingHandlers(
      operations[[request$operation + 1L]](request),
      error = function(error) state$calls <- sys.calls(),
      warning = function(warning) {
        if (getOption("warn") %in% 0:1 && length(warnings) < 2L * max_warnings) {
          warnings <<- c(warnings, paste(conditionMessage(warning), collapse = " "), place_of(sys.calls(), request))
        }
        if (getOption("warn") < 2L) tryInvokeRestart("muffleWarning")
      }
    ),
    error = function(error) failure_of(error, request)
  )
  if (request$marks) {
    flush(stdout())
    cat("\036", file = stderr())
  }
  send(reply, warnings)
}

options(device = function(...) grDevices::pdf(NULL))
connect()
while (!is.null(request <- receive())) serve(request)
