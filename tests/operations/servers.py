"""Throw-away servers beside the one that the PG* variables name. scripts/test provides the means."""

import os
import pathlib
import re
import subprocess

TOP = pathlib.Path(__file__).resolve().parents[2]
HOME = pathlib.Path(os.environ["PGHOST"])


def run(*command, stdin=None, **environment):
    done = subprocess.run([str(part) for part in command], input=stdin, capture_output=True, env=os.environ | environment)
    assert done.returncode == 0, f"{command}: {done.stderr.decode()}"
    return done.stdout


def as_server(*command):
    return run("bash", "-c", '. "$0"; as_server "$@"', TOP / "scripts/common.sh", *command)


def examples(page, language="sql"):
    return "".join(re.findall(rf"^```{language}\n(.*?)^```", page.read_text(), re.MULTILINE | re.DOTALL))


class Database:
    def __init__(self, name, host=HOME, create=True):
        self.host, self.name = str(host), name
        self.address = f"host={host} dbname={name}"
        if create:
            run("createdb", "-h", host, name)

    def psql(self, script, *options):
        return run("psql", "-XqAt", "-v", "ON_ERROR_STOP=1", *options, self.address, stdin=script.encode()).decode().strip()


class Server:
    def __init__(self, name, programs=None):
        self.programs = programs or pathlib.Path(os.environ["TISETS_SERVER_BIN"])
        self.host = HOME / name
        as_server(self.programs / "initdb", "-D", self.host, "-U", "postgres", "-A", "trust", "-E", "UTF8", "--no-locale", "--no-sync")
        with open(self.host / "postgresql.conf", "a") as settings:
            settings.write(f"listen_addresses = ''\nunix_socket_directories = '{self.host}'\nwal_level = logical\nfsync = off\n")

    def start(self):
        as_server(self.programs / "pg_ctl", "-s", "-w", "-D", self.host, "-l", self.host / "server.log", "start")

    def __enter__(self):
        self.start()
        return self

    def __exit__(self, *_):
        as_server(self.programs / "pg_ctl", "-s", "-D", self.host, "-m", "immediate", "stop")
