#!/usr/bin/env bash
# Makes docs/screen.png again. Needs xvfb, xterm, xdotool, imagemagick and fonts-dejavu-core.
set -euo pipefail
cd "$(dirname "$0")/.."
work=$(mktemp -d)
started=()
trap 'kill "${started[@]}"; rm -rf "$work"' EXIT
go build -o "$work" ./cmd/ols
mkfifo "$work/display"
Xvfb -displayfd 3 -noreset -nolisten tcp -screen 0 1400x900x24 3>"$work/display" &
started+=($!)
DISPLAY=:$(head -n 1 "$work/display")
export DISPLAY LANG=C.UTF-8 COLORTERM=truecolor
xterm -ti vt340 -fa 'DejaVu Sans Mono' -fs 16 -bg black -bw 0 -geometry 82x24+0+0 -e "$work/ols" connect 5 &
started+=($!)
sleep 2
xdotool mousemove 500 10
for line in 'login tenar' arpa 1 doctor 'I need a faster computer' 'my boss counts every cycle' 'you are no help' \
	'my phone is a computer too' 'I feel overwritten'; do
	xdotool type --delay 20 "$line"
	xdotool key Return
	sleep 1
done
import -window "$(xdotool search --class xterm)" -strip png24:docs/screen.png
