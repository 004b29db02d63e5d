"""Numbers and users' text, made safe to print."""

_FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r")


def decimal(number: int) -> str:
    """Every digit of `number`. `str` is quadratic and refuses long numbers."""
    if number.bit_length() < 2000:
        return str(number)
    import gmpy2

    return str(gmpy2.mpz(number).digits())


def printable(text: str) -> str:
    """`text` on one line, with whatever could steer a terminal written as an escape."""
    if text.isprintable():
        return text
    return "".join(c if c.isprintable() else c.encode("unicode_escape").decode() for c in text)


def csv_cell(text: str) -> str:
    """`text` as one CSV cell that no spreadsheet takes for a formula."""
    if text.lstrip("' ").startswith(_FORMULA_STARTS) and not text.removeprefix("-").isdecimal():
        text = "'" + text
    if text != text.strip() or not text or any(mark in text for mark in ',;"\t\r\n'):
        return '"' + text.replace('"', '""') + '"'
    return text
