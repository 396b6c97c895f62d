//go:build !linux && !darwin && !windows

package runner

func processor() string { return "" }
