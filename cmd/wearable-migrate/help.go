package main

const appHelp = `Turn old Decentraland wearables (asset.json) into archives that the Builder imports.

Examples:
  # Migrate a whole catalogue. The originals stay as they are.
  wearable-migrate convert old/ -o migrated/

  # Dry run: see what would happen, and write only a report.
  wearable-migrate convert old/ --dry-run --report report.html

  # Convert one file, and show what changed.
  wearable-migrate convert hat.zip -o hat-new.zip --diff

Commands:{{range .VisibleCommands}}{{if ne .Name "help"}}
  {{printf "%-11s" .Name}} {{.Usage}}{{end}}{{end}}

Run "wearable-migrate COMMAND --help" for a command's flags, and --version for the version.

Exit codes: 0 nothing failed, 1 an item failed, 2 a wrong call, 130 interrupted.
`

const commandHelp = `Usage: {{.HelpName}} {{.ArgsUsage}}

{{.Description}}

Flags:{{range .VisibleFlags}}
  {{.}}{{end}}
`
