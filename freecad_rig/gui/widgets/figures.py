"""A value's working, and a result's tables and charts."""

from __future__ import annotations

from typing import Any, Sequence

from freecad_rig.core.result import Chart, Table, Value
from freecad_rig.gui.qt import QtCore, QtGui, QtSvg, QtWidgets, tr
from freecad_rig.gui.widgets.basics import NEUTRAL, Note, Rows, heading
from freecad_rig.gui.words import in_panel_words
from freecad_rig.reports.cells import cell_text, heading_text
from freecad_rig.reports.chart import chart_svg


class Working(Note):
    """Formula, numbers and result."""

    def __init__(self) -> None:
        super().__init__(style=NEUTRAL)

    def explain(self, values: Sequence[Value], system: str) -> None:
        blocks = []
        for value in values:
            steps = list(dict.fromkeys(filter(None, (value.symbols(), value.numbers(system), value.text(system)))))
            lines = [value.name, "    " + "\n    = ".join(steps), in_panel_words(value.note)]
            blocks.append("\n".join(filter(None, lines)))
        self.say("\n\n".join(blocks) or tr("Pick a row, or a member on the model, to see its working."))


class TableView(Rows):
    def __init__(self, most_rows: int = 14) -> None:
        super().__init__([""], most_rows)

    def show_table(self, table: Table, system: str) -> None:
        """Each row's data is its index."""
        self.clear()
        self.set_titles([heading_text(column, system).replace(", ", ",\n") for column in table.columns])
        numeric = [index for index, column in enumerate(table.columns) if column.kind]
        for index, row in enumerate(table.rows):
            self.add([cell_text(cell, column, system) for cell, column in zip(row, table.columns)], index, numeric)
        self.fit()


class ChartView(QtWidgets.QLabel):
    def __init__(self) -> None:
        super().__init__()
        self.setSizePolicy(QtWidgets.QSizePolicy.Ignored, QtWidgets.QSizePolicy.Fixed)
        self._shown: tuple[Chart, str] | None = None

    def show_chart(self, chart: Chart, system: str) -> None:
        self._shown = (chart, system)
        drawing = QtSvg.QSvgRenderer(QtCore.QByteArray(chart_svg(chart, system, max(260, self.width())).encode()))
        size, ratio = drawing.defaultSize(), self.devicePixelRatioF()
        picture = QtGui.QPixmap(size * ratio)
        painter = QtGui.QPainter(picture)
        drawing.render(painter)
        painter.end()
        picture.setDevicePixelRatio(ratio)
        self.setPixmap(picture)
        self.setFixedHeight(size.height())

    def resizeEvent(self, event: Any) -> None:
        if self._shown and event.size().width() != event.oldSize().width():
            self.show_chart(*self._shown)


class Figures(QtWidgets.QWidget):
    """Any number of charts and tables, one under another."""

    def __init__(self) -> None:
        super().__init__()
        self._column = QtWidgets.QVBoxLayout(self)
        self._column.setContentsMargins(0, 0, 0, 0)

    def show_figures(self, figures: Sequence[Chart | Table], system: str) -> None:
        while self._column.count():
            old = self._column.takeAt(0).widget()
            old.hide()
            old.deleteLater()
        for figure in figures:
            if isinstance(figure, Chart):
                chart = ChartView()
                chart.show_chart(figure, system)
                self._column.addWidget(chart)
            else:
                table = TableView()
                table.show_table(figure, system)
                for widget in (heading(figure.title), table, Note(in_panel_words(figure.note))):
                    self._column.addWidget(widget)
