"""How the commands show a word in the generators g1, g2, …."""

from finiterank.finite.words import Word

# A longer word is not spelt out in the text.
LONGEST_SHOWN = 200


def word_json(word: Word) -> dict[str, object]:
    return {"program": word.program()}


def word_text(word: Word) -> str:
    """The freely reduced word, with powers of the generators.

    >>> a, b = Word.generator(0), Word.generator(1)
    >>> word_text(a**3 * b * b.inverse() * a * b**-2)
    'g1^4*g2^-2'
    """
    if word.length > LONGEST_SHOWN:
        return f"a straight-line program of {len(word.program())} steps; --json gives it"
    powers: list[tuple[int, int]] = []
    for letter in word.letters():
        exponent = 1 if letter > 0 else -1
        if powers and powers[-1][0] == abs(letter):
            exponent += powers.pop()[1]
        if exponent:
            powers.append((abs(letter), exponent))
    return "*".join(f"g{i}" if e == 1 else f"g{i}^{e}" for i, e in powers) or "1"
