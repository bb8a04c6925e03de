"""Prints the rows that Biopython finds in FILE of FORMAT, after checking names and checksums."""

import re
import sys

from Bio import AlignIO
from Bio.SeqUtils.CheckSum import gcg

path, form = sys.argv[1:]
alignment = AlignIO.read(path, form)
assert len({record.id for record in alignment}) == len(alignment), "names repeat"
if form == "msf":
    with open(path, encoding="utf-8") as text:
        total, *checks = map(int, re.findall(r"Check: (\d+)", text.read()))
    assert checks == [gcg(str(record.seq).replace("-", ".")) for record in alignment]
    assert total == sum(checks) % 10000
for record in alignment:
    print(record.seq)
