package rule

// What --repair reports.
var (
	Repaired = Publishing.define("repaired", note, Tool,
		"--repair changed a file in a way that publishing needs and that cannot be seen on the avatar.",
		"nothing to do",
		NoAction, HiddenAfterError)
	NotRepaired = Publishing.define("not-repaired", note, Tool,
		"--repair left a file as it is, because the change could do harm or the file is damaged.",
		"make the change in the program that made the file; --publish says what is needed")
)
