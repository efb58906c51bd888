package codepage

// westernSpellings are the contexts of Western European letters. Each row is an example, what
// comes before the character, and what comes after it.
//
// The contexts are narrow on purpose. Another code page has a common letter at the same byte,
// which the comment names, and its words must not pass as Western. A Western word that is missing
// here is at worst read by a guess, with a warning.
var westernSpellings = []spelling{
	{characters: "à", contexts: []context{ // Polish ą
		{"città", `[eilrt]t`, `#`},
		{"onestà", `onest|maest|podest`, `#`},
		{"verrà", `[deirtv]r`, `#`},
		{"sarà", `[dfs]ar`, `#`},
		{"voilà", `#l|oil|del`, `#`},
		{"déjà", `éj|gi|pap|sof`, `#`},
		{"çà", `#[çd]`, `#`},
		{"às", `#`, `s#|qu`},
	}, ambiguous: []context{
		{"català", `[lrt]`, `#`},
	}},
	{characters: "á", contexts: []context{ // Lithuanian į
		{"águila", `#`, `[bcfglmnu]`},
		{"árbol", `#`, `r[bitv]|rea|rab|ti|si|sp`},
		{"máscara", `{consonant}|[aeiouy]`, `{consonant}|[aiu]`},
		{"será", `[adeirv]r|#[fs].r`, `#`},
		{"está", `est|of|am|ll|#ac|an|ap|uj|got|ch|nad|iz|al|bl|gr`, `#`},
		{"já", `#[cdhjlmp]`, `#`},
		{"sabiá", `[iu]`, `#`},
		{"olá", `#{vowel}{consonant}`, `#`},
	}, ambiguous: []context{
		{"orixá", `{letter}`, `#`},
	}},
	{characters: "â", contexts: []context{ // Latvian ā
		{"château", ``, `teau|ti[mos]|tre|ton|té`},
		{"pâte", `[hp]`, `te`},
		{"âge", ``, `g[eé]|n[eé]|le#|les`},
		{"âme", ``, `me#|mes|mer|metr`},
		{"câble", ``, `ch|bl|qu|ce`},
		{"lâmpada", ``, `m[bp]|mic|mar|n[cdfgt]|ni[co]`},
	}, ambiguous: []context{
		{"cânone", ``, `[mn]`},
	}},
	{characters: "ã", contexts: []context{ // Romanian ă
		{"são", ``, `o|es?#`},
		{"maçã", `ç|nh|irm|rom|alem|talism|suti|avel|hortel|xam`, `s?#`},
		{"lã", `#[flr]|#cl|#gr`, `s?#`},
	}, ambiguous: []context{
		{"maracanã", `{vowel}[cnp]a[nr]`, `s?#`},
		{"tupã", `[aeiou][cjp]|#ir|{vowel}`, `s?#`},
	}},
	{characters: "å", contexts: []context{ // Polish ć in DOS pages
		{"blå", `#|{consonant}`, `{consonant}|#`},
		{"gået", `#|{consonant}`, `[ae]#|[ae][dnrt]`},
	}},
	{characters: "æ", contexts: []context{ // Polish ć and Lithuanian ę
		{"hætte", `{consonant}`, `{consonant}`},
		{"lineær", `{vowel}`, `r`},
		{"æble", `#`, `[bdglnrstv]`},
		{"træ", `#tr|#kn|#f|#l`, `#|e[rt]`},
	}},
	{characters: "ç", contexts: []context{ // Latvian ē
		{"garçon", ``, `[aouãõáóúâô]`},
	}},
	{characters: "è", contexts: []context{ // Czech č
		{"crème", `{consonant}|[gq]u|po|#su`, `{consonant}{consonant}?e|[gq]ue`},
		{"lumière", `i`, `[cdgmrst]e|[bcv][lr]e`},
		{"très", `{consonant}`, `s#`},
		{"caffè", `caff|#t|cio|im|ch|#n`, `#`},
		{"ère", `#`, `re#`},
	}},
	{characters: "ê", contexts: []context{ // Polish ę
		{"fête", `#|{consonant}|[gq]u`, `t[esé]|tre|tir|t#|ch[eé]|[lmnpv][eé]`},
		{"tênis", `#|{consonant}|[gq]u`, `nci|nt[ei]|ni[acosx]|mi[co]|m#|ss|xt`},
		{"português", `[b-df-hl-np-tv]|[gq]u`, `s#`},
		{"você", `voc|beb|#[dlv]|qu|roch|pur`, `#`},
		{"ciência", `i`, `nci`},
	}, ambiguous: []context{
		{"dendê", `[^k]`, `#`},
	}},
	{characters: "ë", contexts: []context{ // Lithuanian ė
		{"noël", `[aeiou]`, `[^au]`},
	}},
	{characters: "ì", contexts: []context{ // Czech ě
		{"così", `cos|#[ls]|br|[er]d`, `#`},
	}},
	{characters: "í", contexts: []context{ // Latvian ķ
		{"maría", `{consonant}`, `[^i]`},
		{"país", ``, `[^eiu]`},
	}},
	{characters: "î", contexts: []context{ // Latvian ī
		{"maître", `[ao]`, `[cnt]`},
		{"île", `#`, `le`},
		{"dîner", `#[dg]`, `[nt]e`},
		{"abîme", `ab`, `m`},
	}},
	{characters: "ï", contexts: []context{ // Czech ď and Latvian ļ
		{"naïve", `[aeou]`, `[cdflmnqrstv]`},
		{"thaï", `tha|duba|onsa|awa`, ``},
	}, ambiguous: []context{
		{"aïeul", `[aeou]`, `{letter}`},
	}},
	{characters: "ð", contexts: []context{ // Turkish ğ, Baltic š and Croatian đ
		{"norður", `{vowel}|[fgr]`, ``},
	}},
	{characters: "ñ", contexts: []context{ // Polish ń
		{"niño", `{vowel}|#`, `{vowel}`},
	}},
	{characters: "ò", contexts: []context{ // Czech ň and Latvian ņ
		{"può", `{consonant}|ci|pu`, `#`},
	}, ambiguous: []context{
		{"iniziò", ``, `#`},
		{"regiòn", `i`, `n`},
	}},
	{characters: "ô", contexts: []context{ // Lithuanian Į in DOS pages
		{"hôtel", `{letter}`, ``},
		{"ônibus", `#`, `t[eé]|ni|m|#`},
	}},
	{characters: "õ", contexts: []context{ // Hungarian ő
		{"botões", ``, `e`},
	}},
	{characters: "ö", contexts: []context{ // Portuguese õ in DOS pages
		{"größe", ``, `[^eo]`},
		{"sjöelefant", `[jnr]`, `e`},
		{"henkilöoikeus", ``, `[eo]i`},
	}},
	{characters: "ø", contexts: []context{ // Czech ř and Lithuanian ų
		{"rød", `#|[bcdfgjlmnprsv]`, `{consonant}`},
		{"høst", `[hkt]`, `[dfgjklnrsv]`},
		{"købe", `k`, `b`},
		{"tømme", `[kt]`, `mm|tt|pp`},
		{"øye", ``, `y`},
		{"søen", `[lns]`, `e[nr]`},
		{"snø", `sj|sn|fr|lj|ms|#[dms]`, `#|e[nrt]`},
	}},
	{characters: "ù", contexts: []context{ // Czech ů
		{"più", `#o|[gp]i`, `#`},
		{"virtù", `#per|virt|iovent|trib|ges|#men|rag|bamb|mis|#tab|[agi]ss`, `#`},
	}, ambiguous: []context{
		{"schiavitù", `[glnst]`, `#`},
	}},
	{characters: "û", contexts: []context{ // Hungarian ű and Baltic ū
		{"goût", `o`, `[lt]`},
		{"sûr", `#[ms]`, `r#|re|rs#`},
		{"brûlée", `br|fl`, `[lt][aeé]`},
		{"dû", `#d`, `#`},
	}},
	{characters: "ý", contexts: []context{ // Turkish ı
		{"nýtt", `#|{consonant}`, `{consonant}|#`},
	}},
	{characters: "þ", contexts: []context{ // Turkish ş, Romanian ţ and Baltic ž
		{"þorp", `#`, `{vowel}|[jrv]`},
	}},
	{characters: "ß", contexts: []context{
		{"weiß", `{vowel}`, ``},
	}},
	{characters: "œ", contexts: []context{ // Polish ś
		{"cœur", ``, `u|il`},
	}},
	{characters: "’", contexts: []context{ // í in Mac Roman
		{"bob’s", `[\pL\d.!?]`, `#|(s|t|d|m|n|ll|re|ve|em|all|am|er)#`},
		{"l’été", `#[cdjlmnst]|qu`, `{vowel}|h`},
		{"dell’arte", `ll|un|an|om|os|ov|[nst]t|tr|rd`, `{vowel}|h`},
		{"o’brien", `#[oy]`, `{letter}`},
		{"’24", `#`, `\d`},
		{"rock ’n’ roll", `{letter} `, `n[’ ]`},
		{"’t huis", `#`, `[st] {letter}`},
	}, ambiguous: []context{
		{"hawai’i", `{letter}`, `{letter}`},
	}},
	{characters: "–", contexts: []context{ // ñ in Mac Roman
		{"hat – new", ` `, ` `},
		{"1–2", `[\pL\d]`, `[\d ]`},
		{"north–east", `{consonant}|\d`, `{letter}`},
		{"blue–green", `{vowel}`, `{consonant}`},
		{"– new", `#`, ` {letter}`},
	}, ambiguous: []context{
		{"asia–europe", `{letter}`, `{letter}`},
	}},
	{characters: "—", contexts: []context{ // ó in Mac Roman
		{"red — blue", ` `, ` `},
		{"1—2", `\d`, `[\pL\d ]`},
		{"red—blue", `{letter}{letter}`, `\d|[ai]#|{letter}{letter}`},
		{"— new", `#`, ` {letter}`},
	}, ambiguous: []context{
		{"wait—", `{letter}`, ``},
	}},
}
