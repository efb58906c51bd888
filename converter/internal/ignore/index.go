package ignore

import (
	"bytes"
	"slices"
)

// An index is a trie that files each pattern under a piece of text that its
// matches contain. A name is then tried only against the patterns whose piece it
// holds, and those at the root, which have none.
type index struct {
	patterns []*pattern // the last line first
	edges    []byte
	children []*index
}

func newIndex(patterns []*pattern) (root index) {
	// Of the lines that repeat a glob, only the last can win.
	var kept []*pattern
	seen, uses := map[pattern]bool{}, map[string]int{}
	for _, p := range slices.Backward(patterns) {
		if key := (pattern{glob: p.glob, folderOnly: p.folderOnly}); !seen[key] {
			seen[key], kept = true, append(kept, p)
			for _, literal := range p.literals() {
				uses[literal]++
			}
		}
	}
	for _, p := range kept {
		rarest := ""
		for _, literal := range p.literals() {
			if rarest == "" || uses[literal] < uses[rarest] || uses[literal] == uses[rarest] && len(literal) > len(rarest) {
				rarest = literal
			}
		}
		root.add(rarest, p)
	}
	return root
}

func (x *index) add(literal string, p *pattern) {
	for _, c := range []byte(literal) {
		if x.child(c) == nil {
			x.edges, x.children = append(x.edges, c), append(x.children, &index{})
		}
		x = x.child(c)
	}
	x.patterns = append(x.patterns, p)
}

func (x *index) child(c byte) *index {
	if i := bytes.IndexByte(x.edges, c); i >= 0 {
		return x.children[i]
	}
	return nil
}

// lastMatch returns the last pattern that matches, or last if that is later.
func (x *index) lastMatch(subject string, folder bool, last *pattern) *pattern {
	try := func(patterns []*pattern) {
		for _, p := range patterns {
			if last != nil && p.line <= last.line {
				return
			}
			if p.matches(subject, folder) {
				last = p
			}
		}
	}
	try(x.patterns)
	for start := range len(subject) {
		for node, i := x, start; i < len(subject); i++ {
			if node = node.child(subject[i]); node == nil {
				break
			}
			try(node.patterns)
		}
	}
	return last
}
