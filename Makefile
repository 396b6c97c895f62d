# Tests and benchmarks on public instances look in TABULAB_DATA, and skip where it has none.
TABULAB_DATA ?= $(wildcard ../shared/data)
export TABULAB_DATA := $(abspath $(TABULAB_DATA))
export CGO_ENABLED ?= 0

.PHONY: run build test lint bench

run: build
	bin/tabulab run quickstart

build:
	go build -trimpath -o bin/tabulab .

test:
	go test ./...

lint:
	@unformatted=$$(gofmt -l .); test -z "$$unformatted" || { echo "needs gofmt: $$unformatted"; exit 1; }
	go vet ./...
	go tool staticcheck ./...

bench:
	go test -p 1 -run '^$$' -bench . ./...
