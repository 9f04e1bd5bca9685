"""
Take the apparent poles out of a first-order system Y' = A*Y, from a file to T and B.

Name a file of your own, with the variable x, as the argument. Without one, this writes and reads a small example.
"""

import sys
from pathlib import Path
from tempfile import TemporaryDirectory

import ore_desing

EXAMPLE = "A = {{eps/x, 0}, {(x^2 + eps)/(x - 1), 2*x/(x^2 + eps) - eps/(x - 1)}};"


def treat(path):
    A = ore_desing.read_system(path, variable="x")
    print(ore_desing.system_report(A), end="\n\n")
    T, B = ore_desing.desingularize_system(A)
    for name, result in (("T", T), ("B", B)):
        print(f"{name} = {ore_desing.format_system(result, 'mathematica')};")
    print(f"\nA*T == T*B + T': {T * B + T.derivative() == A * T}")


def main():
    with TemporaryDirectory() as folder:
        example = Path(folder) / "system.m"
        example.write_text(EXAMPLE)
        treat(sys.argv[1] if len(sys.argv) > 1 else example)


if __name__ == "__main__":
    main()
