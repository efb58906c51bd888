package codepage

import "cmp"

// Told is the former name of Requested.
const Told = Requested

// IsChance is the former name of IsOddUTF8.
func IsChance(raw []byte) bool { return IsOddUTF8(raw) }

func (q Question) withFormerNames() Question {
	q.Requested = cmp.Or(q.Requested, q.Told)
	if q.Beside.Basis != 0 {
		q.NamesRead = q.Beside
	}
	return q
}
