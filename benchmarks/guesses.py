"""Time ``guess()`` and ``guesses()``. The time leaves out the table."""

import subprocess
import sys

from sage.all import bell_number
from timing import peak_megabytes, row, seconds

from sage_sortidx import (
    ColoredPermutations,
    Pattern,
    PlainPermutations,
    SignedPermutations,
    by_size,
)

S, B = PlainPermutations, SignedPermutations
BAXTER = Pattern.dashed("2-41-3"), Pattern.dashed("3-14-2")

#: By name: the value at each size, and the sizes.
TABLES = {
    "sor on G(3,n)": (lambda n: ColoredPermutations(3, n).distribution("sor"), range(1, 13)),
    "(sor, cyc^0) on B_n": (lambda n: B(n).generating_function(q="sor", t="cyc^0"), range(1, 11)),
    "des on B_n": (lambda n: B(n).distribution("des"), range(1, 16)),
    "exc on derangements": (lambda n: S(n).derangements().distribution("exc"), range(1, 16)),
    "Baxter permutations": (lambda n: S(n).avoiding(*BAXTER), range(1, 19)),
    "four patterns": (lambda n: S(n).avoiding("1234", "1324", "1342", "2413"), range(1, 16)),
    "the variance of inv": (lambda n: S(n).distribution("inv").variance(), range(1, 15)),
    "crossings": (lambda n: S(n).distribution("crossings"), range(17)),
    "400 Bell numbers": (bell_number, range(400)),
}
#: The same, for tables on which every kind is tried.
WHOLE_SEARCHES = {
    "Av(1324)": (lambda n: S(n).avoiding("1324"), range(1, 19)),
    "(des, maj)": (lambda n: S(n).generating_function(t="des", q="maj"), range(1, 16)),
    "(des, sor)": (lambda n: S(n).generating_function(t="des", q="sor"), range(1, 11)),
    "(fexc, fmaj) on B_n": (lambda n: B(n).generating_function(t="fexc", q="fmaj"), range(1, 10)),
    "(exc, fix, cyc)": (
        lambda n: S(n).generating_function(t="exc", x="fix", y="cyc"),
        range(1, 13),
    ),
    "inv, to n = 40": (lambda n: S(n).generating_function(q="inv"), range(1, 41)),
    "400 Bell numbers": TABLES["400 Bell numbers"],
}


def guesses(per_element):
    """Each runs in a process of its own, so that its peak of memory is its own."""
    for method, tables, limit in ("guess", TABLES, 20_000), ("guesses", WHOLE_SEARCHES, 60_000):
        for name in tables:
            output = subprocess.check_output([sys.executable, __file__, method, name], text=True)
            time, peak, found = map(float, output.split())
            cost = time / per_element
            measured = f"{time:.2f} s, as {cost:,.0f}; {peak:.0f} MB; {found:.0f} found"
            row(f"{method}: {name}", measured, f"< {limit:,}", cost < limit and peak <= 500)


if __name__ == "__main__":
    method, name = sys.argv[1:]
    table, found = by_size(*(TABLES | WHOLE_SEARCHES)[name]), []
    time = seconds(lambda: found.append(getattr(table, method)()), repeats=1)
    print(time, peak_megabytes(), len(found[0]) if method == "guesses" else int(bool(found[0])))
