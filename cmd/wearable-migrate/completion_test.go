package main

import (
	"context"
	"os/exec"
	"strings"
	"testing"
	"time"

	"github.com/wearable-migrate/wearable-migrate/internal/testenv"
)

func TestCompletion(t *testing.T) {
	// Each script prints what its shell offers for the last of the words in $LINE.
	scripts := map[string]string{
		"bash": `eval "$(wearable-migrate completion bash)"
			COMP_WORDS=($LINE); COMP_CWORD=$((${#COMP_WORDS[@]} - 1)); _wearable_migrate; echo "${COMPREPLY[@]}"`,
		"fish": `wearable-migrate completion fish | source; complete -C "$LINE"`,
		"zsh": `zmodload zsh/zpty; zpty shell zsh -f
			zpty -w shell 'autoload -U compinit; compinit -uD; source <(wearable-migrate completion zsh)'
			zpty -w shell 'show() { BUFFER="echo completed: $BUFFER :\$?"; zle accept-line }; zle -N show; bindkey ^T show; echo ready:$?'
			zpty -r shell _ '*ready:0*'; zpty -wn shell "$LINE"$'\t\x14'; zpty -r shell seen '*completed: * :0*'; echo "$seen"`,
	}
	for shell, script := range scripts {
		t.Run(shell, func(t *testing.T) {
			path := testenv.Program(t, shell)
			ctx, cancel := context.WithTimeout(t.Context(), time.Minute)
			defer cancel()
			for line, want := range map[string]string{
				"conv": "convert", "convert old --dry": "--dry-run", "convert --target en": "entity", "explain scene-cr": "scene-created",
			} {
				t.Setenv("LINE", program+" "+line)
				out, err := exec.CommandContext(ctx, path, "-c", script).CombinedOutput()
				if err != nil || !strings.Contains(string(out), want) {
					t.Errorf("%s completes to %q (%v), want %s", line, out, err, want)
				}
			}
		})
	}
}
