# shellcheck shell=bash
# A private X display, and a private home, for scripts that open the window.

# Sets $scratch, and $DISPLAY to a new display of the given size. Both go when the script ends, as does $window.
start_display() {
    scratch=$(mktemp -d -t 'dmlw check.XXXXXX')
    window=
    mkfifo "$scratch/display"
    Xvfb -displayfd 3 -nolisten tcp -screen 0 "$1x24" 3>"$scratch/display" &>/dev/null &
    display_server=$!
    trap 'kill $window "$display_server" 2>/dev/null; wait; chmod -R u+w "$scratch"; rm -rf "$scratch"' EXIT
    read -r DISPLAY <"$scratch/display"
    export DISPLAY=:$DISPLAY
    export XDG_CONFIG_HOME=$scratch/config XDG_DATA_HOME=$scratch/data XDG_STATE_HOME=$scratch/state XDG_CACHE_HOME=$scratch/cache
}
