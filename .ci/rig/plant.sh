# shellcheck shell=bash
# The unpacked .deb on stand-in chips, and a Mosquitto on loopback that wants TLS, a client
# certificate and a password. A subscriber with a lasting session writes all it hears to heard.

# shellcheck source=.ci/rig/common.sh
. "$(dirname "${BASH_SOURCE[0]}")/common.sh"
need mosquitto:mosquitto mosquitto_sub:mosquitto-clients gcc:build-essential openssl:openssl jq:jq

board=$work/deb/usr/bin/heatflux-board
board_file=$work/deb/etc/heatflux/board.toml
password='correct horse'

make_certificates() {
  local new=(openssl req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -days 2)
  local signed=(-CA ca.crt -CAkey ca.key -addext basicConstraints=CA:FALSE)
  "${new[@]}" -subj /CN=authority -keyout ca.key -out ca.crt
  "${new[@]}" "${signed[@]}" -subj /CN=broker -addext subjectAltName=IP:127.0.0.1 \
    -keyout broker.key -out broker.crt
  "${new[@]}" "${signed[@]}" -subj /CN=board -keyout board.key -out board.crt
}

free_port() {
  python3 -c 'import socket; print(socket.create_server(("127.0.0.1", 0)).getsockname()[1])'
}

# Unpacks the package, and gives it chips and the demo's table.
build_board() {
  unpack
  gcc -O2 -U_FORTIFY_SOURCE -Wall -Werror -shared -fPIC -o spidev.so "$root/.ci/rig/spidev.c"
  calibrate "$root/tools/src/main/resources/org/heatflux/tools/demo/wall.toml"
}

calibrate() {
  desktop/bin/heatflux calibrate "$1" -o deb/etc/heatflux/wall.table >calibrate.log 2>&1 || fail "calibrate"
}

# Prints the top of a board file with four probes, to which tables can be added.
four_probes() {
  local i
  printf '%s\n' 'id = "furnace-1"' 'sampling.mains_hz = 50'
  for i in 0 1 2 3 4 5 6 7; do
    printf '[[channel]]\nchip = "max31856"\nthermocouple = "K"\nchip_select = %s\n' $i
  done
  for i in 1 2 3 4; do
    printf '[[probe]]\nname = "zone%s"\ntable = "wall.table"\nchannels = [%s, %s]\n' $i $((2 * i - 1)) $((2 * i))
  done
}

servers() {
  printf '%s\n' '[web]' 'listen = "127.0.0.1:0"' '[modbus]' 'listen = "127.0.0.1:0"'
}

# spool_backlog COUNT writes so many thousand readings, as release 0.1 would have left them.
spool_backlog() {
  mkdir -p state/spool/furnace-1
  python3 - "$1" <<'END'
import json, random, struct, sys, zlib
for file in range(int(sys.argv[1])):
    rows = ({"boot": "earlier", "seq": 1000 * file + row, **{f"field_number_{i}": random.random() for i in range(8)}}
            for row in range(1000))
    body = zlib.compress("".join(json.dumps(row) + "\n" for row in rows).encode())
    head = struct.pack(">III", 1000, len(body), zlib.crc32(body))
    with open(f"state/spool/furnace-1/{file:012}.spool", "wb") as out:
        out.write(b"HFSPOOL\1" + head + struct.pack(">I", zlib.crc32(head)) + body)
END
}

# build_plant LINE... adds the lines to the [mqtt] of the packaged board file.
build_plant() {
  local plain_port tls_port
  build_board
  make_certificates 2>openssl.log || fail "openssl"
  echo "$password" >password
  touch passwords
  chmod 600 passwords
  mosquitto_passwd -b passwords furnace "$password"
  plain_port=$(free_port)
  tls_port=$(free_port)
  cat >mosquitto.conf <<END
user $(id -un)
persistence true
persistence_location $work/
max_queued_messages 0
password_file $work/passwords
listener $plain_port 127.0.0.1
listener $tls_port 127.0.0.1
cafile $work/ca.crt
certfile $work/broker.crt
keyfile $work/broker.key
require_certificate true
END
  printf '%s\n' "broker = 'ssl://127.0.0.1:$tls_port'" "username = 'furnace'" \
    "password_file = '$work/password'" "ca_file = '$work/ca.crt'" "cert_file = '$work/board.crt'" \
    "key_file = '$work/board.key'" "home_assistant = true" "$@" >keys
  sed -i -e '/^broker *=/{r keys' -e 'd}' "$board_file"
  grep -q "^broker = 'ssl://127.0.0.1" "$board_file" || fail "the board file names no broker"
  listen_as_systemd
  start_broker
  local subscribe=(mosquitto_sub -h 127.0.0.1 -p "$plain_port" -u furnace -P "$password"
    -c -i listener -q 1 -v -t '#')
  await "the subscription" "${subscribe[@]}" -E
  "${subscribe[@]}" >>heard 2>subscriber.log &
}

start_broker() {
  mosquitto -c mosquitto.conf >>mosquitto.log 2>&1 &
  broker_pid=$!
}

stop_broker() {
  kill "$broker_pid"
  wait "$broker_pid" || fail "Mosquitto did not stop cleanly"
}

# As under the service's hardening, or on a read-only card, it has no folder for temporary files.
start_device() {
  LD_PRELOAD=$work/spidev.so STATE_DIRECTORY=$work/state \
    JAVA_OPTS="-Djna.tmpdir=/dev/null/none ${JAVA_OPTS:-}" \
    "$board" run "$board_file" >>device.log 2>&1 &
  device_pid=$!
}

stop_device() {
  kill "$device_pid"
  wait "$device_pid" || [ $? = 143 ] || fail "the device did not stop cleanly"
}

# heard LEAF prints the payloads of one of the board's topics.
heard() {
  sed -n "s|^heatflux/[^/]*/$1 ||p" heard
}

offline() { [ "$(heard status | tail -n 1)" = offline ]; }
have_heard() { [ "$(heard reading | wc -l)" -ge "$1" ]; }

# holds LEAF FILTER asks jq about the list of those payloads.
holds() {
  heard "$1" | jq -se "$2" >/dev/null
}

# Prints the most that the device has had resident, in MB of a million bytes.
peak_mb() {
  awk '/^VmHWM/ { printf "%.1f", $2 * 1024 / 1e6 }' "/proc/$device_pid/status"
}
