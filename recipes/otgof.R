# Runs an otgof command on data frames or matrices, and returns its output as a data frame.
#
#   otgof("test", iris[1:50, 1:4], model = c("normal", "t(df=3)"), no_standardize = TRUE)
#
# Unnamed arguments are the data; named ones are options, with _ for -. A vector repeats its option.
otgof <- function(.command, ...) {
  given <- list(...)
  keys <- if (is.null(names(given))) character(length(given)) else names(given)
  folder <- tempfile("otgof")
  dir.create(folder)
  on.exit(unlink(folder, recursive = TRUE))

  arguments <- c(.command, "--format", "csv", if (any(keys == "")) c("--header", "--separator", "comma"))
  for (i in seq_along(given)) {
    value <- given[[i]]
    option <- paste0("--", gsub("_", "-", keys[i]))
    if (keys[i] == "") {
      path <- file.path(folder, paste0("data", i, ".csv"))
      frame <- as.data.frame(value)
      frame[] <- lapply(frame, function(x) if (is.numeric(x)) sprintf("%.17g", x) else x)  # write.csv would round
      write.csv(frame, path, row.names = FALSE, fileEncoding = "UTF-8")
      arguments <- c(arguments, path)
    } else if (is.logical(value)) {
      arguments <- c(arguments, if (value) option)
    } else {
      text <- if (is.numeric(value)) sprintf("%.15g", value) else value
      arguments <- c(arguments, rbind(option, text))
    }
  }

  output <- file.path(folder, "output")
  messages <- file.path(folder, "messages")
  status <- system2("otgof", shQuote(arguments), stdout = output, stderr = messages)
  said <- readLines(messages, encoding = "UTF-8")
  if (status != 0) stop(paste(grep("^warning: ", said, value = TRUE, invert = TRUE), collapse = "\n"), call. = FALSE)
  for (line in grep("^(warning:|Missing) ", said, value = TRUE)) warning(sub("^\\S+ +", "", line), call. = FALSE)
  result <- read.csv(output, na.strings = "", encoding = "UTF-8")
  result[] <- lapply(result, function(x) if (all(x %in% c("true", "false", NA))) as.logical(x) else x)
  result
}
