# Draws the figures of the program's report on R's own devices. Its SVG has only text and paths of straight lines.

plot.otgof_test <- function(x, ...) {
  plot.otgof_tests(list(x), ...)
  invisible(x)
}

plot.otgof_tests <- function(x, which = NULL, ask = grDevices::dev.interactive(orNone = TRUE), ...) {
  sections <- elements(report_of(x[[1L]]), "section")
  ids <- vapply(sections, attribute, "", "id", USE.NAMES = FALSE)
  sections <- sections[stats::na.omit(match(paste0("result-", vapply(x, attr, 0, "section")), ids))]
  figures <- do.call(c, lapply(sections, figures_in, which))
  if (length(figures) == 0L) {
    fail("There is no such figure. check() has up to three, the optimal-transport test one, and other tests none.")
  }
  if (ask && length(figures) > 1L) {
    asked <- grDevices::devAskNewPage(TRUE)
    on.exit(grDevices::devAskNewPage(asked))
  }
  for (figure in figures) draw_figure(figure$html, figure$heading)
  invisible(x)
}

report_of <- function(test) {
  with_scratch(function(scratch) {
    path <- in_folder(scratch, "out.html")
    suppressWarnings(send(attr(test, "request"), report = path, scratch = scratch), classes = "otgof_warning")
    paste(readLines(path, encoding = "UTF-8", warn = FALSE), collapse = "\n")
  })
}

figures_in <- function(section, which) {
  figures <- elements(section, "figure")
  chosen <- figures[intersect(which %||% seq_along(figures), seq_along(figures))]
  lapply(chosen, function(html) list(html = html, heading = elements(section, "h2")))
}

matches <- function(text, pattern) regmatches(text, gregexpr(pattern, text, perl = TRUE, useBytes = TRUE))[[1L]]

elements <- function(text, name) matches(text, sprintf("(?s)<(%s)\\b(?:[^>]*/>|.*?</\\1>)", name))

attribute <- function(element, name, otherwise = NA) {
  found <- matches(element, sprintf('^[^>]*? %s="\\K[^"]*', name))
  if (length(found) == 0L || found == "none") otherwise else found
}

numbers <- function(text) as.numeric(matches(text, "-?[0-9.]+"))

content <- function(element) {
  text <- gsub("<[^>]*>", "", element, useBytes = TRUE)
  Encoding(text) <- "UTF-8"
  codes <- gregexpr("&#x?[0-9A-Fa-f]+;", text)
  regmatches(text, codes) <- lapply(regmatches(text, codes), function(found) {
    intToUtf8(strtoi(sub("^x", "0x", gsub("[&#;]", "", found))), multiple = TRUE)
  })

  # The fonts of pdf() have few signs beyond Latin-1.
  plain <- c("\u2212" = "-", "\u2013" = "-", "\u2192" = "->", "\u2190" = "<-", "\u2026" = "...")
  entities <- c("&lt;" = "<", "&gt;" = ">", "&quot;" = "\"", "&apos;" = "'", "&nbsp;" = " ", "&amp;" = "&")
  for (sign in names(c(plain, entities))) text <- gsub(sign, c(plain, entities)[[sign]], text, fixed = TRUE)
  trimws(text)
}

