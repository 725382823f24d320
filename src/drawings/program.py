"""What both programs share: how they fail, and how they warn."""

import logging
import signal
import sys
from collections.abc import Callable

PACKAGES = ("ezdxf", "svgelements")


class Failure(Exception):
    """Its message is the one line that the user sees."""


def printable(text: str) -> str:
    """Names from a file must not start a new line or steer the terminal."""
    return "".join(letter if letter.isprintable() else "?" for letter in text)


def say(message: str) -> None:
    print(printable(message), file=sys.stderr)


def run(name: str, main: Callable[[], None]) -> int:
    signal.signal(signal.SIGPIPE, signal.SIG_DFL)
    logging.disable()  # ezdxf reports each oddity that it mends
    try:
        main()
        return 0
    except Failure as failure:
        say(f"{name}: {failure}")
    except ModuleNotFoundError as error:
        package = (error.name or "").partition(".")[0]
        if package not in PACKAGES:
            raise
        say(f"{name}: the Python package {package} is missing; on Debian, install python3-{package}")
    except OSError as error:
        say(f"{name}: {error.strerror}")
    except MemoryError:
        say(f"{name}: there is not enough memory")
    except KeyboardInterrupt:
        return 128 + signal.SIGINT
    return 1
