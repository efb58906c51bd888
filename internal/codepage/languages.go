package codepage

import (
	"math"
	"slices"
	"sync"
	"unicode"
)

// A language says how surprising each character is, in bits. The figures are
// estimates: only their differences matter.
type language struct {
	prior  float64
	common map[rune]float64 // in lower case

	// A double-byte page sorts its characters by how usual they are.
	page   Page
	blocks []block
}

// A block is a range of double-byte codes.
type block struct {
	first, last uint16
	minTrail    byte
	bits        float64
}

// alphabet takes letters from the most frequent to the least.
func alphabet(prior float64, letters string) *language {
	l, runes := &language{prior: prior, common: map[rune]float64{}}, []rune(letters)
	size := float64(len(runes))
	for i, r := range runes {
		if unicode.Is(unicode.Latin, runes[0]) { // these share a word with ASCII's letters
			l.common[r] = 5.5 + 3*float64(i)/size
		} else {
			l.common[r] = math.Log2(size) - 1.7 + 4.7*float64(i)/size
		}
	}
	return l
}

func doubleByte(prior float64, page Page, common string, blocks ...block) *language {
	l := &language{prior, map[rune]float64{}, page, blocks}
	for _, r := range common {
		l.common[r] = 8.5
	}
	return l
}

// halfWidth is the first of the katakana that take one byte.
const halfWidth = '\uff61'

// The bits of characters that a language does not list.
const halfWidthKana, foreignLetter, rareIdeograph = 8.5, 13, 19

func (l *language) bits(r rune) float64 {
	if bits, ok := l.common[r]; ok {
		return bits
	}
	if raw, _ := l.page.Encode(string(r)); l.blocks != nil && len(raw) == 2 {
		for _, b := range l.blocks {
			if code := uint16(raw[0])<<8 | uint16(raw[1]); b.first <= code && code <= b.last && raw[1] >= b.minTrail {
				return b.bits
			}
		}
	}
	if r >= halfWidth && l.page == shiftJIS {
		return halfWidthKana
	}
	if isWide(r) || l.blocks != nil {
		return rareIdeograph
	}
	return foreignLetter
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

// A use is a page, the languages that it is used for, and how surprising it is for each Kind.
type use struct {
	page      Page
	prior     [2]float64
	languages []*language
}

const never = -1

// uses lists the Western pages first, so that they win a tie.
var uses = sync.OnceValue(func() []use {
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
		block{0x829f, 0x8396, 0, 7}, block{0x8140, 0x829a, 0, 11}, block{0x889f, 0x9872, 0, 11.5})
	simplified := doubleByte(2, gbk, commonHan+"，。、的这个为们来时国说对会发动过长开关头发龙红蓝绿银装裤镜纹图贴声乐无与号体",
		block{0xb0a1, 0xd7f9, 0xa1, 12}, block{0xa1a1, 0xa1ff, 0xa1, 12}, block{0xa3a1, 0xa3ff, 0xa1, 12}, block{0xd8a1, 0xf7fe, 0xa1, 16})
	traditional := doubleByte(3, big5, commonHan+"，。、的這個為們來時國說對會發動過長開關頭髮龍紅藍綠銀裝褲鏡紋圖貼聲樂無與號體",
		block{0xa440, 0xc67e, 0, 12.5}, block{0xa140, 0xa1ff, 0, 12})
	korean := doubleByte(2, eucKR, commonHangul, block{0xb0a1, 0xc8fe, 0xa1, 12}, block{0xa1a1, 0xa1ff, 0xa1, 13})
	return []use{
		{Windows1252, [2]float64{0, 6}, western},
		{cp437, [2]float64{never, 0}, western},
		{cp850, [2]float64{never, 0}, western},
		{windows1250, [2]float64{0, 6}, central},
		{windows1251, [2]float64{0, 3}, cyrillic},
		{windows1253, [2]float64{0, 3}, greek},
		{windows1254, [2]float64{0, 3}, turkish},
		{windows1255, [2]float64{0, 4}, hebrew},
		{windows1256, [2]float64{0, 3}, arabic},
		{windows1257, [2]float64{0, 6}, baltic},
		{windows1258, [2]float64{0, 0}, vietnamese},
		{windows874, [2]float64{0, 0}, thai},
		{shiftJIS, [2]float64{0, 0}, []*language{japanese}},
		{gbk, [2]float64{0, 0}, []*language{simplified}},
		{eucKR, [2]float64{0, 0}, []*language{korean}},
		{big5, [2]float64{0, 0}, []*language{traditional}},
		{macRoman, [2]float64{8, never}, western},
		{cp852, [2]float64{never, 0}, central},
		{cp866, [2]float64{never, 0}, cyrillic},
		{cp857, [2]float64{never, 3}, turkish},
		{cp775, [2]float64{never, 3}, baltic},
		{cp737, [2]float64{never, 3}, greek},
		{cp720, [2]float64{never, 3}, arabic},
		{cp862, [2]float64{never, 2}, hebrew},
		{cp855, [2]float64{never, 8}, cyrillic},
		{cp860, [2]float64{never, 8}, western},
		{cp863, [2]float64{never, 8}, western},
	}
})

var allLanguages = sync.OnceValue(func() (all []*language) {
	for _, use := range uses() {
		if !slices.Contains(all, use.languages[0]) {
			all = append(all, use.languages...)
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
