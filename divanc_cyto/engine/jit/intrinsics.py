"""The few processor-level operations that the kernels need and numba does not offer."""

from collections.abc import Callable
from typing import Any, cast

import numba
import numpy as np
from llvmlite import ir
from numba.core import cgutils
from numba.extending import intrinsic

# As an index, an unsigned number avoids numba's test for a negative one. Do no arithmetic between
# it and a signed number.
unsigned = cast(Callable[[int], int], np.uint64)
signed = cast(Callable[[int], int], np.int64)
as_index = cast(Callable[[int], int], np.uint32)  # as stored; each other type is compiled anew

VECTOR = 4  # 64-bit words that the processor takes at once


def _count_bits(_typing_context: Any, word: Any) -> Any:
    def generate(_context: Any, builder: Any, _signature: Any, arguments: Any) -> Any:
        return builder.ctpop(arguments[0])

    return numba.int64(word), generate


def _count_shared_bits(
    _typing_context: Any, matrix: Any, _row: Any, masks: Any, _one: Any, _other: Any
) -> Any:
    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        word = ir.IntType(64)
        vector = ir.VectorType(word, VECTOR)
        rows = context.make_array(matrix)(context, builder, arguments[0])
        mask_rows = context.make_array(masks)(context, builder, arguments[2])
        width = builder.extract_value(rows.shape, 1)

        def call(name: str, result: Any, words: Any) -> Any:
            kind = ir.FunctionType(result, [vector])
            function = cgutils.get_or_insert_function(builder.module, kind, f"{name}.v{VECTOR}i64")
            return builder.call(function, [words])

        def load(array: Any, row: Any, column: Any) -> Any:
            address = builder.gep(array.data, [builder.add(builder.mul(row, width), column)])
            return builder.load(builder.bitcast(address, vector.as_pointer()), align=8)

        # The two counts share a word, half each, so that the lanes are added up only once.
        total = cgutils.alloca_once_value(builder, vector(None))
        with cgutils.for_range_slice(builder, word(0), width, word(VECTOR)) as (column, _):
            own = load(rows, arguments[1], column)
            one, other = (
                call("llvm.ctpop", vector, builder.and_(own, load(mask_rows, mask, column)))
                for mask in arguments[3:]
            )
            both = builder.or_(one, builder.shl(other, vector([32] * VECTOR)))
            builder.store(builder.add(builder.load(total), both), total)
        both = call("llvm.vector.reduce.add", word, builder.load(total))
        halves = builder.and_(both, word(0xFFFFFFFF)), builder.lshr(both, word(32))
        return context.make_tuple(builder, signature.return_type, halves)

    index = numba.uint64
    return numba.types.UniTuple(numba.int64, 2)(matrix, index, masks, index, index), generate


def _choose(_typing_context: Any, _condition: Any, if_true: Any, _if_false: Any) -> Any:
    def generate(_context: Any, builder: Any, _signature: Any, arguments: Any) -> Any:
        choice = builder.select(*arguments)
        choice.set_metadata("unpredictable", builder.module.add_metadata([]))
        return choice

    return if_true(numba.boolean, if_true, if_true), generate


def _prefetch(_typing_context: Any, array: Any, _index: Any) -> Any:
    def generate(context: Any, builder: Any, _signature: Any, arguments: Any) -> Any:
        data = context.make_array(array)(context, builder, arguments[0]).data
        address = builder.bitcast(builder.gep(data, [arguments[1]]), cgutils.voidptr_t)
        hints = [cgutils.int32_t(hint) for hint in (0, 3, 1)]  # to read, to keep close, data
        kind = ir.FunctionType(ir.VoidType(), [address.type, *(hint.type for hint in hints)])
        function = cgutils.get_or_insert_function(builder.module, kind, "llvm.prefetch.p0")
        builder.call(function, [address, *hints])
        return context.get_dummy_value()

    return numba.void(array, numba.intp), generate


# The number of ones in a 64-bit word.
count_bits: Callable[[int], int] = intrinsic(_count_bits)

# `count_shared_bits(matrix, row, masks, one, other)`: the ones that a row shares with each of two
# rows of `masks`. All have the same whole number of vectors. The compiler's own loop takes longer
# to start and to end than rows this short take to count.
count_shared_bits: Callable[[Any, int, Any, int, int], tuple[int, int]] = intrinsic(
    _count_shared_bits
)

# `choose(condition, if_true, if_false)` without a branch, for unpredictable conditions.
choose: Callable[[bool, Any, Any], Any] = intrinsic(_choose)

# Start to load `array[index]` into the cache. Only a hint, so an index out of range does no harm.
prefetch: Callable[[Any, int], None] = intrinsic(_prefetch)
