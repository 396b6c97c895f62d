//go:build !linux

package cores

// Physical knows no cores on this system.
func Physical() []int { return nil }

// On does the work anywhere.
func On(_ []int, work func()) error {
	work()
	return nil
}

// Ticks are not known on this system.
func Ticks() (idle, all int64) { return 0, 0 }
