package sheet

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/wearable-migrate/wearable-migrate/internal/text"
	"github.com/wearable-migrate/wearable-migrate/internal/vocabulary"
)

// A form is how a sheet is stored, which limits what its last saving can have lost.
type form int

const (
	inCodePage form = iota // or plain ASCII, which is what remains of text that a page had no letters for
	inUnicode
	inWorkbook
)

// An inspection is what a whole sheet shows about damage. current only ever
// shows damage: it may well differ from the item's value, as after a run in place.
type inspection struct {
	form
	items     map[string]Item
	kept      map[rune]bool  // the characters that the sheet has, and so did not lose
	originals map[int]string // by line: the item's text that current is a damaged form of
	lostWords map[string]int // the line whose current has the word only through loss
	lossAt    int            // the first line whose current lost letters
}

// markDamage gives a Fault to each row whose value would do harm.
func markDamage(rows []Row, f form, known Known) {
	in := inspect(rows, f, known)
	for i, row := range rows {
		if row.Fault != nil || row.Value == "" || in.items[row.Item].holds(row) {
			continue
		}
		if cause := cmp.Or(in.shownByCurrent(row), in.shownByValue(row)); cause != "" {
			rows[i].Fault = fmt.Errorf("the value %s %s", text.Quote(row.Value), cause)
		}
	}
}

func inspect(rows []Row, f form, known Known) *inspection {
	in := &inspection{form: f, kept: map[rune]bool{}, originals: map[int]string{}, lostWords: map[string]int{}}
	in.items = known(itemsOf(slices.DeleteFunc(slices.Clone(rows), f.isPlainlyWhole)))
	for _, row := range rows {
		for _, r := range strings.ToLower(row.Item + row.Current + row.Value) {
			in.kept[r] = true
		}
	}
	kept := in.kept
	if f != inCodePage {
		kept = nil // they may have been typed since the loss
	}
	for _, row := range rows {
		item := in.items[row.Item]
		if row.Current == "" || item.has(row.Current) || item.holds(row) {
			continue
		}
		if original := item.find(func(t Text) bool { return isLossOf(row.Current, t.Value, kept) }); original != "" {
			in.originals[row.Line], in.lossAt = original, cmp.Or(in.lossAt, row.Line)
			for _, word := range damagedWords(row.Current, row.Current, original) {
				in.lostWords[word] = cmp.Or(in.lostWords[word], row.Line)
			}
		} else {
			in.originals[row.Line] = item.find(func(t Text) bool { return isGarbleOf(row.Current, t.Value) })
		}
	}
	return in
}

// isPlainlyWhole spares a row the reading of its item.
func (f form) isPlainlyWhole(row Row) bool {
	both := row.Current + row.Value
	return !isFreeText(row.Field) && isASCII(both) && !strings.Contains(both, "?") && (f != inCodePage || row.Current == "")
}

// isFreeText holds where any text is valid, so that no rule would notice a look-alike.
func isFreeText(field string) bool {
	return slices.Contains([]string{"name", "description", "tags"}, text.Fold(field))
}

// shownByCurrent returns the cause and its fix where some row's current shows the damage.
func (in *inspection) shownByCurrent(row Row) string {
	item, original := in.items[row.Item], in.originals[row.Line]
	if original != "" && len(damagedWords(row.Value, row.Current, original)) > 0 {
		if item.InCodePage && in.form != inCodePage && isGarbleOf(row.Current, original) {
			return fmt.Sprintf("comes of an earlier guess at the code page of the item's manifest, which gave %s where this run reads %s; "+
				"type it again, or write a new sheet with this run's --encoding", text.Quote(row.Current), text.Quote(original))
		}
		return fmt.Sprintf("was damaged with current, which is %s where the item has %s", text.Quote(row.Current), text.Quote(original)) +
			in.retype("empty the current cell")
	}
	line := 0
	for _, word := range words(row.Value) {
		line = cmp.Or(line, in.lostWords[word])
	}
	// A page that lost letters lost those that were typed too, and a look-alike leaves no trace.
	if strings.Contains(row.Value, "?") || in.form == inCodePage && isFreeText(row.Field) && row.Value != vocabulary.None {
		line = cmp.Or(line, in.lossAt)
	}
	if line == 0 {
		return ""
	}
	unit := in.unit()
	return fmt.Sprintf("may have lost letters, as %s %d did, whose current should be %s", unit, line, text.Quote(in.originals[line])) +
		in.retype(fmt.Sprintf("empty the current cell of %s %d", unit, line))
}

// shownByValue returns the cause and its fix where the value shows the damage, by itself or beside the item's text.
func (in *inspection) shownByValue(row Row) string {
	item, field := in.items[row.Item], text.Fold(row.Field)
	cameWith := func(damage func(string) bool) bool {
		return item.find(func(t Text) bool {
			return (t.Field == field || t.Value == row.Current) && damage(t.Value) && strings.Count(row.Value, "?") <= strings.Count(t.Value, "?")
		}) != ""
	}
	switch {
	case isRetyped(row.Value):
		return "is what a spreadsheet made of the text" + in.retype("give it with --set")
	case looksGarbled(row.Value) && !cameWith(looksGarbled):
		return "is garbled, as when a sheet is opened in the wrong encoding" + in.retype("give it with --set")
	case in.form == inWorkbook:
		return ""
	}
	// In Unicode, a look-alike that no current accounts for was typed.
	mayBeLost := slices.DeleteFunc(words(row.Value), func(word string) bool { return in.form == inUnicode && !strings.Contains(word, "?") })
	original := item.find(func(t Text) bool { return t.Field == field && losesWordOf(mayBeLost, words(t.Value), in.kept) })
	switch {
	case original != "":
		return "seems to have lost letters of the item's " + text.Quote(original) + in.retype("use a workbook")
	case in.form == inCodePage && hasStrayMarks(row.Value) && !cameWith(hasStrayMarks):
		return "seems to have lost letters to question marks" + in.retype("")
	}
	return ""
}

// retype ends a cause with its fix, and with what to do if the text is meant.
func (f form) retype(ifMeant string) string {
	switch f {
	case inCodePage:
		return "; type it again unless it is meant, then " + saveAsUnicode
	case inUnicode:
		return "; type it again, then " + saveAsUnicode + "; if it is meant, " + ifMeant
	}
	return "; type it again; if it is meant, " + ifMeant
}

func (f form) unit() string {
	if f == inWorkbook {
		return "row"
	}
	return "line"
}

// ItemHint is advice for an item's name that matches nothing.
func ItemHint(item string) string {
	const asReported = "give its path as the report does"
	switch {
	case strings.Contains(item, "?") || looksGarbled(item):
		return "a spreadsheet seems to have damaged it, so " + asReported + ", and keep the sheet in UTF-8 or as a workbook"
	case !isASCII(item):
		return asReported + ", which for a folder in a ZIP may depend on --encoding"
	}
	return asReported
}

// A formula's error, or a long number that was cut to a few digits.
var retyped = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`^(?:#(?:NAME\?|VALUE!|REF!|DIV/0!|NUM!|NULL!|N/A|ERROR!)|Err:\d{3}|\d[.,]\d+E[+-]\d\d+)$`)
})

func isRetyped(s string) bool { return retyped().MatchString(s) }

// damagedWords returns the words of s that current has only through its damage.
func damagedWords(s, current, original string) []string {
	current, original = strings.ToLower(current), strings.ToLower(original)
	return slices.DeleteFunc(words(s), func(word string) bool { return !strings.Contains(current, word) || strings.Contains(original, word) })
}
