"""A DXF file as a document of ezdxf, and its names as text."""

import codecs
import contextlib
import re
import tempfile

import ezdxf
from ezdxf import recover
from ezdxf.document import Drawing as Document

from .drawing import require_count
from .program import Failure

ASIAN_CODE_PAGES = {"1": "cp932", "2": "cp950", "3": "cp949", "4": "johab", "5": "cp936"}
FIRST_UNICODE_VERSION = b"AC1021"


def text_of(name: str) -> str:
    """Letters that the file's code page lacks are written as escapes."""
    name = re.sub(r"\\M\+([1-5])([0-9A-Fa-f]{4})",
                  lambda match: bytes.fromhex(match[2]).decode(ASIAN_CODE_PAGES[match[1]], "replace"), name)
    name = re.sub(r"\\U\+([0-9A-Fa-f]{4})", lambda match: chr(int(match[1], 16)), name)
    return name.encode("utf-16", "surrogatepass").decode("utf-16", "replace")


def header_value(data: bytes, name: bytes) -> bytes:
    match = re.search(rb"\$" + name + rb"\s+\d+\s+(\S+)", data)
    return match[1] if match else b""


def unusual_encoding(data: bytes) -> str | None:
    """ezdxf knows the code pages of Windows, and takes any other for Western."""
    page = header_value(data, b"DWGCODEPAGE").decode("latin-1").lower()
    if header_value(data, b"ACADVER") < FIRST_UNICODE_VERSION and page.startswith(("dos", "iso", "utf")):
        with contextlib.suppress(LookupError):
            return codecs.lookup(page.replace("dos", "cp")).name
    return None


def open_document(data: bytes) -> Document:
    """Old programs leave stray ends of sections. Any other damage could hide a part, so it is not mended."""
    require_count(len(re.findall(rb"\n *0\r?\n[A-Z]", data)))
    if len(re.findall(rb"\nSECTION\s+2\s+ENTITIES\s", data)) > 1:
        raise Failure("it has more than one ENTITIES section")
    with tempfile.NamedTemporaryFile() as copy:  # ezdxf opens a file more than once, which a pipe does not allow
        copy.write(data.lstrip(b"\r\n"))
        copy.flush()
        try:
            encoding = unusual_encoding(data)
            return ezdxf.readfile(copy.name, encoding) if encoding else ezdxf.readfile(copy.name)
        except ezdxf.DXFStructureError as error:
            if "ENDSEC tag without" not in str(error) or not data.rstrip(b"\x1a \r\n").endswith(b"EOF"):
                raise
            return recover.readfile(copy.name)[0]
        except OSError:
            raise Failure("it is neither SVG nor DXF") from None
        except StopIteration:
            raise Failure("it ends too early") from None