draw_figure <- function(figure, heading, line = 20) {
  keys <- elements(figure, "li")
  panels <- grep('^[^>]*role="img"', elements(figure, "svg"), value = TRUE, useBytes = TRUE)
  sizes <- vapply(panels, function(panel) numbers(attribute(panel, "viewBox"))[3:4], c(0, 0), USE.NAMES = FALSE)
  cell <- apply(sizes, 1L, max) + 6
  key_width <- 50 + 6.5 * max(0, nchar(vapply(keys, content, "")))

  # Take the number of columns that makes the panels largest on this device. Titles need a line on three sides.
  grid::grid.newpage()
  columns <- seq_along(panels)
  comes_in_pairs <- length(elements(matches(figure, '(?s)<div class="row.*?</div>')[1L], "svg")) == 2L
  if (comes_in_pairs) columns <- columns[columns %% 2L == 0L]
  keys_across <- pmax(1, pmin(length(keys), floor(columns * cell[1L] / key_width)))
  areas <- rbind(columns * cell[1L], ceiling(length(panels) / columns) * cell[2L])
  pages <- areas + line * rbind(1, 2 + ceiling(length(keys) / keys_across))
  inches <- apply(grDevices::dev.size() / pages, 2L, min)
  best <- which.max(inches)
  area <- areas[, best]
  grid::pushViewport(grid::viewport(
    width = grid::unit(pages[1L, best] * inches[best], "in"), height = grid::unit(pages[2L, best] * inches[best], "in"),
    xscale = c(-line, area[1L]), yscale = c(pages[2L, best] - line, -line),
    gp = grid::gpar(lex = 96 * inches[best], cex = 72 * inches[best], fontsize = 12)
  ))
  on.exit(grid::popViewport())

  place <- function(i, across) c((i - 1L) %% across, (i - 1L) %/% across)
  for (i in seq_along(panels)) draw_svg(panels[i], (place(i, columns[best]) + 1) * cell - sizes[, i] - 3)
  draw_label(heading, c(area[1L], -line) / 2)
  draw_label(matches(figure, '<span class="y">.*?</span>'), c(-line, area[2L]) / 2, rot = 90)
  draw_label(matches(figure, '<span class="x">.*?</span>'), c(area[1L] / 2, area[2L] + line / 4))
  first_key <- c((area[1L] - keys_across[best] * key_width) / 2, area[2L] + line)
  for (i in seq_along(keys)) {
    corner <- first_key + place(i, keys_across[best]) * c(key_width, line)
    draw_svg(keys[i], corner)
    draw_label(keys[i], corner + c(36, 9), just = "left")
  }
}

draw_label <- function(element, at, ...) {
  if (length(element) == 1L) grid::grid.text(content(element), at[1L], at[2L], default.units = "native", ...)
}

draw_svg <- function(svg, corner) {
  for (element in elements(svg, "path|text")) {
    if (startsWith(element, "<path")) draw_path(element, corner) else draw_text(element, corner)
  }
}

draw_path <- function(path, corner) {
  outline <- attribute(path, "d")
  lines <- strsplit(strsplit(gsub("h\\.01|z", "", outline), "M", fixed = TRUE)[[1L]][-1L], " ", fixed = TRUE)
  points <- matrix(as.numeric(unlist(lines)), 2L) + corner
  id <- rep(seq_along(lines), lengths(lines) / 2L)
  pen <- grid::gpar(
    col = attribute(path, "stroke"), fill = attribute(path, "fill"),
    lwd = as.numeric(attribute(path, "stroke-width", 1)), lineend = attribute(path, "stroke-linecap", "butt"),
    lty = if (is.na(attribute(path, "stroke-dasharray"))) "solid" else "dashed"
  )
  if (endsWith(outline, "h.01")) {
    radius <- grid::convertWidth(grid::unit(pen$lwd / 2, "native"), "in")
    disc <- grid::gpar(col = NA, fill = pen$col)
    grid::grid.circle(points[1L, ], points[2L, ], radius, default.units = "native", gp = disc)
  } else {
    draw <- if (endsWith(outline, "z")) grid::grid.polygon else grid::grid.polyline
    draw(points[1L, ], points[2L, ], id = id, default.units = "native", gp = pen)
  }
}

draw_text <- function(text, corner) {
  at <- as.numeric(c(attribute(text, "x"), attribute(text, "y")))
  turn <- numbers(attribute(text, "transform", "0 0 0"))
  angle <- turn[1L] * pi / 180
  at <- corner + turn[2:3] + matrix(c(cos(angle), sin(angle), -sin(angle), cos(angle)), 2L) %*% (at - turn[2:3])
  grid::grid.text(
    content(text), at[1L], at[2L],
    hjust = switch(attribute(text, "text-anchor", "start"), start = 0, middle = 0.5, 1), vjust = 0, rot = -turn[1L],
    default.units = "native",
    gp = grid::gpar(
      col = attribute(text, "fill"), fontsize = as.numeric(attribute(text, "font-size", 12)),
      fontface = attribute(text, "font-weight", "plain")
    )
  )
}
