package supervise

import (
	"errors"
	"os"
)

func openTerminal() (read, write *os.File, err error) { return nil, nil, errors.ErrUnsupported }
