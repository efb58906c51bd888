version: "2"

linters:
  enable:
    - copyloopvar
    - errorlint
    - intrange
    - nolintlint
    - revive
    - unconvert
    - unparam
    - usestdlibvars
  settings:
    errcheck:
      exclude-functions:
        - (*bufio.Writer).Write # it keeps its first error for Flush
        - (*bufio.Writer).WriteString
        # These return their receiver, for chaining.
        - (*github.com/wearable-migrate/wearable-migrate/converter/internal/rule.Violation).FixBy
        - (*github.com/wearable-migrate/wearable-migrate/converter/internal/rule.Violation).Suggest
  exclusions:
    presets:
      - std-error-handling
    paths:
      - node_modules

formatters:
  enable:
    - gofumpt
    - goimports
  settings:
    goimports:
      local-prefixes:
        - github.com/wearable-migrate/wearable-migrate
  exclusions:
    paths:
      - node_modules

issues:
  max-issues-per-linter: 0
  max-same-issues: 0
