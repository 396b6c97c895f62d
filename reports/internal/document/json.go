package document

import (
	"encoding/json"
	"io"

	"github.com/tabulab/tabulab/reports/internal/claims"
	"github.com/tabulab/tabulab/reports/internal/tables"
)

// JSON writes report.json.
func (d *Document) JSON(w io.Writer) error {
	encoder := json.NewEncoder(w)
	encoder.SetIndent("", "  ")
	encoder.SetEscapeHTML(false)
	return encoder.Encode(struct {
		Reading    []string           `json:"reading,omitempty"`
		Tables     []tables.Summary   `json:"tables"`
		Claims     []claims.Judgement `json:"claims"`
		Readings   []tables.Reading   `json:"readings,omitempty"`
		Records    []Record           `json:"records,omitempty"`
		TimeScale  float64            `json:"time_scale,omitempty"`
		MaxSeconds float64            `json:"max_seconds,omitempty"`
		Warnings   []string           `json:"warnings,omitempty"`
	}{d.Study.Reading, d.Summaries, d.Verdicts, d.Readings, d.Records, d.Study.TimeScale, d.Study.MaxSeconds, d.Warnings})
}
