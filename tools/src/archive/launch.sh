# shellcheck shell=sh
# Starts Java for both launchers, the checkout's and the archive's.
# They set $classes, a class path, and $cache, a folder for what makes the start quicker.

java=${JAVA_HOME:+$JAVA_HOME/bin/}java
options='-XX:+UseSerialGC -XX:-UsePerfData --enable-native-access=ALL-UNNAMED'

# Left to itself, the optimising compiler takes more of the processor than most commands do.
compiler='-XX:FreqInlineSize=50 -XX:InlineSmallCode=500
  -XX:Tier4InvocationThreshold=50000 -XX:Tier4MinInvocationThreshold=6000
  -XX:Tier4CompileThreshold=150000 -XX:Tier4BackEdgeThreshold=400000'

# Sets $shared to the file of ready-parsed classes for this Java and these jars as they are now.
# Java checks that for itself, and starts without a file that does not match.
name_shared() {
  stem=$cache/classes-$(printf %s "$classes" | cksum | tr ' ' -)
  shared=$stem-$(
    IFS=:
    # shellcheck disable=SC2012,SC2086 # The class path's entries and wildcards are to be expanded.
    LC_ALL=C TZ=UTC ls -ilLn "$(command -v "$java")" $classes 2>&1 | cksum | tr ' ' -
  ).jsa
}

# Makes that file in a few seconds. If Java cannot, an empty one saves trying again.
# shellcheck disable=SC2086 # $options holds several words.
share_classes() (
  name_shared
  [ ! -e "$shared" ] && mkdir -p "$cache" && work=$(mktemp -d "$cache/rehearsal.XXXXXX") || exit 0
  trap 'rm -rf "$work"' EXIT
  trap 'exit 1' INT TERM HUP
  "$java" $options -XX:TieredStopAtLevel=1 "-XX:ArchiveClassesAtExit=$work/new.jsa" \
    -cp "$classes" org.heatflux.tools.cli.Rehearsal "$work" || rm -f "$work/new.jsa"
  touch "$work/new.jsa"
  rm -f "$stem"-*.jsa
  mv -f "$work/new.jsa" "$shared"
) </dev/null >/dev/null 2>&1

# Whether a command ends before optimising could pay: a table on under a megabyte of log.
is_brief() {
  [ "${1:-}" = estimate ] || return 1
  table=false
  for word; do
    case $word in
      - | /dev/* | --method* | *.xlsx | *.gz | *.zip) return 1 ;;
      *.table) table=true ;;
      *) [ ! -f "$word" ] || [ "$(wc -c 2>/dev/null <"$word" || echo 0)" -lt 1000000 ] || return 1 ;;
    esac
  done
  $table
}

launch() {
  command -v "$java" >/dev/null || {
    echo "heatflux: $java was not found. Install Java 17 or newer, or set JAVA_HOME." >&2
    exit 1
  }
  if is_brief "$@"; then compiler=-XX:TieredStopAtLevel=1; fi
  terminal=false
  if [ -t 2 ]; then terminal=true; fi
  set -- -cp "$classes" org.heatflux.tools.cli.Heatflux "$@"
  name_shared
  if [ -s "$shared" ]; then
    # Java would put a remark on an unusable file into the results.
    set -- "-XX:SharedArchiveFile=$shared" '-Xlog:cds*=off' "$@"
  fi
  # shellcheck disable=SC2086 # Each of these holds several words.
  exec "$java" $options $compiler -Dheatflux.terminal=$terminal ${JAVA_OPTS:-} "$@"
}
