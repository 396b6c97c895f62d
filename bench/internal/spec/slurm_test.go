package spec

import "testing"

// The forms are those of --time in sbatch(1), but for the bare number.
func TestSlurmTimes(t *testing.T) {
	for written, want := range map[string]float64{
		"30:00": 1800, "90:5": 5405, "1:30:00": 5400, "1:2:3": 3723, "2-12": 216000, "2-12:30": 217800, "1-00:00:00": 86400, "0-0:0:9": 9,
		"120": 120, "1e-1": 0.1, "90m": 5400, "2 hours": 7200,
		"0": 0, "0:00": 0, "400-0": 0, "1-": 0, "-5": 0, "1:2:3:4": 0, "": 0,
	} {
		var got SlurmTime
		err := got.Set(written)
		if got.Seconds() != want || (err != nil) != (want == 0) {
			t.Errorf("%q is %v seconds, %v; want %v", written, got.Seconds(), err, want)
		}
	}
}
