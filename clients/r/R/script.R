# Writes functions as a script whose bytes follow from their code and the values that they use, and from nothing else.
#
# Stored replicates are filed under the hash of those bytes. What could change a result must therefore change them: so
# the script holds every value that the code can reach, and each package's version. serialize() would not do: it leaves
# out the globals, and its bytes change when R compiles a function.
#
# In the script, e[[1]] stands for the user's global environment, and e[[2]] and so on for those of closures.

script_of <- function(functions) {
  script <- list2env(list(environments = list(globalenv()), bound = list(character()), lines = character()))
  publish <- function(name, value) {
    script$variable <- name
    add_line(script, sprintf("assign(%s, %s, globalenv())", spell(name, script), spell(value, script)))
  }
  Map(publish, names(functions), functions)

  # No code names an S3 method, and a package's code finds it only in the global environment.
  published <- character()
  while (length(methods <- setdiff(global_methods(script$words), published)) > 0L) {
    Map(publish, methods, mget(methods, globalenv()))
    published <- c(published, methods)
  }
  paste0(c(preamble(script), script$lines, "})"), "\n", collapse = "")
}

preamble <- function(script) {
  known <- Filter(function(package) nzchar(system.file(package = package)), unique(script$packages))
  packages <- sorted(setdiff(known, "base"))
  versions <- vapply(packages, function(package) paste(version_of(package), collapse = ", "), "")
  c(
    "# Made by the R package otgof from functions and the values that they use.",
    sprintf("# %s %s", packages, versions)[nzchar(versions)],
    sprintf("loadNamespace(\"%s\")", intersect(packages, script$with_methods)),
    sprintf("suppressPackageStartupMessages(library(%s))", rev(intersect(.packages(), packages))),
    "local(envir = new.env(parent = baseenv()), {",
    sprintf("e <- replicate(%d, new.env(parent = globalenv()))", length(script$environments))
  )
}

# The time of the build tells apart the states of a package that is being written. R's own packages go with R.
version_of <- function(package) {
  description <- utils::packageDescription(package)
  is_released <- !is.null(description$Repository)
  if (!identical(description$Priority, "base")) c(description$Version, if (!is_released) description$Built)
}

sorted <- function(names) sort(as.character(names), method = "radix")

add_line <- function(script, line) {
  force(line)
  script$lines <- c(script$lines, line)
}

remember <- function(script, what, values) script[[what]] <- union(script[[what]], values)

# The global functions that may be methods for a class that the code or its values mention, or of a generic that it uses.
global_methods <- function(words) {
  is_method <- function(name) {
    is_mentioned <- any(endsWith(name, paste0(".", words)) | startsWith(name, paste0(words, ".")))
    is_mentioned && is.function(get(name, globalenv())) && suppressWarnings(utils::isS3method(name, envir = globalenv()))
  }
  Filter(is_method, sorted(grep("[^.][.].", ls(globalenv()), value = TRUE)))
}

# Values -----------------------------------------------------------------------------------------------------------

# Code that gives the value.
spell <- function(value, script) {
  if (is.name(value)) {
    name <- as.character(value)
    return(if (nzchar(name)) sprintf("as.name(%s)", spell_vector(name)) else "quote(expr = )")
  }
  if (is.null(value) || inherits(value, "srcref")) {
    return("NULL")
  }
  if (is.environment(value) && !isS4(value)) {
    return(spell_environment(value, script))
  }
  note_classes(oldClass(value), script)
  text <- spell_bare(value, script)
  attributes <- spell_attributes(value, script)
  if (!is.null(attributes)) text <- sprintf("`attributes<-`(%s, %s)", text, attributes)
  if (isS4(value)) sprintf("asS4(%s)", text) else text
}

