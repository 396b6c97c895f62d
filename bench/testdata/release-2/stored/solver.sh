#!/bin/sh
test "$1" = works || { echo 'out of luck' >&2; exit 3; }
echo "{\"objective\": $(./cost.sh "$2" "$3"), \"solution\": [1], \"metrics\": {\"restarts\": 2}}"
