package readertest

import (
	"fmt"
	"strconv"
	"strings"
	"testing"

	"github.com/tabulab/tabulab/instances"
	"github.com/tabulab/tabulab/instances/text"
)

type number float64

func (n number) Facts() map[string]float64                    { return map[string]float64{"size": float64(n)} }
func (n number) Evaluate(instances.Solution) (float64, error) { return 0, nil }

func TestEachBreachIsNamed(t *testing.T) {
	for want, read := range map[string]func(*text.File) (float64, error){
		"<nil>": func(f *text.File) (float64, error) {
			s := f.Scan()
			v := s.Float("a number")
			return v, s.Err()
		},
		"panic":         func(f *text.File) (float64, error) { return float64(f.Data[0]), nil },
		"names no file": func(f *text.File) (float64, error) { return strconv.ParseFloat(string(f.Data), 64) },
		"is refused":    func(f *text.File) (float64, error) { return 0, f.Errorf(1, "no") },
		"size is NaN": func(f *text.File) (float64, error) {
			v, _ := strconv.ParseFloat(string(f.Data), 64)
			return v, nil
		},
	} {
		problem := instances.Problem{Read: func(f *text.File, _ instances.Options) (instances.Instance, error) {
			v, err := read(f)
			return number(v), err
		}}
		if err := checkSample(problem, nil, "7"); !strings.Contains(fmt.Sprint(err), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}
