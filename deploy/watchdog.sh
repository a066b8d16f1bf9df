#!/bin/sh
# Usage: watchdog.sh COMMAND...
# Becomes COMMAND, and aborts it once it has shown no sign of life for EVC_WATCHDOG_S seconds, or at worst for
# twice that. Whatever started it can then start it again. In a container it must not be process 1.
#
# The sign is a touch of EVC_ALIVE_FILE. Without that variable it is that the process wakes and sleeps again,
# as Mosquitto does ten times a second.
set -u
period=${EVC_WATCHDOG_S:-5}
alive=${EVC_ALIVE_FILE:-}
# The first sign may take this many periods.
starting=30
watched=$$

case $period in *[!0-9]* | 0*)
    echo "watchdog.sh: EVC_WATCHDOG_S is \"$period\", and must be a whole number of seconds from 1" >&2
    exit 2
    ;;
esac

sign() {
    if [ -n "$alive" ]; then stat -c %y "$alive"; else grep ^voluntary_ctxt_switches "/proc/$watched/status"; fi
}

watch() {
    last=
    while sleep "$period" && kill -0 $watched 2>/dev/null; do
        now=$(sign 2>/dev/null)
        starting=$((starting - 1))
        if [ "$now" = "$last" ] && { [ -n "$now" ] || [ $starting -le 0 ]; }; then
            echo "watchdog.sh: $1 shows no sign of life, and is aborted" >&2
            kill -ABRT $watched
            kill -CONT $watched 2>/dev/null
            sleep "$period"
            kill -KILL $watched 2>/dev/null
            return
        fi
        last=$now
    done
}

[ -z "$alive" ] || rm -f "$alive"
watch "$1" >/dev/null &
exec "$@"
