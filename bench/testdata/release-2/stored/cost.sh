#!/bin/sh
echo $((10 * $1 + $2))
