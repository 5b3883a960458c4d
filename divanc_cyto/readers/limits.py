"""How much input is too much. docs/input.md states the same figures."""

from divanc_cyto.errors import DivancError

MIB = 2**20

MAX_BYTES = 4096 * MIB
MAX_TREE_BYTES = 1024 * MIB  # XML, JSON and GML take many times their size in memory
MAX_EXPANSION = 200  # networks pack to between a half and a fiftieth of their size
MIN_SUSPECT_BYTES = 32 * MIB
MAX_ARCHIVE_DEPTH = 3
MAX_NESTING = 100
MAX_LINES = 50_000_000
MAX_LINE_LENGTH = 16 * MIB
MAX_COLUMNS = 100_000
MAX_MATRIX_SIDE = 10_000
MAX_MATRIX_EDGES = 15_000_000


def check_size(size: int, limit: int) -> None:
    if size > limit:
        raise DivancError(
            f"it is larger than the limit of {limit // MIB:,} MiB. "
            "Keep only the part that you need, such as one organism or the confident edges."
        )


def check_unpacked_size(size: int, packed_size: int) -> None:
    check_size(size, MAX_BYTES)
    if size > MIN_SUSPECT_BYTES and size > MAX_EXPANSION * packed_size:
        raise DivancError(
            f"it unpacks to more than {MAX_EXPANSION} times its size, which is the limit. "
            "If you trust it, unpack it first."
        )


def check_count(count: int, limit: int, things: str) -> None:
    if count > limit:
        raise DivancError(
            f"it has more than {limit:,} {things}, which is the limit. "
            "Check that it is the right file, and keep only the part that you need."
        )


def check_columns(count: int) -> None:
    check_count(count, MAX_COLUMNS, "columns")


def check_matrix_side(size: int) -> None:
    check_count(size, MAX_MATRIX_SIDE, "rows or columns in a matrix")


def check_nesting(depth: int) -> None:
    check_count(depth, MAX_NESTING, "levels of nesting")
