packages:
  - packages/*
  - apps/*
  - tooling/bench
  - tooling/installs
ignoredBuiltDependencies:
  - msgpackr-extract
onlyBuiltDependencies:
  - esbuild
