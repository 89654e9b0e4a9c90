# Models and tests that are given as functions. Each becomes a script plug-in, and its name takes its place.

model <- function(draw, fit = NULL, name = NULL) {
  new_definition(c(list(draw = draw), if (!is.null(fit)) list(fit = fit)), name, name_in(substitute(draw)))
}

statistic <- function(f, name = NULL) new_definition(list(statistic = f), name, name_in(substitute(f)))

pvalue <- function(f, name = NULL) new_definition(list(pvalue = f), name, name_in(substitute(f)))

new_definition <- function(functions, name, label) {
  for (role in names(functions)) {
    if (!is.function(functions[[role]])) fail("'", role, "' must be a function.")
  }
  if (!is.null(name) && !is_path(name)) fail("'name' must be one string.")
  structure(list(functions = functions, name = name, label = label), class = "otgof_definition")
}

is_definition <- function(value) inherits(value, "otgof_definition")

name_in <- function(expression) {
  if (is.name(expression)) sub("^(draw|statistic|pvalue)($|[_.])", "", as.character(expression))
}

# A function is called what its variable is called.
with_name <- function(value, expression) {
  is_code <- is.function(value) || is_definition(value)
  if (is_code && is.name(expression)) stats::setNames(list(value), name_in(expression)) else value
}

# Each model and test has a script of its own, so a change to one leaves the others' replicates alone.
new_scripts <- function() list2env(list(files = list()), parent = emptyenv())

replace_in_study <- function(table, scripts) {
  scripts$varied <- c(scripts$varied, names(table[["vary"]]))
  Map(function(value, key) replace_functions(value, tolower(key), scripts), table, names(table))
}

# The value of an option or a study's key, with names in the place of functions.
replace_functions <- function(value, key, scripts, label = NULL) {
  if (is.function(value) || is_definition(value)) {
    definition <- as_definition(value, key)
    name <- add_script(definition, label, scripts)
    return(if (key != "plugin") paste0(name, placeholders(definition, scripts$varied)))
  }
  if (!is.list(value)) {
    return(plain_vector(value, key))
  }
  if (key == "tests" && !is.null(names(value))) {
    return(replace_in_study(value, scripts))
  }
  if (key == "vary") {
    return(value)
  }
  labels <- names(value) %||% character(length(value))
  items <- Map(function(item, label) replace_functions(item, key, scripts, label), value, labels)
  if (key %in% c("model", "null", "test")) as.list(unname(unlist(items))) else items
}

# A model gets the study's varied values that it has arguments for. A family's other arguments are estimates.
placeholders <- function(definition, varied) {
  receiver <- definition$functions$fit %||% definition$functions$draw
  given <- intersect(varied, if (!is.null(receiver)) names(formals(receiver)))
  if (length(given) > 0L) sprintf("(%s)", paste0(given, "={", given, "}", collapse = ", "))
}

plain_vector <- function(value, key) {
  if (anyNA(value)) fail("'", key, "' has a missing value.")
  if (key %in% c("data", "vary") && !is.null(names(value))) as.list(value) else value
}

as_definition <- function(value, key) {
  if (is_definition(value)) {
    return(value)
  }
  if (key %in% c("model", "null", "data", "calibrate_under")) {
    return(new_definition(list(draw = value), NULL, NULL))
  }
  if (key != "test") fail("'", key, "' cannot be a function.")
  checked <- function(x) {
    result <- value(x)
    if (!is.list(result)) stop("A plain number may be a statistic or a p-value. Say which: statistic(f) or pvalue(f).")
    result
  }
  environment(checked) <- list2env(list(value = value), parent = baseenv())
  new_definition(list(pvalue = checked), NULL, NULL)
}

words_of <- function(definition, label) {
  is_model <- !is.null(definition$functions$draw)
  labels <- c(definition$name, label, definition$label, if (is_model) "model" else "test")
  words <- matches(tolower(labels[nzchar(labels)][1L]), "[a-z0-9]+")

  # The prefix keeps a model clear of the built-in ones, whose names are the obvious choices.
  needs_prefix <- (is_model && is.null(definition$name)) || !grepl("^[a-z]", words[1L])
  c(if (needs_prefix) "own", words)
}

add_script <- function(definition, label, scripts) {
  words <- words_of(definition, label)
  for (number in seq_len(length(scripts$files) + 1L)) {
    name <- paste(c(words, if (number > 1L) number), collapse = "_")
    file <- paste0(name, ".plugin.R")
    text <- script_of(stats::setNames(definition$functions, paste(names(definition$functions), name, sep = "_")))
    if (identical(scripts$files[[file]] %||% text, text)) break
    if (!is.null(definition$name)) fail("Two different functions have the name '", definition$name, "'.")
  }
  scripts$files[[file]] <- text
  name
}
