package codepage

// partners pairs the page of a machine's editors with the DOS pages of its Explorer, the usual one first.
var partners = [...][2]Page{
	{Windows1252, cp850},
	{windows1250, cp852},
	{windows1251, cp866},
	{windows1253, cp737},
	{windows1254, cp857},
	{windows1255, cp862},
	{windows1256, cp720},
	{windows1257, cp775},
	{Windows1252, cp437},
	{Windows1252, cp858},
	{Windows1252, cp860},
	{Windows1252, cp863},
	{Windows1252, cp865},
	{windows1251, cp855},
}

// usualFor returns the page in which a machine that uses p writes a Kind of samples.
func (p Page) usualFor(kind Kind) Page {
	for _, pair := range partners {
		if pair[1-kind] == p {
			return pair[kind]
		}
	}
	return p
}

// asTold follows the user, who names one of their machine's two pages for both
// text and names. The usual page for the Kind has the better prior.
func asTold(q Question, field []*candidate) *candidate {
	requested, usual := find(field, q.Requested), find(field, q.Requested.usualFor(q.Kind))
	if requested == nil || usual != nil && usual.bits <= requested.bits {
		return usual
	}
	return requested
}

// obey chooses what asTold finds. Where both of the machine's pages read about as well, that is a guess.
func obey(q Question, field []*candidate) Choice {
	chosen, margin := asTold(q, field), [...]float64{Text: 4.5, Names: 2}[q.Kind]
	for _, page := range []Page{q.Requested, q.Requested.usualFor(q.Kind)} {
		if c := find(field, page); c != nil && c.text != chosen.text && c.bits < chosen.bits+margin {
			return Choice{Page: chosen.page, Basis: Guessed, Readings: readings([]*candidate{chosen, c})}
		}
	}
	return Choice{Page: chosen.page, Basis: Requested}
}
