package codepage

import (
	"math"
	"slices"
	"sync"
	"unicode"
	"unicode/utf8"
)

// A language gives each character a cost in bits: the rarer, the higher.
// The figures are estimates, and only their differences matter.
type language struct {
	baseCost float64          // higher for a language in which few items are written
	letters  map[rune]float64 // the costs of its usual letters beyond ASCII, in lower case

	// Only for Chinese, Japanese and Korean, which have too many characters to list.
	// Their code pages sort characters into blocks by how common they are.
	page   Page
	blocks []block
}

// A block is a range of double-byte codes whose characters have one cost.
type block struct {
	first, last   uint16
	minSecondByte byte // below it lie the rare characters that later versions of the page added
	cost          float64
}

// The costs of the characters that have no cost of their own.
const (
	commonCJKCost     = 8.5
	halfWidthKanaCost = 8.5
	foreignLetterCost = 13
	rareCJKCost       = 19
)

// firstHalfWidthKana is the first of the katakana that Shift-JIS writes in one byte.
const firstHalfWidthKana = '\uff61'

// alphabet makes a language from its letters, which go from the most frequent to the least.
func alphabet(baseCost float64, letters string) *language {
	l := &language{baseCost: baseCost, letters: map[rune]float64{}}
	runes := []rune(letters)
	size := float64(len(runes))
	// Accented Latin letters are a small share of a text, however many there are.
	// The letters of another script make up all of it, so their cost grows with their number.
	lowest, spread := 5.5, 3.0
	if !unicode.Is(unicode.Latin, runes[0]) {
		lowest = math.Log2(size) - 1.7
		spread = 4.7
	}
	for i, r := range runes {
		l.letters[r] = lowest + spread*float64(i)/size
	}
	return l
}

// doubleByte makes a language from its page, its most common characters, and blocks for the rest.
func doubleByte(baseCost float64, page Page, common string, blocks ...block) *language {
	l := &language{baseCost: baseCost, letters: map[rune]float64{}, page: page, blocks: blocks}
	for _, r := range common {
		l.letters[r] = commonCJKCost
	}
	return l
}

// costOfLetters returns what a text with these letters costs in the language, and how many of them are rare in it.
func (l *language) costOfLetters(counts map[rune]int) (total float64, rareLetters int) {
	total = l.baseCost
	for r, count := range counts {
		cost := l.costOf(r)
		total += float64(count) * cost
		if cost == rareCJKCost || cost == foreignLetterCost {
			rareLetters++
		}
	}
	return total, rareLetters
}

func (l *language) costOf(r rune) float64 {
	if cost, ok := l.letters[r]; ok {
		return cost
	}
	if l.blocks == nil {
		if isCJK(r) {
			return rareCJKCost
		}
		return foreignLetterCost
	}
	raw, _ := l.page.Encode(string(r))
	if len(raw) == 2 {
		code := uint16(raw[0])<<8 | uint16(raw[1])
		for _, b := range l.blocks {
			if b.first <= code && code <= b.last && raw[1] >= b.minSecondByte {
				return b.cost
			}
		}
	}
	if l.page == shiftJIS && r >= firstHalfWidthKana {
		return halfWidthKanaCost
	}
	return rareCJKCost
}

// canSpell reports whether the language has every letter of a word.
func (l *language) canSpell(word []rune) bool {
	for _, r := range word {
		if r >= utf8.RuneSelf && l.letters[lower(r)] == 0 {
			return false
		}
	}
	return true
}

var westernLanguages = sync.OnceValue(func() []*language {
	return []*language{
		alphabet(0, "óíáñéúü"),        // Spanish
		alphabet(0, "ãçéáíóêõúâôà"),   // Portuguese
		alphabet(0, "éèàêçôîâûùïœëü"), // French
		alphabet(0, "üäößé"),          // German
		alphabet(0, "àèìòùé"),         // Italian
		alphabet(0, "ëéïèöü"),         // Dutch
		alphabet(0, "äöåé"),           // Swedish and Finnish
		alphabet(0, "øåæé"),           // Danish and Norwegian
		alphabet(6, "ðáíóþæöúýéø"),    // Icelandic and Faroese
	}
})

// A profile says what a page is used for.
type profile struct {
	page      Page
	textCost  float64 // higher if editors seldom save in it; or never
	namesCost float64 // higher if zippers seldom write names in it; or never
	languages []*language
}

// never stands in place of a cost: the page is tried only if the user asks for it.
const never = -1

func (p profile) costFor(kind Kind) float64 {
	if kind == Names {
		return p.namesCost
	}
	return p.textCost
}

