version: "2"

run:
  allow-parallel-runners: true

linters:
  default: standard
  enable:
    - errorlint # a wrapped exit status or refusal must still be recognized
    - gocheckcompilerdirectives # gc ignores a misspelt //go: directive
    - nolintlint
    - predeclared # generated code and the analysis both depend on what these names mean
    - usetesting
  settings:
    nolintlint:
      require-explanation: true
      require-specific: true

issues:
  max-issues-per-linter: 0
  max-same-issues: 0
