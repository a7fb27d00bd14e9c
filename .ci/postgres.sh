# Source this to have a throwaway PostgreSQL on loopback, named in PEAKCAST_TEST_POSTGRES, until the shell exits.
pg_bin="$(find /usr/lib/postgresql -maxdepth 2 -name bin | sort -V | tail -n 1)"
pg_folder="$(mktemp -d)"
pg_port="$(python3 -c 'import socket; s = socket.socket(); s.bind(("127.0.0.1", 0)); print(s.getsockname()[1])')"
pg_password="$(python3 -c 'import secrets; print(secrets.token_hex(12))')"
echo "$pg_password" >"$pg_folder/password"

# The server refuses to run as root.
pg_as=()
if [ "$(id -u)" = 0 ]; then
  chown -R postgres "$pg_folder"
  pg_as=(runuser -u postgres --)
fi
pg() { (cd "$pg_folder" && "${pg_as[@]}" "$pg_bin/$1" -D data "${@:2}" >/dev/null); }

trap 'pg pg_ctl stop -m immediate; rm -rf "$pg_folder"' EXIT
pg initdb -U peakcast --pwfile password -A scram-sha-256 -E UTF8 --no-locale --no-sync
pg pg_ctl start -l log -o "-h 127.0.0.1 -p $pg_port -k '' -c fsync=off"
export PEAKCAST_TEST_POSTGRES="postgresql://peakcast:$pg_password@127.0.0.1:$pg_port/postgres"
