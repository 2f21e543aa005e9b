"""A bar chart of speed-ups, as SVG."""

import math

ROW, LABEL_WIDTH, BARS_WIDTH, MARGIN = 22, 120, 480, 50
FONT = 'font-family="sans-serif" font-size="13"'


def speed_up_chart(speed_ups: dict[str, float]) -> str:
    unit = BARS_WIDTH / math.ceil(max(1, *speed_ups.values()))
    width, bottom = LABEL_WIDTH + BARS_WIDTH + MARGIN, ROW * len(speed_ups) + 8
    parts = [
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{bottom + ROW}" {FONT}>',
        '<rect width="100%" height="100%" fill="white"/>',
    ]
    for row, (name, speed_up) in enumerate(speed_ups.items()):
        top, length = ROW * row + 8, round(unit * speed_up)
        parts += [
            f'<text x="{LABEL_WIDTH - 8}" y="{top + 13}" text-anchor="end">{name}</text>',
            f'<rect x="{LABEL_WIDTH}" y="{top}" width="{length}" height="{ROW - 6}" fill="#3a76b8"/>',
            f'<text x="{LABEL_WIDTH + length + 5}" y="{top + 13}">{speed_up:.1f}x</text>',
        ]
    even = LABEL_WIDTH + round(unit)
    parts += [
        f'<path d="M{even} 4V{bottom}" stroke="#c8402c" stroke-width="2"/>',
        f'<text x="{even}" y="{bottom + 15}" text-anchor="middle" fill="#c8402c">llvmpipe</text>',
        "</svg>\n",
    ]
    return "\n".join(parts)
