package runner

import "testing"

func TestLinuxProcessor(t *testing.T) {
	core := func(part string) string {
		return "processor\t: 0\nBogoMIPS\t: 50.00\nCPU implementer\t: 0x41\nCPU architecture: 8\nCPU part\t: " + part + "\n\n"
	}
	for _, c := range []struct{ cpuinfo, board, want string }{
		{"cpu\t: 6\nmodel\t\t: 85\nmodel name\t: Intel(R) Xeon(R)  CPU @ 2.60GHz\nmodel name\t: other\n", "", "Intel(R) Xeon(R)  CPU @ 2.60GHz"},
		{core("0xd0c") + core("0xd0c"), "", "ARM implementer 0x41 part 0xd0c"},
		{core("0xd0b") + core("0xd05") + core("0xd0b"), "A Board\x00", "ARM implementer 0x41 part 0xd05 + implementer 0x41 part 0xd0b"},
		{"model name\t: ARMv8 Processor rev 1 (v8l)\n" + core("0xd40"), "", "ARM implementer 0x41 part 0xd40"},
		{"processor\t: 0\nmodel name\t:\nisa\t: rv64\n", "A Board\x00", "A Board"},
		{"", "", ""},
	} {
		if got := linuxProcessor(c.cpuinfo, c.board); got != c.want {
			t.Errorf("%q: got %q, want %q", c.cpuinfo, got, c.want)
		}
	}
}
