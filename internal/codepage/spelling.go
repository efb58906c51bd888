package codepage

import (
	"regexp"
	"slices"
	"strings"
	"sync"
)

// A spelling is where some characters may stand. Its pattern is matched against
// the text around one, in lower case, with _ in its place. L stands for a
// letter, V for a Latin vowel, C for a Latin consonant and B for no letter.
type spelling struct{ characters, pattern string }

// westernSpellings are narrow where another page has a common letter at the same
// byte, which the comment names. A word that they wrongly refuse costs only a warning.
var westernSpellings = []spelling{
	{"à", `([ielrt]t|(one|mae|pode)st|[eirvt]r|[sfd]ar|(B|oi|de)l|éj|gi|pap|sof|B[çd]|[dv]r)_B|B_(sB|qu)`},                                                             // ą
	{"á", `B_([glmncfbu]|r[bitv]|rea|rab|ti|si|sp)|(C|[iuyeao])_(C|[aiu])|(est|[eiadrv]r|of|am|ll|Bac|an|ap|uj|B[hljdcpm]|got|ch|nad|iz|al|B[fs].r|bl|gr|[iu]|BVC)_B`}, // į
	{"â", `_(teau|ti[mso]|tre|ton|té|g[eé]|me(B|s|r|tr)|n[eé]|le(B|s)|ch|bl|qu|n[cdgtf]|ni[co]|m[bp]|mic|mar|ce)|[ph]_te`},                                             // ā
	{"ã", `_(o|es?B)|(ç|nh|irm|rom|alem|talism|suti|avel|hortel|xam|B[lfr]|Bcl|Bgr)_s?B`},                                                                              // ă
	{"å", `(B|C)_(C|B|[ea](B|[dnrt]))`},                   // DOS ć
	{"æ", `C_C|V_r|B_[bdglnrstv]|B(tr|kn|f|l)_(B|e[rt])`}, // ć, ę
	{"ç", `_[aouãõáóúâô]`},                                // ē
	{"è", `(C|[qg]u|po|Bsu)_(CC?|[gq]u)e|i_([rcmgdts]|[bcv][lr])e|C_sB|(caff|Bt|cio|im|ch|Bn)_B|B_reB`},                                                             // č
	{"ê", `(B|C|[gq]u)_(t(e|s|re|ir|é|B)|ch[eé]|[mvnlp][eé]|n(ci|t[ei]|i[asxoc])|mi[oc]|mB|ss|xt)|([b-df-hl-np-tv]|[gq]u)_sB|(voc|beb|B[vld]|qu|roch|pur)_B|i_nci`}, // ę
	{"ë", `[aeiou]_[^au]`},                          // ė
	{"ì", `(cos|B[sl]|br|[er]d)_B`},                 // ě
	{"í", `C_[^i]|_[^eiu]`},                         // ķ
	{"î", `[ao]_[tcn]|B_le|B[dg]_[nt]e|ab_m`},       // ī
	{"ï", `[aeou]_[fvsnmqdltcr]|(th|dub|ons|aw)a_`}, // ď, ļ
	{"ð", `(V|[rgf])_`},                             // ğ, š, đ
	{"ñ", `(V|B)_V`},                                // ń
	{"ò", `(C|ci|pu)_B`},                            // ň, ņ
	{"ô", `L_|B_(t[eé]|ni|m|B)`},                    // CP775's Į
	{"õ", `_e`},                                     // ő
	{"ö", `_[^eo]|[jnr]_e|_[eo]i`},                  // CP860's õ
	{"ø", `(B|[bcdfgjlmnprsv])_C|[hkt]_[dfgjklnrsv]|k_b|[kt]_(mm|tt|pp)|_y|[sln]_e[rn]|(sj|sn|fr|lj|ms|B[dms])_(B|e[nrt])`}, // ř, ų
	{"ù", `(Bo|[pg]i|Bper|virt|iovent|trib|ges|Bmen|rag|bamb|mis|Btab|[aig]ss)_B`},                                          // ů
	{"û", `o_[tl]|B[sm]_r(B|e|sB)|(br|fl)_[lt][eéa]|Bd_B`},                                                                  // ű, ū
	{"ý", `(B|C)_(C|B)`}, // ı
	{"þ", `B_(V|[rvj])`}, // ş, ţ, ž
	{"ß", `V_`},
	{"œ", `_(u|il)`}, // ś

	// Mac Roman's í, ñ and ó.
	{"’", `[\pL\d.!?]_(B|(s|t|d|m|n|ll|re|ve|em|all|am|er)B)|(B[cdjlmnst]|qu|ll|un|an|om|os|ov|[nst]t|tr|rd)_(V|h)|B[oy]_L|B_\d|L _n[’ ]|B_[st] L`},
	{"–", ` _ |[\pL\d]_[\d ]|(C|\d)_L|V_C|B_ L`},
	{"—", ` _ |\d_[\pL\d ]|LL_(\d|[ai]B|LL)|B_ L`},
}

