# Sourced by ./reldb and ./test.sh. Defines install_package and need_postgres; both write only to standard error.

# Installs packages with the system's manager, asking first on a terminal, or names the command and fails.
# Arguments: what it is for people, then its package for apt, dnf/zypper, pacman and Homebrew.
install_package() {
    if command -v apt-get >/dev/null; then
        install="apt-get update && DEBIAN_FRONTEND=noninteractive apt-get install -y $2"
    elif command -v dnf >/dev/null; then install="dnf install -y $3"
    elif command -v zypper >/dev/null; then install="zypper --non-interactive install $3"
    elif command -v pacman >/dev/null; then install="pacman -S --noconfirm $4"
    elif command -v brew >/dev/null; then install="brew install $5"
    else
        echo "$1 is not installed, and no known package manager is here. Install it, then run this again." >&2
        return 1
    fi

    sudo=
    if [ "$(id -u)" != 0 ] && [ "${install%% *}" != brew ]; then sudo=sudo; fi
    if [ -t 0 ] && [ -t 2 ]; then
        printf '%s is not installed. Install it now, with: %s? [y/N] ' "$1" "${sudo:+sudo }sh -c '$install'" >&2
        read -r answer
        case $answer in [yY]*) $sudo sh -c "$install" >&2 && return 0 ;; esac
    elif ${sudo:+sudo -n} sh -c "$install" </dev/null >&2; then
        return 0
    fi
    echo "$1 is needed. Install it with: ${sudo:+sudo }sh -c '$install'" >&2
    return 1
}

has_postgres() {
    for program in /usr/lib/postgresql/*/bin/pg_ctl /usr/pgsql-*/bin/pg_ctl /usr/lib/postgresql*/bin/pg_ctl \
        /opt/homebrew/opt/postgresql*/bin/pg_ctl /usr/local/opt/postgresql*/bin/pg_ctl "$(command -v pg_ctl)"; do
        [ -x "$program" ] || continue
        version=$("$program" --version)
        version=${version#*) }
        [ "${version%%[!0-9]*}" -ge 15 ] && return 0
    done
    return 1
}

need_postgres() {
    [ -n "${RELDB_PG_BIN:-}" ] || has_postgres && return 0
    install_package "PostgreSQL 15 or later" postgresql postgresql-server postgresql postgresql@17 || return 1
    has_postgres && return 0
    echo "This system's PostgreSQL is older than 15." \
        "Install a newer one (https://www.postgresql.org/download/), or set RELDB_DB to a server." >&2
    return 1
}
