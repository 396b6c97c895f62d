package progress

import (
	"io"
	"strings"
	"testing"
)

func TestAScreenBreaksAndCountsLines(t *testing.T) {
	for written, want := range map[string]string{ // at 10 columns, by hand; | ends a write
		"ten filled\n":           "ten filled\n",
		"ten filled up\n":        "ten filled\n  up\n",
		"one two three four a\n": "one two\n  three\n  four a\n",
		"abcdefghijklmnopqrs\n":  "abcdefghij\n  klmnopqr\n  s\n",
		"a禁忌搜索算法\n":              "a禁忌搜索\n  算法\n",
		"o|ne\n\ntw|o\nunended":  "one\n\ntwo\n",
	} {
		var out strings.Builder
		s := &Screen{Out: &out, Columns: 10}
		for piece := range strings.SplitSeq(written, "|") {
			if n, err := io.WriteString(s, piece); n != len(piece) || err != nil {
				t.Errorf("%q: wrote %d bytes, %v", piece, n, err)
			}
		}
		if out.String() != want || Lines(s) != strings.Count(want, "\n") || Lines(&out) != 0 {
			t.Errorf("%q became %q, counted as %d lines", written, out.String(), Lines(s))
		}
	}
}
