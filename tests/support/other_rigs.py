"""Rigs that are not plain sloops, as lines."""

from freecad_rig.core.recognition.lines import Line
from support.drawings import Sloop


def lines_of(**members):
    return [Line(start, end, name) for name, (start, end) in members.items()]


def shifted(lines, forward, prefix):
    return [Line(*((x + forward, y, z) for x, y, z in line[:2]), f"{prefix} {line.name}") for line in lines]


def cutter():
    return Sloop(j=5.2).lines() + lines_of(
        inner_forestay=((0, 0, 8.7), (3.6, 0, 0)),
        runner=((0, 0, 8.7), (-4.5, 1.3, 0)),
        checkstay=((0, 0, 4.4), (-4.5, 1.3, 0)),
        bowsprit=((3.4, 0, -0.05), (5.2, 0, 0)),
        bobstay=((5.2, 0, 0), (3.5, 0, -1.0)),
    )


def split_backstay():
    return Sloop(backstay_base=0).lines() + lines_of(
        backstay=((0, 0, 13), (-4.5, 0, 3.25)), backstay_leg=((-4.5, 0, 3.25), (-6, 0.9, 0))
    )


def twin_backstays():
    return Sloop(backstay_base=0).lines() + lines_of(backstay=((0, 0, 13), (-6, 0.9, 0)))


def ketch():
    mizzen = Sloop(8.5, 8.3, (4.2,), (0.8,), 1.1, double_lowers=True, j=0, backstay_base=0, boom=2.4)
    main = Sloop(backstay_base=0).lines() + lines_of(
        backstay=((0, 0, 13), (-5, 1.2, 0)), triatic=((0, 0, 13), (-5.5, 0, 8.5))
    )
    return main + shifted(mizzen.lines(), -5.5, "mizzen")


def schooner():
    fore = Sloop(10.5, 10.3, (5.2,), (1.1,), backstay_base=0, boom=3.5)
    main = Sloop(j=0).lines() + lines_of(triatic=((0, 0, 13), (4.5, 0, 10.5)))
    return main + shifted(fore.lines(), 4.5, "foremast")


def catamaran():
    return lines_of(
        mast=((0, 0, 0), (0, 0, 16)),
        D1=((0, 0, 13.5), (-2.2, 3.3, -0.8)),
        forestay=((0, 0, 13.5), (4.6, 0, -0.8)),
        boom=((0, 0, 1.2), (-5.2, 0, 1.2)),
        spreader1=((0, 0, 4.6), (-0.4, 1.0, 4.6)),
        spreader2=((0, 0, 9), (-0.38, 0.95, 9)),
        diamond1=((-0.4, 1.0, 4.6), (0, 0, 0.3)),
        diamond2=((-0.38, 0.95, 9), (-0.4, 1.0, 4.6)),
        diamond3=((0, 0, 13.2), (-0.38, 0.95, 9)),
    )


def jumpers():
    return Sloop(hounds=10.2, roots=(5.2,), tips=(1.1,)).lines() + lines_of(
        jumper1=((0, 0, 10.2), (0.4, 0.35, 10.25)),
        jumper_stay1=((0.4, 0.35, 10.25), (0, 0, 7.4)),
        jumper_stay2=((0, 0, 13), (0.4, 0.35, 10.25)),
    )


def gaffer():
    return lines_of(
        mast=((0, 0, -1.2), (0, 0, 10)),
        shroud1=((0, 0, 7.8), (0, 1.45, 0)),
        shroud2=((0, 0, 7.8), (-0.5, 1.5, 0)),
        shroud3=((0, 0, 7.8), (-1.0, 1.5, 0)),
        forestay=((0, 0, 7.8), (3.2, 0, 0.2)),
        boom=((0, 0, 0.9), (-5.5, 0, 1.1)),
    )
