"""Open an input file: unpack it, and turn its bytes into text."""

import bz2
import codecs
import gzip
import io
import lzma
import math
import os
import sys
import unicodedata
import zipfile
import zlib
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path, PurePosixPath
from typing import IO, Any

from charset_normalizer import from_bytes

from divanc_cyto import feedback
from divanc_cyto.errors import DivancError
from divanc_cyto.options import FilePath
from divanc_cyto.readers import limits
from divanc_cyto.readers.unsupported import refuse_unsupported

STANDARD_INPUT = "-"
PIECE_SIZE = 4 * limits.MIB  # pandas parses large pieces faster
_FIRST_PIECE_SIZE = limits.MIB // 4  # most questions need only the start of a file

_Stream = IO[bytes] | io.BufferedIOBase
_DECOMPRESSORS: dict[bytes | tuple[bytes, ...], Callable[[Any], _Stream]] = {
    b"\x1f\x8b": gzip.open,
    b"\xfd7zXZ\0": lzma.open,
    tuple(b"BZh%d1AY&SY" % level for level in range(1, 10)): bz2.open,
}
_PACKED_SUFFIXES = (".gz", ".bz2", ".xz")
_ZIP_MARKS = (b"PK\x03\x04", b"PK\x05\x06")
# zipfile raises RuntimeError for a password, and its subclass for an unknown method.
_DAMAGE = (
    OSError,
    EOFError,
    RuntimeError,
    ValueError,
    zipfile.BadZipFile,
    zlib.error,
    lzma.LZMAError,
)
_ENCODINGS = ["utf_8", "utf_32", "utf_16", "cp1252", "utf_16_le"]
_NOT_TEXT = "it is not text in UTF-8, UTF-16, UTF-32 or Windows-1252. Save it as UTF-8 text."
_BYTES_JUDGED = 4096


@dataclass(frozen=True)
class InputFile:
    """A file that can be read whole, or piece by piece if it may be larger than the memory.

    Attributes:
        stored: Its bytes, or where they are.
        depth: How many archives it came out of.
        packing: What undoes the compression of the stored bytes, from the outside in.
    """

    name: str
    stored: bytes | Path
    depth: int = 0
    packing: tuple[Callable[[Any], _Stream], ...] = ()

    @property
    def stem(self) -> str:
        return PurePosixPath(self.name).stem

    @property
    def suffix(self) -> str:
        return PurePosixPath(self.name).suffix.lower()

    @property
    def is_zip(self) -> bool:
        return self.head.startswith(_ZIP_MARKS)

    @cached_property
    def head(self) -> bytes:
        return next(self._pieces(), b"")[:_BYTES_JUDGED]

    @cached_property
    def content(self) -> bytes:
        return _joined(self._pieces())

    @cached_property
    def opening(self) -> str:
        """The start of the text, to tell its format from."""
        return normalise(next(self._decoded_pieces(), ""))

    @property
    def text(self) -> str:
        return normalise("".join(self._decoded_pieces()))

    @property
    def line_count(self) -> int:
        """About how many lines there are, for reporting progress."""
        return self._survey[0]

    def blocks(self) -> Iterator[str]:
        """The text in runs of whole lines, without the line end after each run."""
        rest = ""
        for text in self._decoded_pieces():
            block, line_end, rest = (rest + text).rpartition("\n")
            limits.check_count(len(rest), limits.MAX_LINE_LENGTH, "characters in a line")
            if line_end:
                yield normalise(block)
        yield normalise(rest)

    def _decoded_pieces(self) -> Iterator[str]:
        decoder = codecs.getincrementaldecoder(self._encoding)()
        decode = io.IncrementalNewlineDecoder(decoder, translate=True).decode
        try:
            yield from map(decode, self._pieces())
            yield decode(b"", final=True)
        except UnicodeError:
            raise DivancError(_NOT_TEXT) from None

    @cached_property
    def _survey(self) -> tuple[int, bytes]:
        """The number of lines, and the first piece that is not ASCII. It finds excess early."""
        lines, sample = 1, b""
        for piece in self._pieces():
            lines += piece.count(b"\n") or piece.count(b"\r")
            limits.check_count(lines - 1, limits.MAX_LINES, "lines")
            if not sample or (sample.isascii() and not piece.isascii()):
                sample = piece
        return lines, sample

    @cached_property
    def _encoding(self) -> str:
        """The first of the encodings that gives text."""
        _, sample = self._survey
        # The library's own ranking is made for prose: it takes a table with "TGF-β" for cp1252.
        matches = from_bytes(
            sample, threshold=math.inf, cp_isolation=_ENCODINGS, preemptive_behaviour=False
        )
        names = (name for match in matches for name in match.could_be_from_charset)
        fitting = [name for name in names if "\0" not in sample.decode(name, "replace")]
        if not fitting:
            raise DivancError(_NOT_TEXT)
        if (encoding := min(fitting, key=_ENCODINGS.index)) == "cp1252":
            feedback.warn(
                f"{self.name} was read as Windows-1252. If names look wrong, save it as UTF-8."
            )
        return encoding

    def _pieces(self) -> Iterator[bytes]:
        stored = self.stored
        with _unpacking(), ExitStack() as stack:
            stream: _Stream = io.BytesIO(stored) if isinstance(stored, bytes) else stored.open("rb")
            stack.callback(stream.close)
            size = stream.seek(0, io.SEEK_END)
            stream.seek(0)
            for decompressor in self.packing:
                stream = decompressor(stream)
                stack.callback(stream.close)
            yield from _limited(stream, size)


