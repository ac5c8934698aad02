packages:
  - packages/*
  - bench
  - examples

verifyDepsBeforeRun: install

# These work without their install scripts; saying so keeps pnpm from stopping to ask.
allowBuilds:
  esbuild: false
  msgpackr-extract: false
