#!/bin/sh
# Installs or upgrades the EVC on a Linux host with systemd. It keeps the configuration, keys and data.
set -eu

usage() {
    cat <<'TEXT'
Usage: sudo deploy/install.sh [--like board|rack] [--no-package] [PART...]

  --like        the configuration to write, if there is no /etc/evc/config.toml; by default board
  --no-package  leave /opt/evc as it is
  PART          what this host runs, in place of what it ran before: mosquitto, evc, a gateway (tiu, btm,
                dmi, jru, rtm), an emulator (such as dmi-emulator), or all, which is all but the emulators

PYTHON names the interpreter, by default python3.
TEXT
}

fail() {
    echo "install.sh: $1" >&2
    exit 2
}

source=$(cd "$(dirname "$0")/.." && pwd)
python=${PYTHON:-python3}
evc=/opt/evc/bin/evc
config=/etc/evc/config.toml
like=board
package=yes
units=

while [ $# -gt 0 ]; do
    case $1 in
    -h | --help) usage && exit ;;
    --no-package) package=no ;;
    --like)
        case ${2:-} in board | rack) like=$2 && shift ;; *) fail "--like takes board or rack" ;; esac
        ;;
    all) shift && set -- all mosquitto evc tiu btm dmi jru rtm "$@" ;;
    evc) units="$units evc.service" ;;
    mosquitto)
        [ -x /usr/sbin/mosquitto ] || fail "/usr/sbin/mosquitto is not there; install the package mosquitto"
        units="$units evc-mosquitto.service"
        ;;
    tiu | btm | dmi | jru | rtm) units="$units evc-gateway@$1.service" ;;
    tiu-emulator | btm-emulator | dmi-emulator | jru-emulator | rtm-emulator)
        units="$units evc-emulator@${1%-emulator}.service"
        ;;
    *) fail "\"$1\" is not a part or an option; see --help" ;;
    esac
    shift
done
[ "$(id -u)" = 0 ] || fail "it needs root: run it with sudo"
command -v systemctl >/dev/null || fail "this host has no systemd"

umask 022
if [ $package = yes ]; then
    "$python" -c 'import ensurepip, sys; sys.exit(sys.version_info < (3, 11))' 2>/dev/null ||
        fail "$python is not Python 3.11 or later with venv; install python3-venv, or set PYTHON"
    case $("$python" -c 'import sys; print(sys.base_prefix)') in
    /home/* | /root/*) fail "$python is in a home folder, which the services cannot see; set PYTHON" ;;
    esac
    "$python" -m venv /opt/evc
    /opt/evc/bin/pip install --quiet --disable-pip-version-check -c "$source/constraints.txt" "$source"
fi
[ -x $evc ] || fail "$evc is not there; leave --no-package out"
ln -sf $evc /usr/local/bin/evc
install -m 755 "$source/deploy/watchdog.sh" /opt/evc/bin/

getent passwd evc >/dev/null || useradd --system --user-group --home-dir /var/lib/evc --shell /usr/sbin/nologin evc
getent group dialout >/dev/null || groupadd --system dialout
install -d -o evc -g evc -m 750 /var/lib/evc /var/log/evc

if [ ! -e $config ]; then
    $evc init /etc/evc --like "$like" >/dev/null
elif [ -e /etc/evc/keys/tls/ca.key ] || [ ! -e /etc/evc/keys ]; then
    # Only on the host that made the keys. Another one has copies, and new keys would not match.
    $evc keys --config $config
fi
[ ! -e /etc/evc/keys ] || chown -R evc:evc /etc/evc/keys

install -m 644 "$source"/deploy/systemd/* /etc/systemd/system/
if [ -n "$units" ]; then
    rm -f /etc/systemd/system/evc.target.wants/*
    # shellcheck disable=SC2086
    systemctl --quiet --no-reload enable evc.target $units
    case $units in *evc-mosquitto*) systemctl --quiet --no-reload disable mosquitto.service 2>/dev/null || true ;; esac
fi
[ ! -d /run/systemd/system ] || systemctl daemon-reload

# A power cut in the next half minute would otherwise leave empty files.
sync --file-system /opt/evc /etc

# With the groups that the units have.
setpriv --reuid evc --regid evc --groups "$(id -G evc | tr ' ' ,),$(getent group dialout | cut -d: -f3)" \
    $evc check-config $config >/dev/null
echo "Installed, with the configuration $config."
if [ -e /etc/systemd/system/multi-user.target.wants/evc.target ]; then
    echo "Start it, or take up changes, with: sudo systemctl stop evc.target && sudo systemctl start evc.target"
else
    echo "Edit that, and run this script again with the parts that this host is to run."
fi
