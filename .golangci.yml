version: "2"

linters:
  enable:
    - copyloopvar
    - depguard
    - errorlint
    - intrange
    - lll
    - nolintlint
    - revive
    - unconvert
    - unparam
    - usestdlibvars
  settings:
    depguard: # data goes one way: source, fileset, fields, content, repair, platform, engine, batch, report
      rules:
        product:
          files:
            - "$all"
            - "!**/scripts/**"
            - "!**/internal/fixture/*.go"
            - "!**/internal/testenv/*.go"
          deny:
            - { pkg: github.com/wearable-migrate/wearable-migrate/internal/fixture, desc: "it is for tests" }
            - { pkg: github.com/wearable-migrate/wearable-migrate/internal/testenv, desc: "it is for tests" }
            - { pkg: net$, desc: "the tool reaches no network and starts no program" }
            - { pkg: net/http, desc: "the tool reaches no network and starts no program" }
            - { pkg: os/exec, desc: "the tool reaches no network and starts no program" }
        library:
          files:
            - "**/converter/**/*.go"
            - "**/converter/*.go"
            - "**/legacy/*.go"
          deny:
            - { pkg: flag, desc: "only the command knows flags and the terminal" }
            - { pkg: github.com/urfave/cli, desc: "only the command knows flags and the terminal" }
            - { pkg: golang.org/x/term, desc: "only the command knows flags and the terminal" }
            - { pkg: github.com/schollz/progressbar, desc: "only the command knows flags and the terminal" }
        legacy:
          files:
            - "**/legacy/*.go"
          deny:
            - { pkg: os, desc: "legacy takes bytes and does no I/O" }
            - { pkg: io/ioutil, desc: "legacy takes bytes and does no I/O" }
            - { pkg: syscall, desc: "legacy takes bytes and does no I/O" }
            - { pkg: github.com/wearable-migrate/wearable-migrate/internal/safefile, desc: "legacy takes bytes and does no I/O" }
            - { pkg: github.com/wearable-migrate/wearable-migrate/internal/paths, desc: "legacy takes bytes and does no I/O" }
            - { pkg: io/fs, desc: "legacy takes bytes and does no I/O" }
            - { pkg: path/filepath, desc: "legacy takes bytes and does no I/O" }
            - { pkg: github.com/wearable-migrate/wearable-migrate/converter, desc: "legacy comes before the converter" }
        shared:
          files:
            - "**/internal/codepage/*.go"
            - "**/internal/jsontext/*.go"
            - "**/internal/paths/*.go"
            - "**/internal/safefile/*.go"
            - "**/internal/text/*.go"
            - "**/internal/vocabulary/*.go"
          deny:
            - { pkg: github.com/wearable-migrate/wearable-migrate/converter, desc: "the shared packages know nothing of items" }
            - { pkg: github.com/wearable-migrate/wearable-migrate/legacy, desc: "the shared packages know nothing of items" }
        rule:
          files:
            - "**/converter/internal/rule/*.go"
          deny:
            - { pkg: github.com/wearable-migrate/wearable-migrate/converter, desc: "every step reports through rule, so it depends on none" }
        formats:
          files:
            - "**/converter/internal/archive/*.go"
            - "**/converter/internal/gltf/*.go"
            - "**/converter/internal/ignore/*.go"
            - "**/converter/internal/inflate/*.go"
            - "**/converter/internal/inplace/*.go"
            - "**/converter/internal/manifest/*.go"
            - "**/converter/internal/sheet/*.go"
            - "**/converter/internal/thumbnail/*.go"
            - "**/converter/internal/wearable/*.go"
          deny:
            - { pkg: github.com/wearable-migrate/wearable-migrate/converter/internal/source, desc: "a format knows no step of the pipeline" }
            - { pkg: github.com/wearable-migrate/wearable-migrate/converter/internal/fileset, desc: "a format knows no step of the pipeline" }
            - { pkg: github.com/wearable-migrate/wearable-migrate/converter/internal/fields, desc: "a format knows no step of the pipeline" }
            - { pkg: github.com/wearable-migrate/wearable-migrate/converter/internal/content, desc: "a format knows no step of the pipeline" }
            - { pkg: github.com/wearable-migrate/wearable-migrate/converter/internal/platform, desc: "a format knows no step of the pipeline" }
        source:
          files:
            - "**/converter/internal/source/*.go"
          deny:
            - { pkg: github.com/wearable-migrate/wearable-migrate/converter/internal/fileset, desc: "the search comes first" }
            - { pkg: github.com/wearable-migrate/wearable-migrate/converter/internal/fields, desc: "the search comes first" }
            - { pkg: github.com/wearable-migrate/wearable-migrate/converter/internal/content, desc: "the search comes first" }
            - { pkg: github.com/wearable-migrate/wearable-migrate/converter/internal/platform, desc: "the search comes first" }
        fileset:
          files:
            - "**/converter/internal/fileset/*.go"
          deny:
            - { pkg: github.com/wearable-migrate/wearable-migrate/converter/internal/fields, desc: "the files are read before they are mapped or checked" }
            - { pkg: github.com/wearable-migrate/wearable-migrate/converter/internal/content, desc: "the files are read before they are mapped or checked" }
            - { pkg: github.com/wearable-migrate/wearable-migrate/converter/internal/platform, desc: "the files are read before they are mapped or checked" }
        fields:
          files:
            - "**/converter/internal/fields/*.go"
          deny:
            - { pkg: github.com/wearable-migrate/wearable-migrate/converter/internal/fileset, desc: "fields touches no file" }
            - { pkg: github.com/wearable-migrate/wearable-migrate/converter/internal/archive, desc: "fields touches no file" }
            - { pkg: github.com/wearable-migrate/wearable-migrate/converter/internal/source, desc: "fields touches no file" }
            - { pkg: github.com/wearable-migrate/wearable-migrate/converter/internal/content, desc: "fields comes before content and the checks" }
            - { pkg: github.com/wearable-migrate/wearable-migrate/converter/internal/platform, desc: "fields comes before content and the checks" }
        content:
          files:
            - "**/converter/internal/content/*.go"
          deny:
            - { pkg: github.com/wearable-migrate/wearable-migrate/converter/internal/platform, desc: "the checks see only a finished item" }
            - { pkg: github.com/wearable-migrate/wearable-migrate/converter/internal/source, desc: "files are reached through fileset" }
        platform:
          files:
            - "**/converter/internal/platform/*.go"
          deny:
            - { pkg: github.com/wearable-migrate/wearable-migrate/converter/internal/content, desc: "a check does not know how the item was made" }
            - { pkg: github.com/wearable-migrate/wearable-migrate/converter/internal/fields, desc: "a check does not know how the item was made" }
            - { pkg: github.com/wearable-migrate/wearable-migrate/legacy, desc: "a check does not know how the item was made" }
            - { pkg: github.com/wearable-migrate/wearable-migrate/converter/internal/source, desc: "files are reached through fileset" }
        repair:
          files:
            - "**/converter/internal/repair/*.go"
          deny:
            - { pkg: github.com/wearable-migrate/wearable-migrate/converter/internal/platform, desc: "the checks come after the repairs" }
            - { pkg: github.com/wearable-migrate/wearable-migrate/converter/internal/source, desc: "files are reached through fileset" }
        no-writing:
          files:
            - "**/converter/internal/repair/*.go"
            - "**/converter/internal/fileset/*.go"
            - "**/converter/internal/fields/*.go"
            - "**/converter/internal/content/*.go"
            - "**/converter/internal/repair/*.go"
            - "**/converter/internal/platform/*.go"
            - "**/converter/internal/wearable/*.go"
            - "**/converter/internal/manifest/*.go"
            - "**/converter/internal/rule/*.go"
            - "**/converter/internal/engine/*.go"
            - "**/converter/*.go"
          deny:
            - { pkg: os, desc: "a plan changes nothing on the disk; batch does" }
            - { pkg: io/ioutil, desc: "a plan changes nothing on the disk; batch does" }
            - { pkg: syscall, desc: "a plan changes nothing on the disk; batch does" }
            - { pkg: github.com/wearable-migrate/wearable-migrate/internal/safefile, desc: "a plan changes nothing on the disk; batch does" }
            - { pkg: github.com/wearable-migrate/wearable-migrate/internal/paths, desc: "a plan changes nothing on the disk; batch does" }
            - { pkg: github.com/wearable-migrate/wearable-migrate/converter/internal/inplace, desc: "a plan changes nothing on the disk; batch does" }
        batch:
          files:
            - "**/converter/batch/*.go"
          deny:
            - { pkg: github.com/wearable-migrate/wearable-migrate/converter/internal/fileset, desc: "batch plans through the engine" }
            - { pkg: github.com/wearable-migrate/wearable-migrate/converter/internal/fields, desc: "batch plans through the engine" }
            - { pkg: github.com/wearable-migrate/wearable-migrate/converter/internal/content, desc: "batch plans through the engine" }
            - { pkg: github.com/wearable-migrate/wearable-migrate/converter/internal/platform, desc: "batch plans through the engine" }
        report:
          files:
            - "**/converter/report/*.go"
          deny:
            - { pkg: github.com/wearable-migrate/wearable-migrate/converter/internal/source, desc: "a report only renders results" }
            - { pkg: github.com/wearable-migrate/wearable-migrate/converter/internal/archive, desc: "a report only renders results" }
            - { pkg: github.com/wearable-migrate/wearable-migrate/converter/internal/inplace, desc: "a report only renders results" }
            - { pkg: github.com/wearable-migrate/wearable-migrate/converter/internal/fileset, desc: "a report only renders results" }
            - { pkg: github.com/wearable-migrate/wearable-migrate/converter/internal/content, desc: "a report only renders results" }
            - { pkg: github.com/wearable-migrate/wearable-migrate/converter/internal/platform, desc: "a report only renders results" }
    lll:
      line-length: 120
      tab-width: 4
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
    rules:
      - { path: _test\.go, linters: [depguard, lll] } # a test's table is easiest to read with a case on each line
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
