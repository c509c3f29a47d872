"""Reads the Markdown pages of the manual."""
import re
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
README = ROOT / "README.md"
FENCE = re.compile(r"^```(\w*)\n(.*?)^```$", re.MULTILINE | re.DOTALL)
CODE_SPAN = re.compile(r"`([^`]+)`")


def blocks(text: str, language: str) -> list[str]:
    """The fenced blocks of one language."""
    return [block for name, block in FENCE.findall(text) if name == language]


def prose(text: str) -> str:
    return FENCE.sub("", text)


def links(text: str) -> list[str]:
    """The targets of links and pictures, without those on the web."""
    targets = re.findall(r"\]\(([^)]*)\)", CODE_SPAN.sub("code", prose(text)))
    return [target for target in targets if not re.match(r"[a-z]+:", target)]


def anchors(text: str) -> set[str]:
    """The anchors that GitHub makes of the headings. It numbers those that repeat."""
    found: set[str] = set()
    for heading in re.findall(r"^#+ (.*)", prose(text), re.MULTILINE):
        plain = anchor = re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-")
        repeats = 0
        while anchor in found:
            repeats += 1
            anchor = f"{plain}-{repeats}"
        found.add(anchor)
    return found


def commands(text: str) -> list[str]:
    """The lines of shell blocks, those after a prompt, and calls of Whittle in a sentence."""
    lines = [line for name, block in FENCE.findall(text) if name in ("", "sh", "bash", "shell")
             for line in block.splitlines()]
    lines += re.findall(r"^\$ (.*)", "".join(blocks(text, "console")), re.MULTILINE)
    lines += [span for span in CODE_SPAN.findall(prose(text)) if span.startswith("whittle ")]
    return [re.sub(r"\s+# .*", "", line) for line in lines if line.strip()]
