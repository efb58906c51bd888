version: 2
project_name: wearable-migrate

builds:
  - main: ./cmd/wearable-migrate
    env: [CGO_ENABLED=0]
    goos: [linux, darwin, windows]
    goarch: [amd64, arm64]
    flags: [-trimpath, -buildvcs=true] # --version comes from the build info
    ldflags: [-s -w]
    mod_timestamp: "{{ .CommitTimestamp }}"

archives:
  - formats: [tar.gz]
    format_overrides:
      - goos: windows
        formats: [zip]
    files:
      - README.md
      - CHANGELOG.md
      - LICENSE
      - docs/*
      - { src: testdata/flawed/*, dst: example, strip_parent: true } # docs/guide.md practises on these

checksum:
  name_template: checksums.txt

changelog:
  disable: true # CHANGELOG.md serves
