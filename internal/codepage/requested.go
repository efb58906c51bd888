package codepage

// A Windows machine has two code pages: an "ANSI" one in which its editors save text, and a
// DOS one in which Explorer writes the names in a ZIP. --encoding names one page, and the user
// cannot be expected to know which of the two is wanted. So it stands for both.

// machinePages lists the pairs. Where an ANSI page has several, the usual one comes first.
var machinePages = []struct{ ansi, dos Page }{
	{windows1252, cp850},
	{windows1250, cp852},
	{windows1251, cp866},
	{windows1253, cp737},
	{windows1254, cp857},
	{windows1255, cp862},
	{windows1256, cp720},
	{windows1257, cp775},
	{windows1252, cp437},
	{windows1252, cp858},
	{windows1252, cp860},
	{windows1252, cp863},
	{windows1252, cp865},
	{windows1251, cp855},
}

// usualFor returns the page in which a machine that uses p writes a Kind of samples.
func (p Page) usualFor(kind Kind) Page {
	for _, machine := range machinePages {
		if kind == Text && p == machine.dos {
			return machine.ansi
		}
		if kind == Names && p == machine.ansi {
			return machine.dos
		}
	}
	return p
}

// findRequested returns the candidate for the --encoding page, or for the same machine's
// other page if that reads at least as well. It returns nil if neither is a candidate.
func findRequested(q Question, candidates []*candidate) *candidate {
	requested := find(candidates, q.Requested)
	usual := find(candidates, q.Requested.usualFor(q.Kind))
	if requested == nil || (usual != nil && usual.cost <= requested.cost) {
		return usual
	}
	return requested
}

// useRequested chooses what findRequested finds, which must not be nil. If the machine's
// other page gives another text that reads nearly as well, the choice is a guess.
func useRequested(q Question, candidates []*candidate) Choice {
	margin := 4.5
	if q.Kind == Names {
		margin = 2 // names are short, so their costs lie closer together
	}
	chosen := findRequested(q, candidates)
	for _, page := range []Page{q.Requested, q.Requested.usualFor(q.Kind)} {
		other := find(candidates, page)
		if other != nil && other.text != chosen.text && other.cost < chosen.cost+margin {
			return guess([]*candidate{chosen, other})
		}
	}
	return Choice{Page: chosen.page, Basis: Requested}
}
