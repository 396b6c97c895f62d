package external

// Patterns read the output of a program that prints no JSON.
type Patterns struct {
	Objective, Solution, Iterations string
	Evaluations                     string `json:",omitempty"` // keeps the checksums of programs without it
}

// Handling is how a program is fed, stopped and read, where that differs from the defaults.
type Handling struct{}
