# Puts the program into the package that is being installed: the one that packaging/make-r-package has packed, or else
# one built from the repository. With OTGOF_PROGRAM set, there is no need of either.

target <- file.path(Sys.getenv("R_PACKAGE_DIR"), "program")
packed <- "tools/program.tar.gz"

execute <- function(program, ...) {
  if (system2(program, shQuote(c(...))) != 0L) stop("'", program, " ", c(...)[1L], "' failed.", call. = FALSE)
}

# remotes and pak hand over the package's folder alone, but note where they took it from.
repository <- function() {
  origin <- read.dcf("DESCRIPTION", fields = c("RemoteUrl", "RemoteSha", "RemoteType"))[1L, ]
  folders <- file.path(c(".", if (origin[["RemoteType"]] %in% "local") origin[["RemoteUrl"]]), "..", "..")
  found <- folders[dir.exists(file.path(folders, "src", "Cli"))]
  if (length(found) > 0L) {
    return(found[1L])
  }
  if (anyNA(origin)) {
    stop("This copy holds no program. Install from a clone, or what packaging/make-r-package makes.", call. = FALSE)
  }
  clone <- tempfile()
  execute("git", "clone", "--quiet", "--no-checkout", "--", origin[["RemoteUrl"]], clone)
  execute("git", "-C", clone, "checkout", "--quiet", origin[["RemoteSha"]], "--")
  clone
}

unlink(target, recursive = TRUE)
if (file.exists(packed)) {
  utils::untar(packed, exdir = target, tar = "internal")
} else if (!nzchar(Sys.getenv("OTGOF_PROGRAM"))) {
  if (!nzchar(Sys.which("dotnet"))) stop("Building otgof takes the .NET 10 SDK.", call. = FALSE)
  execute(
    "dotnet", "publish", normalizePath(file.path(repository(), "src", "Cli")), "-c", "Release", "-o", target,
    "--self-contained", "--use-current-runtime", "-p:RunAnalyzers=false", "-nodeReuse:false", "-v", "quiet"
  )
}
