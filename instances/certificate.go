package instances

import (
	"bytes"
	"compress/flate"
	"encoding/base64"
	"encoding/binary"
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/tabulab/tabulab/instances/text"
)

// CertificateLine writes a solution of whole numbers compactly: the instance's name, the objective,
// and the entries as varints, deflated and in base64.
func CertificateLine(name string, objective float64, solution Solution) string {
	var entries []byte
	for _, v := range solution {
		entries = binary.AppendUvarint(entries, uint64(v))
	}
	var packed bytes.Buffer
	w := must(flate.NewWriter(&packed, flate.BestCompression))
	must(w.Write(entries))
	must(0, w.Close())
	return fmt.Sprintln(name, text.Number(objective), base64.StdEncoding.EncodeToString(packed.Bytes()))
}

func (m *Member) attach(certificates []string) {
	prefix := m.Name + " "
	for _, line := range certificates {
		if rest, found := strings.CutPrefix(line, prefix); found {
			objective, packed, _ := strings.Cut(rest, " ")
			m.Certified = must(strconv.ParseFloat(objective, 64))
			m.Certificate = func() (Solution, error) { return unpack(packed) }
		}
	}
}

func unpack(packed string) (Solution, error) {
	entries, err := io.ReadAll(flate.NewReader(base64.NewDecoder(base64.StdEncoding, strings.NewReader(packed))))
	var solution Solution
	for r := bytes.NewReader(entries); err == nil && r.Len() > 0; {
		var v uint64
		v, err = binary.ReadUvarint(r)
		solution = append(solution, float64(v))
	}
	return solution, err
}
