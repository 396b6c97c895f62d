// Package text reads files as people save them, and words errors with file, line and cause.
package text

import (
	"bytes"
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

const maxFileBytes = 2<<30 - 1

// File is a text file, decoded to UTF-8 with "\n" line ends.
type File struct {
	Path     string
	Data     []byte
	SHA256   string   // of the bytes as they were saved
	Warnings []string // what a reader found suspect but could read
}

// Error is a fault in a user's input.
type Error struct {
	Path  string
	Line  int // 0 when the fault is on no one line
	Cause string
}

func (e *Error) Error() string {
	if e.Line == 0 {
		return fmt.Sprintf("%s: %s", e.Path, e.Cause)
	}
	return fmt.Sprintf("%s:%d: %s", e.Path, e.Line, e.Cause)
}

// Read reads and decodes the file at path.
func Read(path string) (*File, error) {
	raw, err := readLimited(path)
	if err != nil {
		if pathErr := (*fs.PathError)(nil); errors.As(err, &pathErr) {
			err = pathErr.Err
		}
		return nil, &Error{Path: path, Cause: err.Error()}
	}
	return Decode(path, raw)
}

func readLimited(path string) ([]byte, error) {
	tooLarge := errors.New("the file is larger than the limit of 2 GiB")
	f, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer f.Close()
	info, err := f.Stat()
	if err != nil {
		return nil, err
	}
	if info.Size() > maxFileBytes-bytes.MinRead {
		return nil, tooLarge
	}
	buf := bytes.NewBuffer(make([]byte, 0, info.Size()+bytes.MinRead))
	if _, err := buf.ReadFrom(io.LimitReader(f, maxFileBytes)); err != nil {
		return nil, err
	}
	if buf.Len() == maxFileBytes {
		return nil, tooLarge
	}
	return buf.Bytes(), nil
}

// Decode turns saved bytes into a File. It knows UTF-8, UTF-16 and UTF-32, and takes anything
// else for Windows-1252.
func Decode(path string, raw []byte) (*File, error) {
	f := &File{Path: path, Data: raw, SHA256: Checksum(raw)}
	if enc := encodingOf(raw); enc != nil {
		data, err := enc.NewDecoder().Bytes(raw)
		if err != nil {
			return nil, f.Errorf(0, "cannot decode the text (%v); save it as UTF-8", err)
		}
		f.Data = data
	} else if !utf8.Valid(raw) {
		f.Data = mendWindows1252(raw)
	}
	f.Data = bytes.TrimLeft(f.Data, "\ufeff")
	f.Data = bytes.TrimSuffix(f.Data, []byte("\x1a")) // the end-of-file mark of DOS
	for _, lineEnd := range []string{"\r\r\n", "\r\n", "\r"} {
		if bytes.Contains(f.Data, []byte(lineEnd)) {
			f.Data = bytes.ReplaceAll(f.Data, []byte(lineEnd), []byte("\n"))
		}
	}
	if at := bytes.IndexByte(f.Data, 0); at >= 0 {
		return nil, f.Errorf(f.LineAt(at), "this is not a text file; unpack it, or save it as plain text")
	}
	return f, nil
}

// encodingOf returns nil for an encoding of single bytes.
func encodingOf(raw []byte) encoding.Encoding {
	has := func(mark string) bool { return bytes.HasPrefix(raw, []byte(mark)) }
	switch {
	case has("\xff\xfe\x00\x00"), has("\x00\x00\xfe\xff"):
		return utf32.UTF32(utf32.LittleEndian, utf32.UseBOM)
	case has("\xff\xfe"), len(raw) >= 4 && raw[0] != 0 && raw[1] == 0 && raw[3] == 0:
		return unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	case has("\xfe\xff"), len(raw) >= 4 && raw[0] == 0 && raw[1] != 0 && raw[2] == 0:
		return unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	}
	return nil
}

// mendWindows1252 decodes only the bytes that are not UTF-8, since files pasted together mix the two.
func mendWindows1252(raw []byte) []byte {
	mended := make([]byte, 0, len(raw)+len(raw)/8)
	for len(raw) > 0 {
		r, size := utf8.DecodeRune(raw)
		if r == utf8.RuneError && size == 1 {
			r = charmap.Windows1252.DecodeByte(raw[0])
		}
		mended, raw = utf8.AppendRune(mended, r), raw[size:]
	}
	return mended
}

// Checksum returns the SHA-256 in hexadecimal.
func Checksum(content []byte) string {
	sum := sha256.Sum256(content)
	return hex.EncodeToString(sum[:])
}

// Head returns the first few kilobytes, which are enough to recognise a format by.
func (f *File) Head() *File { return &File{Path: f.Path, Data: f.Data[:min(len(f.Data), 1<<14)]} }

// LineAt returns the number of the line that holds Data[offset].
func (f *File) LineAt(offset int) int {
	return 1 + bytes.Count(f.Data[:min(offset, len(f.Data))], []byte("\n"))
}

// Errorf returns an *Error at a line of the file.
func (f *File) Errorf(line int, format string, args ...any) error {
	return &Error{Path: f.Path, Line: line, Cause: fmt.Sprintf(format, args...)}
}

// Warnf adds to Warnings.
func (f *File) Warnf(line int, format string, args ...any) {
	f.Warnings = append(f.Warnings, f.Errorf(line, format, args...).Error())
}
