# Tests and benchmarks on public instances look in TABULAB_DATA, and skip where it has none.
TABULAB_DATA ?= $(wildcard ../shared/data)
export TABULAB_DATA := $(abspath $(TABULAB_DATA))
export CGO_ENABLED ?= 0

.PHONY: run build test reference lint compatible race fuzz bench dist

run: build
	bin/tabulab run quickstart

build:
	go build -buildvcs=auto -trimpath -o bin/tabulab .

# With less garbage collection, the linker and the tests take about a seventh less time.
test:
	GOGC=400 go test -timeout 30m ./...

reference:
	go test ./bench -run TestTheReferenceIsCurrent -update-reference

lint:
	@unformatted=$$(gofmt -l .); test -z "$$unformatted" || { echo "needs gofmt: $$unformatted"; exit 1; }
	go vet ./...
	go tool staticcheck ./...

# Fails when a program written against a release would no longer compile. apidiff leaves out
# internal packages, and exits with 0 whatever it finds.
RELEASES = 5ecc7ea bba6a3b
compatible: $(RELEASES:%=compatible-%)

compatible-%: FORCE
	@git cat-file -e '$*^{commit}' 2>/dev/null || { \
		echo "the released commit $* is not here; use a git clone, and in a shallow one run: git fetch --unshallow"; exit 1; }
	@set -e; tmp=$$(mktemp -d); trap 'rm -rf "$$tmp"' EXIT; \
	apidiff=$$(go tool -n apidiff); module=$$(go list -m); \
	git archive -o "$$tmp/release.tar" $*; \
	tar -C "$$tmp" -xf "$$tmp/release.tar"; \
	(cd "$$tmp" && "$$apidiff" -m -w release.api "$$module") 2>"$$tmp/log" || { cat "$$tmp/log"; exit 1; }; \
	"$$apidiff" -m -incompatible "$$tmp/release.api" "$$module" >"$$tmp/breaks" 2>"$$tmp/log" || { cat "$$tmp/log"; exit 1; }; \
	if [ -s "$$tmp/breaks" ]; then echo "these changes break the Go interface of $*:"; cat "$$tmp/breaks"; exit 1; fi

race:
	CGO_ENABLED=1 go test -race -short -timeout 30m ./bench/... ./solvers ./reports

# Each fuzz target in turn. Keep what it finds, under testdata/fuzz, as tests.
FUZZTIME ?= 10s
fuzz:
	@set -e; grep -ro --include='*_test.go' '^func Fuzz[A-Za-z]*' . | while IFS=': ' read -r file _ name; do \
		go test -run '^$$' -fuzz "^$$name$$" -fuzztime $(FUZZTIME) "$$(dirname "$$file")"; done

PLATFORMS ?= linux-amd64 linux-arm64 darwin-amd64 darwin-arm64 windows-amd64 windows-arm64
dist: $(PLATFORMS:%=dist/tabulab-%.tar.gz)

dist/tabulab-%.tar.gz: FORCE
	mkdir -p dist/tabulab-$*
	GOOS=$(word 1,$(subst -, ,$*)) GOARCH=$(word 2,$(subst -, ,$*)) go build -buildvcs=auto -trimpath -ldflags=-s -o dist/tabulab-$*/ .
	cp -R README.md LICENSE docs dist/tabulab-$*/
	tar -C dist -czf $@ tabulab-$*
	rm -r dist/tabulab-$*

FORCE:

bench:
	go test -p 1 -run '^$$' -bench . ./...
