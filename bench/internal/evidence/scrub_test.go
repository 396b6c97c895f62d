package evidence

import "testing"

func TestScrubbing(t *testing.T) {
	for given, want := range map[string]string{
		`"/home/ann/my lab/run.py"`:                                           `"./run.py"`,
		`"/home/ann/my lab2/x"`:                                               `"folder-1/x"`,
		`"--in=/scratch/p7/a.txt:/scratch/p8/a.txt"`:                          `"--in=folder-1/a.txt:folder-2/a.txt"`,
		`"cc -I/opt/x/include file:///srv/a/b"`:                               `"cc -Ifolder-1/include file://folder-2/b"`,
		`"in\n/home/ann\n"`:                                                   `"in\nfolder-1\n"`,
		`"C:\\Users\\bob\\a.txt"`:                                             `"folder-1\\a.txt"`,
		`"Ann@node7 anneals"`:                                                 `"USER@HOST anneals"`,
		`{"label":"root","log":"root","id":"ann","x":1.50}`:                   `{"label":"root","log":"USER","id":"ann","x":1.50}`,
		`["TS 10%/20%/70%","C++/OpenMP/AVX","a /b/c"]`:                        "",
		`{"label":"Ann's /home/ann/x","log":"in /b/c"}`:                       `{"label":"Ann's /home/ann/x","log":"in folder-1/c"}`,
		`"n/2/3 ../a/b/c {scratch}/a/b /usr/bin/env https://example.org/a/b"`: "",
	} {
		if want == "" {
			want = given
		}
		s := newScrubber([]string{"/home/ann/my lab"}, []string{"/home/ann"}, map[string]string{"ann": "USER", "root": "USER", "node7": "HOST"})
		if got := string(s.JSON([]byte(given))); got != want {
			t.Errorf("%s became %s, want %s", given, got, want)
		}
	}
}
