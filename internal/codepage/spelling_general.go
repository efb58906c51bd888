package codepage

// generalSpellings hold in every code page, unless westernSpellings has the same character.
// Each row is an example, what comes before the character, and what comes after it.
//
// A letter that is not listed may stand anywhere in a word. Any other character that
// is not listed is always a flaw.
var generalSpellings = []spelling{
	// Central European, Baltic and Turkish letters.
	{characters: "ń", contexts: []context{
		{"koń", `{vowel}`, `{consonant}|#`},
	}},
	{characters: "ć", contexts: []context{
		{"miłość", `{vowel}|[śźr]`, ``},
		{"ćma", ``, `{vowel}|[mw]`},
	}},
	{characters: "čřłňďťľšžşţņļķģđ", contexts: []context{
		{"meč", `{vowel}|[lr]`, ``},
		{"čepice", ``, `{vowel}|[lr]`},
		{"škola", `#`, `[kptv]`},
		{"třpyt", `[hkt]`, `[bmpt]`},
	}},
	{characters: "ğ", contexts: []context{
		{"dağ", `{vowel}`, ``},
	}},
	{characters: "ĺŕ", contexts: []context{
		{"vŕba", `{consonant}`, `{consonant}`},
	}},
	{characters: "ăąāēīūėųőűıůěę", contexts: []context{
		{"ręka", `#|{consonant}|[iuy]`, ``},
	}},

	// Cyrillic.
	{characters: "ьыъ", contexts: []context{
		{"соль", `[бвгджзклмнпрстфхцчшщ]`, ``},
	}},
	{characters: "й", contexts: []context{
		{"чай", `[аеёиоуыэюяіїє]`, ``},
		{"йод", ``, `о`},
	}},

	// Greek, Hebrew and Arabic have letters for the end of a word, and others that cannot end one.
	{characters: "ςךםןףץةى", contexts: []context{
		{"φως", `{letter}`, `#`},
	}},
	{characters: "σכמנצ", contexts: []context{
		{"μέσα", ``, `{letter}`},
		{"σ", `#`, ``},
	}},

	// Thai vowels and tone marks follow a consonant, and a few vowels come before it.
	{characters: "ัิีึืุู็", contexts: []context{
		{"สี", `[ก-ฮ]`, ``},
	}},
	{characters: "่้๊๋์ะาำ", contexts: []context{
		{"ตา", `[ก-ฮะ-ู็-๋]`, ``},
	}},
	{characters: "เแโใไ", contexts: []context{
		{"แดง", ``, `[ก-ฮ]`},
	}},

	// Windows-1258 writes a Vietnamese tone as a combining accent.
	{characters: "\u0300\u0301\u0303\u0309\u0323", contexts: []context{
		{"mu\u0303", `{vowel}`, ``},
	}},

	// Punctuation and signs. The byte of most is also a Thai letter, or starts a Japanese or Chinese character.
	{characters: "’", contexts: []context{
		{"bob’s", `[\pL\d.!?]`, ``},
		{"’24", `#`, `\d`},
		{"rock ’n’ roll", `{letter} `, `n[’ ]`},
		{"’t huis", `#`, `[st] {letter}`},
	}},
	{characters: "‘", contexts: []context{
		{"‘best’", `#`, `[\pL\d].*’#`},
		{"‘24", `#`, `\d`},
	}},
	{characters: "“„", contexts: []context{
		{"“best”", `#`, `[^“”]{2,}[“”]#`},
		{"schön“", `[\pL\d.!?…]`, `#`},
	}},
	{characters: "”", contexts: []context{
		{"best”", `[\pL\d.!?…™®)]`, `#`},
		{"”bäst”", `#`, `{letter}.+”#`},
	}},
	{characters: "«»", contexts: []context{
		{"« été »", `#`, `.{2,}[«»]#`},
		{"été »", `[\pL\d.!?…] ?`, `#`},
	}},
	{characters: "–—", contexts: []context{
		{"red — blue", ` `, ` `},
		{"1–2", `[\pL\d]`, `[\pL\d ]`},
		{"– new", `#`, ` {letter}`},
	}},
	{characters: "…", contexts: []context{
		{"new…", `[\pL\d!?] ?`, ``},
		{"…and", ``, ` ?{letter}{letter}`},
	}},
	{characters: "•·", contexts: []context{
		{"fish · chips", `[\pL\d] `, ` `},
		{"• fish", `#`, ` {letter}`},
	}},
	{characters: "€£¥", contexts: []context{
		{"€5", `#`, ` ?\d`},
		{"5 £", `\d ?`, `#`},
		{"in €", `{letter} `, `#`},
	}},
	{characters: "™®", contexts: []context{
		{"acme™", `[\pL\d)!] ?`, `#`},
	}},
	{characters: "©", contexts: []context{
		{"© 2024", `#`, ` ?\d| {letter}`},
		{"acme©", `{letter} ?`, `#`},
	}},
	{characters: "°ºª", contexts: []context{
		{"360°", `\d[ .]?`, `\D`},
		{"nº 5", `#n\.?`, `#`},
	}},
	{characters: "¡", contexts: []context{
		{"¡olé!", `#`, `[\pL\d¡¿].+!`},
	}},
	{characters: "¿", contexts: []context{
		{"¿qué tal?", `#`, `[\pL\d¡¿].+\?`},
	}},
	{characters: "×÷±§№", contexts: []context{
		{"2×2", `\d ?`, ``},
		{"hat ×2", `#`, ` ?\d`},
		{"cat × dog", `{letter} `, ` {letter}`},
	}},
	{characters: "½¼¾", contexts: []context{
		{"1½", `\d ?`, `#`},
		{"½ size", `#`, ` {letter}`},
		{"size ½", `{letter} `, `#`},
	}},
	{characters: "²³", contexts: []context{
		{"cm²", `\d|#[ck]?m`, `#`},
	}},
	{characters: "´", contexts: []context{
		{"bob´s", `{letter}`, `[st]#`},
		{"l´eau", `#[dl]`, `{letter}`},
	}},
	{characters: "،؛؟", contexts: []context{
		{"لا؟", `{letter} ?`, ``},
	}},

	// The no-break space.
	{characters: "\u00a0", contexts: []context{
		{"no\u00a0break", `[^\n/"]`, `[^.]`},
		{"«\u00a0", `«`, ``},
		{"\u00a0 indented", `\n`, `[ "\]}]`},
	}},
}
