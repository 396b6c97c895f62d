package text

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"
)

func TestEncodingsAndLineEnds(t *testing.T) {
	const clean = "café 1\nb 2\n"
	utf16 := func(order unicode.Endianness, mark unicode.BOMPolicy) string {
		encoded, _ := unicode.UTF16(order, mark).NewEncoder().String(clean)
		return encoded
	}
	for _, saved := range []string{
		"\ufeff" + clean, "caf\xe9 1\r\nb 2\r\n\x1a", "café 1\rb 2\r",
		utf16(unicode.LittleEndian, unicode.UseBOM), utf16(unicode.BigEndian, unicode.UseBOM),
		utf16(unicode.LittleEndian, unicode.IgnoreBOM), utf16(unicode.BigEndian, unicode.IgnoreBOM),
	} {
		if f, err := Decode("f", []byte(saved)); err != nil || string(f.Data) != clean {
			t.Errorf("%q gives %+v, %v", saved, f, err)
		}
	}
	if _, err := Decode("f", []byte("PK\x03\x04\x14\x00\x00")); err == nil {
		t.Error("a zip file passed for text")
	}
}

// lastColumn reads a sheet and prints its column v, or the error.
func lastColumn(content string) string {
	f := &File{Path: "f", Data: []byte(content)}
	sheet, err := f.Sheet(func(r Row) bool { return r.Index("id") >= 0 && r.Index("v") >= 0 })
	if sheet == nil || err != nil {
		return fmt.Sprint(err)
	}
	var values []string
	for _, row := range sheet.Rows {
		v, err := sheet.Float(row, sheet.Header.Index("v"))
		if err != nil {
			return err.Error()
		}
		values = append(values, Number(v))
	}
	return strings.Join(values, " ")
}

func TestSheets(t *testing.T) {
	for content, want := range map[string]string{
		"id,v\na,1.5\nb,1.234":                       "1.5 1.234",
		"My title\n\n V ;x;ID\n1,5;;a\n;;\n-2;;b;\n": "1.5 -2",
		"id,v\na,1\nb,2\nTotal,3\n":                  "1 2",
		"sep=;\nid;v\na;1,234\n":                     "1.234",
		"id\tv\na\t1.234,5\nb\t1\u00a0234,5\n":       "1234.5 1234.5",
		"id, v\na, \"1,234.5\"\nb,−1e-2\n":           "1234.5 -0.01",
		"id;v\na;1.234\nb;0.5\n":                     "1.234 0.5",
		"id;v\na;1.234\n":                            `f:2: column ` + "`v`" + `: "1.234" could be 1.234 or 1234`,
		"id,v\na,\"1,234\"\n":                        `f:2: column ` + "`v`" + `: "1,234" could be 1234 or 1.234`,
		"id,v\na,1,5\n":                              "f:2: 3 cells, but the header has 2",
		"id,v\n\"a,1\nb,2\n":                         "f:2: extraneous or missing",
		"id,v\na,1\nb,NaN\n":                         "f:3: column `v`: expected a finite number",
		"id,v\na,1e999\n":                            "f:2: column `v`: expected a finite number",
	} {
		if got := lastColumn(content); !strings.HasPrefix(got, want) || !strings.HasPrefix(want, "f:") && got != want {
			t.Errorf("%q gives %q, want %q", content, got, want)
		}
	}
}

func TestCSVCellsAreNoFormulas(t *testing.T) {
	var out strings.Builder
	if err := WriteCSV(&out, [][]string{{"=1+1", "-2.5", "@x", "-x", "+A1", "a=b"}}); err != nil ||
		out.String() != "'=1+1,-2.5,'@x,'-x,'+A1,a=b\n" {
		t.Errorf("wrote %q, %v", out.String(), err)
	}
}

func TestNumber(t *testing.T) {
	tenth := 0.1
	for want, v := range map[string]float64{"0.3": tenth + 0.2, "0": math.Copysign(0, -1), "1000000": 1e6, "1e-09": 1e-9} {
		if got := Number(v); got != want {
			t.Errorf("Number(%v) = %s, want %s", v, got, want)
		}
	}
}

func FuzzSheet(f *testing.F) {
	f.Add([]byte("title\nid;v\na;1,5\n"))
	f.Add([]byte("\xff\xfei\x00d\x00,\x00v\x00\n\x00a\x00,\x001\x00"))
	f.Fuzz(func(t *testing.T, raw []byte) {
		if file, err := Decode("f", raw); err == nil {
			if got := lastColumn(string(file.Data)); !strings.HasPrefix(got, "f:") && strings.ContainsAny(got, "NI") {
				t.Errorf("read a value that is not finite: %s", got)
			}
		}
	})
}

func TestAStrayByteSpoilsNoOtherCharacter(t *testing.T) {
	if f, err := Decode("f", []byte("Zürich \xe9")); err != nil || string(f.Data) != "Zürich é" {
		t.Errorf("got %+v, %v", f, err)
	}
}