class Archive:
    """The files in a zip, without the litter that macOS and Windows add."""

    def __init__(self, file: InputFile) -> None:
        with _unpacking():
            self._zip = zipfile.ZipFile(io.BytesIO(file.content))
        self._depth = file.depth + 1
        self.content = file.content
        self.names = [name for name in self._zip.namelist() if not _is_litter(name)]

    def check_total_size(self) -> None:
        """Refuse parts that are too large together. zipfile holds each to its declared size."""
        size = sum(part.file_size for part in self._zip.infolist())
        limits.check_unpacked_size(size, len(self.content))

    def size_of(self, name: str) -> int:
        return self._zip.getinfo(name).file_size

    def extract(self, name: str) -> InputFile:
        limits.check_unpacked_size(self.size_of(name), len(self.content))
        with _unpacking():
            return InputFile(PurePosixPath(name).name, self._zip.read(name), self._depth)


@contextmanager
def opened(file: FilePath | InputFile) -> Iterator[InputFile]:
    """Open and unpack a file, or "-". An error inside the block is given the file's name."""
    shown = file.name if isinstance(file, InputFile) else os.fspath(file)
    try:
        if file == STANDARD_INPUT:
            shown = "standard input"
            file = _read_standard_input()
        yield unpack(file if isinstance(file, InputFile) else _read_file(Path(file).expanduser()))
    except DivancError as error:
        raise DivancError(f"Cannot read {shown}: {error}") from error.__cause__


def unpack(file: InputFile) -> InputFile:
    """Undo compression. A zip of several files stays as it is."""
    limits.check_count(file.depth, limits.MAX_ARCHIVE_DEPTH, "archives inside one another")
    for mark, decompressor in _DECOMPRESSORS.items():
        if file.head.startswith(mark):
            name = file.stem if file.suffix in _PACKED_SUFFIXES else file.name
            packing = (*file.packing, decompressor)
            return unpack(replace(file, name=name, depth=file.depth + 1, packing=packing))
    if file.is_zip:
        archive = Archive(file)
        names = [name for name in archive.names if not _is_paperwork(name)] or archive.names
        if len(names) == 1:
            return unpack(archive.extract(names[0]))
    refuse_unsupported(file.head)
    return file


def normalise(text: str) -> str:
    """Give one spelling to text that looks the same."""
    # Joined files have byte-order marks in the middle, and DOS ends a file with Ctrl-Z.
    for invisible in filter(text.__contains__, "\N{BYTE ORDER MARK}\N{ZERO WIDTH SPACE}\0\x1a"):
        text = text.replace(invisible, "")
    return unicodedata.normalize("NFC", text.replace("\N{NO-BREAK SPACE}", " "))


def _read_file(path: Path) -> InputFile:
    try:
        if path.is_dir():
            raise DivancError("it is a folder. Name a file in it.")
        limits.check_size(path.stat().st_size, limits.MAX_BYTES)
        with path.open("rb") as stream:
            # A pipe can be read only once.
            return InputFile(path.name, path if path.is_file() else _joined(_limited(stream)))
    except FileNotFoundError:
        raise DivancError("there is no such file. Check the path.") from None
    except (OSError, ValueError) as error:
        raise DivancError(
            f"{getattr(error, 'strerror', error)}. Check the path and its permissions, "
            "and close the file if another program has it open."
        ) from None


def _read_standard_input() -> InputFile:
    if sys.stdin is None or sys.stdin.isatty():
        raise DivancError("nothing is piped to it. Pipe a file in, or give its path.")
    return InputFile("standard input", _joined(_limited(sys.stdin.buffer)))


def _limited(stream: _Stream, packed_size: int = limits.MAX_BYTES) -> Iterator[bytes]:
    """Read in pieces, so that an endless stream is refused before it fills the memory."""
    size = 0
    while piece := stream.read(min(_FIRST_PIECE_SIZE + 2 * size, PIECE_SIZE)):
        # End between two characters. Four bytes at a time keep UTF-16 and UTF-32 in step.
        ending = bytearray(piece[-1:])
        while not ending[-1:].isascii() and len(ending) < PIECE_SIZE and (more := stream.read(4)):
            ending += more
        piece += ending[1:]
        size += len(piece)
        limits.check_unpacked_size(size, packed_size)
        yield piece


def _joined(pieces: Iterator[bytes]) -> bytes:
    content = io.BytesIO()  # `join` would hold it all twice
    content.writelines(pieces)
    return content.getvalue()


@contextmanager
def _unpacking() -> Iterator[None]:
    try:
        yield
    except _DAMAGE as error:
        raise DivancError(
            f"the archive is damaged, cut short or locked ({error}). "
            "Download it again, or unpack it yourself."
        ) from error


def _is_litter(name: str) -> bool:
    path = PurePosixPath(name)
    is_hidden = path.name.startswith(".") or path.name in ("Thumbs.db", "desktop.ini")
    return name.endswith("/") or "__MACOSX" in path.parts or is_hidden


def _is_paperwork(name: str) -> bool:
    return PurePosixPath(name).name.lower().startswith(("readme", "license", "licence"))