spell_bare <- function(value, script) {
  type <- typeof(value)
  if (type %in% c("externalptr", "weakref", "bytecode")) {
    fail("'", script$variable, "' holds a pointer to compiled code or data, which cannot be copied to another process.")
  }
  switch(type,
    closure = spell_closure(value, script),
    special = ,
    builtin = deparse(value),
    environment = spell_environment(value, script),
    S4 = "methods::getClass(\"S4\")@prototype",
    pairlist = sprintf("as.pairlist(%s)", spell_list(as.list(value), script)),
    language = spell_call(without_attributes(value), script),
    expression = sprintf("as.expression(%s)", spell_list(as.list(without_attributes(value)), script)),
    list = spell_list(without_attributes(value), script),
    spell_vector(without_attributes(value))
  )
}

without_attributes <- function(value) `attributes<-`(value, NULL)

spell_attributes <- function(value, script) {
  attributes <- attributes(value)
  attributes[c("srcref", "srcfile", "wholeSrcref", ".internal.selfref", if (is.pairlist(value)) "names")] <- NULL
  if (length(attributes) == 0L) {
    return(NULL)
  }
  if (!is.null(attributes[["row.names"]])) attributes[["row.names"]] <- .row_names_info(value, 0L)

  # A formula needs only the variables that it names.
  scope <- if (is.call(value)) attributes[[".Environment"]]
  items <- vapply(names(attributes), FUN.VALUE = "", function(name) {
    is_scope <- name == ".Environment" && !is.null(scope)
    if (is_scope) spell_scope(without_attributes(value), scope, script) else spell(attributes[[name]], script)
  })
  as_list(items, names(attributes))
}

spell_list <- function(items, script) as_list(vapply(items, spell, "", script), names(items))

as_list <- function(texts, names) {
  text <- sprintf("list(%s)", paste(texts, collapse = ", "))
  if (is.null(names)) text else sprintf("`names<-`(%s, %s)", text, spell_vector(names))
}

# The usual text of a value or of code, if it reads back as exactly that.
faithful_text <- function(value, read) {
  for (digits in list(NULL, "hexNumeric")) {
    text <- paste(deparse(value, width.cutoff = 500L, control = c("keepNA", "keepInteger", digits)), collapse = "\n")
    again <- tryCatch(read(parse(text = text, keep.source = FALSE)[[1L]]), error = function(error) NULL)
    if (identical(again, value, num.eq = FALSE, single.NA = FALSE)) {
      return(text)
    }
  }
  NULL
}

spell_vector <- function(value) {
  # R reads one long string much faster than as many constants.
  if (is.numeric(value) && length(value) > 100L) {
    numbers <- paste(sprintf(if (is.double(value)) "%a" else "%d", value), collapse = " ")
    return(sprintf("scan(text = \"%s\", what = %s(), quiet = TRUE)", numbers, typeof(value)))
  }
  faithful_text(value, function(code) eval(code, baseenv())) %||%
    sprintf("unserialize(as.raw(c(%s)))", paste(as.integer(serialize(value, NULL, version = 2L)), collapse = ","))
}

spell_call <- function(code, script) {
  text <- faithful_text(code, identity)
  if (is.null(text)) sprintf("as.call(%s)", spell_list(as.list(code), script)) else sprintf("quote(%s)", text)
}

# An object needs the packages that have methods for it, unless R itself knows its class.
note_classes <- function(classes, script) {
  remember(script, "with_methods", setdiff(attr(classes, "package"), ".GlobalEnv"))
  for (class in setdiff(classes, script$classes)) {
    has_methods <- function(package) class %in% getNamespaceInfo(package, "S3methods")[, 2L]
    owners <- Filter(has_methods, setdiff(loadedNamespaces(), "base"))
    is_known <- exists(paste0("print.", class), baseenv()) || any(owners %in% c("stats", "utils"))
    if (!is_known) remember(script, "with_methods", owners)
  }
  remember(script, "packages", script$with_methods)
  remember(script, "classes", classes)
  remember(script, "words", classes)
}

# Environments -----------------------------------------------------------------------------------------------------

spell_closure <- function(value, script) {
  plain <- utils::removeSource(value)
  code <- as.call(list(as.name("function"), formals(plain), body(plain), NULL))
  sprintf("eval(%s, %s)", spell_call(code, script), spell_scope(code, environment(value), script))
}

