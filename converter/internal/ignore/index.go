package ignore

import (
	"bytes"
	"slices"
)

// An index finds the few patterns that could match a name. Without it the work is
// lines × files, and both come from the item: the benchmark's 1,000 lines on 10,000
// files take 50 times as long.
//
// It is a trie. Each pattern is stored under a piece of text that all its matches
// contain, such as ".wav" for *.wav. A pattern with no such piece is stored at the root.
type index struct {
	patterns []*pattern // the last line first
	edges    []byte     // edges[i] leads to children[i]
	children []*index
}

func newIndex(patterns []*pattern) index {
	patterns = lastOfEachGlob(patterns)
	uses := map[string]int{}
	for _, p := range patterns {
		for _, literal := range p.literals() {
			uses[literal]++
		}
	}
	var root index
	for _, p := range patterns {
		root.add(rarest(p.literals(), uses), p)
	}
	return root
}

// lastOfEachGlob returns the patterns from the last line to the first. Of the
// lines that repeat a glob it keeps the last, as only that one can decide.
func lastOfEachGlob(patterns []*pattern) []*pattern {
	var kept []*pattern
	seen := map[pattern]bool{}
	for _, p := range slices.Backward(patterns) {
		key := pattern{glob: p.glob, folderOnly: p.folderOnly}
		if !seen[key] {
			seen[key] = true
			kept = append(kept, p)
		}
	}
	return kept
}

// rarest picks the literal that the fewest patterns share, and of those the longest.
func rarest(literals []string, uses map[string]int) string {
	best := ""
	for _, literal := range literals {
		isRarer := uses[literal] < uses[best]
		isLonger := uses[literal] == uses[best] && len(literal) > len(best)
		if best == "" || isRarer || isLonger {
			best = literal
		}
	}
	return best
}

func (x *index) add(literal string, p *pattern) {
	node := x
	for _, c := range []byte(literal) {
		if node.child(c) == nil {
			node.edges = append(node.edges, c)
			node.children = append(node.children, &index{})
		}
		node = node.child(c)
	}
	node.patterns = append(node.patterns, p)
}

func (x *index) child(c byte) *index {
	i := bytes.IndexByte(x.edges, c)
	if i < 0 {
		return nil
	}
	return x.children[i]
}

// lastMatch returns the matching pattern on the latest line. last is the best match so far, or nil.
func (x *index) lastMatch(name string, isFolder bool, last *pattern) *pattern {
	try := func(patterns []*pattern) {
		for _, p := range patterns {
			if last != nil && p.line <= last.line {
				return
			}
			if p.matches(name, isFolder) {
				last = p
			}
		}
	}
	try(x.patterns)
	// Walking the trie from each position finds every literal that the name contains.
	for start := range len(name) {
		node := x
		for i := start; i < len(name); i++ {
			node = node.child(name[i])
			if node == nil {
				break
			}
			try(node.patterns)
		}
	}
	return last
}
