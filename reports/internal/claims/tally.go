package claims

import (
	"fmt"
	"slices"
	"strings"

	"github.com/tabulab/tabulab/reports/internal/words"
)

// Tally counts the verdicts in words. Claims about a fitted number are counted apart.
func Tally(judged []Judgement) string {
	free := slices.DeleteFunc(slices.Clone(judged), func(j Judgement) bool { return j.Fitted })
	fitted := slices.DeleteFunc(slices.Clone(judged), func(j Judgement) bool { return !j.Fitted })
	var said []string
	if len(free) > 0 {
		said = append(said, words.Count(len(free), "claim")+count(free))
	}
	if len(fitted) > 0 {
		said = append(said, "Counted apart, "+words.Count(len(fitted), "claim")+" about a fitted number"+count(fitted))
	}
	return strings.Join(said, " ")
}

func count(judged []Judgement) string {
	having := func(is func(Judgement) bool) int {
		return len(judged) - len(slices.DeleteFunc(slices.Clone(judged), is))
	}
	var plain []string
	for _, verdict := range Verdicts {
		plain = append(plain, fmt.Sprint(having(func(j Judgement) bool { return j.Verdict == verdict }), " ", verdict))
	}
	if judged[0].ByReading == nil {
		return ": " + strings.Join(plain, ", ") + "."
	}
	every, some := having(func(j Judgement) bool { return j.always(Reproduced) }), having(Judgement.holdsSomewhere)
	refuted := ""
	if some < len(judged) {
		refuted = fmt.Sprintf(" (%d of these refuted under every one)", having(func(j Judgement) bool { return j.always(NotReproduced) }))
	}
	return fmt.Sprintf(": %d reproduced under every reading, %d under some, and %d under none%s. Under the plain reading: %s.",
		every, some-every, len(judged)-some, refuted, strings.Join(plain, ", "))
}
