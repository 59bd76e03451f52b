# A million replicates of 100 years, keeping only a summary. The peak is that of
# the whole R process, where Linux reports it.
library(troutpop)
options(cli.progress_show_after = Inf)

seconds <- system.time({
  runs <- simulate(marble_trout(), 1e6, seed = 1, summary_only = TRUE)
  print(extinction_risk(runs))
})[["elapsed"]]
cat(seconds, "s on two threads\n")
if (file.exists("/proc/self/status")) {
  writeLines(grep("VmHWM", readLines("/proc/self/status"), value = TRUE))
}
