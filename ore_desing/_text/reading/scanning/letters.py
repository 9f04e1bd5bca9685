"""Unicode's and Mathematica's letters and signs, in ASCII."""

from __future__ import annotations

import re
import unicodedata

from ..vocabulary import GREEK
from .source import Source

_LOOKALIKES = {
    **dict.fromkeys("−–—‐‑", "-"),
    **dict.fromkeys("×·⋅∗∙", "*"),
    **dict.fromkeys("′’‘´ʹ", "'"),
    **dict.fromkeys("“”„", '"'),
    **dict.fromkeys("\ufeff\u200b\u2060\u2062", " "),
    "″": "''", "‴": "'''", "⁗": "''''", "⁄": "/", "∕": "/", "≥": ">=", "≤": "<=", "≠": "!=", "≔": ":=", "⩵": "==",
    "\uf431": "==", "∂": "D", "…": "...", "∈": " in ", "ℓ": "ell", "ℏ": "hbar",
}  # fmt: skip
_VARIANTS = {"ϵ": "epsilon", "ϑ": "theta", "ϕ": "phi", "ϱ": "rho", "ϖ": "pi", "ϰ": "kappa", "ς": "sigma"}
_DOTS = {"\u0307": "'", "\u0308": "''"}
_FOREIGN = re.compile(r"[⁰¹²³⁴-ⁿ]+|[₀-ₜᵢⱼ]+|√(?:\d+|[A-Za-z]\b)?|\b[ẋẍẏÿż]\b|[^\x00-\x7f]|\\\[[A-Za-z]+\]")
_VARIANT_NAME = re.compile(rf"(?<![A-Za-z])var({'|'.join(sorted(GREEK))})(?![A-Za-z])")


def apart(name: str, match: re.Match[str]) -> str:
    """Return the name for one letter in place of ``match``, so that it does not merge with its neighbours."""
    before, after = match.string[match.start() - 1 : match.start()], match.string[match.end() : match.end() + 1]
    return " " * before.isalpha() + name + " " * after.isalpha()


def _of_mathematica(match: re.Match[str]) -> str:
    name = re.sub("^(?:Formal|Script)", "", match[0][2:-1]).replace("Curly", "var")
    name = name[7:] if name.startswith("Capital") else name.lower()
    is_letter = len(name) == 1 or name.lower().removeprefix("var") in GREEK
    return {"equal": "==", "prime": "'"}.get(name, name if is_letter else match[0])


def _spelled(match: re.Match[str]) -> str:
    found = match[0]
    if found.startswith("\\"):
        return _of_mathematica(match)
    if found.isdecimal():
        return str(int(found))
    if found in _LOOKALIKES:
        return _LOOKALIKES[found]
    if found in _VARIANTS:
        return apart("var" + _VARIANTS[found], match)
    if found[0] == "√":
        return f" sqrt({found[1:]})" if found[1:] else " sqrt"
    plain, words = unicodedata.normalize("NFKC", found), unicodedata.name(found[0], "").lower().split()
    if "superscript" in words or "subscript" in words:
        script = plain.replace("−", "-")
        script = script if re.fullmatch(r"\d+|\w|\(\d+\)|-\d+(?<=\A-1)", script) else f"({script})"
        follows = match.string[match.end() : match.end() + 1]
        return (
            f"^{script}{' ' * follows.isdigit()}" if "superscript" in words else f"_{script}{' ' * follows.isalnum()}"
        )
    if found in "ẋẍẏÿż":
        parts = unicodedata.normalize("NFD", found)
        return parts[0] + _DOTS[parts[1]]
    letter_name = unicodedata.name(plain[0], "").lower().replace("lamda", "lambda").split()
    if letter_name[:1] == ["greek"] and letter_name[-1] in GREEK:
        return apart(letter_name[-1].capitalize() if "capital" in letter_name else letter_name[-1], match)
    return plain if plain.isascii() and "." not in plain else found


def spell_letters(source: Source) -> None:
    """Replace what is not ASCII, so far as it has a meaning in a formula."""
    if not source.text.isascii() or "\\[" in source.text:
        source.rewrite(_FOREIGN, _spelled)


def merge_variants(source: Source) -> None:
    """Give a curly letter the usual name, unless the text has both forms."""
    for name in set(_VARIANT_NAME.findall(source.text)) if "var" in source.text else ():
        if not re.search(rf"(?<![A-Za-z]){name}(?![A-Za-z])", source.text):
            source.rewrite(rf"(?<![A-Za-z])var{name}(?![A-Za-z])", name)
