package bench

import (
	"archive/zip"
	"encoding/json"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"

	"github.com/rogpeppe/go-internal/testscript"

	"github.com/tabulab/tabulab/instances/text"
)

// unpack ZIP DIR unpacks an archive into a new folder.
func unpack(ts *testscript.TestScript, _ bool, args []string) {
	archive, err := zip.OpenReader(ts.MkAbs(args[0]))
	ts.Check(err)
	defer archive.Close()
	ts.Check(os.CopyFS(ts.MkAbs(args[1]), archive))
}

// spoil DIR GLOB... changes one byte in one file of each pattern in turn, and wants verify to fail. It puts each back.
func spoil(ts *testscript.TestScript, _ bool, args []string) {
	random := rand.New(rand.NewPCG(1, uint64(len(args))))
	for _, pattern := range args[1:] {
		paths, _ := filepath.Glob(filepath.Join(ts.MkAbs(args[0]), pattern))
		if len(paths) == 0 {
			ts.Fatalf("the package has no %s", pattern)
		}
		path := paths[random.IntN(len(paths))]
		content := []byte(ts.ReadFile(path))
		spoilt, at := slices.Clone(content), random.IntN(len(content))
		spoilt[at] ^= 1
		ts.Logf("byte %d of %s", at, path)
		ts.Check(os.WriteFile(path, spoilt, 0o666))
		exits(ts, false, []string{"1", "verify", args[0]})
		ts.Check(os.WriteFile(path, content, 0o666))
	}
}

// reseal DIR makes a package's manifest agree with its files.
func reseal(ts *testscript.TestScript, _ bool, args []string) {
	path := func(name string) string { return filepath.Join(ts.MkAbs(args[0]), name) }
	var manifest map[string]any
	ts.Check(json.Unmarshal([]byte(ts.ReadFile(path("manifest.json"))), &manifest))
	files := manifest["files"].(map[string]any)
	for name := range files {
		files[name] = text.Checksum([]byte(ts.ReadFile(path(name))))
	}
	content, err := json.MarshalIndent(manifest, "", "  ")
	ts.Check(err)
	ts.Check(os.WriteFile(path("manifest.json"), content, 0o666))
	ts.Check(os.WriteFile(path("manifest.sha256"), []byte(text.Checksum(content)+"  manifest.json\n"), 0o666))
}
