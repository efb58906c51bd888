package main

// appHelp is urfave/cli's template for wearable-migrate --help.
const appHelp = `Turn old Decentraland wearables (asset.json) into ZIPs that you can upload today.

Examples:
  # Convert everything in the folder old. The originals stay as they are.
  wearable-migrate convert old/ -o migrated/

  # Dry run: see what would happen, and write only a report.
  wearable-migrate convert old/ --dry-run --report report.html

  # Convert one file, and show what changed.
  wearable-migrate convert hat.zip -o hat-new.zip --diff

Commands:{{range .VisibleCommands}}{{if ne .Name "help"}}
  {{printf "%-11s" .Name}} {{.Usage}}{{end}}{{end}}

Run "wearable-migrate COMMAND --help" for a command's flags.
Run "wearable-migrate --version" for the version.

Exit codes: 0 nothing failed, 1 an item failed, 2 a usage error, 130 interrupted.
`

// commandHelp is the template for wearable-migrate COMMAND --help. describeFlag writes each flag's lines.
const commandHelp = `Usage: {{.HelpName}} {{.ArgsUsage}}

{{.Description}}

Flags:{{range .VisibleFlags}}
{{.}}{{end}}
`