is_attached <- function(environment) startsWith(environmentName(environment), "package:")

# Code for an environment that the other process has of its own, or else NULL.
spell_shared <- function(environment, script) {
  if (identical(environment, emptyenv()) || identical(environment, baseenv())) {
    return(if (identical(environment, baseenv())) "baseenv()" else "emptyenv()")
  }
  if (isNamespace(environment)) {
    remember(script, "packages", getNamespaceName(environment))
    return(sprintf("asNamespace(\"%s\")", getNamespaceName(environment)))
  }
  if (is_attached(environment)) "globalenv()"
}

# The number of the script's copy of an environment, which starts empty.
number_of <- function(environment, script) {
  number <- Position(function(other) identical(other, environment), script$environments)
  if (is.na(number)) {
    number <- length(script$environments) + 1L
    script$environments[[number]] <- environment
    script$bound[[number]] <- character()
    add_line(script, sprintf("parent.env(e[[%d]]) <- %s", number, spell_reference(parent.env(environment), script)))
  }
  number
}

spell_reference <- function(environment, script) {
  spell_shared(environment, script) %||% sprintf("e[[%d]]", number_of(environment, script))
}

# An environment that is itself a value, as an R6 object is, goes whole.
spell_environment <- function(environment, script) {
  text <- spell_reference(environment, script)
  if (!startsWith(text, "e[[") || identical(environment, globalenv()) || text %in% script$whole) {
    return(text)
  }
  remember(script, "whole", text)
  for (name in sorted(ls(environment, all.names = TRUE))) bind(name, environment, environment, script)
  note_classes(oldClass(environment), script)
  attributes <- spell_attributes(environment, script)
  if (!is.null(attributes)) add_line(script, sprintf("attributes(%s) <- %s", text, attributes))
  text
}

# An environment that code runs in gets what the code takes from it.
spell_scope <- function(code, environment, script) {
  text <- spell_reference(environment, script)
  if (startsWith(text, "e[[")) {
    used <- names_used(code)
    remember(script, "packages", used$packages)
    remember(script, "words", used$functions)
    for (name in setdiff(used$variables, ".Random.seed")) copy(name, "any", environment, script)
    for (name in used$functions) copy(name, "function", environment, script)
  }
  text
}

# Looks for a name as R does, and copies what it finds unless that belongs to a package.
copy <- function(name, mode, environment, script) {
  holder <- environment
  is_beyond <- FALSE
  while (!identical(environment, emptyenv())) {
    is_shared <- isNamespace(environment) || grepl("^(package:|imports:|base$)", environmentName(environment))
    is_beyond <- is_beyond || is_shared
    if (!is_beyond) holder <- environment

    # An argument that was not given has no value.
    if (tryCatch(exists(name, environment, mode = mode, inherits = FALSE), error = function(error) FALSE)) {
      if (is_attached(environment)) remember(script, "packages", sub("package:", "", environmentName(environment)))
      return(if (!is_shared) bind(name, environment, holder, script))
    }

    # What attach() has added counts as global.
    is_beyond <- is_beyond || identical(environment, globalenv())
    environment <- parent.env(environment)
  }
}

bind <- function(name, source, holder, script) {
  number <- number_of(holder, script)
  if (name %in% script$bound[[number]]) {
    return(invisible())
  }
  script$bound[[number]] <- c(script$bound[[number]], name)
  script$variable <- name
  values <- tryCatch(eval(as.call(list(list, as.name(name))), source), error = function(error) NULL)
  if (is.null(values)) {
    return(invisible())
  }
  dots <- "do.call(function(...) environment(), %s, quote = TRUE)$..."
  text <- if (name == "...") sprintf(dots, spell_list(values, script)) else spell(values[[1L]], script)
  add_line(script, sprintf("assign(%s, %s, e[[%d]])", spell_vector(name), text, number))
}
