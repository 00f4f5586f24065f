version: "2"
linters:
  default: standard
  enable: [errorlint, gocognit, gocritic, misspell, revive, unconvert, unparam, usestdlibvars, wastedassign]
  settings:
    gocognit:
      min-complexity: 35
    misspell:
      ignore-rules: [formulaton, latitudine] # a test of the suggestion, and Italian
  exclusions:
    presets: [std-error-handling]
    rules:
      # The framework calls these methods, and each command's help says what it does.
      - path: cmd/
        text: "exported: "
issues:
  max-issues-per-linter: 0
  max-same-issues: 0
