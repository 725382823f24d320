# shellcheck shell=bash
# What the scripts share: Debian packages, the build, and a throw-away cluster.
# Set PG_CONFIG to use a PostgreSQL other than the newest that Debian's packages have installed.

top=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
chosen_pg_config=${PG_CONFIG:-}

say() {
    printf '%s\n' "$*" >&2
}

die() {
    say "$(basename "$0"): $*"
    exit 1
}

# It prints only if it fails.
apt_get() {
    local report command=(env DEBIAN_FRONTEND=noninteractive apt-get -qq -o DPkg::Lock::Timeout=300 "$@")
    if [ "$(id -u)" != 0 ]; then
        command -v sudo >/dev/null || return 1
        command=(sudo "${command[@]}")
    fi
    report=$("${command[@]}" 2>&1 </dev/null) && return
    tail -n 20 <<<"$report" >&2
    return 1
}

# Installs those of the named packages that are missing. Off Debian, that is left to the user.
need_packages() {
    command -v dpkg-query >/dev/null || return 0
    local package missing=()
    for package in "$@"; do
        dpkg-query -W -f '${db:Status-Status}\n' "$package" 2>/dev/null | grep -qx installed ||
            missing+=("$package")
    done
    [ ${#missing[@]} = 0 ] && return
    say "Installing ${missing[*]}"
    apt_get update || true # one unreachable source need not stop the install
    apt_get install -y --no-install-recommends "${missing[@]}" ||
        die "cannot install packages; as root, run: apt-get install ${missing[*]}"
}

# The newest major version that is installed, or else the one that Debian offers.
debian_postgres_version() {
    local version
    version=$(compgen -G '/usr/lib/postgresql/*/bin/postgres' | cut -d/ -f5 | sort -n | tail -n 1) || true
    if [ -z "$version" ]; then
        apt_get update || true
        version=$(apt-cache depends postgresql | sed -n 's/.*Depends: postgresql-\([0-9]*\)$/\1/p') || true
    fi
    [ -n "$version" ] || die "found no PostgreSQL; install one, or set PG_CONFIG"
    echo "$version"
}

# FLINT 3 has absorbed Arb.
need_engine() {
    need_packages gcc make libc6-dev libflint-dev libgmp-dev
    [ -f /usr/include/flint/arb.h ] || need_packages libflint-arb-dev
}

# Installs a server and what the build needs, and sets PG_CONFIG.
need_postgres() {
    need_engine
    if [ -z "$chosen_pg_config" ] && command -v dpkg-query >/dev/null; then
        major=$(debian_postgres_version)
        need_packages "postgresql-$major" "postgresql-server-dev-$major"
        PG_CONFIG=/usr/lib/postgresql/$major/bin/pg_config
    fi
    export PG_CONFIG=${PG_CONFIG:-pg_config}
}

# After need_postgres: what tests use to reach the server and to judge its answers.
need_judges() {
    need_packages python3-psycopg2 ${major:+"postgresql-$major-postgis-3" "postgresql-$major-postgis-3-scripts"}
}

# What drawing2pgsql and pgsql2drawing run on.
need_drawings() {
    need_packages python3-ezdxf python3-svgelements python3-tqdm
}

# PostgreSQL refuses to run as root.
as_server() {
    if [ "$(id -u)" = 0 ]; then
        (cd / && setpriv --reuid=nobody --regid="$(id -g nobody)" --clear-groups "$@")
    else
        "$@"
    fi
}

# Makes $cluster, which holds tisets, a private installation. PostgreSQL finds its files from where its
# programs really are, so those are copied; the rest is linked.
add_server() {
    local bindir folder
    for folder in "$("$PG_CONFIG" --pkglibdir)" "$("$PG_CONFIG" --sharedir)"; do
        find "$folder" -mindepth 1 -maxdepth 1 ! -name extension ! -name 'tisets*' \
            -exec ln -s -t "$cluster$folder" {} +
    done
    find "$folder/extension" -mindepth 1 -maxdepth 1 ! -name 'tisets*' \
        -exec ln -s -t "$cluster$folder/extension" {} +
    bindir=$("$PG_CONFIG" --bindir)
    server_bin=$cluster$bindir
    mkdir -p "$server_bin"
    cp "$bindir"/{postgres,initdb,pg_ctl} "$server_bin"
    [ "$(id -u)" != 0 ] || chown -hR nobody "$cluster"
}

# Builds tisets in $top, and makes $cluster an installation that has it.
install_server() {
    mkdir -p "$top/build"
    [ -f "$top/tisets.so" ] || say "Building tisets"
    flock "$top/build" make -s -C "$top" -j"$(nproc)" install DESTDIR="$cluster" >&2
    add_server
}

# Its arguments go to initdb. The server will listen only on a socket in $cluster.
create_data() {
    as_server "$server_bin/initdb" -D "$cluster/data" -U postgres -A trust -E UTF8 --no-locale --no-sync "$@" \
        >/dev/null
    printf '%s\n' "listen_addresses = ''" "unix_socket_directories = '$cluster'" "fsync = off" \
        >>"$cluster/data/postgresql.conf"
}

# The PG* variables then lead to it, and TISETS_LOG names its log.
start_server() {
    unset PGHOSTADDR PGSERVICE PGDATA PGTARGETSESSIONATTRS
    export PGHOST=$cluster PGPORT=5432 PGUSER=postgres PGDATABASE=postgres TISETS_LOG=$cluster/log
    PATH=$server_bin:$("$PG_CONFIG" --bindir):$PATH
    as_server "$server_bin/pg_ctl" -s -w -D "$cluster/data" -l "$TISETS_LOG" start ||
        die "the server did not start: $(cat "$TISETS_LOG")"
}

stop_cluster() {
    if [ -f "$cluster/data/postmaster.pid" ]; then
        as_server "$server_bin/pg_ctl" -s -D "$cluster/data" -m immediate stop || true
    fi
    rm -rf "$cluster"
}

# Has the named function run when the script ends, even by a signal.
at_exit() {
    # shellcheck disable=SC2064
    trap "$1" EXIT
    trap 'exit 129' HUP
    trap 'exit 130' INT
    trap 'exit 143' TERM
}

# Builds tisets and starts a cluster that lasts until the script exits, in a folder that other users cannot enter.
start_cluster() {
    cluster=$(mktemp -d "${TMPDIR:-/tmp}/tisets.XXXXXX")
    at_exit stop_cluster
    install_server
    create_data --no-instructions
    start_server
}
