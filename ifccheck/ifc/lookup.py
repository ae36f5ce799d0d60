"""A dictionary of whole numbers that can also answer a whole array at once."""

from bisect import bisect_left

import numpy as np

from ifccheck.geometry.arrays import Ints


class Lookup:
    """Where a key is given twice, the last value counts."""

    def __init__(self, keys: Ints, values: Ints, missing: int = 0) -> None:
        self.keys, last = np.unique(keys[::-1], return_index=True)
        self.values, self._missing = values[::-1][last], missing
        # For one key at a time this is several times quicker to search than the array.
        self._listed = self.keys.data

    def __getitem__(self, key: int) -> int:
        at = bisect_left(self._listed, key)
        return int(self.values[at]) if at < len(self._listed) and self._listed[at] == key else self._missing

    def of(self, keys: Ints) -> Ints:
        if not len(self.keys):
            return np.full_like(keys, self._missing)
        at = np.minimum(np.searchsorted(self.keys, keys), len(self.keys) - 1)
        return np.where(self.keys[at] == keys, self.values[at], self._missing)
