"""The speeds as a bar chart."""
import sys
from xml.sax.saxutils import escape

from .measure import DATA, ROOT, figure

COLOURS = ["#0072B2", "#D55E00", "#999999"]
LEFT, WIDTH, TOP, BAR, GAP = 200, 480, 56, 12, 10


def draw_speeds(groups: list[tuple[str, dict[str, float]]]) -> None:
    names = list(groups[0][1])
    scale = WIDTH / max(max(speeds.values()) for _, speeds in groups)
    pitch = BAR * len(names) + GAP
    parts = [f'<svg xmlns="http://www.w3.org/2000/svg" width="{LEFT + WIDTH + 50}" height="{TOP + pitch * len(groups)}" '
             'font-family="sans-serif" font-size="12"><rect width="100%" height="100%" fill="white"/>',
             f'<text x="{LEFT}" y="18" font-size="14">Edit distance on one core: Gbp/s for each pattern</text>']
    for place, (name, colour) in enumerate(zip(names, COLOURS)):
        parts.append(f'<rect x="{LEFT + 100 * place}" y="30" width="12" height="12" fill="{colour}"/>'
                     f'<text x="{LEFT + 100 * place + 17}" y="40">{escape(name)}</text>')
    for row, (label, speeds) in enumerate(groups):
        top = TOP + row * pitch
        parts.append(f'<text x="{LEFT - 8}" y="{top + pitch / 2}" text-anchor="end">{escape(label)}</text>')
        for place, (speed, colour) in enumerate(zip(speeds.values(), COLOURS)):
            y = top + place * BAR
            parts.append(f'<rect x="{LEFT}" y="{y}" width="{speed * scale:.1f}" height="{BAR - 1}" fill="{colour}"/>'
                         f'<text x="{LEFT + speed * scale + 4:.1f}" y="{y + 9}" font-size="10">{figure(speed)}</text>')
    folder = ROOT / "doc" if "--write" in sys.argv else DATA
    (folder / "speed.svg").write_text("\n".join(parts) + "\n</svg>\n")
