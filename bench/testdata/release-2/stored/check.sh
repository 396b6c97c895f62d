#!/bin/sh
test "$1" -ge "$2" && echo "$1"
