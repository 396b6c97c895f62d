package study

// Literature says where a paper's results stand in a table.
type Literature struct {
	File       string  `yaml:"file,required,shorthand" help:"A table in any form that compare reads"`
	Best       string  `yaml:"best" help:"The column of the best run on each instance"`
	Mean       string  `yaml:"mean" help:"The column of the mean of the runs"`
	Time       string  `yaml:"time" help:"The column of times; in seconds, unless the table gives a unit"`
	TimeFactor float64 `yaml:"time_factor" help:"Multiplies the times, to allow for another machine"`
	Unit       string  `yaml:"unit" enum:"value,gap" help:"gap reads best and mean as percent from the best-known value"`
	Instance   string  `yaml:"instance" help:"The column that names the instance, as for compare"`
	Where      string  `yaml:"where" help:"COLUMN=VALUE, for the rows to keep, as for compare"`
	Sheet      string  `yaml:"sheet" help:"The sheet of a workbook, or the number of a table in a document"`
}

// Statistic says what a quoted number is.
type Statistic string

// The statistics.
const (
	QuotedBest            = Statistic(Best)
	QuotedMean            = Statistic(Mean)
	QuotedTime  Statistic = "time"  // in seconds
	QuotedValue Statistic = "value" // an objective of which nothing more is said
)

// Quote is a number that a paper printed.
type Quote struct {
	Value    float64 `json:"value"`
	Rounding float64 `json:"rounding,omitempty"` // half a unit of its last digit
	Failed   bool    `json:"failed,omitempty"`
}

// QuotedRow is what a table has on one instance.
type QuotedRow struct {
	Instance  string
	BestKnown *float64
	Quotes    map[Statistic]Quote
}

// Quoting describes the quotes of an algorithm that come from a table.
type Quoting struct {
	Statistics []Statistic `json:"statistics"`
	TimeFactor float64     `json:"time_factor,omitempty"`
	// GapsFrom is set if they were gaps. It says whose best-known values turned them into objectives: "its" or "our".
	GapsFrom string `json:"gaps_from,omitempty"`
}
