package runner

import "os"

func processor() string {
	cpuinfo, _ := os.ReadFile("/proc/cpuinfo")
	board, _ := os.ReadFile("/sys/firmware/devicetree/base/model")
	return linuxProcessor(string(cpuinfo), string(board))
}
