"""A formula as plain text."""

from springline.report.document import Math


def as_text(math: Math) -> str:
    kind, *parts = math

    def grouped(part: Math) -> str:
        is_whole = part[0] not in ("row", "fraction") and not as_text(part).startswith("−")
        return as_text(part) if is_whole else f"({as_text(part)})"

    match kind:
        case "symbol":
            return "_".join(filter(None, parts))
        case "number":
            return str(parts[0])
        case "operator":
            return f" {parts[0]} "
        case "row":
            return "".join(map(as_text, parts))
        case "fraction" | "power":
            return (" / " if kind == "fraction" else "^").join(map(grouped, parts))
        case "call":
            return f"{parts[0]}({', '.join(map(as_text, parts[1:]))})"
    return f"{'' if kind == 'brackets' else kind}({as_text(parts[0])})"
