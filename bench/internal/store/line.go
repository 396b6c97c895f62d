package store

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"hash/crc32"

	"github.com/tabulab/tabulab/reports/study"
	"github.com/tabulab/tabulab/solvers"
)

// A line of a run file is one JSON object: the format, the run's fields, its detail, and last a
// CRC-32 of all the bytes before it. The detail comes late so that a reader can leave it unparsed.

const (
	detailKey     = `,"detail":{`
	checksumKey   = `,"crc":"`
	checksumBytes = len(checksumKey + `12345678"}`)
)

type head struct {
	Format int `json:"format"`
	*study.Run
	Redo int64 `json:"redo,omitempty"` // the stamp of the RedoOrder that it was made under
	storedFiles
}

func seal(body []byte) []byte {
	return fmt.Appendf(nil, "%s%08x\"}", checksumKey, crc32.ChecksumIEEE(body))
}

func encodeLine(h head, detail study.Detail) ([]byte, error) {
	line, err := json.Marshal(struct {
		head
		Detail study.Detail `json:"detail"`
	}{h, detail})
	if err != nil {
		return nil, err
	}
	body := line[:len(line)-1]
	return append(append(body, seal(body)...), '\n'), nil
}

var errDamaged = errors.New("damaged")

// newerError is the refusal of something that a later tabulab wrote.
type newerError struct{ format int }

func (e newerError) Error() string {
	return fmt.Sprintf("this is store format version %d, from a newer tabulab; this one reads up to version %d, so upgrade it",
		e.format, Format)
}

// decoder reads lines. Its runs share their equal names, parameters and metrics, which would otherwise
// take more memory than all the rest.
type decoder struct {
	words   pool[string]
	params  pool[solvers.Values]
	metrics pool[map[string]float64]
	fields  []byte // is used again for each line
}

// pool holds values by the text that they were read from.
type pool[T any] map[string]T

// keep starts anew when it is full, since values that never recur would only add to the memory.
func (p *pool[T]) keep(written string, value T) {
	const most = 1 << 14
	if *p == nil || len(*p) == most {
		*p = pool[T]{}
	}
	(*p)[written] = value
}

func (p *pool[T]) decode(written json.RawMessage) (value T, err error) {
	value, known := (*p)[string(written)]
	if known || written == nil {
		return value, nil
	}
	if err = json.Unmarshal(written, &value); err == nil {
		p.keep(string(written), value)
	}
	return value, err
}

func (d *decoder) head(fields []byte) (head, error) {
	read := struct {
		head
		Params  json.RawMessage `json:"params"`
		Metrics json.RawMessage `json:"metrics"`
	}{head: head{Run: &study.Run{}}}
	err := json.Unmarshal(fields, &read)
	run := read.Run
	for _, word := range []*string{
		&run.Instance, &run.Algorithm, &run.Solver, &run.Program, &run.Revision, &run.Version, &run.Machine,
		(*string)(&run.Status), (*string)(&run.Stop),
	} {
		if shared, known := d.words[*word]; known {
			*word = shared
		} else {
			d.words.keep(*word, *word)
		}
	}
	var errParams, errMetrics error
	run.Params, errParams = d.params.decode(read.Params)
	run.Metrics, errMetrics = d.metrics.decode(read.Metrics)
	return read.head, cmp.Or(err, errParams, errMetrics)
}

// line returns the run, without its detail.
func (d *decoder) line(line []byte) (head, error) {
	line = bytes.TrimSpace(line)
	body := line[:max(0, len(line)-checksumBytes)]
	if fields, _, hasDetail := bytes.Cut(body, []byte(detailKey)); hasDetail && bytes.Equal(line[len(body):], seal(body)) {
		d.fields = append(append(d.fields[:0], fields...), '}')
		if h, err := d.head(d.fields); err == nil && h.Format == Format {
			return h, nil
		}
	}
	// A newer format may differ in everything but this field.
	var version struct{ Format int }
	if json.Unmarshal(line, &version) == nil && version.Format > Format {
		return head{}, newerError{version.Format}
	}
	return head{}, errDamaged
}
