package codepage

import (
	"slices"
	"strings"
	"unicode/utf8"
)

// The pages in which Explorer writes Arabic, Greek, Baltic and Turkish names.
// x/text has no tables for them, so these are their characters from 0x80 on.
var (
	cp720 = Page{label: "cp720", upper: "" +
		"\u0080\u0081éâ\u0084à\u0086çêëèïî\u008d\u008e\u008f" +
		"\u0090\u0651\u0652ô¤\u0640ûù\u0621\u0622\u0623\u0624£\u0625\u0626\u0627" +
		"\u0628\u0629\u062a\u062b\u062c\u062d\u062e\u062f\u0630\u0631\u0632\u0633\u0634\u0635«»" +
		"░▒▓│┤╡╢╖╕╣║╗╝╜╛┐" +
		"└┴┬├─┼╞╟╚╔╩╦╠═╬╧" +
		"╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀" +
		"\u0636\u0637\u0638\u0639\u063a\u0641µ\u0642\u0643\u0644\u0645\u0646\u0647\u0648\u0649\u064a" +
		"≡\u064b\u064c\u064d\u064e\u064f\u0650≈°∙·√ⁿ²■\u00a0"}
	cp737 = Page{label: "cp737", upper: "" +
		"ΑΒΓΔΕΖΗΘΙΚΛΜΝΞΟΠΡΣΤΥΦΧΨΩαβγδεζηθικλμνξοπρσςτυφχψ░▒▓│┤╡╢╖╕╣║╗╝╜╛┐" +
		"└┴┬├─┼╞╟╚╔╩╦╠═╬╧╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀ωάέήϊίόύϋώΆΈΉΊΌΎΏ±≥≤ΪΫ÷≈°∙·√ⁿ²■\u00a0"}
	cp775 = Page{label: "cp775", upper: "" +
		"ĆüéāäģåćłēŖŗīŹÄÅÉæÆōöĢ¢ŚśÖÜø£Ø×¤ĀĪóŻżź”¦©®¬½¼Ł«»░▒▓│┤ĄČĘĖ╣║╗╝ĮŠ┐" +
		"└┴┬├─┼ŲŪ╚╔╩╦╠═╬Žąčęėįšųūž┘┌█▄▌▐▀ÓßŌŃõÕµńĶķĻļņĒŅ’\u00ad±“¾¶§÷„°∙·¹³²■\u00a0"}
	cp857 = Page{label: "cp857", upper: "" +
		"ÇüéâäàåçêëèïîıÄÅÉæÆôöòûùİÖÜø£ØŞşáíóúñÑĞğ¿®¬½¼¡«»░▒▓│┤ÁÂÀ©╣║╗╝¢¥┐" +
		"└┴┬├─┼ãÃ╚╔╩╦╠═╬¤ºªÊËÈ\ufffdÍÎÏ┘┌█▄¦Ì▀ÓßÔÒõÕµ\ufffd×ÚÛÙìÿ¯´\u00ad±\ufffd¾¶§÷¸°¨·¹³²■\u00a0"}
)

func (p Page) decodeByTable(raw string) string {
	upper := []rune(p.upper)
	var out strings.Builder
	for _, b := range []byte(raw) {
		if b < utf8.RuneSelf {
			out.WriteByte(b)
		} else {
			out.WriteRune(upper[b-utf8.RuneSelf])
		}
	}
	return out.String()
}

func (p Page) encodeByTable(s string) (string, bool) {
	upper := []rune(p.upper)
	var out strings.Builder
	for _, r := range s {
		if r >= utf8.RuneSelf {
			i := slices.Index(upper, r)
			if i < 0 {
				return "", false
			}
			r = rune(utf8.RuneSelf + i)
		}
		out.WriteByte(byte(r))
	}
	return out.String(), true
}
