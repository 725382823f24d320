"""Results may get better, but never in silence: indexes, generated columns and constraints hold their last bits."""

import re
import unittest

import results
from servers import TOP, Database

RECORD = "scripts/with-db /usr/bin/python3 -B tests/operations/results.py"


def differing(old, new):
    return {signature for signature, release in old if old[signature, release] != new.get((signature, release))}


class Results(unittest.TestCase):
    maxDiff = None

    @classmethod
    def setUpClass(cls):
        cls.digests = results.digests(Database("results").address)

    def test_every_function_gives_the_recorded_bytes(self):
        recorded = results.recorded("current")
        changed = differing(recorded, self.digests) | differing(self.digests, recorded)
        self.assertEqual(sorted(changed), [], f"If these changes are meant, run: {RECORD}")

    def test_the_update_lists_every_function_that_differs_from_a_release(self):
        version = re.search(r"default_version = '(.*)'", (TOP / "tisets.control").read_text())[1]
        script = TOP / f"sql/upgrade-{version}/90-changed-results.sql"
        listed = set(re.findall(r"\w+", re.search(r"changed name\[\] := '{(.*?)}'", script.read_text(), re.S)[1]))
        self.assertEqual(listed - {signature.partition("(")[0] for signature, _ in self.digests}, set())
        releases = [path.stem for path in results.FOLDER.glob("[0-9]*.tsv")]
        self.assertLessEqual({"1.0", "1.1"}, set(releases))
        for release in releases:
            names = {signature.partition("(")[0] for signature in differing(results.recorded(release), self.digests)}
            self.assertEqual(names - listed, set(), f"These differ from {release}: list them in {script.name}")


unittest.main()
