#!/bin/sh
echo "bound $1"
echo "cost $1"
echo proved
exit 10