// westernLeeway is what Western languages also write, but so do others with the same
// bytes. Such a word is still read as Western, with the warning.
var westernLeeway = []spelling{
	{"á", `L_B`},
	{"à", `[lrt]_B`},
	{"ã", `(V[cnp]a[nr]|[aeiou][cjp]|Bir|V)_s?B`},
	{"â", `_[mn]`},
	{"ê", `[^k]_B`},
	{"ï", `[aeou]_L`},
	{"ò", `_B|i_n`},
	{"ù", `[gnstl]_B`},
	{"’", `L_L`},
	{"–", `L_L`},
	{"—", `L_`},
}

// spellings hold in every page.
var spellings = []spelling{
	{"ń", `V_(C|B)`},
	{"ć", `(V|[śźr])_|_(V|[mw])`},
	{"čřłňďťľšžşţņļķģđ", `V_|_V|[rl]_|_[rl]|B_[kptv]|[hkt]_[bmpt]`},
	{"ğ", `V_`},
	{"ĺŕ", `C_C`},
	{"ăąāēīūėųőűıůěę", `(B|C|[iuy])_`},

	{"ьыъ", `[бвгджзклмнпрстфхцчшщ]_`},
	{"й", `[аеёиоуыэюяіїє]_|_о`},
	{"ςךםןףץةى", `L_B`},
	{"σכמנצ", `_L|B_`},
	{"ัิีึืุู็", `[ก-ฮ]_`},
	{"่้๊๋์ะาำ", `[ก-ฮะ-ู็-๋]_`},
	{"เแโใไ", `_[ก-ฮ]`},
	{"\u0300\u0301\u0303\u0309\u0323", `V_`},

	// Most marks are also the first byte of a Japanese or Chinese character, or a Thai letter.
	{"’", `[\pL\d.!?]_|B_\d|L _n[’ ]|B_[st] L`},
	{"‘", `B_[\pL\d].*’B|B_\d`},
	{"“„", `B_[^“”]{2,}[“”]B|[\pL\d.!?…]_B`},
	{"”", `[\pL\d.!?…™®)]_B|B_L.+”B`},
	{"«»", `B_.{2,}[«»]B|[\pL\d.!?…] ?_B`},
	{"–—", ` _ |[\pL\d]_[\pL\d ]|B_ L`},
	{"…", `[\pL\d!?] ?_|_ ?LL`},
	{"•·", `[\pL\d] _ |B_ L`},
	{"€£¥", `B_ ?\d|\d ?_B|L _B`},
	{"™®", `[\pL\d)!] ?_B`},
	{"©", `B_ ?\d|B_ L|L ?_B`},
	{"°ºª", `\d[ .]?_\D|Bn\.?_B`},
	{"¡", `B_[\pL\d¡¿].+!`},
	{"¿", `B_[\pL\d¡¿].+\?`},
	{"×÷±§№", `\d ?_|B_ ?\d|L _ L`},
	{"½¼¾", `\d ?_B|B_ L|L _B`},
	{"²³", `(\d|B[ck]?m)_B`},
	{"´", `L_[st]B|B[ld]_L`},
	{"،؛؟", `L ?_`},
	{"\u00a0", `[^\n/"]_[^.]|«_|\n_[ "\]}]`},
}

var shorthand = []string{
	`\pL`, `\pL`, // its L is no shorthand
	"L", `[\pL\pM]`,
	"B", `[^\pL\pM]`,
	"V", `[aeiouyà-æè-ïò-öø-ýœăąāēėęěīįıőůűūųơư]`,
	"C", `[bcdfghj-np-tv-xzçñßðþčćďđğģķľļłńňņřśşšţťźżž]`,
}

// rules hold a pattern for each character, compiled when it is first met.
type rules map[rune]func() *regexp.Regexp

var (
	generalRules = sync.OnceValue(func() rules { return rulesOf(spellings) })
	westernRules = sync.OnceValue(func() rules { return rulesOf(slices.Concat(spellings, westernSpellings)) })
	lenientRules = sync.OnceValue(func() rules {
		table := slices.Clone(westernSpellings)
		for _, more := range westernLeeway {
			i := slices.IndexFunc(table, func(s spelling) bool { return s.characters == more.characters })
			table[i].pattern += "|" + more.pattern
		}
		return rulesOf(slices.Concat(spellings, table))
	})
)

func rulesOf(table []spelling) rules {
	expand, all := strings.NewReplacer(shorthand...), rules{}
	for _, s := range table {
		compile := sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(expand.Replace(s.pattern)) })
		for _, r := range s.characters {
			all[r] = compile
		}
	}
	return all
}
