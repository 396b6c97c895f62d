package runner

import "os"

func disturbances(bool) []os.Signal { return nil }
