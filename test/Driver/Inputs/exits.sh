#!/bin/sh
wanted=$1
shift
"$@"
status=$?
[ "$status" = "$wanted" ] && exit 0
echo "exit status $status, not $wanted" >&2
exit 1
