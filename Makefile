# Tests and benchmarks on public instances look in TABULAB_DATA, and skip where it has none.
TABULAB_DATA ?= $(wildcard ../shared/data)
export TABULAB_DATA := $(abspath $(TABULAB_DATA))
export CGO_ENABLED ?= 0

.PHONY: run build test lint race fuzz bench dist

run: build
	bin/tabulab run quickstart

build:
	go build -buildvcs=auto -trimpath -o bin/tabulab .

test:
	go test ./...

lint:
	@unformatted=$$(gofmt -l .); test -z "$$unformatted" || { echo "needs gofmt: $$unformatted"; exit 1; }
	go vet ./...
	go tool staticcheck ./...

race:
	CGO_ENABLED=1 go test -race -short ./bench/... ./solvers ./reports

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
