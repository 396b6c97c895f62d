package words

import (
	"strings"
	"testing"
)

// Expected values are worked out by hand.

func TestOnlyWhatLaTeXCanSetIsMathematics(t *testing.T) {
	for given, want := range map[string]string{
		"a $x + 1$ b $y$": "a <x + 1> b <y>", `$5\%$`: `<5\%>`, `$\{$`: `<\{>`, `$a\$b$`: `<a\$b>`,
		"5$": "5$", "$$": "$$", "$x^{2$": "$x^{2$", "$5% or 6$": "$5% or 6$", "$a&b$": "$a&b$", "$#1$": "$#1$",
		"$a_b_c$": "$a_b_c$", "$x^$": "$x^$", "$}{$": "$}{$", "$x^{a}^b$": "$x^{a}^b$", "$x_a^b y_c$": "<x_a^b y_c>", "$x^{y^2}$": "<x^{y^2}>",
	} {
		got := ""
		for piece, isMath := range Pieces(MarkMath(given)) {
			if isMath {
				piece = "<" + piece + ">"
			}
			got += piece
		}
		if got != want {
			t.Errorf("%s is cut into %s, want %s", given, got, want)
		}
	}
}

func TestALineDoesNotBreakInAFormula(t *testing.T) {
	marked := MarkMath("é $a + b$")
	if glyphs, words := Glyphs(marked), strings.Fields(marked); len(glyphs) != 3 || len(words) != 2 {
		t.Errorf("the glyphs are %q, and the words %q", glyphs, words)
	}
}

func TestMathematicsInUnicode(t *testing.T) {
	marks := strings.NewReplacer(Raised, "↑", Lowered, "↓", Level, "|")
	for given, want := range map[string][2]string{
		`$\Delta$ (%)`:       {"Δ (%)", "Δ (%)"},
		`$\alpha\le\Omega$`:  {"α≤Ω", "α≤Ω"},
		`a_b^c $x_1^2y$`:     {"a_b^c x↓1|↑2|y", "a_b^c x₁²y"},
		`$10^{-3}+1$`:        {"10↑−3|+1", "10⁻³+1"},
		`$T_\mathrm{max}$ s`: {"T↓max| s", "T_max s"},
		`$\frac{n+1}{2}$`:    {"(n+1)/2", "(n+1)/2"},
		`$\sqrt{n-1}$`:       {"√(n−1)", "√(n−1)"},
		`$\bar{x}\hat y$`:    {"x\u0304y\u0302", "x\u0304y\u0302"},
		`$\log n$`:           {"log n", "log n"},
	} {
		if got := [2]string{marks.Replace(ScriptedMath(given)), PlainMath(given)}; got != want {
			t.Errorf("%s gives %q, want %q", given, got, want)
		}
	}
}
