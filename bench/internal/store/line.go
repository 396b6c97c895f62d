package store

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"hash/crc32"

	"github.com/tabulab/tabulab/reports/study"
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
}

func seal(body []byte) []byte {
	return fmt.Appendf(nil, "%s%08x\"}", checksumKey, crc32.ChecksumIEEE(body))
}

func encodeLine(run *study.Run, detail study.Detail, redo int64) ([]byte, error) {
	line, err := json.Marshal(struct {
		head
		Detail study.Detail `json:"detail"`
	}{head{Format, run, redo}, detail})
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

// decodeLine returns the run, without its detail.
func decodeLine(line []byte) (head, error) {
	line = bytes.TrimSpace(line)
	body := line[:max(0, len(line)-checksumBytes)]
	fields, _, hasDetail := bytes.Cut(body, []byte(detailKey))
	h := head{Run: &study.Run{}}
	if hasDetail && bytes.Equal(line[len(body):], seal(body)) &&
		json.Unmarshal(append(fields[:len(fields):len(fields)], '}'), &h) == nil && h.Format == Format {
		return h, nil
	}
	// A newer format may differ in everything but this field.
	var version struct{ Format int }
	if json.Unmarshal(line, &version) == nil && version.Format > Format {
		return head{}, newerError{version.Format}
	}
	return head{}, errDamaged
}
