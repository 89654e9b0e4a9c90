# Finds the names that code may take from outside itself. In doubt a name counts: too many only cost a recomputation.
# codetools::findGlobals errs the other way, for it skips formulas and a variable that is read before it is assigned.

# Returns the variables, the functions and the packages.
names_used <- function(code) {
  used <- new.env()
  walk(code, character(), used)
  lapply(list(variables = used$variables, functions = used$functions, packages = used$packages), unique)
}

note <- function(used, kind, name) if (!is.na(name) && nzchar(name)) used[[kind]] <- c(used[[kind]], name)

# Returns the names that are sure to be local after the code has run.
walk <- function(code, local, used) {
  if (is.name(code)) {
    name <- sub("^[.][.][0-9]+$", "...", as.character(code))
    if (!name %in% local) note(used, "variables", name)
  } else if (is.character(code) && length(code) == 1L && nchar(code, "bytes") < 256L) {
    # As in do.call("f", ...).
    note(used, "functions", code)
  } else if (is.call(code)) {
    return(walk_call(code, local, used))
  }
  local
}

walk_each <- function(items, local, used) {
  lapply(items, walk, local, used)
  local
}

walk_call <- function(code, local, used) {
  parts <- as.list(code)[-1L]
  if (!is.name(code[[1L]])) {
    return(walk_each(as.list(code), local, used))
  }

  # R looks for a function past any other value of its name, so a local name is no proof here.
  name <- as.character(code[[1L]])
  note(used, "functions", name)
  switch(name,
    "{" = Reduce(function(local, part) walk(part, local, used), parts, local),
    "=" = ,
    "<-" = walk_assignment(parts, local, used),
    "<<-" = {
      walk_assignment(parts, local, used)
      walk(parts[[1L]], character(), used)
      local
    },
    "function" = {
      walk_each(c(as.list(parts[[1L]]), parts[2L]), c(local, names(parts[[1L]])), used)
      local
    },
    "for" = {
      walk(parts[[3L]], c(local, as.character(parts[[1L]])), used)
      walk_each(parts[2L], local, used)
    },
    "@" = ,
    "$" = walk_each(parts[1L], local, used),
    walk_ordinary_call(name, parts, local, used)
  )
}

walk_ordinary_call <- function(name, parts, local, used) {
  first <- if (length(parts) > 0L && (is.name(parts[[1L]]) || is.character(parts[[1L]]))) as.character(parts[[1L]])[1L]
  if (!is.null(first) && name %in% c("::", ":::", "library", "require", "requireNamespace")) {
    note(used, "packages", first)
  }
  if (!is.null(first) && name %in% c("get", "get0", "exists")) note(used, "variables", first)
  if (name %in% c("::", ":::")) local else walk_each(parts, local, used)
}

walk_assignment <- function(parts, local, used) {
  walk(parts[[2L]], local, used)
  target <- parts[[1L]]
  if (is.call(target)) walk(target, local, used)
  while (is.call(target)) {
    if (is.name(target[[1L]])) note(used, "functions", paste0(target[[1L]], "<-"))
    target <- target[[2L]]
  }
  c(local, as.character(target))
}
