"""Throw-away servers beside the one that the PG* variables name. scripts/test provides the means."""

import os
import pathlib
import re
import subprocess
import time

TOP = pathlib.Path(__file__).resolve().parents[2]
HOME = pathlib.Path(os.environ["PGHOST"])
PATIENCE = 600  # seconds. It only ends a hang, so it is far beyond what the busiest machine needs.
os.environ["PGCTLTIMEOUT"] = str(PATIENCE)


def wait_for(condition):
    deadline = time.monotonic() + PATIENCE
    while not condition():
        assert time.monotonic() < deadline, "it never happened"
        time.sleep(0.05)


def run(*command, stdin=None, **environment):
    done = subprocess.run([str(part) for part in command], input=stdin, capture_output=True, env=os.environ | environment)
    assert done.returncode == 0, f"{command}: {done.stderr.decode()}"
    return done.stdout


def as_server(*command):
    return run("bash", "-c", '. "$0"; as_server "$@"', TOP / "scripts/common.sh", *command)


def programs_in(root):
    """The server's programs in a private installation around the tisets that is installed under root."""
    script = '. "$0"; cluster=$1; [ -e "$1$("$PG_CONFIG" --bindir)/postgres" ] || add_server; "$PG_CONFIG" --bindir'
    return pathlib.Path(str(root) + run("bash", "-c", script, TOP / "scripts/common.sh", root).decode().strip())


def examples(page, language="sql"):
    return "".join(re.findall(rf"^```{language}\n(.*?)^```", page.read_text(), re.MULTILINE | re.DOTALL))


class Database:
    def __init__(self, name, host=HOME, create=True):
        self.host, self.name = str(host), name
        self.address = f"host={host} dbname={name}"
        if create:
            run("createdb", "-h", host, "-T", "template0", name)  # autovacuum may be visiting template1

    def psql(self, script, *options):
        return run("psql", "-XqAt", "-v", "ON_ERROR_STOP=1", *options, self.address, stdin=script.encode()).decode().strip()


class Server:
    def __init__(self, name, programs=None):
        self.programs = programs or programs_in(HOME)
        self.host = HOME / name
        as_server(self.programs / "initdb", "-D", self.host, "-U", "postgres", "-A", "trust", "-E", "UTF8", "--no-locale", "--no-sync")
        with open(self.host / "postgresql.conf", "a") as settings:
            settings.write(f"listen_addresses = ''\nunix_socket_directories = '{self.host}'\nwal_level = logical\nfsync = off\n")
            settings.write("autovacuum = off\nwal_sender_timeout = 0\n")  # nothing may happen by the clock

    def start(self):
        as_server(self.programs / "pg_ctl", "-s", "-w", "-D", self.host, "-l", self.host / "server.log", "start")

    def __enter__(self):
        self.start()
        return self

    def __exit__(self, *_):
        as_server(self.programs / "pg_ctl", "-s", "-D", self.host, "-m", "immediate", "stop")
