# shellcheck shell=bash
# What .ci/systemd runs in its container: the manual's steps, from installing to purging.
set -euo pipefail
trap 'echo "FAILED: $BASH_COMMAND"; journalctl -u heatflux --no-pager | tail -n 30' ERR

await() {
  local deadline=$((SECONDS + 90))
  until "$@" >/dev/null 2>&1; do
    [ $SECONDS -lt $deadline ] || { echo "gave up waiting for: $*" && return 1; }
    sleep 0.5
  done
}

property() { systemctl show --value -p "$1" heatflux; }
restarted() { [ "$(property NRestarts)" = 1 ] && systemctl is-active heatflux; }
logged() { journalctl -u heatflux --no-pager | grep -F "$1"; }

# Fourier's law: 15 W/m K x 10 K / 3 mm.
right='.status == "ok" and (.q_front_w_m2 - 50000 | fabs) < 2000'
published() { mosquitto_sub -h 127.0.0.1 -t heatflux/furnace-1/reading -C 1 -W 5 | jq -ne "input | $right"; }
served() { curl -fsS http://127.0.0.1:8080/api/readings | jq -ne "input[0] | $right"; }

dpkg -i heatflux-board_*.deb >/dev/null
[ "$(property ActiveState)" = inactive ]
install -m 644 wall.table /etc/heatflux/
echo LD_PRELOAD=/opt/trial/spidev.so >/etc/heatflux/environment
systemctl enable --quiet --now heatflux
await published
grep -q '^Seccomp:.2' "/proc/$(property MainPID)/status"
awk -v java="$(java -version 2>&1 | sed -n 1p)" \
  '/^VmHWM/ { printf "With MQTT alone, %.1f MB resident on %s.\n", $2 * 1024 / 1e6, java }' "/proc/$(property MainPID)/status"

printf '%s\n' '[web]' 'listen = "127.0.0.1:8080"' '[modbus]' 'listen = "127.0.0.1:1502"' '[recording]' \
  >>/etc/heatflux/board.toml
systemctl restart heatflux
await served
mbpoll -m tcp -p 1502 -0 -B -1 -r 16 -t 3:float 127.0.0.1 | grep 123457 >/dev/null

systemctl reload heatflux
await logged "Clearing the kept flags"

systemctl kill --signal=STOP heatflux
await restarted
logged "Watchdog timeout" >/dev/null
await published

dpkg --purge heatflux-board >/dev/null
[ "$(property ActiveState)" = inactive ]
[ ! -e /etc/heatflux/board.toml ]
[ -n "$(find /var/lib/heatflux/recording -name '*.rec')" ]
touch passed
