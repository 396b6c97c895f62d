package vector

import "golang.org/x/sys/cpu"

var accelerated = cpu.X86.HasAVX2

//go:noescape
func transferAVX2(from, to, row *float64, n int)
