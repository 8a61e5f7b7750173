# Writes src/data from the installed R packages. In the package's folder: Rscript scripts/export.R
export <- function(table, name, source, licence) {
  rows <- do.call(paste, c(lapply(table, function(column) sprintf("%.15g", column)), sep = ","))
  writeLines(c(
    sprintf("/*! %s. %s. */", source, licence),
    "// Written by scripts/export.R.",
    sprintf("export const %s: string = `%s", name, paste(names(table), collapse = ",")),
    rows,
    "`;"
  ), sprintf("src/data/%s.ts", name))
}
data(dem2gbp, package = "fGarch")
export(as.data.frame(EuStockMarkets), "euStocks", paste("EuStockMarkets, from R", getRversion()), "GPL-2.0-only OR GPL-3.0-only")
export(dem2gbp, "demGbp", paste("dem2gbp, from the R package fGarch", packageVersion("fGarch")), "GPL-2.0-or-later")
