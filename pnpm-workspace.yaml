packages:
  - packages/*
  - apps/*
  - tooling/bench
ignoredBuiltDependencies:
  - msgpackr-extract
onlyBuiltDependencies:
  - esbuild
