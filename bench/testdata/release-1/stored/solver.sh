#!/bin/sh
test "$1" = works || { echo 'out of luck' >&2; exit 3; }
echo '{"objective": 17, "solution": [0,0,0,0,1,1]}'
