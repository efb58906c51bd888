package converter

import (
	"io"

	"github.com/wearable-migrate/wearable-migrate/converter/internal/archive"
	"github.com/wearable-migrate/wearable-migrate/converter/internal/rule"
	"github.com/wearable-migrate/wearable-migrate/internal/text"
)

// A budget keeps the files that a plan reads within the limit on their size.
type budget struct {
	spent    int64
	admitted map[*archive.File]bool
}

// admitAll charges the kept files before any is read, so that an item that is
// too large by its headers fails at once.
func (p *planner) admitAll() {
	for _, f := range p.files.all {
		if f.kept() && f.source != nil {
			p.admit(f.source)
		}
	}
}

func (p *planner) admit(source *archive.File) bool {
	b := &p.budget
	if b.spent <= archive.MaxUnpacked && !b.admitted[source] {
		b.admitted[source] = true
		if b.spent += source.Weight(); b.spent > archive.MaxUnpacked {
			p.report(rule.LimitExceeded.Errorf("the files unpack to more than %s; the largest are %s",
				text.Size(archive.MaxUnpacked), p.files.sizes().Largest(func(string) bool { return true })))
		}
	}
	return b.spent <= archive.MaxUnpacked
}

// scan lets look read the start of a file, and reports whether the file is sound.
func (p *planner) scan(f *file, look func(io.Reader)) bool {
	return p.admit(f.source) && !p.report(f.source.Scan(look))
}

// content returns a file's bytes as the output will have them, or nil.
func (p *planner) content(f *file) []byte {
	if f.data != nil || !p.admit(f.source) {
		return f.data
	}
	data, violation := f.source.Bytes()
	if p.report(violation) {
		return nil
	}
	return data
}

// verify checks the files that nothing has read yet. An empty one counts, as
// its header may hide content that would be dropped.
func (p *planner) verify() {
	for _, f := range p.files.all {
		if f.source != nil && (f.kept() || f.leftOut == omitEmpty && !p.item.origin().Ignores(f.source)) && p.admit(f.source) {
			p.report(f.source.Verify())
		}
	}
}
