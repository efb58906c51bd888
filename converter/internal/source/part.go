package source

// Contents are what opening a source or a part gives: one item, or further parts.
// They can be used until Close.
type Contents struct {
	Item  *Item
	Parts []*Part // in the same order on every run; several workers may open them at once

	// TooEarly means that nothing was opened. Open the part again once the
	// earlier parts of its source are done.
	TooEarly bool

	close func() // nil if nothing is open
}

// Close releases the ZIP or the folder that the contents are read from.
func (c Contents) Close() {
	if c.close != nil {
		c.close()
	}
}

// A Part is a piece of an open ZIP that one worker can deal with: an item's folder,
// an inner ZIP, or something that is only reported.
type Part struct {
	Path string // as the user would type it
	Stem string // the Stem of each of its items starts with this

	open func(isFirst bool) Contents
}

// Open opens the part. isFirst says that all earlier parts of its source are done;
// the contents are then never TooEarly.
func (p *Part) Open(isFirst bool) Contents { return p.open(isFirst) }

// Open reads the source as it is now, so a caller that holds its lock sees no
// change by another run.
func (s *Source) Open() Contents {
	switch {
	case s.candidate.problem != nil:
		return Contents{Item: passedOver(s.Path, s.candidate.problem)}
	case s.IsFolder():
		return s.openFolder()
	default:
		return s.openZip()
	}
}

// Items opens the source and yields its items, one after another.
func (s *Source) Items(yield func(*Item) bool) { yieldItems(s.Open(), yield) }

// yieldItems yields every item of the contents, and closes them. It reports whether to go on.
func yieldItems(contents Contents, yield func(*Item) bool) bool {
	defer contents.Close()
	if contents.Item != nil {
		return yield(contents.Item)
	}
	for _, part := range contents.Parts {
		if !yieldItems(part.Open(true), yield) {
			return false
		}
	}
	return true
}
