package text_test

import (
	"fmt"

	"github.com/tabulab/tabulab/instances/text"
)

func ExampleFile_Scan() {
	file, _ := text.Decode("sizes.txt", []byte("3\n1 2 x\n"))
	s := file.Scan()
	for range s.Int("the count", 1, 100) {
		s.Float("a size")
	}
	fmt.Println(s.Err())
	// Output: sizes.txt:2: a size must be a finite number, not "x"
}
