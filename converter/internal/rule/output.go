package rule

// Writing outputs, converting in place and restoring.
var (
	OutputExists = Outputs.define("output-exists", fatal, Tool,
		"The output path holds a different file. An identical one is left alone.",
		"pass --force to replace it, or choose another --out")
	OutputConflict = Outputs.define("output-conflict", fatal, Tool,
		"The output path belongs to an earlier item of this run, to a source or to an archive in an old layout. "+
			"Letter case is ignored, as on Windows and macOS. --force does not change this.",
		"rename one of the two, or convert it on its own with another --out")
	WriteFailed = Outputs.define("write-failed", fatal, Tool,
		"The output cannot be written. No partial file is left.",
		"free some space or make the folder writable, then run again")
	BackupExists = Outputs.define("backup-exists", fatal, Tool,
		"The backup's path holds something other than this original. A backup is never overwritten.",
		"move the old backup away, or undo the earlier migration with wearable-migrate restore")
	InPlaceImpossible = Outputs.define("in-place-impossible", fatal, Tool,
		"The item cannot be replaced where it lies: it shares its archive with other items or lies in another "+
			"ZIP, a file to replace is a link or another item's, or its files' names are not UTF-8.",
		"convert it with --out instead")
	ItemLocked = Outputs.define("item-locked", fatal, Tool,
		"Another run is changing the item in place, and did not finish with it in ten seconds.",
		"wait for the other run to end, then run again")
	RestoreFirst = Outputs.define("restore-first", fatal, Tool,
		"The call needs the original of an item that was converted in place, and cannot start from the backup: "+
			"the item or its folder has changed since, or an earlier version converted it.",
		"undo the migration with wearable-migrate restore, then convert again with all your edits")
	BackupMissing = Outputs.define("backup-missing", fatal, Tool,
		"The call needs the original of an item that was converted in place, and its backup was deleted.",
		"put the backup back, or delete the item's receipt to go on from the item as it is")
	OnlyInBackup = Outputs.define("only-in-backup", note, Tool,
		"Converting in place took files out of the item, such as a .blend file. Only the backup has them now.",
		"copy them out of the backup before you delete it")
	RecoveryFailed = Outputs.define("recovery-failed", fatal, Tool,
		"A folder's migration in place was cut short, and its files or its backups have changed since.",
		"copy what you want to keep, run wearable-migrate restore --force on it, and convert again")
	Recovered = Outputs.define("recovered", note, Tool,
		"A folder's migration in place was cut short. The item is read from its backups, and a run in place "+
			"finishes the job.",
		"nothing to do",
		NoAction)
	InternalError = Outputs.define("internal-error", fatal, Tool,
		"wearable-migrate met a case that it does not handle. The other items go on.",
		"report the message, with the item if you can")
)