// profiles lists the pages that are tried. The Western ones come first, so that they win a tie.
var profiles = sync.OnceValue(func() []profile {
	western := westernLanguages()
	central := []*language{
		alphabet(2, "łęążóśćńź"),         // Polish
		alphabet(2, "íáěčéřžšýůúňťďó"),   // Czech
		alphabet(3, "áíčéžšýúľťňôóäďĺŕ"), // Slovak
		alphabet(3, "éáöóőüíúű"),         // Hungarian
		alphabet(3, "ăşţîâ"),             // Romanian
		alphabet(3, "čšžćđ"),             // Croatian, Bosnian and Slovene
	}
	baltic := []*language{alphabet(4, "ėšųžąįūčę"), alphabet(4, "āēīšūņļžķģč"), alphabet(5, "äõüöšž")}
	turkish := []*language{alphabet(2, "ışüçğöâî")}
	vietnamese := []*language{alphabet(5, "\u0301\u0323\u0300ôêđư\u0309àâơăá\u0303óíúùéè")}
	cyrillic := []*language{
		alphabet(2, "оаеинтрслвкпмдуяыбзьгчйжхшюцфщёэъ"), // Russian
		alphabet(3, "оаниівтеркслдумпязьбгчйжхцшюєїфщґ"), // Ukrainian
		alphabet(4, "аеоинтрсвклдпмзъяубгчцжйфшщхюь"),    // Bulgarian
		alphabet(5, "аиоенрстуквдпмјлзгбчшцћњжљхфђџ"),    // Serbian and Macedonian
	}
	greek := []*language{alphabet(4, "αοτενιρσκπμλυηςάίόέδγήχωύθφώβξζψϊΐϋ")}
	hebrew := []*language{alphabet(4, "יוהלתרמבאשנעדקםחכפסגטצןזךףץ")}
	arabic := []*language{alphabet(4, "اليمورنتبةدعسفهكقحأجصشطخإزىضذثغءئظآؤیکپگچ")}
	thai := []*language{alphabet(4, "านรอกเ่ง้มยลัวดีทสตะิบปคแหพขจไชุื็ใูโำ์ผถึซศฟณธษญภฐฝฉฮๆ๊๋ฤฎฏฒฑฬฆฌ")}
	japanese := doubleByte(2, shiftJIS, "ー、。・帽子服靴赤青白黒金色音大小日本人男女新用",
		block{0x829f, 0x8396, 0, 7},    // kana
		block{0x8140, 0x829a, 0, 11},   // punctuation and full-width Latin
		block{0x889f, 0x9872, 0, 11.5}, // common kanji
	)
	simplified := doubleByte(2, gbk, commonHan+"，。、的这个为们来时国说对会发动过长开关头发龙红蓝绿银装裤镜纹图贴声乐无与号体",
		block{0xb0a1, 0xd7f9, 0xa1, 12}, // common characters
		block{0xa1a1, 0xa1ff, 0xa1, 12}, // punctuation
		block{0xa3a1, 0xa3ff, 0xa1, 12}, // full-width ASCII
		block{0xd8a1, 0xf7fe, 0xa1, 16}, // less common characters
	)
	traditional := doubleByte(3, big5, commonHan+"，。、的這個為們來時國說對會發動過長開關頭髮龍紅藍綠銀裝褲鏡紋圖貼聲樂無與號體",
		block{0xa440, 0xc67e, 0, 12.5}, // common characters
		block{0xa140, 0xa1ff, 0, 12},   // punctuation
	)
	korean := doubleByte(2, eucKR, commonHangul,
		block{0xb0a1, 0xc8fe, 0xa1, 12}, // common syllables
		block{0xa1a1, 0xa1ff, 0xa1, 13}, // punctuation
	)
	return []profile{
		// page, cost for text, cost for names, languages
		{windows1252, 0, 6, western},
		{cp437, never, 0, western},
		{cp850, never, 0, western},
		{windows1250, 0, 6, central},
		{windows1251, 0, 3, cyrillic},
		{windows1253, 0, 3, greek},
		{windows1254, 0, 3, turkish},
		{windows1255, 0, 4, hebrew},
		{windows1256, 0, 3, arabic},
		{windows1257, 0, 6, baltic},
		{windows1258, 0, 0, vietnamese},
		{windows874, 0, 0, thai},
		{shiftJIS, 0, 0, []*language{japanese}},
		{gbk, 0, 0, []*language{simplified}},
		{eucKR, 0, 0, []*language{korean}},
		{big5, 0, 0, []*language{traditional}},
		{macRoman, 8, never, western},
		{cp852, never, 0, central},
		{cp866, never, 0, cyrillic},
		{cp857, never, 3, turkish},
		{cp775, never, 3, baltic},
		{cp737, never, 3, greek},
		{cp720, never, 3, arabic},
		{cp862, never, 2, hebrew},
		{cp855, never, 8, cyrillic},
		{cp860, never, 8, western},
		{cp863, never, 8, western},
	}
})

// allLanguages is for a text whose page says nothing of its language, such as UTF-8.
var allLanguages = sync.OnceValue(func() []*language {
	var all []*language
	for _, p := range profiles() {
		if !slices.Contains(all, p.languages[0]) { // several pages share each list
			all = append(all, p.languages...)
		}
	}
	return all
})

// Chinese and Korean share their codes, so only frequent characters tell them apart.
const (
	commonHan = "一是不了在人有我他中大上到地要就出也可以你生能子那得着下自之年作里用道行所然家事成方多法如都同定天分看起好小部其主理心本前" +
		"日手高文明名外加水新表字面目件模型色光金白黑花星月火风山海王女男美帽衣服鞋袍裙眼耳套皮毛包冠甲音效材料片数式使无"
	commonHangul = "이다는의에을를하가고지기서로한은사리도자수대인시정일어스아나니해있적부라구상전제보소주과그만장들면것없습합용성원되트드" +
		"모마파치화여우오문비신동세미음공경무조개내선연중위유계요재러프크르터레디루버션입력명색발바머옷검빨간란흰안왕관귀걸목티셔츠운"
)
