package spec

// Limits restrains external programs.
type Limits struct {
	Memory Bytes   `yaml:"memory" help:"The most memory for an external program and its children, such as 2GB"`
	Grace  Seconds `yaml:"grace" help:"The time from SIGTERM to SIGKILL; 1s by default"`
}

// Parse holds regular expressions whose first group is the value.
type Parse struct {
	Objective   string `yaml:"objective,required" help:"Matches a line that reports an objective"`
	Solution    string `yaml:"solution" help:"Matches the numbers of the solution, on that line or a later one"`
	Iterations  string `yaml:"iterations" help:"Matches an iteration count"`
	Evaluations string `yaml:"evaluations" help:"Matches the count of evaluations so far, on a result's line or an earlier one"`
}

// Handling is how an external program is fed, stopped and read.
type Handling struct{}
