"""Cells that a workbook or a DataFrame holds as values, and not as text.

Such a cell keeps its value, which is what the reader computes with. It is also the text that shows
the value, because headings, codes and messages are matched and written as text.
"""

import datetime
from typing import Generic, Self, TypeVar

_Value = TypeVar("_Value")


class Stored(str):
    __slots__ = ()


class _Holder(Stored, Generic[_Value]):
    __slots__ = ("value",)
    value: _Value

    def holding(self, value: _Value) -> Self:
        self.value = value
        return self


class StoredNumber(Stored):
    """Its text has every digit, so a long sheet need not keep each value twice."""

    __slots__ = ()

    @property
    def value(self) -> float:
        return float(self)


class StoredNumber1904(StoredNumber):
    """From a workbook whose calendar starts in 1904, which matters if the number is a date."""

    __slots__ = ()


class StoredDuration(_Holder[datetime.timedelta]):
    __slots__ = ()


class StoredDate(_Holder[datetime.datetime]):
    __slots__ = ()


def stored_number(value: float) -> StoredNumber:
    plain = int(value) if isinstance(value, int) else float(value)
    return StoredNumber(str(plain).removesuffix(".0"))


def stored_duration(value: datetime.timedelta) -> StoredDuration:
    minutes, seconds = divmod(value.total_seconds(), 60)
    hours, minutes = divmod(minutes, 60)
    return StoredDuration(f"{hours:.0f}:{minutes:02.0f}:{seconds:09.6f}").holding(value)


def stored_date(value: datetime.date) -> StoredDate:
    clock = value.timetz() if isinstance(value, datetime.datetime) else datetime.time()
    # Always Python's own type: the difference of two pandas timestamps can overflow.
    return StoredDate(str(value)).holding(datetime.datetime.combine(value, clock))


def stored_clock_time(value: datetime.time) -> StoredDuration:
    """A workbook gives a duration of less than a day as a time of day."""
    since_midnight = datetime.datetime.combine(datetime.date.min, value) - datetime.datetime.min
    return StoredDuration(str(value)).holding(since_midnight)
