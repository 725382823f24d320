"""The whole upgrade from each release, whose library is built from the git history. It takes minutes, so CI omits it.

    scripts/with-db /usr/bin/python3 -B tests/operations/releases.py

It also records a release's results if they are missing, and otherwise confirms them.
"""

import unittest

import results
import upgrade
from servers import HOME, TOP, Database, Server, programs_in, run

COMMITS = {"1.0": "d23d144", "1.1": "021ce1c"}


def built(version):
    source, root = TOP / "build/releases" / version, HOME / f"release_{version}"
    if not source.exists():
        source.mkdir(parents=True)
        run("tar", "-xC", source, stdin=run("git", "-C", TOP, "archive", COMMITS[version]))
    run("make", "-s", "-C", source, "install", f"DESTDIR={root}")
    return programs_in(root)


class Releases(unittest.TestCase):
    def check(self, version):
        server = Server(f"server_{version}", built(version))
        with server:
            address = Database("results", server.host).address
            if not (results.FOLDER / f"{version}.tsv").exists():
                results.record(version, address)
            self.assertEqual(results.digests(address), results.recorded(version))
            database = Database("upgraded", server.host)
            database.psql(upgrade.OBJECTS, "-v", f"version={version}")
            self.assertEqual(database.psql(upgrade.STALE_ROWS).split(), ["0"] * 4)
            stored_bytes = database.psql(upgrade.BYTES)
        server.programs = programs_in(HOME)
        with server:
            print(f"Stale rows of 200 from {version}:", *database.psql(upgrade.STALE_ROWS).split())
            upgrade.check_the_warnings_mend(self, database, stored_bytes)
            restored = Database("restored", server.host)
            restored.psql(run("pg_dump", database.address).decode())
            self.assertEqual(restored.psql(upgrade.BYTES), stored_bytes)

    def test_from_1_0(self):
        self.check("1.0")

    def test_from_1_1(self):
        self.check("1.1")


unittest.main()
