package ignore

import "sync"

// privatePatterns are files that few owners mean to publish: settings that can hold
// passwords, a project's history and code, and the files of art programs.
const privatePatterns = `
*.env
.env.*
.npmrc
.git/
.github/
*.ts
*.tsx
*.blend
*.blend[0-9]
*.fbx
*.c4d
*.max
*.ma
*.mb
*.ztl
*.spp
*.psd
*.kra
*.xcf
`

var private = sync.OnceValue(func() List { return Parse(privatePatterns) })

// Private returns the list of the files that are worth a warning if they are uploaded.
func Private() List { return private().Inside("") }
