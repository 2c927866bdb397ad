"""doc/matches.md by plain dynamic programming, for letters that match only themselves."""


def distances_to_suffixes(pattern, text):
    """By length: the edit distance from the pattern to that suffix of the text."""
    column = list(range(len(pattern) + 1))
    found = [column[-1]]
    for length, letter in enumerate(reversed(text[-2 * len(pattern):]), 1):
        last, column = column, [length]
        for row, own in enumerate(reversed(pattern)):
            column.append(min(last[row] + (own != letter), last[row + 1] + 1, column[row] + 1))
        found.append(column[-1])
    return found


def matches(pattern, text, k, metric="edit", report="sites"):
    """Each start, end and distance."""
    m, ends = len(pattern), []
    for end in range(1, len(text) + 1):
        mismatches = sum(a != b for a, b in zip(pattern, text[end - m:end])) if end >= m else m
        distance, length = mismatches, m
        if metric == "edit":
            distance, _, length = min((cost, abs(span - m), -span)
                                      for span, cost in enumerate(distances_to_suffixes(pattern, text[:end])))
        if distance <= k:
            ends.append((end - abs(length), end, distance, mismatches == distance))

    def loses(own, other):
        return abs(own[1] - other[1]) <= own[2] + other[2] and (
            other[2] < own[2] or (other[2] == own[2] and not own[3] and (other[3] or other[1] < own[1])))

    return [own[:3] for own in ends
            if report == "all" or metric == "hamming" or not any(loses(own, other) for other in ends)]


def reverse_complement(letters):
    return letters[::-1].translate(str.maketrans("ACGT", "TGCA"))
